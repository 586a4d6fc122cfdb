//! Carry-less sums, over a vector of 64 bytes.

use super::load_line;
use crate::engine::LINE_BYTES;
use crate::engine::kernel::tile::{Tile, TileRun, Window};
use crate::engine::kernel::vector::CarryLess;

/// The weighted sums of `N` copies of a tile, which share the loads of its tables.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
unsafe fn sum_tiles<V: CarryLess, const REFLECTED: bool, const N: usize>(
    tile: &Tile,
    copies: [&[u8]; N],
) -> [V; N] {
    const { assert!(V::BYTES == LINE_BYTES) };
    let are_whole = copies.iter().all(|bytes| bytes.len() >= tile.reach);
    assert!(are_whole, "the array is shorter than its shape");
    // SAFETY: the caller vouches for the CPU, and `Tile::new` keeps all loads below the reach.
    unsafe {
        let mut sums = [V::splat(0); N];
        macro_rules! add {
            ($weights:expr, |$base:ident| $cells:expr) => {
                let weights = load_line($weights);
                for copy in 0..N {
                    let $base = copies[copy].as_ptr();
                    let cells = if REFLECTED { $cells.swap_bytes() } else { $cells };
                    sums[copy] = sums[copy].xor(cells.dot(weights));
                }
            };
        }
        for (line, weights) in tile.whole.iter().enumerate() {
            add!(weights, |base| V::load(base.add(64 * line)));
        }
        for step in &tile.masked {
            let mask = load_line(&step.mask);
            add!(&step.weights, |base| V::load(base.add(step.offsets[0] as usize)).and(mask));
        }
        for Window { step, shuffle } in &tile.windowed {
            let shuffle = load_line(shuffle);
            let mask = load_line(&step.mask);
            add!(&step.weights, |base| V::gather_near(base, &step.offsets, shuffle).and(mask));
        }
        for step in &tile.gathered {
            let mask = load_line(&step.mask);
            add!(&step.weights, |base| V::gather(base, &step.offsets).and(mask));
        }
        sums
    }
}

/// The weighted sum of a run of tiles that starts at bit `start`, not yet reduced.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn weighted_sum<V: CarryLess>(
    run: &TileRun,
    data: &[u8],
    start: usize,
) -> u128 {
    // SAFETY: the caller vouches for the CPU.
    unsafe {
        if run.is_reflected {
            sum_run::<V, true>(run, data, start).reverse_bits()
        } else {
            sum_run::<V, false>(run, data, start)
        }
    }
}

/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
unsafe fn sum_run<V: CarryLess, const REFLECTED: bool>(
    run: &TileRun,
    data: &[u8],
    mut start: usize,
) -> u128 {
    // SAFETY: the caller vouches for the CPU.
    unsafe {
        let mut sum = V::splat(0);
        let mut left = run.tiles - 1;
        while left > 0 {
            let tile = &run.inner[start % 8];
            let back = load_line(&run.step_back);
            let done = if left > 1 && run.tile_bits.is_multiple_of(8) {
                let copies = [&data[start / 8..], &data[(start + run.tile_bits) / 8..]];
                let [first, second] = sum_tiles::<V, REFLECTED, 2>(tile, copies);
                sum = sum.xor(first).dot(back).xor(second).dot(back);
                2
            } else {
                let [only] = sum_tiles::<V, REFLECTED, 1>(tile, [&data[start / 8..]]);
                sum = sum.xor(only).dot(back);
                1
            };
            (start, left) = (start + done * run.tile_bits, left - done);
        }
        // Only a last tile can be shorter than one lane.
        let mut padded;
        let mut bytes = &data[start / 8..];
        if bytes.len() < 16 {
            padded = [0; 16];
            padded[..bytes.len()].copy_from_slice(bytes);
            bytes = &padded;
        }
        sum.xor(sum_tiles::<V, REFLECTED, 1>(&run.last[start % 8], [bytes])[0]).sum_lanes()
    }
}

/// The sum of each of many arrays that are one tile and lie `stride` bytes apart, neither reduced
/// nor reflected back.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn weighted_sums<V: CarryLess>(
    run: &TileRun,
    arrays: &[u8],
    stride: usize,
    sums: &mut [[u8; 16]],
) {
    // SAFETY: the caller vouches for the CPU.
    unsafe {
        if run.is_reflected {
            sum_in_groups::<V, true>(&run.last[0], arrays, stride, sums)
        } else {
            sum_in_groups::<V, false>(&run.last[0], arrays, stride, sums)
        }
    }
}

/// The number of arrays that share the loads of the weights. More would not fit the registers.
const GROUP: usize = 4;

/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
unsafe fn sum_in_groups<V: CarryLess, const REFLECTED: bool>(
    tile: &Tile,
    arrays: &[u8],
    stride: usize,
    sums: &mut [[u8; 16]],
) {
    let last = sums.len().checked_sub(GROUP).expect("the arrays fill a group");
    for next in (0..sums.len()).step_by(GROUP) {
        // The last group overlaps the one before.
        let first = next.min(last);
        let (a, rest) = arrays[first * stride..].split_at(stride);
        let (b, rest) = rest.split_at(stride);
        let (c, d) = rest.split_at(stride);
        // SAFETY: the caller vouches for the CPU.
        unsafe {
            let vectors = sum_tiles::<V, REFLECTED, GROUP>(tile, [a, b, c, d]);
            for (sum, lanes) in sums[first..first + GROUP].iter_mut().zip(vectors) {
                *sum = lanes.sum_lanes().to_le_bytes();
            }
        }
    }
}
