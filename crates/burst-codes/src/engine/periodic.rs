//! The syndrome of the periodic layers.
//!
//! Cells a period apart have equal columns, so the array is first XORed down, axis by axis, by
//! distances that are whole bytes. The little that is left meets a table of masks.

use super::Kernels;
use super::bits::{self, WORD_BITS, peek};
use super::kernel::Line;
use crate::layers::Layers;
use crate::linear::{Bits, low_mask};
use alloc::{vec, vec::Vec};
use num_integer::Integer;

/// Past 16 MiB of masks, what is left after folding is walked cell by cell instead.
const MASK_LINES: usize = 1 << 18;
/// Rough cycles to start a kernel, beside one cycle for each line that it reads.
const CALL_COST: usize = 24;

/// Bits in the array or in the scratch space, which stand for the cells from `cell` on.
#[derive(Clone, Copy)]
struct Span {
    in_scratch: bool,
    start: usize,
    bits: usize,
    cell: u64,
}

impl Span {
    /// Counted from the start of the first byte.
    fn reach(&self) -> usize {
        self.start % 8 + self.bits
    }
}

enum Step {
    Fold {
        from: Span,
        period: usize,
        whole: usize,
        to: core::ops::Range<usize>,
    },
    /// Copies each `bits` bits to the same bit of a slot of their own, so that they fold by bytes.
    Spread {
        from: Span,
        bits: usize,
        slot: usize,
        to: usize,
    },
    Sum(Span),
}

pub(super) struct PeriodicPlan {
    steps: Vec<Step>,
    /// For each sum in turn, for each group of 16 rows, a line for each 32-bit word.
    masks: Vec<Line>,
    groups: usize,
    scratch_bytes: usize,
}

/// How to reduce one whole run along an axis.
#[derive(Clone, Default)]
struct Recipe {
    /// Periods in bytes, each a multiple of the next.
    folds: Vec<usize>,
    /// The true period in bits, if it is not whole bytes and is worth a last, shifted fold.
    spread: Option<usize>,
    /// Whether each remaining slab is reduced further, or all are summed as they are.
    descend: bool,
    cost: usize,
}

impl PeriodicPlan {
    pub(super) fn new(layers: &Layers) -> Self {
        let groups = layers.periodic_rows().div_ceil(16) as usize;
        let mut plan = Self { steps: Vec::new(), masks: Vec::new(), groups, scratch_bytes: 0 };
        let mut axes: Vec<(usize, Recipe)> = Vec::new();
        let mut slab_bits = 1;
        for &side in layers.shape.sides() {
            let below = axes.last().map(|(_, recipe)| recipe.cost);
            axes.push((
                slab_bits,
                plan.cheapest(side as usize, slab_bits, layers.period as usize, below),
            ));
            slab_bits *= side as usize;
        }
        plan.reduce(&axes, Span { in_scratch: false, start: 0, bits: slab_bits, cell: 0 }, 0);
        plan.tabulate(layers);
        plan
    }

    pub(super) fn scratch_bytes(&self) -> usize {
        self.scratch_bytes
    }

    fn cheapest(
        &self,
        side: usize,
        slab_bits: usize,
        period: usize,
        slab_cost: Option<usize>,
    ) -> Recipe {
        let shortest = (period as u128 * slab_bits as u128).lcm(&8) / 8;
        let shortest = shortest.min((side * slab_bits) as u128) as usize;
        // A short period wastes most of a vector, so a multiple of it may go first.
        let ladder = [shortest.lcm(&64), (63 / shortest).max(1) * shortest, shortest];
        let recipes = (0..16).filter_map(|choice| {
            let (mut recipe, mut bits) = (Recipe::default(), side * slab_bits);
            for (_, &bytes) in ladder.iter().enumerate().filter(|(rung, _)| choice >> rung & 1 == 1)
            {
                if 8 * bytes >= bits {
                    return None;
                }
                recipe.cost +=
                    CALL_COST + (bits.div_ceil(8 * bytes) + 1) * (bytes + 1).div_ceil(64);
                recipe.folds.push(bytes);
                bits = 8 * bytes;
            }
            if choice >= 8 {
                let true_period =
                    period.checked_mul(slab_bits).filter(|&true_period| true_period < bits)?;
                recipe.folds.last().filter(|&&bytes| bytes == shortest)?;
                recipe.cost +=
                    (bits / true_period + 1) * (CALL_COST + 2 * true_period.div_ceil(512));
                (recipe.spread, bits) = (Some(true_period), true_period);
            }
            let sum_cost = self.groups * (CALL_COST + bits.div_ceil(32));
            let descent_cost =
                slab_cost.map_or(usize::MAX, |cost| cost.saturating_mul(bits / slab_bits));
            recipe.descend = descent_cost < sum_cost;
            recipe.cost += sum_cost.min(descent_cost);
            Some(recipe)
        });
        recipes.min_by_key(|recipe| recipe.cost).expect("not folding is always possible")
    }

