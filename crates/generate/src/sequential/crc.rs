//! A `cyclic` code as arithmetic, and constant multiplication as XOR gates.

use crate::axes::{self, Axis};
use crate::circuit::{Expr, Module, linear};
use burst_codes::{Code, Construction, Syndrome};
use burst_fields::{BinaryField, BinaryRing};
use num_integer::Integer;

/// The spare rows are a linear image of `x^cell` in the default field of this degree.
pub(super) const SPARE_DEGREE: u32 = 64;

/// Cell `i` has the column `x^(strides · i)`.
#[derive(Clone)]
pub(super) struct Crc {
    pub(super) ring: BinaryRing,
    /// The axes that are longer than one cell, the fastest first.
    pub(super) axes: Vec<Axis>,
}

impl Crc {
    pub(super) fn of(code: &Code) -> Option<Self> {
        let powers = code.power_rows().filter(|_| code.construction() == Construction::Cyclic)?;
        let axes = axes::with_strides(code, powers.strides).collect();
        Some(Self { ring: BinaryRing::new(powers.modulus).ok()?, axes })
    }

    /// The CRC that the spare rows are a linear image of, if the code has any.
    pub(super) fn of_spare_rows(&self, code: &Code) -> Option<Self> {
        let has_spare_rows = code.check_bits() > self.ring.degree();
        let field = BinaryField::new(SPARE_DEGREE).ok().filter(|_| has_spare_rows)?;
        let axes = vec![Axis { length: code.cells(), stride: 1 }];
        Some(Self { ring: BinaryRing::new(field.modulus()).ok()?, axes })
    }

    /// The inverse of a power of x.
    pub(super) fn inverse(&self, power: u64) -> u64 {
        self.ring.inv(power).expect("x is a unit, since every modulus has a constant term")
    }

    /// `x^(exponent(to) − exponent(from))`.
    pub(super) fn between(&self, from: u64, to: u64) -> u64 {
        let [from, to] = [from, to].map(|cell| axes::exponent(&self.axes, cell));
        let x = self.ring.reduce(2);
        let base = if to >= from { x } else { self.inverse(x) };
        // The distance may pass 64 bits, so it is raised in two parts.
        let (high, low) = from.abs_diff(to).div_rem(&(1 << u32::BITS));
        let high = self.ring.pow(self.ring.pow(base, 1 << u32::BITS), high as u64);
        self.ring.mul(high, self.ring.pow(base, low as u64))
    }

    /// The syndrome of flips in these cells.
    pub(super) fn syndrome(&self, cells: &[u64]) -> u64 {
        cells.iter().fold(0, |sum, &cell| sum ^ self.between(0, cell))
    }

    /// After this many cells the steps of the exponent repeat.
    pub(super) fn period(&self) -> u64 {
        let is_padded = |pair: &[Axis]| {
            u128::from(pair[0].stride) * u128::from(pair[0].length) != pair[1].stride.into()
        };
        let below = self.axes.windows(2).rposition(is_padded).map_or(0, |axis| axis + 1);
        self.axes[..below].iter().map(|axis| axis.length).product()
    }

    pub(super) fn literal(&self, value: u64) -> Expr {
        let degree = self.ring.degree().into();
        Expr::with_ones(degree, (0..degree).filter(|bit| value >> bit & 1 == 1))
    }

    /// What each bit of an element becomes when it is multiplied by `factor`.
    pub(super) fn images(&self, factor: u64) -> impl Iterator<Item = u64> {
        (0..self.ring.degree()).map(move |bit| self.ring.mul(factor, 1 << bit))
    }

    pub(super) fn times(&self, module: &mut Module, name: &str, value: &Expr, factor: u64) -> Expr {
        self.linear(module, name, &value.flags(), self.images(factor))
    }

    /// The sum of the `images` of those `inputs` that are set.
    pub(super) fn linear(
        &self,
        module: &mut Module,
        name: &str,
        inputs: &[Expr],
        images: impl Iterator<Item = u64>,
    ) -> Expr {
        let images: Vec<Syndrome> = images.map(Syndrome::from).collect();
        linear(module, name, inputs, &images, 0..self.ring.degree(), Syndrome::default())
    }
}
