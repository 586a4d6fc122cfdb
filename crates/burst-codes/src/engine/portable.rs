//! A geometric layer without carry-less multiplication: Horner's rule, with a table for each factor.

use super::bits;
use super::tiling::Axis;
use crate::BitOrder;
use crate::linear::{low_mask, subset_sums};
use alloc::vec::Vec;
use burst_fields::BinaryRing;

/// A linear map of words, by tables of 256 entries for each byte or of 16 for each half of one.
struct WordMap<const ENTRIES: usize>(Vec<[u64; ENTRIES]>);

impl<const ENTRIES: usize> WordMap<ENTRIES> {
    const DIGIT_BITS: usize = ENTRIES.ilog2() as usize;

    /// Multiplies a word in the array's bit order by `factor`, and gives the product in `result_order`.
    fn new(ring: &BinaryRing, factor: u64, order: BitOrder, result_order: BitOrder) -> Self {
        Self(subset_sums(
            &order.by_bit(64, |cell| result_order.reflect(ring.mul(factor, 1 << cell))),
        ))
    }

    #[inline]
    fn apply(&self, word: u64) -> u64 {
        let tables = self.0[..64 / Self::DIGIT_BITS].iter().enumerate();
        tables.fold(0, |sum, (digit, table)| {
            sum ^ table[(word >> (Self::DIGIT_BITS * digit)) as usize % ENTRIES]
        })
    }
}

/// Its sums stay in the array's bit order until the last step, so that whole words join as they lie.
pub(super) struct PortablePlan<const ENTRIES: usize> {
    row_bits: usize,
    order: BitOrder,
    next_word: WordMap<ENTRIES>,
    /// The other axes, slowest first.
    outer: Vec<(Axis, WordMap<ENTRIES>)>,
    reduce: WordMap<ENTRIES>,
}

impl<const ENTRIES: usize> PortablePlan<ENTRIES> {
    pub(super) fn new(ring: &BinaryRing, axes: &[Axis], order: BitOrder) -> Self {
        let times = |factor| WordMap::new(ring, factor, order, order);
        Self {
            row_bits: axes[0].length,
            order,
            next_word: times(ring.pow(axes[0].factor, 64)),
            outer: axes[1..].iter().rev().map(|axis| (*axis, times(axis.factor))).collect(),
            reduce: WordMap::new(ring, 1, order, BitOrder::Lsb),
        }
    }

    /// The size of its tables for this number of axes.
    pub(super) fn bytes_for(axes: usize) -> usize {
        (1 + axes) * (64 / WordMap::<ENTRIES>::DIGIT_BITS) * size_of::<[u64; ENTRIES]>()
    }

    pub(super) fn memory_usage(&self) -> usize {
        Self::bytes_for(1 + self.outer.len())
    }

    pub(super) fn syndrome(&self, data: &[u8]) -> u64 {
        self.reduce.apply(self.slabs(&self.outer, data, 0))
    }

    fn slabs(&self, axes: &[(Axis, WordMap<ENTRIES>)], data: &[u8], start: usize) -> u64 {
        let [(axis, next), lower @ ..] = axes else { return self.row(data, start) };
        let starts = (0..axis.length).map(|index| start + index * axis.slab_bits);
        if lower.is_empty() {
            starts.rfold(0, |sum, start| next.apply(sum) ^ self.row(data, start))
        } else {
            starts.rfold(0, |sum, start| next.apply(sum) ^ self.slabs(lower, data, start))
        }
    }

    /// A word congruent to the row as a polynomial.
    #[inline(always)]
    fn row(&self, data: &[u8], start: usize) -> u64 {
        let word_at = |bit: usize, count: usize| {
            let high = if count > 32 { bits::peek(self.order, data, bit + 32) << 32 } else { 0 };
            let low = bits::peek(self.order, data, bit) & low_mask(32);
            self.order.reflect((low | high) & low_mask(count as u32))
        };
        let words = (self.row_bits - 1) / 64;
        let top = word_at(start + 64 * words, self.row_bits - 64 * words);
        if start.is_multiple_of(8) {
            let aligned = data[start / 8..][..8 * words].as_chunks().0.iter();
            aligned.rfold(top, |sum, &word| self.next_word.apply(sum) ^ u64::from_le_bytes(word))
        } else {
            (0..words)
                .rfold(top, |sum, word| self.next_word.apply(sum) ^ word_at(start + 64 * word, 64))
        }
    }
}
