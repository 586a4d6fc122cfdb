//! The syndrome of a geometric layer.

use super::Setup;
use super::kernel::{Fold, Kernels, Multiplier, SPARSE_BYTES, TileRun};
use super::portable::PortablePlan;
use super::tiling::{self, Axis};
use crate::layers::Geometric;
use crate::{BitOrder, Shape};
use alloc::{boxed::Box, vec, vec::Vec};
use burst_fields::BinaryRing;

/// The modulus of the spare rows. Its 512th power has the same five terms in whole lines, so that a large
/// array is first reduced by XOR alone.
const SPARSE_MODULUS: u128 = 1 << 64 | 0b1_1011;
/// Below this, the remainder of that reduction is too large a part of the array.
const SPARSE_FROM_BYTES: usize = 3 * SPARSE_BYTES;

/// A sum of products of words, before it is reduced.
pub(crate) const SUM_BYTES: usize = size_of::<u128>();

pub(super) enum GeometricPlan {
    CarryLess(Box<CarryLessPlan>),
    Portable(PortablePlan<256>),
    SmallPortable(PortablePlan<16>),
    Sparse(Box<SparsePlan>),
}

pub(super) struct SparsePlan {
    cells: usize,
    order: BitOrder,
    remainder: GeometricPlan,
}

pub(crate) struct CarryLessPlan {
    ring: BinaryRing,
    x_to_64: u64,
    multiplier: Multiplier,
    run: TileRun,
    /// The axes above those that the run covers, slowest first.
    outer: Vec<Axis>,
}

impl GeometricPlan {
    pub(super) fn new(shape: &Shape, layer: &Geometric, setup: &mut Setup<'_>) -> Self {
        match merged_axes(shape, layer)[..] {
            [row]
                if layer.ring.modulus() == SPARSE_MODULUS
                    && row.length >= 8 * SPARSE_FROM_BYTES =>
            {
                let axes = [Axis { length: 8 * SPARSE_BYTES, ..row }];
                let remainder = Self::of_axes(layer.ring, &axes, setup);
                let plan = SparsePlan { cells: row.length, order: setup.order, remainder };
                Self::Sparse(Box::new(plan))
            }
            ref axes => Self::of_axes(layer.ring, axes, setup),
        }
    }

    fn of_axes(ring: BinaryRing, axes: &[Axis], setup: &mut Setup<'_>) -> Self {
        let order = setup.order;
        let carry_less = setup.kernels.multiplier.map(|multiplier| {
            let (run, covered) = tiling::plan(&ring, axes, order);
            let outer = axes[covered..].iter().rev().copied().collect();
            let x_to_64 = ring.pow(axes[0].factor, 64);
            Self::CarryLess(Box::new(CarryLessPlan { ring, x_to_64, multiplier, run, outer }))
        });
        match carry_less.filter(|plan| setup.budget.take(plan.memory_usage())) {
            Some(plan) => plan,
            None if setup.budget.take(PortablePlan::<256>::bytes_for(axes.len())) => {
                Self::Portable(PortablePlan::new(&ring, axes, order))
            }
            None => Self::SmallPortable(PortablePlan::new(&ring, axes, order)),
        }
    }

    pub(super) fn scratch_bytes(&self) -> usize {
        if matches!(self, Self::Sparse(_)) { SPARSE_BYTES } else { 0 }
    }

    pub(super) fn memory_usage(&self) -> usize {
        match self {
            Self::CarryLess(plan) => size_of::<CarryLessPlan>() + plan.run.memory_usage(),
            Self::Portable(plan) => plan.memory_usage(),
            Self::SmallPortable(plan) => plan.memory_usage(),
            Self::Sparse(plan) => size_of::<SparsePlan>() + plan.remainder.memory_usage(),
        }
    }

    #[inline(always)]
    pub(super) fn syndrome(&self, kernels: &Kernels, data: &[u8], scratch: &mut [u8]) -> u64 {
        match self {
            Self::CarryLess(plan) if plan.outer.is_empty() => plan.run(data, 0),
            Self::CarryLess(plan) => plan.slabs(&plan.outer, data, 0),
            Self::Portable(plan) => plan.syndrome(data),
            Self::SmallPortable(plan) => plan.syndrome(data),
            Self::Sparse(plan) => plan.syndrome(kernels, data, scratch),
        }
    }
}

impl SparsePlan {
    #[inline(never)]
    fn syndrome(&self, kernels: &Kernels, data: &[u8], scratch: &mut [u8]) -> u64 {
        let sum = scratch.first_chunk_mut().expect("the scratch space is as large as planned");
        let (lower, top) = data.split_at((self.cells - 1) / (8 * SPARSE_BYTES) * SPARSE_BYTES);
        let bits = self.cells - 8 * lower.len();
        let whole = bits / (8 * SPARSE_BYTES);
        kernels.fold(sum, top, &Fold { bits, period: SPARSE_BYTES, whole, order: self.order });
        kernels.fold_sparse(sum, lower);
        self.remainder.syndrome(kernels, sum, &mut [])
    }
}

impl CarryLessPlan {
    pub(super) fn is_one_tile(&self) -> bool {
        self.outer.is_empty() && self.run.tiles == 1
    }

    /// The sums of at least four arrays of one tile, which lie `stride` bytes apart.
    #[inline]
    pub(crate) fn write_sums(&self, arrays: &[u8], stride: usize, sums: &mut [[u8; SUM_BYTES]]) {
        self.multiplier.weighted_sums(&self.run, arrays, stride, sums);
    }

    /// What each bit of such a sum is in the ring.
    pub(crate) fn residues(&self) -> impl Iterator<Item = u64> {
        let exponent = |bit| if self.run.is_reflected { u128::BITS - 1 - bit } else { bit };
        (0..u128::BITS).map(move |bit| self.ring.pow(self.ring.reduce(2), exponent(bit).into()))
    }

    fn slabs(&self, axes: &[Axis], data: &[u8], start: usize) -> u64 {
        let [axis, lower @ ..] = axes else { return self.run(data, start) };
        let mut sum = 0;
        let mut weight = 1;
        for index in 0..axis.length {
            sum ^= self.ring.mul(weight, self.slabs(lower, data, start + index * axis.slab_bits));
            weight = self.ring.mul(weight, axis.factor);
        }
        sum
    }

    #[inline(always)]
    fn run(&self, data: &[u8], start: usize) -> u64 {
        let sum = self.multiplier.weighted_sum(&self.run, data, start);
        self.ring.reduce(sum as u64) ^ self.ring.mul(self.x_to_64, (sum >> 64) as u64)
    }
}

/// The axes, fastest first, with each that simply continues the one below joined to it.
fn merged_axes(shape: &Shape, layer: &Geometric) -> Vec<Axis> {
    let x = layer.ring.reduce(2);
    let mut axes = vec![Axis { length: 1, slab_bits: 1, factor: x }];
    for (&side, &stride) in shape.sides().iter().zip(&layer.strides).filter(|(side, _)| **side > 1)
    {
        let length = side as usize;
        let factor = layer.ring.pow(x, stride);
        let top = axes.len() - 1;
        let below = axes[top];
        if layer.ring.pow(below.factor, below.length as u64) == factor {
            axes[top].length *= length;
        } else {
            axes.push(Axis { length, slab_bits: below.slab_bits * below.length, factor });
        }
    }
    axes
}
