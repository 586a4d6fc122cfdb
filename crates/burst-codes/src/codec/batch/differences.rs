//! The *difference* of a block: which of its check bits disagree with its data.
//!
//! It is the syndrome in another basis, and fits a word. Flipping those bits makes a codeword.

use crate::BitOrder;
use crate::budget::Budget;
use crate::codec::{Codec, Tables};
use crate::engine::{Engine, NibbleMap, Planes, SUM_BYTES, Shuffler};
use crate::linear::{Bits, byte_tables};
use crate::matrix::Matrix;
use alloc::vec::Vec;
use core::ops::Range;

/// Up to this size, a look-up for each byte beats starting the engine.
const BYTE_TABLE_BYTES: usize = 64;
/// From this size on, it pays to shrink a block to its carry-less sum before the shuffles.
const SUMS_FROM_BYTES: usize = 96;
/// Past this size, the blocks that a vector takes and their tables no longer stay in the caches.
const SHUFFLE_BYTES: usize = 1024;
/// The blocks of one batch go through several passes, so they should stay in the first-level cache.
const BATCH_BYTES: usize = 4096;
/// The data of this many blocks is whole bytes.
const FEWEST_AT_ONCE: usize = 8;
/// The last batch may be longer than the others by nearly this many blocks.
const WIDEST: usize = Planes::WIDEST;
/// The longest batch of blocks that have sums.
const MOST_SUMS: usize = (BATCH_BYTES / SUMS_FROM_BYTES).next_multiple_of(WIDEST) + WIDEST;

pub(crate) struct Differences {
    block_bytes: usize,
    /// The difference of a block of zeros.
    of_zero: u32,
    shuffles: Option<Shuffles>,
    /// What each byte adds, for the blocks that shuffles leave. If there are none, the engine serves.
    by_byte: Vec<[u32; 256]>,
}

struct Shuffles {
    shuffler: Shuffler,
    map: NibbleMap,
    /// Whether the map takes the engine's single sum of a block, and not its bytes.
    is_of_sums: bool,
}

#[inline]
fn difference_of(matrix: &Matrix, rows: &Bits) -> u32 {
    matrix.checks_for(rows).0[0] as u32
}

/// What a cell adds to the difference.
pub(crate) fn difference_of_cell(matrix: &Matrix, cell: u64) -> u32 {
    difference_of(matrix, &matrix.layers().column(cell))
}

impl Shuffles {
    /// Says how many of the `count` blocks, of `size` bytes each, it could take.
    #[inline]
    fn write(
        &self,
        engine: &Engine,
        size: usize,
        blocks: &[u8],
        count: usize,
        differences: &mut Planes,
    ) -> usize {
        let Self { shuffler, map, is_of_sums } = self;
        let count = if *is_of_sums { count } else { count.min(map.blocks_within(blocks.len())) };
        if count < shuffler.width {
            return 0;
        }
        match is_of_sums.then(|| engine.single_sum()).flatten() {
            Some(plan) => {
                let mut sums = [[0; SUM_BYTES]; MOST_SUMS];
                plan.write_sums(blocks, size, &mut sums[..count]);
                shuffler.look_up(map, sums.as_flattened(), count, differences);
            }
            None => shuffler.look_up(map, blocks, count, differences),
        }
        count
    }
}

impl Differences {
    /// The tables for whole blocks of a code with at most 32 check bits.
    pub(crate) fn of_blocks(matrix: &Matrix, engine: &Engine, budget: &mut Budget) -> Self {
        Self::new(matrix, engine, matrix.cells(), BitOrder::Lsb, budget)
    }

    /// The tables for the data alone, where it is whole bytes ahead of the check cells. They give
    /// the check bytes as they are stored.
    pub(crate) fn of_data(matrix: &Matrix, engine: &Engine, budget: &mut Budget) -> Option<Self> {
        let new = || Self::new(matrix, engine, matrix.layout.data_bits, matrix.bit_order(), budget);
        (matrix.check_bits() <= u32::BITS).then(new).filter(|new| !new.by_byte.is_empty())
    }

