//! Guarantees outside the model, and decoders that only detect.

use crate::naive::{self, Enumeration, boxed, flip, keeps_its_promises, refusal, request};
use crate::proofs::prove;
use burst_codes::Doubles::{Correct, Detect};
use burst_codes::{BitOrder, Burst, Bursts, Code, Construction, Error, Model, Outcome};
use itertools::{Itertools, iproduct};

/// The decoder on every pair, against what the code says of itself.
fn assert_decoder_keeps_them(code: &Code) {
    let model = naive::errors(code.shape(), code.model());
    for pair in (0..code.cells()).combinations(2) {
        let expected = if model.contains(&pair) || code.doubles() == Some(Correct) {
            Outcome::Corrected(Burst::new(pair.clone()).unwrap())
        } else if code.doubles().is_some() {
            Outcome::Uncorrectable
        } else {
            continue;
        };
        assert_eq!(code.locate(naive::sum_of_columns(code, pair)), expected, "{code}");
    }
}

#[test]
fn words_need_no_more_check_bits_than_the_best_known() {
    for (data_bits, to_detect, to_correct) in [(32, 9, 12), (64, 11, 14), (128, 12, 16)] {
        for (model, doubles, most) in
            [(Model::Linf(2), Detect, to_detect), (boxed("4"), Correct, to_correct)]
        {
            let request = naive::word(data_bits, model).doubles(doubles);
            let code = request.build().unwrap();
            assert_eq!((code.data_bits(), code.check_bits()), (data_bits, most), "{code}");
            assert!(request.check_bits_at_most().unwrap() >= most);
            assert!(keeps_its_promises(&code), "{code}");
            assert_decoder_keeps_them(&code);
            prove(&code);
        }
    }
}

#[test]
fn guarantees_go_with_every_model_and_option() {
    let drawn = Model::Patterns(burst_codes::Pattern::parse_all("#.\n.#\n\n###").unwrap());
    let requests = [
        request("7x9", Model::L1(3)).doubles(Detect).invert(true),
        request("30x2", Model::Linf(2)).doubles(Detect).spare_bits(2),
        request("3x4x5", Model::Straight(3)).doubles(Correct).bit_order(BitOrder::Msb),
        request("4x1", drawn).grow_to_hold(40, 1).doubles(Detect).invert(true).spare_bits(1),
        request("9x8", boxed("2x2")).doubles(Correct).detect_box("2x3".parse().unwrap()),
        request("50", Model::Linf(2)).detect_box("6".parse().unwrap()),
        request("6", Model::Linf(2)).doubles(Correct),
    ];
    for request in requests {
        let code = request.clone().construction(Construction::Cyclic).build().unwrap();
        let table = request.matrix(&code.parity_check_matrix().unwrap());
        assert!(keeps_its_promises(&code), "{code}");
        assert_decoder_keeps_them(&code);
        if code.bit_order() == BitOrder::Lsb {
            prove(&code);
        }
        if code.spare_bits() == 0 {
            assert_decoder_keeps_them(&table.build().unwrap());
        }
    }
}

#[test]
fn large_arrays_need_no_more_than_bch() {
    for (shape, model, doubles, check_bits) in [
        ("256x256", Model::Linf(3), Correct, 32),
        ("300x300", Model::Linf(200), Detect, 34),
        ("100000", boxed("1"), Detect, 18),
    ] {
        let code = request(shape, model).doubles(doubles).build().unwrap();
        assert_eq!(code.check_bits(), check_bits, "{code}");
        let far = [5, code.cells() - 7];
        let outcome = code.locate(naive::sum_of_columns(&code, far));
        let corrected = Outcome::Corrected(Burst::new(far).unwrap());
        assert_eq!(outcome, if doubles == Correct { corrected } else { Outcome::Uncorrectable });
        let count = code.bursts().count();
        let mut some = (0..1000).map(|step| code.bursts().get(step * count / 1000).unwrap());
        assert!(some.all(|burst| code.corrects(&burst)), "{code}");
    }
}

/// The proof by arcs may refuse a sound modulus, but must never pass an unsound one.
#[test]
fn the_proof_of_a_modulus_passes_only_what_enumeration_confirms() {
    for (fields, strides) in [
        ("shape=21:box=3:doubles=detect", ""),
        ("shape=4x4:model=linf:burst=2:doubles=detect", ""),
        ("shape=9x2:model=linf:burst=2:doubles=detect", ""),
        ("shape=4x5:patterns=2x2/1.2:doubles=detect", ":strides=7,1"),
        ("shape=3x5:box=2x2:doubles=correct", ":strides=6,1"),
        ("shape=4x6:model=l1:burst=2:detect-box=2x2", ""),
        ("shape=6x3:model=l1:burst=2:detect-box=2x3", ""),
        ("shape=19:box=2:doubles=correct:detect-box=4", ""),
    ] {
        let mut passed = 0;
        let mut unproved = 0;
        for (main, cofactor) in iproduct!((0x21..0x400).step_by(2), [1, 3, 5, 7, 0xb, 0x13]) {
            let spec = format!("cyclic:{fields}:poly={main}:cofactor={cofactor}{strides}");
            match spec.parse::<Code>() {
                Ok(code) => {
                    assert!(keeps_its_promises(&code), "{code}");
                    assert_decoder_keeps_them(&code);
                    passed += 1;
                }
                Err(error) => unproved += usize::from(matches!(error, Error::Unproved(_))),
            }
        }
        assert!(passed > 10 && unproved > 10, "{fields}: {passed}, {unproved}");
    }
}

