//! Row reduction of a system of 200 equations.

use burst_fields::ndarray::Array2;
use burst_fields::{Field, GaloisField, TableField, matrix};
use criterion::{Criterion, Throughput};
use rand::RngExt;
use std::hint::black_box;

const EQUATIONS: usize = 200;

pub(super) fn run(criterion: &mut Criterion) {
    let plain = GaloisField::new(3, 5).unwrap();
    let mut rng = benches::rng();
    let mut random = || rng.random_range(0..=plain.group_order());
    let mut system = Array2::from_shape_simple_fn((EQUATIONS, EQUATIONS + 1), &mut random);
    // The last column is the right side for this solution, which row reduction must leave there.
    let mut solution: Vec<u64> = (0..EQUATIONS).map(|_| random()).chain([0]).collect();
    let right_side = matrix::apply(&plain, &system, &solution);
    system.column_mut(EQUATIONS).iter_mut().zip(right_side).for_each(|(to, from)| *to = from);
    solution.pop();

    let mut group = criterion.benchmark_group("row-reduce 200x201 in GF(3^5)");
    group.throughput(Throughput::Elements(1));
    group.bench_function("burst-fields", |bencher| {
        let field = &TableField::new(plain).unwrap();
        bencher.iter(|| {
            let mut reduced = black_box(&system).clone();
            matrix::row_reduce(&field, &mut reduced);
            assert!(reduced.column(EQUATIONS).iter().eq(&solution));
        });
    });
    #[cfg(feature = "field-peers")]
    super::galois::time(&mut group, "reduce", plain.order() as u64, EQUATIONS);
}
