//! Failure rates against a memory that is struck and scrubbed, event by event.

use burst_trials::burst_codes::{Baseline, Code, Model, Outcome};
use burst_trials::log::{Layout, Log, LogOptions};
use burst_trials::reliability::{EventRate, Mission};
use burst_trials::{Error, replay};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::BTreeMap;
use std::time::Duration;

const BLOCKS: u64 = 1000;
const EVENTS_PER_SCRUB: u64 = 400;
const SCRUBS: u64 = 1000;
const SCRUB_HOURS: u64 = 2;
/// A block is 4 rows of 8 cells, in one word. The last shape is outside the model.
const SHAPES: [(u32, [u32; 2]); 4] = [(1, [1, 1]), (0x201, [2, 2]), (1, [1, 1]), (0x103, [2, 2])];

fn strike(rng: &mut Xoshiro256PlusPlus) -> u32 {
    // Each shape is rarer than the one before.
    let (mask, [height, width]) = SHAPES[rng.random_range(0..4_usize).min(rng.random_range(0..4))];
    mask << (8 * rng.random_range(0..=4 - height) + rng.random_range(0..=8 - width))
}

/// The uncorrectable and the silent failures of `decode`, in FIT.
fn simulated(decode: impl Fn(u32) -> Option<u32>) -> [f64; 2] {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut failures = [0_u32; 2];
    for _ in 0..SCRUBS {
        let mut memory = BTreeMap::<u64, u32>::new();
        for _ in 0..EVENTS_PER_SCRUB {
            *memory.entry(rng.random_range(0..BLOCKS)).or_default() ^= strike(&mut rng);
        }
        for left in memory.into_values().map(&decode).filter(|&left| left != Some(0)) {
            failures[usize::from(left.is_some())] += 1;
        }
    }
    failures.map(|count| f64::from(count) / (SCRUB_HOURS * SCRUBS) as f64 * 1e9)
}

#[test]
fn failure_rates_agree_with_a_simulated_memory() {
    let code = Code::new("4x8".parse().unwrap(), Model::Linf(2)).unwrap();
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    let text: String =
        (0..200_000).map(|word| format!("{word},{:#x},0\n", strike(&mut rng))).collect();
    let logs = [Log::read(text.as_bytes(), &LogOptions::default()).unwrap()];
    let replayed = replay(&code, &logs, &Layout::with_rows(8), None, |_| {}).unwrap();
    let mission = Mission {
        event_rate: EventRate::PerHour((EVENTS_PER_SCRUB / SCRUB_HOURS) as f64),
        memory_bits: 32 * BLOCKS,
        scrub_interval: Duration::from_hours(SCRUB_HOURS),
    };
    let rates = replayed.failure_rates(&mission).unwrap().codes;

    let ours = simulated(|flips| {
        let mut block = flips.to_le_bytes();
        (code.repair(&mut block).unwrap() != Outcome::Uncorrectable)
            .then(|| u32::from_le_bytes(block))
    });
    let sec_ded = simulated(|flips| {
        let error: Vec<u64> = (0..32).filter(|cell| flips >> cell & 1 == 1).collect();
        match Baseline::sec_ded(code.shape()).outcome(&error).unwrap() {
            Outcome::Uncorrectable => None,
            Outcome::Corrected(burst) => Some(flips ^ 1 << burst.cells()[0]),
            _ => Some(flips),
        }
    });
    for (rates, simulated) in rates.iter().zip([ours, sec_ded]) {
        for (rate, simulated) in [rates.uncorrectable, rates.silent].into_iter().zip(simulated) {
            assert!((rate.fit / simulated - 1.0).abs() < 0.03, "{rate:?} against {simulated}");
            assert!(rate.at_most > rate.fit);
        }
    }
    // Either cause alone would miss by far more.
    for rate in [rates[0].uncorrectable, rates[1].silent] {
        assert!(rate.single_events.min(rate.meeting_events) > 0.1 * rate.fit, "{rate:?}");
    }

    let seldom = Mission { scrub_interval: Duration::from_hours(20), ..mission };
    assert!(matches!(replayed.failure_rates(&seldom), Err(Error::Mission(_))));
}

#[test]
fn an_event_rate_needs_its_units() {
    for (text, rate) in [
        ("48/day", EventRate::PerHour(2.0)),
        ("1 / s", EventRate::PerHour(3600.0)),
        ("2e9 FIT", EventRate::PerHour(2.0)),
        ("24/bit/day", EventRate::PerBitHour(1.0)),
        ("24/bit-day", EventRate::PerBitHour(1.0)),
        ("1048576e9FIT/Mb", EventRate::PerBitHour(1.0)),
        ("1048576e9FIT/Mbit", EventRate::PerBitHour(1.0)),
        ("2048/h/kbit", EventRate::PerBitHour(2.0)),
    ] {
        assert_eq!(text.parse::<EventRate>().unwrap(), rate);
    }
    for text in ["2", "2/bit", "2/m", "2FIT/day", "0/day", "-1/day", "inf/day", "2/MB/day", "2/2h"]
    {
        assert!(text.parse::<EventRate>().is_err(), "{text}");
    }
}
