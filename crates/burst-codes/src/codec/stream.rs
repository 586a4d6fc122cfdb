//! The path that takes one block after the other, and serves every code.

use super::{Codec, Tables};
use crate::engine::bits;
use crate::linear::Bits;
use crate::{Burst, Outcome, Tally};
use arrayvec::ArrayVec;

/// Blocks are filled a few at a time before any is read, so that the stores have landed by then.
const FILL_BYTES: usize = 8192;

/// Errors are located after a few syndromes are known, so that the CPU can overlap the look-ups.
const SYNDROMES_AHEAD: usize = 16;

impl<T: Tables> Codec<T> {
    /// All rows of the syndrome of the array at the start of `cells`.
    #[inline]
    pub(crate) fn syndrome(&self, cells: &[u8]) -> Bits {
        // Inlined, the syndrome stays in registers. Returning it through memory costs a tenth of a small check.
        self.engine().with_scratch(
            #[inline(always)]
            |scratch| self.syndrome_with(cells, scratch),
        )
    }

    /// [`Codec::syndrome`], with the engine's scratch space at hand.
    #[inline(always)]
    pub(crate) fn syndrome_with(&self, cells: &[u8], scratch: &mut [u8]) -> Bits {
        self.engine().syndrome(self.matrix.layers(), cells, scratch) ^ self.matrix.offset
    }

    pub(crate) fn encode_one(&self, data: &[u8], block: &mut [u8]) {
        self.engine().with_scratch(|scratch| self.encode_stream(data, block, 0, scratch));
    }

    pub(crate) fn decode_one(&self, block: &[u8], data: &mut [u8]) -> Outcome {
        let mut outcome = Outcome::Clean;
        let _ = self.engine().with_scratch(|scratch| {
            self.decode_stream(block, data, 0, scratch, |burst| outcome = Outcome::of_damage(burst))
        });
        outcome
    }

    /// Fills the blocks from number `first` on from their bits of `data`, and then from zeros.
    pub(crate) fn encode_stream(
        &self,
        data: &[u8],
        blocks: &mut [u8],
        first: usize,
        scratch: &mut [u8],
    ) {
        let matrix = &*self.matrix;
        let size = matrix.block_bytes();
        let mut start = first as u64 * matrix.layout.data_bits;
        for some in blocks[first * size..].chunks_mut(size * FILL_BYTES.div_ceil(size)) {
            for block in some.chunks_exact_mut(size) {
                matrix.layout.place(&self.kernels, block, data, start);
                start = bits::count(data).min(start + matrix.layout.data_bits);
            }
            for at in (0..some.len()).step_by(size) {
                let flips = matrix.checks_for(&self.syndrome_with(&some[at..], scratch));
                matrix.layout.flip_checks(&mut some[at..at + size], &flips);
            }
        }
    }

    /// Writes the repaired data of the blocks from number `first` on, as far as `data` reaches.
    ///
    /// `observe` is called for each damaged block, with the cells unless it is uncorrectable.
    pub(crate) fn decode_stream(
        &self,
        blocks: &[u8],
        data: &mut [u8],
        first: usize,
        scratch: &mut [u8],
        mut observe: impl FnMut(Option<&Burst>),
    ) -> Tally {
        let size = self.matrix.block_bytes();
        let count = blocks.len() / size;
        let mut tally = Tally { blocks: (count - first) as u64, ..Tally::default() };
        let mut burst = Burst::default();
        for first in (first..count).step_by(SYNDROMES_AHEAD) {
            let mut syndromes = ArrayVec::<Bits, SYNDROMES_AHEAD>::new();
            for index in first..count.min(first + SYNDROMES_AHEAD) {
                let block = &blocks[index * size..];
                syndromes.push(self.syndrome_with(block, scratch));
                self.extract_block(block, index, data);
            }
            for (index, syndrome) in (first..).zip(&syndromes) {
                self.count_damage(syndrome, &mut burst, &mut tally, |burst| {
                    if let Some(burst) = burst {
                        self.flip_data(burst, index, data);
                    }
                    observe(burst);
                });
            }
        }
        self.clear_after(count, data);
        tally
    }

    /// Writes the data of all `blocks` as it is, as far as `data` reaches.
    pub(crate) fn extract_stream(&self, blocks: &[u8], data: &mut [u8]) {
        let blocks = blocks.chunks_exact(self.matrix.block_bytes());
        self.clear_after(blocks.len(), data);
        blocks.enumerate().for_each(|(index, block)| self.extract_block(block, index, data));
    }

    #[inline(always)]
    fn extract_block(&self, block: &[u8], index: usize, data: &mut [u8]) {
        let start = index as u64 * self.matrix.layout.data_bits;
        if start < bits::count(data) {
            self.matrix.layout.extract(&self.kernels, block, data, start);
        }
    }

    /// Flips the data bits that `burst` holds in block number `index`, as far as `data` has them.
    #[inline(always)]
    pub(super) fn flip_data(&self, burst: &Burst, index: usize, data: &mut [u8]) {
        for bit in burst.cells().iter().filter_map(|&cell| self.matrix.layout.bit_of(cell)) {
            let position = index as u64 * self.matrix.layout.data_bits + bit;
            if position < bits::count(data) {
                self.matrix.bit_order().flip(data, position);
            }
        }
    }

    /// Zeroes what follows the data of `blocks` blocks.
    #[inline]
    fn clear_after(&self, blocks: usize, data: &mut [u8]) {
        let end = bits::count(data).min(blocks as u64 * self.matrix.layout.data_bits);
        bits::clear_from(self.matrix.bit_order(), data, end);
    }
}
