//! Products and inverses, in the same fields as `gf256`.

use crate::setup::Group;
use burst_fields::{BinaryField, Field};
use criterion::{Criterion, Throughput};
use gf256::{gf2p32, gf2p64};
use std::hint::black_box;

const COUNT: usize = 256;

/// Pairs of non-zero operands, and the result that each pair must give.
struct Work {
    a: Vec<u64>,
    b: Vec<u64>,
    expected: Vec<u64>,
}

impl Work {
    fn new(field: BinaryField, operation: impl Fn(u64, u64) -> u64) -> Self {
        let bytes = benches::random_bytes(2 * COUNT * size_of::<u64>());
        let element = |&word| u64::from_le_bytes(word) & field.group_order() | 1;
        let mut a: Vec<u64> = bytes.as_chunks().0.iter().map(element).collect();
        let b = a.split_off(COUNT);
        let expected = a.iter().zip(&b).map(|(&a, &b)| operation(a, b)).collect();
        Self { a, b, expected }
    }

    /// Times one call for all pairs.
    fn time_all(
        &self,
        group: &mut Group<'_>,
        name: &str,
        all: impl Fn(&[u64], &[u64], &mut [u64]),
    ) {
        group.throughput(Throughput::Bytes(size_of_val(&self.expected[..]) as u64));
        group.bench_function(name, |bencher| {
            let mut results = vec![0; COUNT];
            bencher.iter(|| all(black_box(&self.a), black_box(&self.b), black_box(&mut results)));
            assert!(results == self.expected, "{name} gave a wrong answer");
        });
    }

    /// Times a call for each pair.
    fn time_each(&self, group: &mut Group<'_>, name: &str, operation: impl Fn(u64, u64) -> u64) {
        self.time_all(group, name, |a, b, results| apply(&operation, a, b, results));
    }
}

/// A function of its own, so that the compiler knows that the results overlap nothing else.
#[inline(never)]
fn apply(operation: &impl Fn(u64, u64) -> u64, a: &[u64], b: &[u64], results: &mut [u64]) {
    for ((result, &a), &b) in results.iter_mut().zip(a).zip(b) {
        *result = operation(a, b);
    }
}

fn multiply(criterion: &mut Criterion, field: BinaryField, peer: impl Fn(u64, u64) -> u64) {
    let work = Work::new(field, &peer);
    let mut group = criterion.benchmark_group(format!("multiply in GF(2^{})", field.degree()));
    work.time_each(&mut group, "gf256", peer);
    work.time_each(&mut group, "burst-fields", move |a, b| field.mul(a, b));
    work.time_all(&mut group, "burst-fields, slices", |a, b, out| field.mul_slices(a, b, out));
}

fn invert(criterion: &mut Criterion, field: BinaryField, peer: impl Fn(u64) -> u64) {
    let work = Work::new(field, |a, _| field.inv(a).unwrap());
    let mut group = criterion.benchmark_group(format!("invert in GF(2^{})", field.degree()));
    work.time_each(&mut group, "gf256", |a, _| peer(a));
    work.time_each(&mut group, "burst-fields", move |a, _| field.inv(a).unwrap());
}

pub(crate) fn run(criterion: &mut Criterion) {
    let [small, large] = [32, 64].map(|degree| black_box(BinaryField::new(degree).unwrap()));
    let narrow = |value: u64| gf2p32(value as u32);
    multiply(criterion, small, |a, b| (narrow(a) * narrow(b)).0.into());
    multiply(criterion, large, |a, b| (gf2p64(a) * gf2p64(b)).0);
    invert(criterion, small, |a| narrow(a).recip().0.into());
    invert(criterion, large, |a| gf2p64(a).recip().0);
}
