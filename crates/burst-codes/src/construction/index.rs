//! The bottom layer of the paper's matrices, `alpha^[i]_n`, and how to solve it for `i`.

use super::default_field;
use super::exponents::Exponents;
use crate::layers::{Geometric, Parts};
use crate::powers::ring_of;
use crate::shape::{Offset, dot, place_values};
use crate::{Burst, Error, Shape};
use alloc::vec::Vec;
use burst_fields::primes::{inv_mod, mul_mod};
use burst_fields::{BinaryField, Field};

#[derive(Clone)]
pub(super) struct Index {
    shape: Shape,
    /// The paper's `n`, for each axis.
    radices: Vec<u64>,
    strides: Vec<u64>,
    /// The other layers give the cell modulo this: 1, `b` or `p`.
    step: u64,
    step_inverse: u64,
    field: BinaryField,
}

impl Index {
    /// The layer that tells all cells apart by itself.
    pub(super) fn full(shape: &Shape) -> Result<Self, Error> {
        Self::new(shape, shape.sides().to_vec(), 1)
    }

    /// The shorter layer that only tells apart cells that are equal modulo `step`.
    pub(super) fn long(shape: &Shape, step: u64, burst: u64) -> Result<Self, Error> {
        let radices = shape.sides().iter().map(|side| side.div_ceil(step).max(burst));
        Self::new(shape, radices.collect(), step)
    }

    fn new(shape: &Shape, radices: Vec<u64>, step: u64) -> Result<Self, Error> {
        let too_wide = || Error::Limit { what: "the degree of the index layer's field", limit: 64 };
        let indices = radices.iter().try_fold(1_u64, |n, &radix| n.checked_mul(radix));
        let (degree, step_inverse) = (indices.ok_or_else(too_wide)?.ilog2() + 1..=64)
            .find_map(|m| Some((m, inv_mod(step, u64::MAX >> (64 - m))?)))
            .ok_or_else(too_wide)?;
        let strides = place_values(&radices);
        let field = default_field(degree)?;
        Ok(Self { shape: shape.clone(), radices, strides, step, step_inverse, field })
    }

    pub(super) fn layer(&self) -> Result<Geometric, Error> {
        Geometric::new(&self.shape, ring_of(&self.field), self.strides.clone())
    }

    pub(super) fn locator(&self, table_bytes: usize) -> IndexLocator {
        IndexLocator { index: self.clone(), exponents: Exponents::new(self.field, table_bytes) }
    }
}

pub(super) struct IndexLocator {
    index: Index,
    exponents: Exponents,
}

impl IndexLocator {
    pub(super) fn memory_usage(&self) -> usize {
        self.exponents.memory_usage()
    }

    /// The cells `i` and `i + delta` that give this layer's part, given `i` modulo the step.
    ///
    /// A `delta` of zeros stands for a single cell. The full layer needs no `residue`.
    #[inline]
    pub(super) fn solve(
        &self,
        parts: &mut Parts<'_>,
        residue: &[u64],
        delta: &[i64],
        burst: &mut Burst,
    ) -> Option<()> {
        let Index { shape, radices, strides, step, step_inverse, field } = &self.index;
        let distance =
            strides.iter().zip(delta).map(|(&n, &d)| i128::from(n) * i128::from(d)).sum();
        let mut rest = self.exponents.of_first_cell(parts.take(field.degree()), distance)?;

        // The exponent is `[residue]_n + step * [i / step]_n`, of which the quotients are wanted.
        if *step > 1 {
            let order = field.group_order();
            let known = dot(strides, residue) % order;
            let unknown = if rest < known { rest + (order - known) } else { rest - known };
            rest = mul_mod(unknown, *step_inverse, order);
        }

        let (mut first, mut second) = (0, 0);
        let mut place = 1;
        for (axis, (&radix, &side)) in radices.iter().zip(shape.sides()).enumerate() {
            let digit;
            (digit, rest) = if rest < radix { (rest, 0) } else { (rest % radix, rest / radix) };
            let from = if *step > 1 { step * digit + residue[axis] } else { digit };
            let to = from.checked_add_signed(delta[axis])?;
            if from.max(to) >= side {
                return None;
            }
            first += place * from;
            second += place * to;
            place *= side;
        }
        (rest == 0).then(|| burst.set_pair(first, second))
    }
}

/// The step from one coordinate to another, known modulo `period` and by whether it leaves its block.
#[inline]
pub(super) fn unwrap_step(from: u64, to: u64, crossed: bool, period: u64) -> i64 {
    let step = to as i64 - from as i64;
    step - i64::from(crossed) * step.signum() * period as i64
}

/// A coordinate below `2q`, modulo q.
#[inline]
pub(super) fn wrap(at: u64, q: u64) -> u64 {
    if at < q { at } else { at - q }
}

/// The paper's `[i mod q]_q`, for coordinates below `2q`.
pub(super) fn residue_index(point: &[u64], q: u64) -> u64 {
    point.iter().rfold(0, |index, &at| index * q + wrap(at, q))
}

/// The paper's `floor(i / q) mod 2`, for coordinates below `2q`. Axis 0 is in the top row.
pub(super) fn block_parities(point: &[u64], q: u64) -> u128 {
    point.iter().rfold(0_u64, |bits, &at| bits << 1 | u64::from(at >= q)).into()
}

/// The offset with these steps along these axes, if they exist.
#[inline]
pub(super) fn steps_along(dimensions: usize, steps: &[(u64, i64)]) -> Option<Offset> {
    let mut delta: Offset = core::iter::repeat_n(0, dimensions).collect();
    for &(axis, step) in steps {
        *delta.get_mut(axis as usize)? = step;
    }
    Some(delta)
}
