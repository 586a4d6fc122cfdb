//! `lattice`, with the column `(β^c, β^3c, α^x)`, `x = w·i`, `c = x mod M`. It is not from the paper.
//!
//! The strides `w` give every offset of the model its own difference of colours. So the BCH layer
//! gives the offset and `x` modulo M, the last layer gives `x` modulo `2^m − 1`, and the Chinese
//! remainder theorem gives `x`. `docs/check-bits.md` has the derivation.

mod search;

pub(crate) use search::search;

use super::colours::Colours;
use super::logs::LazyLogs;
use super::{Design, Locator, check_strides};
use crate::layers::{Geometric, Layers, Parts, span};
use crate::linear::{Bits, polynomial_product};
use crate::shape::Offset;
use crate::{Burst, Construction, Error, Model, Shape};
use alloc::{format, vec, vec::Vec};
use burst_fields::primes::{inv_mod, mul_mod};
use burst_fields::{BinaryRing, Field};
use num_integer::Integer;

const MAX_COLOURS: u64 = (1 << 18) - 1;
const MAX_OFFSETS: usize = 1 << 15;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lattice {
    /// M.
    pub(crate) colours: u64,
    /// m.
    pub(crate) degree: u32,
    pub(crate) strides: Vec<u64>,
}

/// Of each two opposite offsets of the model, the one that goes forward.
fn offsets(shape: &Shape, model: &Model) -> Result<Vec<Vec<i64>>, Error> {
    let refuse = |reason| Construction::Lattice.refuse(reason);
    let (metric, b) =
        model.metric().ok_or_else(|| refuse("it serves only linf, l1 and straight".into()))?;
    let too_many = || refuse(format!("the model has more offsets than the limit of {MAX_OFFSETS}"));
    metric.forward_offsets(b, shape, MAX_OFFSETS).ok_or_else(too_many)
}

#[inline]
fn distance(strides: &[u64], offset: &[i64]) -> i64 {
    strides.iter().zip(offset).map(|(&stride, &step)| stride as i64 * step).sum()
}

struct Proved {
    shape: Shape,
    strides: Vec<u64>,
    count: u64,
    colours: Colours,
    /// The distance `w·δ` of the offset with each difference of colours.
    distances: Vec<Option<i64>>,
    logs: LazyLogs,
    /// `gcd(M, 2^m − 1)`, and the inverse that the remainder theorem needs.
    common: u64,
    inverse: u64,
}

pub(super) fn design(shape: &Shape, model: &Model, parameters: &Lattice) -> Result<Design, Error> {
    let Lattice { colours: count, degree, ref strides } = *parameters;
    check_strides(shape, strides)?;
    if !(1..=MAX_COLOURS).contains(&count) {
        return Err(Error::invalid("spec", format!("the colours must number 1 to {MAX_COLOURS}")));
    }
    let (logs, colours) = (LazyLogs::of_degree(degree)?, Colours::new(Some(count), false)?);
    let order = logs.field().group_order();
    if u128::from(count).lcm(&order.into()) < span(shape, strides)?.into() {
        return Err(Error::Unproved("two cells have the same column".into()));
    }
    let mut distances = vec![None; count as usize];
    distances[0] = Some(0);
    for offset in offsets(shape, model)? {
        let forward = distance(strides, &offset);
        let mut is_new = |signed: i64| {
            distances[signed.rem_euclid(count as i64) as usize].replace(signed).is_none()
        };
        if forward.unsigned_abs().is_multiple_of(order) || !is_new(forward) || !is_new(-forward) {
            let offset: Offset = offset.into_iter().rev().collect();
            return Err(Error::Unproved(format!(
                "the syndromes of the offset {offset:?} are not its own"
            )));
        }
    }
    let common = count.gcd(&order);
    let inverse = inv_mod(order / common, count / common).expect("the gcd is divided out");
    let layers = layers(shape, parameters, &colours, &logs)?;
    let proved = Proved {
        shape: shape.clone(),
        strides: strides.clone(),
        count,
        colours,
        distances,
        logs,
        common,
        inverse,
    };
    Ok(Design::new(layers, proved))
}

fn layers(
    shape: &Shape,
    parameters: &Lattice,
    colours: &Colours,
    logs: &LazyLogs,
) -> Result<Layers, Error> {
    let Lattice { colours: count, degree, ref strides } = *parameters;
    let (beta, bch_rows) = (colours.field(), 2 * colours.degree());
    if count < beta.group_order() || bch_rows + degree > 64 {
        let layers = colours.stack_linear(Layers::new(shape), count, strides);
        return Ok(layers.geometric(Geometric::new(shape, logs.ring(), strides.clone())?));
    }
    // With M = 2^a − 1 all three parts are powers, so one CRC carries them all.
    let mut factors =
        vec![beta.modulus(), beta.minimal_polynomial(beta.exp(3)), logs.field().modulus()];
    factors.sort_unstable();
    factors.dedup();
    let ring = BinaryRing::new(factors.into_iter().fold(1, polynomial_product))
        .expect("the degree is at most 64");
    let column = |x: u64| colours.column(x % count) as u64 | logs.field().exp(x) << bch_rows;
    let layer = Geometric::new(shape, ring, strides.clone())?.mapped(bch_rows + degree, column);
    Ok(Layers::new(shape).geometric(layer))
}

impl Proved {
    /// The cell with `w·i = x`.
    #[inline]
    fn cell(&self, mut x: u64) -> Option<u64> {
        let axes = self.strides.iter().zip(self.shape.sides()).rev();
        axes.into_iter().try_fold(0, |cell, (&stride, &side)| {
            let at;
            (at, x) = if stride == 1 { (x, 0) } else { x.div_rem(&stride) };
            (at < side).then(|| cell * side + at)
        })
    }
}

impl Locator for Proved {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let (field, mut parts) = (self.logs.field(), Parts::new(syndrome));
        let [first, second] = self.colours.locate(&mut parts)?;
        let distance = self.distances[(second - first) as usize]?;
        let y = self.logs.first_exponent(parts.take(field.degree()), distance.into())?;
        let gap = first + self.count - y % self.count;
        let laps = mul_mod(gap / self.common, self.inverse, self.count / self.common);
        let x = laps.checked_mul(field.group_order())?.checked_add(y)?;
        burst.set_pair(self.cell(x)?, self.cell(x.checked_add_signed(distance)?)?);
        Some(())
    }
}
