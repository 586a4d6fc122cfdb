//! Moves the data bits that make way for check cells, within each of many blocks.

use crate::BitOrder;
use crate::linear::low_mask;
use crate::matrix::{BitRun, Matrix};
use alloc::vec::Vec;

const WORD_BYTES: usize = size_of::<u64>();

/// A run of bits from one word of a block to another. Words are read so that their cells are in a row.
struct RunMove {
    source: usize,
    target: usize,
    rotation: u32,
    /// The run in its new place.
    mask: u64,
}

/// Its calls may read and write back a word past the last block.
pub(super) struct Moves {
    block_bytes: usize,
    order: BitOrder,
    list: Vec<RunMove>,
}

impl Moves {
    /// From data bits in a row to their cells. They move up, so the highest leave first.
    pub(super) fn to_cells(matrix: &Matrix) -> Self {
        let runs = matrix.layout.displaced.iter().rev();
        Self::new(runs.map(|&BitRun { bit, cell, count }| (bit, cell, count)), matrix)
    }

    /// Undoes [`Moves::to_cells`].
    pub(super) fn from_cells(matrix: &Matrix) -> Self {
        let runs = matrix.layout.displaced.iter();
        Self::new(runs.map(|&BitRun { bit, cell, count }| (cell, bit, count)), matrix)
    }

    /// Each run is its first cell, where that goes, and its length.
    fn new(runs: impl Iterator<Item = (u64, u64, usize)>, matrix: &Matrix) -> Self {
        let (order, block_bytes) = (matrix.bit_order(), matrix.block_bytes());
        // A word that reached into the next block would make its load wait for this store.
        let word_of = |cell: u64| {
            let byte = (cell as usize / 8).min(block_bytes.saturating_sub(WORD_BYTES));
            (byte, cell as u32 - 8 * byte as u32)
        };
        let of_run = |(from, to, count): (u64, u64, usize)| {
            let ((source, from), (target, to)) = (word_of(from), word_of(to));
            let mask = low_mask(count as u32) << to;
            let (rotation, mask) = match order {
                BitOrder::Lsb => (to.wrapping_sub(from), mask),
                BitOrder::Msb => (from.wrapping_sub(to), mask.reverse_bits()),
            };
            RunMove { source, target, rotation, mask }
        };
        Self { block_bytes, order, list: runs.map(of_run).collect() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&self.list[..])
    }

    pub(super) fn apply(&self, blocks: &mut [u8], count: usize) {
        match self.order {
            BitOrder::Lsb => self.apply_with(blocks, count, u64::from_le_bytes, u64::to_le_bytes),
            BitOrder::Msb => self.apply_with(blocks, count, u64::from_be_bytes, u64::to_be_bytes),
        }
    }

    #[inline(always)]
    fn apply_with(
        &self,
        blocks: &mut [u8],
        count: usize,
        from_bytes: impl Fn([u8; WORD_BYTES]) -> u64,
        to_bytes: impl Fn(u64) -> [u8; WORD_BYTES],
    ) {
        for &RunMove { source, target, rotation, mask } in &self.list {
            for start in (0..count).map(|index| index * self.block_bytes) {
                let word = |at: usize| from_bytes(blocks[at..at + WORD_BYTES].as_chunks().0[0]);
                let (from, to) = (start + source, start + target);
                let merged = word(to) & !mask | word(from).rotate_left(rotation) & mask;
                blocks[to..to + WORD_BYTES].copy_from_slice(&to_bytes(merged));
            }
        }
    }
}
