//! The syndrome of the periodic layers.
//!
//! Cells a period apart have equal columns, so the array is first XORed down, axis by axis, by
//! distances that are whole bytes. The little that is left meets a table of masks.

mod recipe;
mod steps;

use super::bits::{self, WORD_BITS, peek};
use super::kernel::{Fold, Line};
use super::{Kernels, LINE_BYTES, Setup};
use crate::BitOrder;
use crate::layers::{Cursor, Layers};
use crate::linear::{Bits, low_mask};
use alloc::{vec, vec::Vec};
use steps::{Span, Step, Steps};

const LINE_BITS: usize = 8 * LINE_BYTES;
/// A mask selects among this many cells, for one row.
const MASK_BITS: usize = 32;
/// The rows whose masks for the same cells fill a line.
const GROUP_ROWS: usize = LINE_BITS / MASK_BITS;
/// Past 16 MiB of masks, what is left after folding is walked cell by cell instead.
const MAX_MASK_LINES: usize = (16 << 20) / LINE_BYTES;

pub(super) struct PeriodicPlan {
    steps: Steps,
    /// For each sum in turn, for each group of rows, a line for each [`MASK_BITS`] cells.
    masks: Vec<Line>,
    groups: usize,
    order: BitOrder,
}

fn lines_per_group(span: &Span) -> usize {
    span.reach().div_ceil(MASK_BITS)
}

impl PeriodicPlan {
    pub(super) fn new(layers: &Layers, setup: &mut Setup<'_>) -> Self {
        let order = setup.order;
        let groups = (layers.top_rows as usize).div_ceil(GROUP_ROWS);
        let recipes = recipe::recipes(layers.shape.sides(), layers.period as usize, groups);
        let steps = Steps::new(&recipes, layers.shape.cells() as usize);

        let mut masks = Vec::new();
        let lines = groups * steps.sums().map(lines_per_group).sum::<usize>();
        if lines <= MAX_MASK_LINES && setup.budget.take(lines * LINE_BYTES) {
            masks.reserve_exact(lines);
            steps.sums().for_each(|span| masks.extend(masks_of(layers, span, groups, order)));
        }
        Self { steps, masks, groups, order }
    }

    pub(super) fn scratch_bytes(&self) -> usize {
        self.steps.scratch_bytes
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&self.steps.list[..]) + size_of_val(&self.masks[..])
    }

    #[inline(always)]
    pub(super) fn syndrome(
        &self,
        kernels: &Kernels,
        layers: &Layers,
        data: &[u8],
        scratch: &mut [u8],
    ) -> Bits {
        let mut syndrome = Bits::ZERO;
        let mut masks = &self.masks[..];
        let order = self.order;
        for step in &self.steps.list {
            match step {
                Step::Fold { from, period, whole, to } => {
                    let (earlier, free) = scratch.split_at_mut(to.start);
                    let source = &(if from.in_scratch { earlier } else { data })[from.start / 8..];
                    let pieces = Fold { bits: from.reach(), period: *period, whole: *whole, order };
                    kernels.fold(&mut free[..to.len()], source, &pieces);
                }
                Step::Spread { from, bits, slot_bytes, to } => {
                    let (earlier, free) = scratch.split_at_mut(*to);
                    for slot in 0..from.bits / bits {
                        let at = 8 * slot_bytes * slot + from.start % 8;
                        let start = from.start + slot * bits;
                        bits::copy(kernels, order, free, at, earlier, start, *bits);
                    }
                }
                Step::Sum(span) => {
                    let source = if span.in_scratch { &*scratch } else { data };
                    if self.masks.is_empty() {
                        syndrome ^= walk(layers, span, order, source);
                        continue;
                    }
                    for group in 0..self.groups {
                        let own;
                        (own, masks) = masks.split_at(lines_per_group(span));
                        let parities = kernels.parities(own, &source[span.start / 8..]);
                        syndrome = syndrome.with((GROUP_ROWS * group) as u32, parities.into());
                    }
                }
            }
        }
        syndrome
    }
}

/// The lines of one sum: a mask has the bits of the cells whose columns have a 1 in its row.
fn masks_of(layers: &Layers, span: &Span, groups: usize, order: BitOrder) -> Vec<Line> {
    let mut lines = vec![Line([0; LINE_BYTES]); groups * lines_per_group(span)];
    let rows = layers.top_rows as usize;
    let mut cursor = Cursor::new(layers, span.cell);
    for bit in span.start % 8..span.reach() {
        let column = cursor.periodic_column();
        for row in 0..rows {
            let line = &mut lines[row / GROUP_ROWS * lines_per_group(span) + bit / MASK_BITS];
            let at = row % GROUP_ROWS * MASK_BITS + order.mirror(bit as u64) as usize % MASK_BITS;
            line.0[at / 8] |= u8::from(column.bit(row as u32)) << (at % 8);
        }
        cursor.advance();
    }
    lines
}

/// Adds up the columns of the set cells one by one.
#[cold]
fn walk(layers: &Layers, span: &Span, order: BitOrder, source: &[u8]) -> Bits {
    let mut sum = Bits::ZERO;
    for done in (0..span.bits).step_by(WORD_BITS) {
        let count = WORD_BITS.min(span.bits - done);
        let mut word = peek(order, source, span.start + done) & low_mask(count as u32);
        if word == 0 {
            continue;
        }
        let mut cursor = Cursor::new(layers, span.cell + done as u64);
        while word != 0 {
            if word & 1 == 1 {
                sum ^= cursor.periodic_column();
            }
            cursor.advance();
            word >>= 1;
        }
    }
    sum
}
