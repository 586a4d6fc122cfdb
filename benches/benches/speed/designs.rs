//! Building designs of several sizes, and finding the block through two points.

use burst_designs::{Error, Packing};
use criterion::{Criterion, Throughput};
use rand::RngExt;
use std::hint::black_box;

/// Enough pairs that the branch predictor cannot learn them.
const LOOK_UPS: usize = 4096;

const PLAYERS: usize = 100;

type Build = fn() -> Result<Packing, Error>;

/// A small and a large Steiner system of each family.
const SYSTEMS: [(&str, Build); 6] = [
    ("triples on 99 points", || Packing::triples(black_box(99))),
    ("triples on 999 points", || Packing::triples(black_box(999))),
    ("AG(4, 3)", || Packing::affine(black_box(3), 4)),
    ("AG(6, 3)", || Packing::affine(black_box(3), 6)),
    ("PG(2, 16)", || Packing::projective(black_box(16), 2)),
    ("PG(2, 81)", || Packing::projective(black_box(81), 2)),
];

const SMALLEST: [(&str, Build); 2] = [
    ("the smallest 1000 blocks of 5", || Packing::smallest(black_box(1000), 5)),
    ("the smallest 100000 blocks of 5", || Packing::smallest(black_box(100_000), 5)),
];

/// An element is one point of one block.
fn build(criterion: &mut Criterion, name: &str, build: Build) {
    let built = build().unwrap();
    assert!(Packing::new(built.points(), built.blocks().to_vec()).is_ok(), "{name} is no packing");
    criterion
        .benchmark_group(format!("build {name}"))
        .throughput(Throughput::Elements((built.blocks().len() * built.block_size()) as u64))
        .bench_function("burst-designs", |bencher| bencher.iter(build));
}

/// An element is one look-up, of two points of a random block.
fn block_of(criterion: &mut Criterion, name: &str, design: &Packing) {
    let (mut rng, size) = (benches::rng(), design.block_size());
    let pair = |_| {
        let index = rng.random_range(0..design.blocks().len());
        let first = rng.random_range(0..size);
        let second = (first + rng.random_range(1..size)) % size;
        (design.blocks()[index][first], design.blocks()[index][second], Some(index))
    };
    let pairs: Vec<_> = (0..LOOK_UPS).map(pair).collect();
    let all_found =
        || black_box(&pairs).iter().all(|&(a, b, block)| design.block_of(a, b) == block);
    criterion
        .benchmark_group(format!("block_of in {name}"))
        .throughput(Throughput::Elements(LOOK_UPS as u64))
        .bench_function("burst-designs", |bencher| bencher.iter(|| assert!(all_found())));
}

/// The games of each round.
fn round_robin(criterion: &mut Criterion) {
    let ours = || {
        let league = Packing::pairs(black_box(PLAYERS) as u64).unwrap();
        league.parallel_classes().unwrap().iter().map(Vec::len).sum()
    };
    let peer = || {
        let rounds = round_robin_tournament::round_robin_tournament::draw(black_box(PLAYERS));
        rounds.iter().map(Vec::len).sum()
    };
    let games = PLAYERS * (PLAYERS - 1) / 2;
    let mut group = criterion.benchmark_group(format!("a whole round robin of {PLAYERS} players"));
    group.throughput(Throughput::Elements(1));
    for (name, count) in
        [("round_robin_tournament", peer as fn() -> usize), ("burst-designs", ours)]
    {
        group.bench_function(name, |bencher| bencher.iter(|| assert_eq!(count(), games)));
    }
}

pub(crate) fn run(criterion: &mut Criterion) {
    for (name, design) in SYSTEMS.into_iter().chain(SMALLEST) {
        build(criterion, name, design);
    }
    for (name, design) in SYSTEMS {
        block_of(criterion, name, &design().unwrap());
    }
    round_robin(criterion);
}
