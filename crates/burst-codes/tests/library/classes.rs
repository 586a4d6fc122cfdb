//! Classes of word codes, and other codes with their data first.

use crate::naive::{self, Enumeration, boxed, keeps_its_promises, refusal, request};
use crate::proofs::prove;
use burst_codes::{
    BitOrder, Class, Code, Construction, Doubles, Error, Minimize, Model, Outcome, Request,
};

fn row_weights(code: &Code) -> Vec<usize> {
    let matrix = code.parity_check_matrix().unwrap();
    matrix.rows().into_iter().map(|row| row.iter().filter(|&&entry| entry == 1).count()).collect()
}

/// Whether data bit `i` is stored as cell `i`, as encoding shows.
fn stores_data_first(code: &Code) -> bool {
    let generator = code.generator_matrix().unwrap();
    generator.indexed_iter().all(|((bit, cell), &entry)| {
        cell as u64 >= code.data_bits() || (entry == 1) == (bit == cell)
    })
}

fn checked_word(data_bits: u64, class: Class) -> Code {
    let code = Request::word(data_bits, class).build().unwrap();
    assert_eq!(code.data_bits(), data_bits, "{code}");
    assert!(code.has_data_first() && stores_data_first(&code), "{code}");
    // The definitions, which do not come from the class or from the spec.
    let (window, doubles) = match class.name() {
        "sec" => ("1", None),
        "sec-ded" => ("1", Some(Doubles::Detect)),
        "sec-daec" => ("2", None),
        "sec-ded-daec" => ("2", Some(Doubles::Detect)),
        "sec-ded-taec" => ("3", Some(Doubles::Detect)),
        _ => ("1", Some(Doubles::Correct)),
    };
    let columns = (0..code.cells()).map(|cell| code.column(cell).unwrap().to_u64().unwrap());
    assert!(
        Enumeration::new(code.shape(), &boxed(window), columns.collect()).holds(
            code.shape(),
            doubles,
            None
        ),
        "{code}"
    );
    if class == Class::SecDedDaec {
        let runs = (2..code.cells()).map(|last| naive::sum_of_columns(&code, last - 2..=last));
        assert!(
            runs.map(|syndrome| code.locate(syndrome))
                .all(|outcome| outcome == Outcome::Uncorrectable)
        );
    }
    prove(&code);
    code
}

#[test]
fn each_class_reaches_its_check_bits_with_the_data_first() {
    for (class, expected) in [
        (Class::Sec, [5, 6, 7, 8]),
        (Class::SecDed, [6, 7, 8, 9]),
        (Class::SecDaec, [6, 7, 8, 9]),
        (Class::SecDedDaec, [8, 9, 11, 12]),
        (Class::SecDedTaec, [9, 10, 12, 14]),
        (Class::Dec, [10, 12, 14, 15]),
    ] {
        let codes = [16, 32, 64, 128].map(|data_bits| checked_word(data_bits, class));
        assert_eq!(codes.each_ref().map(Code::check_bits), expected, "{class}");
        if class == Class::SecDed {
            // Hsiao's (72,64) code has the fewest ones, and 27 in each row.
            assert_eq!(row_weights(&codes[2]), [27; 8]);
        }
    }
}

#[test]
fn the_narrowest_and_the_widest_words_have_codes() {
    let check_bits = |data_bits, class| checked_word(data_bits, class).check_bits();
    assert_eq!(
        Class::ALL.iter().map(|&class| check_bits(1, class)).collect::<Vec<_>>(),
        [2, 3, 4, 5, 6, 4]
    );
    assert_eq!([check_bits(57, Class::SecDed), check_bits(512, Class::SecDedDaec)], [7, 16]);
}

#[test]
fn names_are_read_in_any_case() {
    for &class in Class::ALL {
        let spellings = [
            class.to_string(),
            class.name().to_uppercase(),
            class.name().replace('-', "_"),
            class.name().replace('-', ""),
        ];
        assert_eq!(spellings.map(|name| name.parse()), [(); 4].map(|()| Ok(class)));
    }
    assert!("sec-dec".parse::<Class>().unwrap_err().to_string().contains("sec-ded-taec"));
}

#[test]
fn the_data_stays_first_with_every_other_option() {
    let runs = burst_codes::Pattern::parse_all("####\n\n#..#.#").unwrap();
    let word = |class| Request::word(11, class);
    for (request, data_bits) in [
        (word(Class::SecDed).spare_bits(3).invert(true), 11),
        (word(Class::Sec).invert(true).bit_order(BitOrder::Msb), 11),
        (word(Class::SecDedDaec).detect_box("5".parse().unwrap()).erased(), 11),
        (word(Class::Dec).detect_patterns(runs).invert_mask(0x15), 11),
        (
            word(Class::SecDaec)
                .minimize(Minimize::Miscorrection)
                .construction(Construction::Table),
            11,
        ),
        (
            naive::word(20, Model::Linf(4).with_weight(3).unwrap()).data_first(true).spare_bits(1),
            20,
        ),
        (request("22", Model::Linf(3)).class(Class::SecDed), 16),
        (request("6x7", Model::Linf(2)).data_first(true), 34),
    ] {
        let plan = request.plan().unwrap();
        let code = plan.best();
        assert_eq!((code.data_bits(), plan.codes().len()), (data_bits, 1), "{code}");
        assert!(stores_data_first(code) && keeps_its_promises(code), "{code}");
        assert_eq!(code.spec().parse::<Code>().unwrap().check_cells(), code.check_cells());
    }
}

#[test]
fn spare_bits_lower_the_miscorrections() {
    let share = |spare| {
        Enumeration::of(&Request::word(32, Class::SecDaec).spare_bits(spare).build().unwrap())
            .share_miscorrected()
    };
    assert!(share(4) < share(0) / 8.0);
}

#[test]
fn a_class_is_only_asked_of_a_matrix() {
    let hamming = burst_codes::ndarray::array![
        [1, 0, 1, 0, 1, 0, 1],
        [0, 1, 1, 0, 0, 1, 1],
        [0, 0, 0, 1, 1, 1, 1]
    ];
    let with_class = |class| request("7", Model::Linf(3)).matrix(&hamming).class(class);
    assert_eq!(with_class(Class::Sec).build().unwrap().check_cells(), [0, 1, 3]);
    assert!(matches!(with_class(Class::SecDed).build(), Err(Error::Clash { .. })));
    assert!(refusal(with_class(Class::Sec).data_first(true)).contains("[0, 1, 3]"));
}

#[test]
fn what_cannot_have_its_data_first_is_refused() {
    for (request, cause) in [
        (request("8x9", Model::Linf(2)).class(Class::Sec), "one axis"),
        (Request::word(8, Class::Sec).construction(Construction::Cyclic), "only built as a table"),
        (
            Request::word(2, Class::Sec)
                .detect_patterns(burst_codes::Pattern::parse_all("#.......#").unwrap()),
            "longer than the word",
        ),
        (Request::word(0, Class::Sec), "at least 1"),
        (Request::word(5000, Class::Sec), "4096"),
        (Request::word(8, Class::Sec).spare_bits(61), "64"),
    ] {
        let message = refusal(request);
        assert!(message.contains(cause), "{message}");
    }
}
