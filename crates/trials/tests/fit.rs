//! Layouts and fits, on logs whose truth is known.

use burst_trials::burst_codes::{Code, Doubles, Model, Outcome, Pattern, Request};
use burst_trials::doubles::DoubleErrors;
use burst_trials::fit::{Fit, Goal};
use burst_trials::log::{AddressBits, Beam, Block, Doubt, Layout, Log, LogOptions};
use burst_trials::verify::Coverage;
use burst_trials::{Error, fit, replay, verify};
use std::collections::BTreeSet;

const PLANTED: &str = "#.......#\n\n#.\n.#\n\n#\n#\n\n##\n#.\n";

fn planted() -> Vec<Pattern> {
    Pattern::parse_all(PLANTED).unwrap()
}

fn text_of(beam: &Beam) -> String {
    let mut text = Vec::new();
    beam.write_log(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn read(text: &str) -> [Log; 1] {
    [Log::read(text.as_bytes(), &LogOptions::default()).unwrap()]
}

fn tiles(shape: &str) -> Goal {
    Goal::new(Block::Tile(shape.parse().unwrap()))
}

fn fitted_with(text: &str, layout: &Layout) -> Result<Fit, Error> {
    fit(&read(text), layout, &tiles("8x32"), || {})
}

fn fitted(text: &str) -> Result<Fit, Error> {
    fitted_with(text, &Layout::default())
}

/// The same flips, with each physical cell logged as the address and the bit that `logged` gives.
fn relogged(text: &str, logged: impl Fn(u64) -> (u64, u64)) -> String {
    let mut rows = String::from("address,bit,cycle\n");
    for row in text.lines().skip(1) {
        let fields: Vec<&str> = row.split(',').collect();
        let [word, read, written] =
            [0, 1, 2].map(|index| u64::from_str_radix(&fields[index][2..], 16).unwrap());
        for bit in (0..32).filter(|bit| (read ^ written) >> bit & 1 == 1) {
            let (address, bit) = logged(32 * word + bit);
            rows += &format!("{address:#x},{bit},{}\n", fields[3]);
        }
    }
    rows
}

#[test]
fn a_fit_recovers_the_planted_shapes_and_the_row_width() {
    for (seed, row_bits) in (0..).zip([1024, 3232, 1000, 64, 16_384]) {
        let mut beam = Beam::new(planted());
        (beam.seed, beam.row_bits, beam.rows) = (seed, row_bits, (1 << 24) / row_bits);
        let found = fitted(&text_of(&beam)).unwrap();
        assert_eq!((found.row_bits, &found.doubts[..]), (Some(row_bits.into()), &[][..]));

        let best: BTreeSet<_> =
            found.shapes[..4].iter().map(|shape| shape.pattern.clone()).collect();
        assert_eq!(best, planted().into_iter().collect());
        let recommended = found.recommended();
        assert!(recommended.shapes >= 4 && recommended.held_out.failed() < 10);
        let sizes = found.codes.iter().map(|one| one.code.check_bits());
        assert!(sizes.is_sorted_by(|one, next| one < next));

        let model = Model::Patterns(Pattern::parse_all(&found.pattern_file()).unwrap());
        assert_eq!(Code::new("8x32".parse().unwrap(), model).unwrap(), recommended.code);
    }
}

#[test]
fn a_row_width_is_not_bent_to_whole_words_the_tile_or_stuck_bits() {
    let slanting = Pattern::parse_all("#.\n.#\n\n.#\n#.\n\n#\n#\n").unwrap();
    let text = |row_bits| {
        let mut beam = Beam::new(slanting.clone());
        beam.row_bits = row_bits;
        text_of(&beam)
    };
    for row_bits in [33, 1023, 1025] {
        assert_eq!(fitted(&text(row_bits)).unwrap().row_bits, Some(row_bits.into()));
    }
    let wide = fit(&read(&text(32)), &Layout::default(), &tiles("8x64"), || {});
    assert!(wide.unwrap_err().to_string().contains("rows of 32 cells"));
    let too_narrow = fitted_with(&text(1024), &Layout::with_rows(512)).unwrap();
    assert_eq!(too_narrow.doubts, [Doubt::RowBits(1024)]);

    let stuck = (0..200).map(|cycle| format!("0x100,0x1,0x0,{cycle}\n0x59a,0x1,0x0,{cycle}\n"));
    let found = fitted(&(text(1024) + &stuck.collect::<String>())).unwrap();
    assert_eq!((found.row_bits, found.doubts), (Some(1024), vec![]));
}

#[test]
fn a_shape_gets_no_credit_for_the_blocks_that_it_was_learned_from() {
    // Each of these twelve shapes comes once, and the log is given twice.
    let bursts = (0..12).map(|n| format!("{},{}\n", 100 + n, 1 << (n + 2) | 1));
    let singles = (0..30).map(|n| format!("{n},1\n"));
    let [log] = read(&("addr,mask\n".to_owned() + &bursts.chain(singles).collect::<String>()));
    let found = fit(&[log.clone(), log], &Layout::default(), &tiles("32"), || {}).unwrap();
    assert_eq!(found.codes.last().unwrap().shapes, 12);
    let mut held_out = found.codes.iter().map(|one| &one.held_out);
    assert!(held_out.all(|row| row.corrected == 60 && row.blocks == 84));
    assert_eq!(found.baseline_as_good().unwrap().name, "SEC-DED");
    assert!(found.has_too_few_bursts() && found.recommended().shapes == 0);
}

#[test]
fn guarantees_hold_in_every_fitted_code_and_one_size_can_be_asked_for() {
    let logs = read(&text_of(&Beam::new(Pattern::parse_all("##\n\n###\n").unwrap())));
    let mut goal = Goal::new(Block::Data(32));
    goal.doubles = Some(Doubles::Detect);
    goal.detect_box = Some("4".parse().unwrap());
    let found = fit(&logs, &Layout::default(), &goal, || {}).unwrap();
    for one in &found.codes {
        let code = &one.code;
        assert_eq!((code.doubles(), code.data_bits()), (goal.doubles, 32));
        assert!(code.spec().contains("detect-box=4"));
        assert_eq!(verify(code, Coverage::All, |_| {}).unwrap().failures, 0);
        assert_eq!(DoubleErrors::count(code).unwrap().unwrap().miscorrected, 0);
    }
    assert_eq!(found.recommended().shapes, 2);

    goal.check_bits = Some(found.codes[0].code.check_bits());
    assert_eq!(fit(&logs, &Layout::default(), &goal, || {}).unwrap().codes, found.codes[..1]);
    goal.check_bits = Some(3);
    assert!(matches!(fit(&logs, &Layout::default(), &goal, || {}), Err(Error::TooFewCheckBits(_))));
}

#[test]
fn noise_gives_no_row_width_and_a_few_events_no_fit() {
    for (seed, rows) in (0..).zip([16, 256, 4096]) {
        let mut beam = Beam::new(Pattern::parse_all("##\n\n#.......#").unwrap());
        (beam.seed, beam.rows, beam.strikes) = (seed, rows, 20_000);
        let Err(Error::NoRowEvidence(evidence)) = fitted(&text_of(&beam)) else {
            panic!("a row width shows in {rows} rows");
        };
        assert_eq!(evidence.peaks.iter().map(|peak| peak.distance).collect::<Vec<_>>(), [1, 8]);
    }
    let mut beam = Beam::new(planted());
    beam.strikes = 12;
    let too_few = fitted_with(&text_of(&beam), &Layout::with_rows(1024));
    assert!(matches!(too_few, Err(Error::TooFewEvents { .. })));
}

#[test]
fn a_stated_layout_undoes_multiplexing_scrambling_and_byte_addresses() {
    let plain = text_of(&Beam::new(planted()));
    let expected = fitted(&plain).unwrap();
    let same_as_plain = |text: &str, layout: &Layout| {
        let found = fitted_with(text, layout).unwrap();
        assert_eq!((found.row_bits, &found.codes), (Some(1024), &expected.codes));
    };

    // Physical bit 5 is logged as bit 12, and bit 12 as bit 5 with bit 6 added.
    let scramble = |word: u64| {
        let [five, six, twelve] = [5, 6, 12].map(|bit| word >> bit & 1);
        word & !(1 << 5 | 1 << 12) | five << 12 | (twelve ^ six) << 5
    };
    let scrambled = relogged(&plain, |cell| (scramble(cell / 32), cell % 32));
    let Err(Error::DoubtedLayout(Doubt::Scrambled(signatures))) = fitted(&scrambled) else {
        panic!("the scrambling does not show");
    };
    assert_eq!(signatures[0].xor, 1 << 12);
    assert_eq!(fitted_with(&scrambled, &Layout::with_rows(1024)).unwrap().doubts.len(), 1);
    let mut layout = Layout::default();
    layout.address_bits = Some("0-4,12,6-11,5^6".parse().unwrap());
    same_as_plain(&scrambled, &layout);

    let in_bytes =
        relogged(&plain, |cell| (4 * scramble(cell / 128 * 4 + cell % 4), cell % 128 / 4));
    assert!(matches!(fitted(&in_bytes), Err(Error::DoubtedLayout(Doubt::ByteAddresses))));
    (layout.byte_addresses, layout.column_mux) = (true, 4);
    same_as_plain(&in_bytes, &layout);
    assert!(matches!(fitted_with(&plain, &layout), Err(Error::Layout(_))));
}

#[test]
fn scrambling_and_rows_show_in_one_large_readout_too() {
    let mut beam = Beam::new(planted());
    (beam.strikes, beam.rows) = (10_000, 1 << 15);
    let plain = text_of(&beam);
    let swap =
        |word: u64| word & !(1 << 5 | 1 << 15) | (word >> 5 & 1) << 15 | (word >> 15 & 1) << 5;
    let without_cycles = |text: String| text.replace(",cycle", ",note");

    let scrambled = without_cycles(relogged(&plain, |cell| (swap(cell / 32), cell % 32)));
    assert!(matches!(fitted(&scrambled), Err(Error::DoubtedLayout(_))));
    assert_eq!(fitted(&without_cycles(plain)).unwrap().row_bits, Some(1024));
}

#[test]
fn address_bits_are_accepted_exactly_if_they_are_one_to_one() {
    let terms = ["0", "1", "0^1", "2", "0^2", "1^2", "0^1^2"];
    for choice in 0..7 * 7 * 7 {
        let chosen = [choice % 7, choice / 7 % 7, choice / 49];
        let physical = |logged: u64| -> u64 {
            let parity = |term: usize| u64::from((logged & (term as u64 + 1)).count_ones() % 2);
            (0..).zip(chosen).map(|(bit, term)| parity(term) << bit).sum()
        };
        let is_one_to_one = (0..8).map(physical).collect::<BTreeSet<_>>().len() == 8;
        let parsed = chosen.map(|term| terms[term]).join(",").parse::<AddressBits>();
        assert_eq!(parsed.is_ok(), is_one_to_one);
        if let Ok(bits) = parsed {
            assert!((0..32).all(|logged| bits.physical(logged) == logged & !7 | physical(logged)));
        }
    }
    assert_eq!("63-0".parse::<AddressBits>().unwrap().physical(3), 3 << 62);
    for text in ["", "1", "64", "0,,1", "0-63,0", "0^0", "a"] {
        assert!(text.parse::<AddressBits>().is_err(), "{text}");
    }
}

#[test]
fn data_words_are_decoded_as_their_codewords_would_be() {
    let request = Request::new("1".parse().unwrap(), Model::Linf(2)).grow_to_hold(32, 0);
    for code in request.plan().unwrap().codes().iter().filter(|code| code.data_bits() >= 32) {
        let masks = || (1..3000_u32).map(|n| n.rotate_left(n % 32));
        let text: String =
            masks().enumerate().map(|(word, mask)| format!("{word},{mask},0\n")).collect();
        let replayed = replay(code, &read(&text), &Layout::default(), Some(32), |_| {}).unwrap();
        let ours = replayed.comparison.ours;

        let is_restored = |&mask: &u32| {
            let mut block = vec![0; code.block_bytes()];
            for bit in (0..32).filter(|bit| mask >> bit & 1 == 1) {
                code.bit_order().flip(&mut block, code.data_cell(bit).unwrap());
            }
            let outcome = code.repair(&mut block).unwrap();
            outcome != Outcome::Uncorrectable && block.iter().all(|&byte| byte == 0)
        };
        let restored = masks().filter(is_restored).count() as u64;
        assert_eq!([ours.blocks, ours.corrected], [2999, restored]);
    }
}
