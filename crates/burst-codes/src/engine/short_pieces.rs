//! [`Restride`] for pieces that fit a word, for which a vector and its shifts are too much.

use super::Restride;
use crate::BitOrder;

/// A piece must fill a byte, since each store starts with the end of the piece before.
pub(super) const LENGTHS: core::ops::RangeInclusive<usize> = 8..=64;

/// Eight bytes as a number in which cells move by plain shifts.
#[derive(Clone, Copy)]
struct CellWord<const MSB: bool>(u64);

impl<const MSB: bool> CellWord<MSB> {
    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        let word = *bytes.first_chunk().expect("slack follows the pieces");
        Self(if MSB { u64::from_be_bytes(word) } else { u64::from_le_bytes(word) })
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8]) {
        bytes[..8].copy_from_slice(&if MSB { self.0.to_be_bytes() } else { self.0.to_le_bytes() });
    }

    /// The last `count` cells of `self`, below 8, and then the first cells of `next`.
    #[inline(always)]
    fn end_before(self, count: usize, next: Self) -> Self {
        Self(if MSB {
            ((u128::from(self.0) << 64 | u128::from(next.0)) >> (count % 8)) as u64
        } else {
            ((u128::from(next.0) << 64 | u128::from(self.0)) << (count % 8) >> 64) as u64
        })
    }

    /// The cells of `self` from `start` on, below 8, and then the first cells of `next`.
    #[inline(always)]
    fn continued(self, start: usize, next: Self) -> Self {
        Self(if MSB {
            ((u128::from(self.0) << 64 | u128::from(next.0)) << (start % 8) >> 64) as u64
        } else {
            ((u128::from(next.0) << 64 | u128::from(self.0)) >> (start % 8)) as u64
        })
    }

    /// With its first `length` cells at its end.
    #[inline(always)]
    fn ending_at(self, length: usize) -> Self {
        Self(if MSB { self.0 >> (64 - length) } else { self.0 << (64 - length) })
    }
}

/// For `count` pieces within [`Restride::pieces_within`].
pub(super) fn restride(to: &mut [u8], from: &[u8], steps: &Restride, count: usize) {
    let Restride { to_step, from_step, order } = *steps;
    // In runs whose cells a `usize` can count, and that start at whole bytes.
    const RUN: usize = 1 << 16;
    for done in (0..count).step_by(RUN) {
        let (to, from) = (&mut to[done / 8 * to_step..], &from[done / 8 * from_step..]);
        let count = RUN.min(count - done);
        match (to_step.is_multiple_of(8), order) {
            (true, BitOrder::Lsb) => separate::<false>(to, to_step / 8, from, from_step, count),
            (true, BitOrder::Msb) => separate::<true>(to, to_step / 8, from, from_step, count),
            (false, BitOrder::Lsb) => join::<false>(to, to_step, from, from_step / 8, count),
            (false, BitOrder::Msb) => join::<true>(to, to_step, from, from_step / 8, count),
        }
    }
}

fn separate<const MSB: bool>(
    to: &mut [u8],
    to_bytes: usize,
    from: &[u8],
    length: usize,
    count: usize,
) {
    for piece in 0..count {
        let start = piece * length;
        let (first, next) = from[start / 8..start / 8 + 16].split_at(8);
        let at = piece * to_bytes;
        CellWord::<MSB>::load(first)
            .continued(start, CellWord::load(next))
            .store(&mut to[at..at + 8]);
    }
}

fn join<const MSB: bool>(
    to: &mut [u8],
    length: usize,
    from: &[u8],
    from_bytes: usize,
    count: usize,
) {
    let mut before = CellWord::<MSB>(0);
    for piece in 0..count {
        let (at, start) = (piece * length, piece * from_bytes);
        let cells = CellWord::load(&from[start..start + 8]);
        before.end_before(at, cells).store(&mut to[at / 8..at / 8 + 8]);
        before = cells.ending_at(length);
    }
    before.end_before(count * length, CellWord(0)).store(&mut to[count * length / 8..]);
}
