//! Computes the syndrome of an array in memory from the layers of its matrix.

pub(crate) mod bits;
mod geometric;
mod kernel;
mod periodic;
mod portable;
mod short_pieces;
mod tiling;

pub(crate) use geometric::{CarryLessPlan, SUM_BYTES};
pub(crate) use kernel::{AppendTable, Kernels, NibbleMap, Planes, Restride, SLACK_BYTES, Shuffler};

use crate::BitOrder;
use crate::budget::Budget;
use crate::layers::Layers;
use crate::linear::{Bits, byte_tables};
use alloc::{vec, vec::Vec};
use geometric::GeometricPlan;
use periodic::PeriodicPlan;

/// Every back end works on lines of this size, and scratch space is aligned to it.
const LINE_BYTES: usize = size_of::<kernel::Line>();
/// Enough for small tiles, and cheap to clear.
const STACK_SCRATCH: usize = 512;

/// A position in a stream of bits as a byte and a bit within it.
///
/// A stream can have more bits than a `usize` counts, so its positions are `u64`. The functions
/// of [`bits`] take a slice that starts at the byte, and positions within one block.
#[inline]
pub(crate) fn split(position: u64) -> (usize, usize) {
    ((position / 8) as usize, (position % 8) as usize)
}

/// What an engine is built for, beside the matrix.
struct Setup<'a> {
    kernels: Kernels,
    order: BitOrder,
    budget: &'a mut Budget,
}

pub(crate) struct Engine {
    pub(crate) kernels: Kernels,
    top: Top,
    geometric: Vec<GeometricPlan>,
    scratch_bytes: usize,
}

/// How the rows above the geometric layers are summed.
enum Top {
    None,
    Periodic(PeriodicPlan),
    /// What each byte adds to the rows of listed columns.
    ListedBytes(Vec<[u64; 256]>),
    /// The listed columns themselves serve.
    ListedCells(BitOrder),
}

impl Engine {
    /// Where `budget` runs out, it takes smaller and slower tables.
    pub(crate) fn new(
        layers: &Layers,
        kernels: Kernels,
        order: BitOrder,
        budget: &mut Budget,
    ) -> Self {
        let setup = &mut Setup { kernels, order, budget };
        let top = if !layers.periodic.is_empty() {
            Top::Periodic(PeriodicPlan::new(layers, setup))
        } else if layers.listed.is_empty() {
            Top::None
        } else if !setup.budget.take(layers.listed.len().div_ceil(8) * size_of::<[u64; 256]>()) {
            Top::ListedCells(order)
        } else {
            let column = |cell| layers.listed[cell as usize];
            Top::ListedBytes(byte_tables(&order.by_bit(layers.shape.cells(), column)))
        };
        let plan = |layer| GeometricPlan::new(&layers.shape, layer, setup);
        let geometric: Vec<_> = layers.geometric.iter().map(plan).collect();
        let of_top = if let Top::Periodic(plan) = &top { plan.scratch_bytes() } else { 0 };
        let needed = geometric.iter().map(GeometricPlan::scratch_bytes).fold(of_top, usize::max);
        let scratch_bytes = if needed == 0 { 0 } else { needed + LINE_BYTES };
        Self { kernels, top, geometric, scratch_bytes }
    }

    pub(crate) fn memory_usage(&self) -> usize {
        let top = match &self.top {
            Top::Periodic(plan) => plan.memory_usage(),
            Top::ListedBytes(tables) => size_of_val(&tables[..]),
            Top::None | Top::ListedCells(_) => 0,
        };
        top + self.geometric.iter().map(GeometricPlan::memory_usage).sum::<usize>()
    }

    /// Its only plan, if the whole syndrome is one carry-less sum over one tile.
    pub(crate) fn single_sum(&self) -> Option<&CarryLessPlan> {
        match (&self.top, &self.geometric[..]) {
            (Top::None, [GeometricPlan::CarryLess(plan)]) if plan.is_one_tile() => Some(plan),
            _ => None,
        }
    }

    /// The scratch space that [`Engine::syndrome`] needs, with what it skips to reach the start of a line.
    pub(crate) fn scratch_bytes(&self) -> usize {
        self.scratch_bytes
    }

    /// Calls `work` with that scratch space, so that many blocks share it.
    #[inline]
    pub(crate) fn with_scratch<R>(&self, work: impl FnOnce(&mut [u8]) -> R) -> R {
        let (mut stack, mut heap);
        work(match self.scratch_bytes {
            0 => &mut [],
            1..=STACK_SCRATCH => {
                stack = [0; STACK_SCRATCH];
                &mut stack
            }
            bytes => {
                heap = vec![0; bytes];
                &mut heap
            }
        })
    }

    /// All rows of the syndrome of the array at the start of `data`. Later bits do not count.
    #[inline(always)]
    pub(crate) fn syndrome(&self, layers: &Layers, data: &[u8], scratch: &mut [u8]) -> Bits {
        let misalignment = scratch.as_ptr().addr().wrapping_neg() % LINE_BYTES;
        let scratch = scratch.get_mut(misalignment..).unwrap_or_default();
        let mut syndrome = match &self.top {
            Top::None => Bits::ZERO,
            Top::Periodic(plan) => plan.syndrome(&self.kernels, layers, data, scratch),
            Top::ListedBytes(tables) => {
                let shares = tables.iter().zip(data).map(|(table, &byte)| table[usize::from(byte)]);
                shares.fold(0, |sum, share| sum ^ share).into()
            }
            Top::ListedCells(order) => sum_of_set_cells(&layers.listed, *order, data).into(),
        };
        let mut row = layers.top_rows;
        for (plan, layer) in self.geometric.iter().zip(&layers.geometric) {
            syndrome =
                syndrome.with(row, layer.rows_of(plan.syndrome(&self.kernels, data, scratch)));
            row += layer.rows;
        }
        syndrome
    }
}

fn sum_of_set_cells(columns: &[u64], order: BitOrder, data: &[u8]) -> u64 {
    let mut sum = 0;
    for (columns, &byte) in columns.chunks(8).zip(data) {
        let cells = order.reflect(byte.into());
        sum = (0..)
            .zip(columns)
            .fold(sum, |sum, (cell, column)| sum ^ (column * (cells >> cell & 1)));
    }
    sum
}
