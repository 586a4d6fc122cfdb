//! Cuts an array into tiles for the carry-less kernel.
//!
//! A word that lies within one row adds `word * weight` to the syndrome, where the weight is the
//! column of its lowest bit. A tile lists the weights of its words, and masks that split a word
//! where it crosses rows. Successive tiles differ by one constant factor, so they share a table.

use super::kernel::{Lane, Line, Tile, TileRun};
use crate::BitOrder;
use alloc::{vec, vec::Vec};
use burst_fields::BinaryRing;

/// Keeps the table in the first-level cache, and the multiplication between tiles rare.
const TILE_LANES: usize = 128;
/// A lane is two words, each of which is multiplied by its own weight.
const LANE_BITS: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub(super) length: usize,
    /// The cells from one step along the axis to the next.
    pub(super) slab_bits: usize,
    /// What one step multiplies a column by.
    pub(super) factor: u64,
}

/// The run that covers the fastest axes, and how many axes that is.
pub(super) fn plan(ring: &BinaryRing, axes: &[Axis], order: BitOrder) -> (TileRun, usize) {
    let (split, group) = choose_split(axes);
    let axis = axes[split];
    let tiles = axis.length.div_ceil(group);
    let tile_bits = group * axis.slab_bits;
    let last_bits = axis.length * axis.slab_bits - (tiles - 1) * tile_bits;

    let factor = ring.pow(axis.factor, group as u64);
    let inverse = |unit| ring.inv(unit).expect("x is invertible");
    let back = inverse(factor);
    let back_high = ring.mul(back, ring.pow(axes[0].factor, 64));
    // Horner's rule runs upward in memory with the inverse factor; this makes up for it.
    let scale = ring.pow(factor, tiles as u64 - 1);
    let weights =
        Weights { ring, axes: &axes[..=split], scale, x_inverse: inverse(axes[0].factor), order };

    // Tables are needed only for the bits of a byte at which a tile can start.
    let run_bits = if split + 1 < axes.len() { axis.length * axis.slab_bits } else { 0 };
    let phase_step = 1 << (8 | run_bits | if tiles > 1 { tile_bits } else { 0 }).trailing_zeros();
    let by_phase = |bits: usize| {
        core::array::from_fn(|phase| match phase % phase_step {
            0 if bits > 0 => Tile::new(&weights.cover(phase, bits)),
            _ => Tile::default(),
        })
    };
    let is_reflected = order == BitOrder::Msb;
    let step_back = if is_reflected { [back_high, back] } else { [back, back_high] };
    let run = TileRun {
        tiles,
        tile_bits,
        inner: by_phase(if tiles > 1 { tile_bits } else { 0 }),
        last: by_phase(last_bits),
        step_back: Line::from_words(|word| weights.stored(step_back[word % 2])),
        is_reflected,
    };
    (run, split + 1)
}

/// The slowest axis that a tile reaches into, and how many steps along it a tile takes.
fn choose_split(axes: &[Axis]) -> (usize, usize) {
    let row = axes[0].length;
    // A row that is not whole bytes may start at the last bit of one.
    let reach = if row.is_multiple_of(8) { row } else { row + 7 };
    let mut lanes = reach.div_ceil(LANE_BITS);
    if axes.len() == 1 || lanes > TILE_LANES {
        return (0, row.min(LANE_BITS * TILE_LANES));
    }
    let mut split = 1;
    while split + 1 < axes.len() && lanes * axes[split].length <= TILE_LANES {
        lanes *= axes[split].length;
        split += 1;
    }
    // A tile that is followed by others must fill a lane.
    let group =
        (TILE_LANES / lanes).max(LANE_BITS.div_ceil(axes[split].slab_bits).next_power_of_two());
    // A power of two tends to make tiles whole bytes, and then one table serves all.
    (split, if group >= axes[split].length { axes[split].length } else { 1 << group.ilog2() })
}

struct Weights<'a> {
    ring: &'a BinaryRing,
    axes: &'a [Axis],
    scale: u64,
    x_inverse: u64,
    order: BitOrder,
}

impl Weights<'_> {
    /// Lanes that take each of `bits` cells once, the first being bit `phase` of the first byte.
    fn cover(&self, phase: usize, bits: usize) -> Vec<Lane> {
        let row = self.axes[0].length;
        let last_offset = (phase + bits).div_ceil(8).saturating_sub(LANE_BITS / 8);
        let mut open = vec![true; bits];
        let mut lanes = Vec::new();
        let mut next = 0;
        while next < bits {
            let offset = last_offset.min((phase + next) / 8);
            let mut lane = Lane { offset: offset as u32, ..Lane::default() };
            for word in 0..2 {
                let low_bit = 8 * offset + 64 * word;
                let end = bits.min(low_bit + 64 - phase);
                let Some(first) = (low_bit.saturating_sub(phase)..end).find(|&cell| open[cell])
                else {
                    continue;
                };
                for (cell, is_open) in
                    (first..).zip(&mut open[first..end.min((first / row + 1) * row)])
                {
                    let is_open = core::mem::take(is_open);
                    lane.masks[word] |=
                        u64::from(is_open) << self.order.mirror((phase + cell - low_bit) as u64);
                }
                let unshift = self.ring.pow(self.x_inverse, (phase + first - low_bit) as u64);
                lane.weights[word] = self.stored(self.ring.mul(self.column(first), unshift));
            }
            lanes.push(lane);
            next += open[next..].iter().take_while(|&&is_open| !is_open).count();
        }
        lanes
    }

    /// A weight as the kernel takes it. A product of reversed words, reversed again, has gained an `x`.
    fn stored(&self, weight: u64) -> u64 {
        match self.order {
            BitOrder::Lsb => weight,
            BitOrder::Msb => self.ring.mul(weight, self.x_inverse).reverse_bits(),
        }
    }

    fn column(&self, cell: usize) -> u64 {
        self.axes.iter().fold(self.scale, |column, axis| {
            let steps = cell / axis.slab_bits % axis.length;
            self.ring.mul(column, self.ring.pow(axis.factor, steps as u64))
        })
    }
}