    fn new(
        matrix: &Matrix,
        engine: &Engine,
        cells: u64,
        result_order: BitOrder,
        budget: &mut Budget,
    ) -> Self {
        let block_bytes = cells.div_ceil(8) as usize;
        let ordered = |difference: u32| result_order.reflect(difference.into()) as u32;
        let of_zero = ordered(matrix.spec.options.inverted as u32);
        let images =
            || matrix.bit_order().by_bit(cells, |cell| ordered(difference_of_cell(matrix, cell)));

        let planes = matrix.check_bits().div_ceil(8) as usize;
        let shuffles = engine.kernels.shuffler.and_then(|shuffler| {
            let may_sum = cells == matrix.cells()
                && block_bytes >= SUMS_FROM_BYTES
                && matrix.layers().fills_words();
            let plan = engine.single_sum().filter(|_| may_sum);
            let bytes = if plan.is_some() { SUM_BYTES } else { block_bytes };
            if bytes > SHUFFLE_BYTES || !budget.take(NibbleMap::bytes_for(bytes, planes)) {
                return None;
            }
            let of_residue = |residue| {
                difference_of(matrix, &matrix.layers().geometric[0].rows_of(residue).into())
            };
            let images = plan.map_or_else(images, |plan| plan.residues().map(of_residue).collect());
            let map = NibbleMap::new(&images, of_zero, planes);
            Some(Shuffles { shuffler, map, is_of_sums: plan.is_some() })
        });
        let has_bytes =
            block_bytes <= BYTE_TABLE_BYTES && budget.take(block_bytes * size_of::<[u32; 256]>());
        let by_byte = if has_bytes { byte_tables(&images()) } else { Vec::new() };
        Self { block_bytes, of_zero, shuffles, by_byte }
    }

    pub(crate) fn memory_usage(&self) -> usize {
        size_of_val(&self.by_byte[..])
            + self.shuffles.as_ref().map_or(0, |own| own.map.memory_usage())
    }

    /// Cuts `count` blocks into batches. Each starts where the data is at a whole byte.
    #[inline]
    pub(crate) fn batches(&self, count: usize) -> impl Iterator<Item = Range<usize>> + use<> {
        let width = self.shuffles.as_ref().map_or(FEWEST_AT_ONCE, |own| own.shuffler.width);
        let at_once = (BATCH_BYTES / self.block_bytes).next_multiple_of(width);
        let at_once = at_once.clamp(width, Planes::CAPACITY - WIDEST);
        // A rest that would not fill a vector joins the batch before it.
        let batches = if count == 0 { 0 } else { count.saturating_sub(width) / at_once + 1 };
        (1..=batches)
            .map(move |n| (n - 1) * at_once..if n == batches { count } else { n * at_once })
    }

    /// Writes the differences of the first `count` of `blocks`, which are at most one batch.
    #[inline]
    pub(crate) fn write(
        &self,
        codec: &Codec<impl Tables>,
        blocks: &[u8],
        count: usize,
        scratch: &mut [u8],
        differences: &mut Planes,
    ) {
        let shuffle = |own: &Shuffles| {
            own.write(codec.engine(), self.block_bytes, blocks, count, differences)
        };
        let done = self.shuffles.as_ref().map_or(0, shuffle);
        if done == count {
            return;
        }
        if self.by_byte.is_empty() {
            self.write_by_engine(codec, blocks, done..count, scratch, differences);
        } else {
            self.write_by_byte(blocks, done..count, differences);
        }
    }

    fn write_by_byte(&self, blocks: &[u8], which: Range<usize>, differences: &mut Planes) {
        let (groups, rest) = self.by_byte.as_chunks::<8>();
        let blocks = blocks[which.start * self.block_bytes..].chunks_exact(self.block_bytes);
        let add = |sum: u32, (table, &byte): (&[u32; 256], &u8)| sum ^ table[usize::from(byte)];
        for (index, block) in which.zip(blocks) {
            // Eight at a time, so that the compiler writes them out.
            let (words, last_bytes) = block.as_chunks::<8>();
            let mut sum = rest.iter().zip(last_bytes).fold(self.of_zero, add);
            for (tables, word) in groups.iter().zip(words) {
                sum = tables.iter().zip(word).fold(sum, add);
            }
            differences.set(index, sum);
        }
    }

    fn write_by_engine(
        &self,
        codec: &Codec<impl Tables>,
        blocks: &[u8],
        which: Range<usize>,
        scratch: &mut [u8],
        differences: &mut Planes,
    ) {
        let (engine, matrix) = (codec.engine(), &*codec.matrix);
        for index in which {
            let rows =
                engine.syndrome(matrix.layers(), &blocks[index * self.block_bytes..], scratch);
            differences.set(index, difference_of(matrix, &rows) ^ self.of_zero);
        }
    }
}
