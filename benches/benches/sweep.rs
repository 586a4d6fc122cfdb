//! Times a few hundred random requests, and prints those that are slowest for their size.
//!
//! `cargo bench -p benches --bench sweep -- 40` prints forty in place of ten.

use burst_codes::{BitOrder, Code, Construction, Doubles, Model, Request, Shape};
use rand::RngExt;
use rand_xoshiro::Xoshiro256PlusPlus;
use std::hint::black_box;
use std::time::{Duration, Instant};

const REQUESTS: usize = 300;
const SHOWN: usize = 10;
const BUFFER_BYTES: usize = 128 << 10;
/// The cells run from 2^5 to 2^20.
const CELL_BITS: std::ops::Range<f64> = 5.0..20.0;
/// Searches for a guarantee or a table take seconds past so many cells.
const SMALL_CELLS: u64 = 1024;
/// Every code is timed once in each round, so that a busy moment of the machine spoils none.
const ROUNDS: usize = 5;
const TIME_IN_ROUND: Duration = Duration::from_millis(2);
const WORKS: [&str; 3] = ["check", "encode", "repair"];

struct Case {
    spec: String,
    /// The request in the words of the command.
    flags: String,
    /// Requests within a factor of four in cells are compared.
    size_class: u32,
    /// In GB/s, for each of [`WORKS`].
    speeds: [f64; 3],
}

fn random_shape(rng: &mut Xoshiro256PlusPlus) -> Shape {
    let shares: Vec<f64> = (0..[1, 2, 2, 2, 3, 4][rng.random_range(0..6)])
        .map(|_| rng.random_range(0.3..1.0))
        .collect();
    let bits = rng.random_range(CELL_BITS) / shares.iter().sum::<f64>();
    let is_binary: bool = rng.random();
    let side = |share: &f64| {
        if is_binary { (share * bits).round() } else { share * bits }.exp2().max(2.0) as u64
    };
    Shape::new(&shares.iter().map(side).collect::<Vec<_>>()).unwrap()
}

/// A request and its flags. Some requests cannot be built.
fn random_request(rng: &mut Xoshiro256PlusPlus) -> (Request, String) {
    let shape = random_shape(rng);
    let (b, is_small) = (rng.random_range(2..=5), shape.cells() <= SMALL_CELLS);
    let window = if shape.dimensions() == 1 { "4" } else { ["2x2", "2x3"][rng.random_range(0..2)] };
    let (model, words) = match rng.random_range(0..5) {
        0 => (Model::L1(b), format!("--model l1 --burst {b}")),
        1 => (Model::Straight(b), format!("--model straight --burst {b}")),
        2 => (Model::Box(window.parse().unwrap()), format!("--box {window}")),
        _ => (Model::Linf(b), format!("--burst {b}")),
    };
    let mut flags = format!("--shape {shape} {words}");
    let mut request = Request::new(shape, model);
    let construction = Construction::ALL[rng.random_range(0..Construction::ALL.len())];
    if rng.random_bool(0.5) && (is_small || construction != Construction::Table) {
        (request, flags) =
            (request.construction(construction), format!("{flags} --construction {construction}"));
    } else if is_small && rng.random_bool(0.4) {
        let doubles = [Doubles::Detect, Doubles::Correct][rng.random_range(0..2)];
        (request, flags) = (request.doubles(doubles), format!("{flags} --doubles {doubles}"));
    }
    if rng.random_bool(0.2) {
        let spare = rng.random_range(1..=8);
        (request, flags) = (request.spare_bits(spare), format!("{flags} --spare-bits {spare}"));
    }
    if rng.random_bool(0.2) {
        (request, flags) = (request.bit_order(BitOrder::Msb), format!("{flags} --bit-order msb"));
    }
    (request, flags)
}

/// The speed of the fastest call, in GB/s.
fn speed(bytes: usize, mut work: impl FnMut()) -> f64 {
    // The first call builds the tables.
    work();
    let (start, mut fastest) = (Instant::now(), Duration::MAX);
    while start.elapsed() < TIME_IN_ROUND {
        let call = Instant::now();
        work();
        fastest = fastest.min(call.elapsed());
    }
    bytes as f64 / fastest.as_nanos() as f64
}

/// All speeds count the bytes of whole blocks, so that a code with few data bits is not slow for that.
fn speeds(code: &Code) -> [f64; 3] {
    let count = (BUFFER_BYTES / code.block_bytes()).max(1);
    let (data, blocks) = benches::encoded(code, count);
    let damaged = benches::damaged(code, &blocks);
    let (mut encoded, mut decoded) = (vec![0; blocks.len()], vec![0; data.len()]);
    let check = || _ = code.check_blocks(black_box(&blocks), |_, _| panic!("{code}")).unwrap();
    let speeds = [
        speed(blocks.len(), check),
        speed(blocks.len(), || code.encode_blocks(&data, &mut encoded).unwrap()),
        speed(blocks.len(), || _ = code.decode_blocks(&damaged, &mut decoded).unwrap()),
    ];
    assert!(encoded == blocks && decoded == data, "{code} gave a wrong answer");
    speeds
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() {
    let shown = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(SHOWN);
    let mut rng = benches::rng();
    let mut cases = Vec::new();
    while cases.len() < REQUESTS {
        let (request, flags) = random_request(&mut rng);
        // With fewer than eight data bits, whole bytes of data may leave a block empty.
        if let Some(code) = request.build().ok().filter(|code| code.data_bits() >= 8) {
            let size_class = code.cells().ilog2() / 2;
            cases.push(Case { spec: code.spec(), flags, size_class, speeds: [0.0; 3] });
        }
    }
    for _ in 0..ROUNDS {
        for case in &mut cases {
            let again = speeds(&case.spec.parse().unwrap());
            case.speeds = std::array::from_fn(|work| case.speeds[work].max(again[work]));
        }
    }

    let slowest_work = |case: &Case| {
        let peers = || cases.iter().filter(|other| other.size_class == case.size_class);
        let share = |work: usize| {
            case.speeds[work] / median(peers().map(|peer| peer.speeds[work]).collect())
        };
        (0..WORKS.len()).map(|work| (share(work), work)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
    };
    let mut ranked: Vec<_> = cases.iter().map(|case| (slowest_work(case), case)).collect();
    ranked.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    println!(
        "| Request | Family | Check bits | Slowest work | GB/s | Over the median |\n|---|---|--:|---|--:|--:|"
    );
    for ((share, work), case) in ranked.into_iter().take(shown) {
        let code: Code = case.spec.parse().unwrap();
        let (family, bits, speed) = (code.construction(), code.check_bits(), case.speeds[work]);
        println!(
            "| `{}` | {family} | {bits} | {} | {speed:.2} | {share:.2} |",
            case.flags, WORKS[work]
        );
    }
}