    /// Emits the steps for `span`, a whole run along the last of `axes`. Scratch is free from `free` on.
    fn reduce(&mut self, axes: &[(usize, Recipe)], mut span: Span, mut free: usize) {
        let [lower @ .., (slab_bits, recipe)] = axes else { return };
        for &period in &recipe.folds {
            span = self.fold(span, period, 8 * period, &mut free);
        }
        if let Some(bits) = recipe.spread {
            let (slot, slots) = ((span.start % 8 + bits).div_ceil(8), span.bits / bits);
            self.steps.push(Step::Spread { from: span, bits, slot, to: free });
            let spread = Span {
                start: 8 * free + span.start % 8,
                bits: 8 * slot * (slots - 1) + bits,
                ..span
            };
            free += (slot * slots + 64).next_multiple_of(64);
            span = self.fold(spread, slot, bits, &mut free);
        }
        if !recipe.descend {
            return self.steps.push(Step::Sum(span));
        }
        for done in (0..span.bits).step_by(*slab_bits) {
            let (start, cell) = (span.start + done, span.cell + done as u64);
            self.reduce(lower, Span { start, bits: *slab_bits, cell, ..span }, free);
        }
    }

    /// Emits a fold of which the first `bits` bits are wanted.
    fn fold(&mut self, from: Span, period: usize, bits: usize, free: &mut usize) -> Span {
        let folded = Span { in_scratch: true, start: 8 * *free + from.start % 8, bits, ..from };
        let end = *free + 64 * folded.reach().div_ceil(512);
        self.steps.push(Step::Fold {
            from,
            period,
            whole: from.bits / (8 * period),
            to: *free..end,
        });
        // One line more lets the next fold load whole lines to the end.
        *free = end + 64;
        self.scratch_bytes = self.scratch_bytes.max(*free);
        folded
    }

    fn tabulate(&mut self, layers: &Layers) {
        let sums = self.steps.iter().filter_map(|step| match step {
            Step::Sum(span) => Some(span),
            _ => None,
        });
        if sums.clone().map(|span| self.groups * span.reach().div_ceil(32)).sum::<usize>()
            > MASK_LINES
        {
            return;
        }
        for span in sums {
            let words = span.reach().div_ceil(32);
            let mut lines = vec![Line([0; 64]); self.groups * words];
            for (cell, bit) in (span.cell..).zip(span.start % 8..span.reach()) {
                let (column, rows) = layers.periodic_column(&layers.shape.point(cell));
                for row in (0..rows).filter(|&row| column.bit(row)).map(|row| row as usize) {
                    lines[row / 16 * words + bit / 32].0[row % 16 * 4 + bit % 32 / 8] |=
                        1 << (bit % 8);
                }
            }
            self.masks.extend(lines);
        }
    }

    #[inline(always)]
    pub(super) fn syndrome(
        &self,
        kernels: &Kernels,
        layers: &Layers,
        data: &[u8],
        scratch: &mut [u8],
    ) -> Bits {
        let (mut syndrome, mut masks) = (Bits::ZERO, &self.masks[..]);
        for step in &self.steps {
            match step {
                Step::Fold { from, period, whole, to } => {
                    let (earlier, free) = scratch.split_at_mut(to.start);
                    let source = &(if from.in_scratch { earlier } else { data })[from.start / 8..];
                    kernels.fold(&mut free[..to.len()], source, from.reach(), *period, *whole);
                }
                Step::Spread { from, bits, slot, to } => {
                    let (earlier, free) = scratch.split_at_mut(*to);
                    for index in 0..from.bits / bits {
                        bits::copy(
                            kernels,
                            free,
                            8 * slot * index + from.start % 8,
                            earlier,
                            from.start + index * bits,
                            *bits,
                        );
                    }
                }
                Step::Sum(span) => {
                    let source = if span.in_scratch { &*scratch } else { data };
                    if self.masks.is_empty() {
                        syndrome ^= walk(layers, span, source);
                        continue;
                    }
                    for group in 0..self.groups as u32 {
                        let own;
                        (own, masks) = masks.split_at(span.reach().div_ceil(32));
                        let parities = kernels.parities(own, &source[span.start / 8..]);
                        syndrome = syndrome.with(16 * group, parities.into());
                    }
                }
            }
        }
        syndrome
    }
}

#[cold]
fn walk(layers: &Layers, span: &Span, source: &[u8]) -> Bits {
    let mut sum = Bits::ZERO;
    for done in (0..span.bits).step_by(WORD_BITS) {
        let mut word =
            peek(source, span.start + done) & low_mask(WORD_BITS.min(span.bits - done) as u32);
        while word != 0 {
            let cell = span.cell + done as u64 + u64::from(word.trailing_zeros());
            sum ^= layers.periodic_column(&layers.shape.point(cell)).0;
            word &= word - 1;
        }
    }
    sum
}