/// The proof of a table is exact.
#[test]
fn a_table_passes_if_and_only_if_enumeration_confirms_it() {
    let shape = "3x5".parse().unwrap();
    let window = "2x2".parse().unwrap();
    for (doubles, window, rows) in [
        (None, None, 8),
        (Some(Detect), None, 10),
        (Some(Correct), None, 11),
        (None, Some(&window), 10),
    ] {
        let mut passed = 0;
        for seed in 0..300 {
            let bytes = naive::random_bytes(30, seed);
            let column = |&two: &[u8; 2]| u64::from(u16::from_be_bytes(two)) % (1 << rows);
            let columns: Vec<u64> = bytes.as_chunks().0.iter().map(column).collect();
            let listed = columns.iter().format(",");
            let mut spec = format!("table:shape=3x5:model=l1:burst=2:columns={listed:x}");
            doubles.iter().for_each(|doubles| spec += &format!(":doubles={doubles}"));
            window.iter().for_each(|window| spec += &format!(":detect-box={window}"));

            let matrix = Enumeration::new(&shape, &Model::L1(2), columns);
            let holds = matrix.holds(&shape, doubles, window);
            match spec.parse::<Code>() {
                Ok(_) => passed += 1,
                Err(Error::Clash { first, second }) => {
                    assert!(first != second && matrix.sum(&first) == matrix.sum(&second), "{spec}");
                }
                Err(error) => panic!("{spec}: {error}"),
            }
            assert_eq!(spec.parse::<Code>().is_ok(), holds, "{spec}");
        }
        assert!((10..290).contains(&passed), "{passed}");
    }
}

#[test]
fn any_two_are_numbered_one_to_one() {
    let mut listed: Vec<_> =
        Bursts::any_two(&"5x7".parse().unwrap()).iter().map(|b| b.cells().to_vec()).collect();
    listed.sort();
    assert_eq!(listed, naive::patterns(&"35".parse().unwrap(), &Model::Linf(35)));
    let huge = Bursts::any_two(&"4611686018427387904".parse().unwrap());
    assert_eq!(huge.get(huge.count() - 1).unwrap().cells(), [(1 << 62) - 2, (1 << 62) - 1]);
}

#[test]
fn what_cannot_be_guaranteed_is_refused_by_name() {
    let doubles = |shape| request(shape, Model::Linf(2)).doubles(Detect);
    let from_the_paper = doubles("16x16").construction(Construction::Linf);
    assert!(refusal(from_the_paper).contains("only cyclic and table"));
    assert!(refusal(doubles("2048x2048")).contains("limit of 2097152"));
    assert!(refusal(doubles("4")).contains("no data bits"));
    assert!(refusal(doubles("9x9").detect_box("3x6".parse().unwrap())).contains("limit of 16"));
    let unproved = "cyclic:shape=72:model=linf:burst=2:doubles=detect:poly=0x1e7".parse::<Code>();
    assert!(matches!(unproved, Err(Error::Unproved(_))));
}

#[test]
fn detect_only_changes_nothing_and_misses_nothing_that_it_promises() {
    for (spec, flips) in [
        ("cyclic:shape=24:model=linf:burst=2:poly=0x67", 2),
        ("cyclic:shape=26:box=4:doubles=detect:poly=0x3d:cofactor=0x37", 3),
        ("cyclic:shape=26:box=4:doubles=correct:poly=0x3d:cofactor=0x37", 4),
    ] {
        let repairing: Code = spec.parse().unwrap();
        let code = repairing.detect_only();
        let words = ["two", "three", "four"][flips - 2];
        assert!(code.always_detected().starts_with(&format!("up to {words} flips")));
        assert!(code != repairing && code.spec() == spec);

        let few = naive::within_box(code.shape(), &"1".parse().unwrap());
        let mut errors = few.clone();
        let added = |a: &Vec<u64>, b: &Vec<u64>| -> Vec<u64> {
            (0..code.cells()).filter(|cell| a.contains(cell) != b.contains(cell)).collect()
        };
        for _ in 1..flips {
            errors.extend(errors.clone().iter().flat_map(|a| few.iter().map(|b| added(a, b))));
        }
        let model = naive::errors(code.shape(), code.model());
        errors.extend(model.iter().flat_map(|a| model.iter().map(|b| added(a, b))));
        errors.remove(&vec![]);

        for error in errors {
            let mut block = vec![0; code.block_bytes()];
            flip(&mut block, &error);
            let received = block.clone();
            assert_eq!(code.repair(&mut block), Ok(Outcome::Uncorrectable), "{spec} {error:?}");
            let mut data = [0; 2];
            let tally = code.decode_blocks(&received, &mut data).unwrap();
            assert_eq!((tally.uncorrectable, &data[..], &block), (1, &received[..2], &received));
        }
    }
}
