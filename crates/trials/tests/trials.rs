//! Each trial against the slow way of getting the same answer.

use burst_trials::burst_codes::{Code, Model, Outcome, Request};
use burst_trials::doubles::DoubleErrors;
use burst_trials::reliability::Mission;
use burst_trials::simulate::{self, Channel, Rates, Sweep};
use burst_trials::{Caution, Error, Progress, Subject, replay, verify};
use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

/// Corrected, detected and miscorrected, by damaging a real codeword.
fn by_repairing(code: &Code, errors: impl Iterator<Item = Vec<u64>>) -> [u64; 3] {
    let mut sent = vec![0; code.block_bytes()];
    code.encode(b"abc", &mut sent).unwrap();
    let mut counts = [0; 3];
    for error in errors {
        let mut block = sent.clone();
        error.iter().for_each(|&cell| code.bit_order().flip(&mut block, cell));
        let is_detected = code.repair(&mut block).unwrap() == Outcome::Uncorrectable;
        counts[if is_detected { 1 } else { 2 * usize::from(block != sent) }] += 1;
    }
    counts
}

#[test]
fn a_replay_counts_what_repairing_real_blocks_would() {
    let request = Request::new("40".parse().unwrap(), Model::Linf(3)).invert(true);
    for code in request.plan().unwrap().codes() {
        let masks = || (1..2000_u64).map(|n| n << (n % 29));
        let text: String =
            masks().enumerate().map(|(word, mask)| format!("{word},{mask},0\n")).collect();
        let mut options = replay::Options::default();
        options.logs.word_bits = Some(40);
        let logs = [Ok(("log".into(), text.as_bytes()))];
        let replayed = replay::run(code, logs, &options, |_| {}).unwrap().replay;
        let errors = masks().map(|mask| (0..40).filter(|bit| mask >> bit & 1 == 1).collect());
        let ours = &replayed.comparison.ours;
        assert_eq!([ours.corrected, ours.detected, ours.miscorrected], by_repairing(code, errors));
        assert_eq!(replayed.shapes.iter().map(|shape| shape.blocks).sum::<u64>(), 1999);
    }
}

#[test]
fn a_caution_is_heard_even_if_the_replay_then_fails() {
    let code = Code::new("39".parse().unwrap(), Model::Linf(2)).unwrap();
    let mut options = replay::Options::default();
    let (event_rate, scrub_interval) = ("9/s".parse().unwrap(), Duration::from_hours(1));
    options.mission = Some(Mission { event_rate, memory_bits: 64, scrub_interval });
    let heard = RefCell::new(Vec::new());
    let logs = [Ok(("log".into(), "addr,mask,cycle\n0x1,0x3,1\n".as_bytes()))];
    let result = replay::run(&code, logs, &options, |event| {
        if let Progress::Caution(caution) = event {
            heard.borrow_mut().push(caution.clone());
        }
    });
    assert!(matches!(result, Err(Error::Mission(_))));
    assert!(heard.into_inner().contains(&Caution::MayBeDataWords(39)));
}

#[test]
fn double_errors_are_counted_exactly() {
    let code = Code::new("7x9".parse().unwrap(), Model::Linf(2)).unwrap();
    let pairs = (0..63).flat_map(|second| (0..second).map(move |first| vec![first, second]));
    let [_, detected, miscorrected] = by_repairing(&code, pairs);
    let counted = DoubleErrors::count(&code).unwrap().unwrap();
    assert_eq!([counted.pairs, counted.miscorrected], [detected + miscorrected, miscorrected]);
}

#[test]
fn a_simulation_does_not_depend_on_the_threads_and_reports_every_block() {
    let code = Code::new("64x64".parse().unwrap(), Model::Linf(2)).unwrap();
    let done = AtomicU64::new(0);
    let mut options = simulate::Options::default();
    (options.channel, options.blocks) = (Channel::Double, Some(40_000));
    let progress = |event: Progress<'_>| {
        if let Progress::Advanced(blocks) = event {
            done.fetch_add(blocks, Ordering::Relaxed);
        }
    };
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| simulate::run(&code, None, &options, progress).unwrap().to_string())
    };
    assert_eq!(run(1), run(5));
    assert_eq!(done.into_inner(), 80_000);

    for length in [0, 1, 2_000_000] {
        let data = &mut &vec![7; length][..];
        let report = simulate::run(&code, Some(data), &Default::default(), |_| {}).unwrap();
        let ours = report.comparison.ours;
        assert_eq!([ours.blocks, ours.corrected], [code.block_count(length) as u64; 2]);
    }
}

#[test]
fn verifying_names_the_first_pattern_that_fails() {
    let spec = "lattice:shape=60000x1:model=linf:burst=2:colours=65534:degree=16:strides=65533,1";
    let report =
        verify::run(Subject::Code(&spec.parse().unwrap()), &Default::default(), |_| {}).unwrap();
    assert!(!report.holds);
    let found = report.verification;
    assert_eq!((found.patterns, found.failures, found.first_failure), (120_000, 2, Some(vec![0])));
}

#[test]
fn bad_input_is_refused_before_any_work() {
    let code = Code::new("2048x2048".parse().unwrap(), Model::Linf(2)).unwrap();
    let sweep = Sweep::run(&code, &"1e-9:1".parse().unwrap(), 1, 0, |_| panic!("it began"));
    assert!(matches!(sweep, Err(Error::TooManyFlips(1.0))));
    for text in ["1e-3", "1e-3:1e-4", "0:1", "1e-3:1:1", "nan:1", "a:b"] {
        assert!(matches!(text.parse::<Rates>(), Err(Error::Rates(_))), "{text}");
    }
}
