//! `lattice`, with the column `(β^c, β^3c, α^x)`, `x = w·i`, `c = x mod M`. It is not from the paper.
//!
//! The strides `w` give every offset of the model its own difference of colours. So the BCH layer
//! gives the offset and `x` modulo M, the last layer gives `x` modulo `2^m − 1`, and the Chinese
//! remainder theorem gives `x`. `docs/check-bits.md` has the derivation.

mod search;

pub(crate) use search::search;

use super::colours::{Bch, ColourLocator, Colours};
use super::exponents::Exponents;
use super::{Design, Locator, check_strides, default_field};
use crate::layers::{Geometric, Layers, Parts, span};
use crate::linear::{Bits, polynomial_product};
use crate::powers::ring_of;
use crate::shape::{Offset, dot};
use crate::spec::Lattice;
use crate::{Burst, Construction, Error, Model, Shape};
use alloc::{format, vec, vec::Vec};
use burst_fields::primes::{inv_mod, mul_mod};
use burst_fields::{BinaryField, BinaryRing, Field};
use num_integer::Integer;

/// The proof and the locator keep a table with an entry for each colour.
const MAX_COLOURS: u64 = (1 << 18) - 1;
/// Each offset needs two colours, and the search needs more to choose from.
const MAX_OFFSETS: usize = 1 << 15;

/// The model's offsets that go forward. The others are their opposites.
fn offsets(shape: &Shape, model: &Model) -> Result<Vec<Vec<i64>>, Error> {
    let refuse = |reason| Construction::Lattice.refuse(reason);
    let (metric, b) = super::coverage::metric_of_pairs(Construction::Lattice, model)?;
    let too_many = || refuse(format!("the model has more offsets than the limit of {MAX_OFFSETS}"));
    metric.forward_offsets(b, shape, MAX_OFFSETS).ok_or_else(too_many)
}

#[inline]
fn distance(strides: &[u64], offset: &[i64]) -> i64 {
    strides.iter().zip(offset).map(|(&stride, &step)| stride as i64 * step).sum()
}

struct LatticeLocator {
    shape: Shape,
    strides: Vec<u64>,
    count: u64,
    colours: ColourLocator,
    /// The distance `w·δ` of the offset with each difference of colours.
    distances: Vec<Option<i64>>,
    exponents: Exponents,
    /// `gcd(M, 2^m − 1)`, and the inverse that the remainder theorem needs.
    common: u64,
    inverse: u64,
}

pub(super) fn design(shape: &Shape, model: &Model, parameters: &Lattice) -> Result<Design, Error> {
    let Lattice { colours: count, degree, strides } = parameters.clone();
    check_strides(shape, &strides)?;
    if !(1..=MAX_COLOURS).contains(&count) {
        return Err(Error::invalid("spec", format!("the colours must number 1 to {MAX_COLOURS}")));
    }
    let alpha = default_field(degree)?;
    let colours = Colours::new(Some(count), Bch::Plain)?;
    let order = alpha.group_order();
    if u128::from(count).lcm(&order.into()) < span(shape, &strides)?.into() {
        return Err(Error::Unproved("two cells have the same column".into()));
    }
    let distances = distances(&offsets(shape, model)?, parameters, order)?;

    let layers = layers(shape, parameters, &colours, &alpha)?;
    let common = count.gcd(&order);
    let shape = shape.clone();
    Ok(Design::of_pairs(layers, move |table_bytes| LatticeLocator {
        shape: shape.clone(),
        strides: strides.clone(),
        count,
        colours: colours.locator(),
        distances: distances.clone(),
        exponents: Exponents::new(alpha, table_bytes),
        common,
        inverse: inv_mod(order / common, count / common).expect("the gcd is divided out"),
    }))
}

/// The distance that goes with each difference of colours, if every offset has its own.
fn distances(
    offsets: &[Vec<i64>],
    parameters: &Lattice,
    order: u64,
) -> Result<Vec<Option<i64>>, Error> {
    let mut distances = vec![None; parameters.colours as usize];
    distances[0] = Some(0);
    for offset in offsets {
        let forward = distance(&parameters.strides, offset);
        let mut is_new = |signed: i64| {
            let difference = signed.rem_euclid(parameters.colours as i64);
            distances[difference as usize].replace(signed).is_none()
        };
        if forward.unsigned_abs().is_multiple_of(order) || !is_new(forward) || !is_new(-forward) {
            let offset: Offset = offset.iter().rev().copied().collect();
            let reason = format!("the syndromes of the offset {offset:?} are not its own");
            return Err(Error::Unproved(reason));
        }
    }
    Ok(distances)
}

fn layers(
    shape: &Shape,
    parameters: &Lattice,
    colours: &Colours,
    alpha: &BinaryField,
) -> Result<Layers, Error> {
    let Lattice { colours: count, degree, ref strides } = *parameters;
    let beta = colours.field();
    let bch_rows = 2 * colours.degree();
    if count < beta.group_order() || bch_rows + degree > u64::BITS {
        let reduced: Vec<u64> = strides.iter().map(|stride| stride % count).collect();
        let colour = move |i: &[u64]| dot(&reduced, i) % count;
        let layers = colours.stack(Layers::new(shape), count, colours.opaque(), colour);
        return Ok(layers.geometric(Geometric::new(shape, ring_of(alpha), strides.clone())?));
    }

    // With M = 2^a − 1 all three parts are powers, so one CRC carries them all.
    let mut factors = vec![beta.modulus(), beta.minimal_polynomial(beta.exp(3)), alpha.modulus()];
    factors.sort_unstable();
    factors.dedup();
    let ring = BinaryRing::new(factors.into_iter().fold(1, polynomial_product))
        .expect("the degree is at most 64");
    let column = |x: u64| colours.column(x % count) as u64 | alpha.exp(x) << bch_rows;
    let layer = Geometric::new(shape, ring, strides.clone())?.mapped(bch_rows + degree, column);
    Ok(Layers::new(shape).geometric(layer))
}

impl LatticeLocator {
    /// The cell with `w·i = x`.
    #[inline]
    fn cell(&self, mut x: u64) -> Option<u64> {
        let mut axes = self.strides.iter().zip(self.shape.sides()).rev();
        axes.try_fold(0, |cell, (&stride, &side)| {
            let at;
            (at, x) = if stride == 1 { (x, 0) } else { x.div_rem(&stride) };
            (at < side).then(|| cell * side + at)
        })
    }
}

impl Locator for LatticeLocator {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let alpha = self.exponents.field();
        let mut parts = Parts::new(syndrome);
        let [first, second] = self.colours.locate(&mut parts)?;
        let distance = self.distances[(second - first) as usize]?;
        let y = self.exponents.of_first_cell(parts.take(alpha.degree()), distance.into())?;

        // x is y after as many laps of `2^m − 1` as bring it to the first colour.
        let gap = first + self.count - y % self.count;
        let laps = mul_mod(gap / self.common, self.inverse, self.count / self.common);
        let x = laps.checked_mul(alpha.group_order())?.checked_add(y)?;
        burst.set_pair(self.cell(x)?, self.cell(x.checked_add_signed(distance)?)?);
        Some(())
    }

    fn memory_usage(&self) -> usize {
        size_of_val(&self.distances[..])
            + self.colours.memory_usage()
            + self.exponents.memory_usage()
    }
}
