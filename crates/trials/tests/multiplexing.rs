//! The comparison with multiplexed words, against a naive twin, and the options of a fit's codes.

use burst_trials::burst_codes::{BitOrder, Class, Code, Outcome, Pattern};
use burst_trials::fit::{self, Goal, MuxOptions, Options, Report};
use burst_trials::log::Block;
use burst_trials::{Caution, Error};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::{BTreeMap, BTreeSet};

const WORD_BITS: u64 = 8;
/// Five words, so that no factor above 1 fills a row.
const ROW_BITS: u64 = 40;

/// The event, the row and the column of each flip.
type Flips = BTreeSet<(u64, u64, u64)>;

fn made_up_flips() -> Flips {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut flips = Flips::new();
    for event in 0..300 {
        let (top, left) = (rng.random_range(0..1000), rng.random_range(0..ROW_BITS));
        for _ in 0..rng.random_range(1..7) {
            let column = (left + rng.random_range(0..10)) % ROW_BITS;
            flips.insert((event, top + rng.random_range(0..2), column));
        }
    }
    flips
}

fn run(options: &Options) -> Result<Report, Error> {
    run_on(made_up_flips(), options)
}

fn run_on(flips: Flips, options: &Options) -> Result<Report, Error> {
    let mut text = String::from("address,bit,cycle\n");
    for (event, row, column) in flips {
        let cell = row * ROW_BITS + column;
        let from_first = cell % WORD_BITS;
        let is_reversed = options.goal.bit_order == BitOrder::Msb;
        let bit = if is_reversed { WORD_BITS - 1 - from_first } else { from_first };
        text += &format!("{:#x},{bit},{event}\n", cell / WORD_BITS);
    }
    fit::run([Ok(("log".into(), text.as_bytes()))], options, |_| {})
}

fn options(block: Block, check_bits: u32) -> Options {
    let mut options = Options::new(Goal::new(block));
    options.goal.check_bits = Some(check_bits);
    options.logs.word_bits = Some(WORD_BITS as u32);
    options.logs.layout.row_bits = Some(ROW_BITS);
    options
}

fn tiles() -> Options {
    options(Block::Tile("4x8".parse().unwrap()), 6)
}

/// Damages real codewords and repairs them. It gives the words hit, the failed ones and the silent ones.
fn naive_counts(code: &Code, data_bits: u64, factor: u64) -> [u64; 3] {
    let mut words = BTreeMap::<_, u32>::new();
    for (event, row, column) in made_up_flips() {
        let (group, place) = (column / (data_bits * factor), column % (data_bits * factor));
        *words.entry((event, row, group, place % factor)).or_default() |= 1 << (place / factor);
    }
    let mut counts = [words.len() as u64, 0, 0];
    for damaged in words.values() {
        let mut block = damaged.to_le_bytes()[..code.cells().div_ceil(8) as usize].to_vec();
        let outcome = code.repair(&mut block).unwrap();
        let is_wrong = block.iter().any(|&byte| byte != 0);
        counts[1] += u64::from(is_wrong);
        counts[2] += u64::from(is_wrong && outcome != Outcome::Uncorrectable);
    }
    counts
}

#[test]
fn the_counts_are_those_of_repairing_each_word() {
    let mut reversed = options(Block::Data(8), 4);
    reversed.goal.bit_order = BitOrder::Msb;
    for (mut options, data_bits) in [(tiles(), None), (reversed, Some(5))] {
        let mut mux = MuxOptions::new(vec![4, 1, 3, 2, 4, u16::MAX]);
        mux.data_bits = data_bits;
        options.compare_mux = Some(mux);
        let report = run(&options).unwrap();
        let found = report.multiplexing.as_ref().unwrap();
        let data_bits = data_bits.unwrap_or(WORD_BITS);

        let expected = [1, 2, 3, 4, u16::MAX]
            .into_iter()
            .flat_map(|factor| Class::ALL.iter().map(move |class| (Some(factor), class.name())));
        assert!(found.classes.iter().map(|row| (row.mux, row.counts.name)).eq(expected));
        for row in &found.classes {
            let counts = [row.counts.blocks, row.failed, row.counts.miscorrected];
            assert_eq!(counts, naive_counts(&row.code, data_bits, row.mux.unwrap().into()));
            assert_eq!(row.overhead, f64::from(row.code.check_bits()) / data_bits as f64);
        }
        assert!(found.classes[0].counts.miscorrected > 0);
        assert_eq!(found.fitted.counts, report.fit.recommended().held_out);
        assert!(report.to_string().ends_with(&found.to_string()));
        assert_eq!(report.to_svg().unwrap().matches("failed at").count(), 5);

        // The verdict names the first factor at which SEC-DED is no worse in either count.
        let ours = [found.fitted.failed, found.fitted.counts.miscorrected];
        let sec_ded = &found.classes[1].code;
        let first = [1, 2, 3, 4, u16::MAX].into_iter().find(|&factor| {
            let [_, failed, silent] = naive_counts(sec_ded, data_bits, factor.into());
            failed <= ours[0] && silent <= ours[1]
        });
        assert_eq!(found.sec_ded_matches_at(), first);
    }
}

#[test]
fn factors_and_words_out_of_range_are_refused() {
    for (factors, data_bits, cause) in [
        (vec![], None, "factors, not 0"),
        (vec![1, 0], None, "at least 1, not 0"),
        ((1..=17).collect(), None, "factors, not 17"),
        (vec![1], Some(0), "data bits, not 0"),
        (vec![1], Some(u64::MAX), "data bits, not 18446744073709551615"),
    ] {
        let (mut options, mut mux) = (tiles(), MuxOptions::new(factors));
        mux.data_bits = data_bits;
        options.compare_mux = Some(mux);
        let message = run(&options).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_fitted_code_has_the_stored_format_that_was_asked_for() {
    // One shape keeps the search short.
    let pairs = || (0..40).flat_map(|event| [(event, event, 1), (event, event, 2)]).collect();
    let run = |options: &Options| run_on(pairs(), options);
    let mut options = options(Block::Data(8), 6);
    options.goal.data_first = true;
    options.goal.detect_patterns = Pattern::parse_all("####").unwrap();
    options.goal.erased = true;
    let erased = run(&options).unwrap().fit.recommended().clone();
    assert!(erased.code.has_data_first() && erased.shapes > 0);
    assert_eq!(erased.code.detect_patterns(), options.goal.detect_patterns);
    let ones = ((1_u16 << erased.code.cells()) - 1).to_le_bytes();
    assert_eq!(erased.code.check(&ones).unwrap(), Outcome::Clean);

    options.goal.invert_mask = Some(0x21);
    assert!(matches!(run(&options), Err(Error::SeveralInversions)));
    options.goal.erased = false;
    let report = run(&options).unwrap();
    let masked = report.fit.recommended();
    assert_eq!((masked.code.inverted_checks(), &masked.held_out), (0x21, &erased.held_out));
    let is_warned = report.cautions.contains(&Caution::DeadMemoryUndetected);
    assert_eq!(is_warned, !masked.code.detects_dead_memory());
}
