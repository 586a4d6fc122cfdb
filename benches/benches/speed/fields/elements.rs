//! Products and inverses of single elements.

use crate::setup::Group;
use burst_fields::{BinaryField, Field, GaloisField, Gf256, Gf65536, Gfp, TableField};
use criterion::{Criterion, Throughput};
use galois_2p8::{Field as _, IrreducablePolynomial, PrimitivePolynomialField};
use gf256::{gf2p16, gf2p32, gf2p64};
use rand::RngExt;
use std::hint::black_box;

/// The operands and results of this many operations fit in the first-level cache.
const COUNT: usize = 1024;

/// Pairs of non-zero operands, each in the integer `T`, and the result that each pair must give.
struct Work<'a, T> {
    group: Group<'a>,
    a: Vec<T>,
    b: Vec<T>,
    expected: Vec<T>,
}

impl<'a, T: Copy + Default + Eq + Into<u64> + TryFrom<u64>> Work<'a, T> {
    fn new(group: Group<'a>, field: impl Field, operation: impl Fn(u64, u64) -> u64) -> Self {
        let mut rng = benches::rng();
        let narrow = |value: u64| T::try_from(value).ok().unwrap();
        let mut random = |_| narrow(rng.random_range(1..=field.group_order()));
        let [a, b]: [Vec<T>; 2] = [(); 2].map(|()| (0..COUNT).map(&mut random).collect());
        let expected = a.iter().zip(&b).map(|(&a, &b)| narrow(operation(a.into(), b.into())));
        Self { group, expected: expected.collect(), a, b }
    }

    fn products(criterion: &'a mut Criterion, name: &str, field: impl Field) -> Self {
        Self::new(criterion.benchmark_group(format!("multiply in {name}")), field, |a, b| {
            field.mul(a, b)
        })
    }

    fn inverses(criterion: &'a mut Criterion, name: &str, field: impl Field) -> Self {
        Self::new(criterion.benchmark_group(format!("invert in {name}")), field, |a, _| {
            field.inv(a).unwrap()
        })
    }

    /// Times one call for all pairs.
    fn all(mut self, name: &str, all: impl Fn(&[T], &[T], &mut [T])) -> Self {
        self.group.throughput(Throughput::Elements(COUNT as u64));
        self.group.bench_function(name, |bencher| {
            let mut results = vec![T::default(); COUNT];
            bencher.iter(|| all(black_box(&self.a), black_box(&self.b), black_box(&mut results)));
            assert!(results == self.expected, "{name} gave a wrong answer");
        });
        self
    }

    /// Times a call for each pair.
    fn each(self, name: &str, operation: impl Fn(T, T) -> T) -> Self {
        self.all(name, |a, b, results| apply(&operation, a, b, results))
    }

    #[cfg_attr(not(feature = "field-peers"), allow(unused))]
    fn beside_galois(mut self, operation: &str, order: u64) {
        #[cfg(feature = "field-peers")]
        super::galois::time_on_arrays(&mut self.group, operation, order);
    }
}

/// A function of its own, so that the compiler knows that the results overlap nothing else.
#[inline(never)]
fn apply<T: Copy>(operation: &impl Fn(T, T) -> T, a: &[T], b: &[T], results: &mut [T]) {
    for ((result, &a), &b) in results.iter_mut().zip(a).zip(b) {
        *result = operation(a, b);
    }
}

fn fixed_fields(criterion: &mut Criterion) {
    type Byte = Gf256<0x11d>;
    let peer = PrimitivePolynomialField::new(IrreducablePolynomial::Poly84320).unwrap();
    Work::products(criterion, "GF(256)", Byte::field())
        .each("galois_2p8", |a, b| peer.mult(a, b))
        .each("gf256", |a, b| (gf256::gf256(a) * gf256::gf256(b)).0)
        .each("burst-fields", |a, b| (Byte::new(a) * Byte::new(b)).value());
    Work::inverses(criterion, "GF(256)", Byte::field())
        .each("galois_2p8", |a, _| peer.div(1, a))
        .each("burst-fields", |a, _| Byte::new(a).inv().value());

    type Word = Gf65536<0x1002d>;
    let tables = &black_box(TableField::new(Word::field()).unwrap());
    Work::products(criterion, "GF(2^16)", Word::field())
        .each("gf256", |a, b| (gf2p16(a) * gf2p16(b)).0)
        .each("burst-fields", |a, b| (Word::new(a) * Word::new(b)).value())
        .each("burst-fields, `TableField`", |a, b| tables.mul(a.into(), b.into()) as u16);
    Work::inverses(criterion, "GF(2^16)", Word::field())
        .each("gf256", |a, _| gf2p16(a).recip().0)
        .each("burst-fields", |a, _| Word::new(a).inv().value());

    const PRIME: u32 = 65521;
    Work::products(criterion, "GF(65521)", Gfp::<PRIME>::field())
        .each("burst-fields", |a, b| (Gfp::<PRIME>::new(a) * Gfp::new(b)).value())
        .beside_galois("multiply", PRIME.into());
}

fn tables(criterion: &mut Criterion) {
    let plain = GaloisField::new(3, 5).unwrap();
    let field = &black_box(TableField::new(plain).unwrap());
    Work::products(criterion, "GF(3^5)", plain)
        .each("burst-fields", |a, b| field.mul(a, b))
        .beside_galois("multiply", plain.order() as u64);
    Work::inverses(criterion, "GF(3^5)", plain)
        .each("burst-fields", |a, _| field.inv(a).unwrap())
        .beside_galois("invert", plain.order() as u64);
}

fn large_field(
    criterion: &mut Criterion,
    degree: u32,
    multiply: impl Fn(u64, u64) -> u64,
    invert: impl Fn(u64) -> u64,
) {
    let (field, name) = (black_box(BinaryField::new(degree).unwrap()), format!("GF(2^{degree})"));
    Work::products(criterion, &name, field)
        .each("gf256", multiply)
        .each("burst-fields", move |a, b| field.mul(a, b))
        .all("burst-fields, `mul_slices`", |a, b, out| field.mul_slices(a, b, out));
    Work::inverses(criterion, &name, field)
        .each("gf256", |a, _| invert(a))
        .each("burst-fields", move |a, _| field.inv(a).unwrap());
}

pub(super) fn run(criterion: &mut Criterion) {
    fixed_fields(criterion);
    tables(criterion);
    let narrow = |value: u64| gf2p32(value as u32);
    large_field(
        criterion,
        32,
        |a, b| (narrow(a) * narrow(b)).0.into(),
        |a| narrow(a).recip().0.into(),
    );
    large_field(criterion, 64, |a, b| (gf2p64(a) * gf2p64(b)).0, |a| gf2p64(a).recip().0);
}
