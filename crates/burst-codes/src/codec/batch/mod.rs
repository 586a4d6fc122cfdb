//! Many small blocks at once: each step runs over a whole batch before the next begins.
//!
//! Block by block, the calls and the shifts by odd bits would cost more than the sums.

mod check_flips;
mod checker;
mod differences;
mod moves;
mod repairs;

pub(crate) use checker::Checker;
pub(crate) use differences::{Differences, difference_of_cell};
pub(super) use repairs::BatchRepairs;

use super::locate::Diagnosis;
use super::{Codec, Tables};
use crate::budget::Budget;
use crate::engine::{Engine, Planes, Restride, SLACK_BYTES, bits, split};
use crate::matrix::Matrix;
use crate::{Burst, Tally};
use alloc::vec::Vec;
use check_flips::CheckFlips;
use moves::Moves;

/// This many damaged blocks in one batch are a sign that the table of repairs will pay for its building.
const HEAVY_DAMAGE: usize = 4;

/// The tables for encoding and decoding in batches.
pub(super) struct Batch {
    pub(super) checker: Checker,
    check_flips: CheckFlips,
    to_data_cells: Moves,
    from_data_cells: Moves,
}

impl Batch {
    pub(super) fn new(matrix: &Matrix, engine: &Engine) -> Option<Self> {
        Some(Self {
            checker: Checker::new(matrix, engine, &mut Budget::unlimited())?,
            check_flips: CheckFlips::new(matrix),
            to_data_cells: Moves::to_cells(matrix),
            from_data_cells: Moves::from_cells(matrix),
        })
    }

    pub(super) fn memory_usage(&self) -> usize {
        let moves = self.to_data_cells.memory_usage() + self.from_data_cells.memory_usage();
        self.checker.memory_usage() + self.check_flips.memory_usage() + moves
    }

    /// Encodes all but the last few blocks, and says how many. It overwrites the start of the others.
    pub(super) fn encode(
        &self,
        codec: &Codec<impl Tables>,
        data: &[u8],
        blocks: &mut [u8],
        scratch: &mut [u8],
    ) -> usize {
        let matrix = &*codec.matrix;
        let (size, order) = (matrix.block_bytes(), matrix.bit_order());
        let steps =
            Restride { to_step: 8 * size, from_step: matrix.layout.data_bits as usize, order };
        let count = steps.pieces_within(blocks.len(), data.len());
        let mut differences = Planes::ZERO;
        for batch in self.checker.differences.batches(count) {
            let (blocks, count) = (&mut blocks[batch.start * size..], batch.len());
            let data = &data[data_start(matrix, batch.start)..];
            bits::restride_within(&codec.kernels, blocks, data, &steps, count);
            self.to_data_cells.apply(blocks, count);
            // The check cells hold arbitrary bits here. Flipping the difference corrects them.
            self.checker.differences.write(codec, blocks, count, scratch, &mut differences);
            self.check_flips.apply(blocks, count, &differences);
            if !matrix.cells().is_multiple_of(8) {
                let cells = order.first_cells(matrix.cells() as usize % 8);
                for block in blocks.chunks_exact_mut(size).take(count) {
                    block[size - 1] &= cells;
                }
            }
        }
        count
    }

    /// Decodes all but the last few blocks. It overwrites the start of the data of the others.
    ///
    /// It asks for the table of `repairs` only once the damage is heavy.
    pub(super) fn decode<'a>(
        &self,
        codec: &Codec<impl Tables>,
        repairs: impl Fn() -> Option<&'a BatchRepairs>,
        blocks: &[u8],
        data: &mut [u8],
        scratch: &mut [u8],
    ) -> Tally {
        let matrix = &*codec.matrix;
        let (size, order) = (matrix.block_bytes(), matrix.bit_order());
        let steps =
            Restride { to_step: matrix.layout.data_bits as usize, from_step: 8 * size, order };
        let count = steps.pieces_within(data.len(), blocks.len());
        let mut tally = Tally::default();
        let mut differences = Planes::ZERO;
        let mut copy = Vec::new();
        for batch in self.checker.differences.batches(count) {
            let count = batch.len();
            let mut blocks = &blocks[batch.start * size..][..count * size + SLACK_BYTES];
            self.checker.differences.write(codec, blocks, count, scratch, &mut differences);
            if !self.from_data_cells.is_empty() {
                copy.clear();
                copy.extend_from_slice(blocks);
                self.from_data_cells.apply(&mut copy, count);
                blocks = &copy;
            }
            let data = &mut data[data_start(matrix, batch.start)..];
            bits::restride_within(&codec.kernels, data, blocks, &steps, count);
            tally += self.repair(codec, &repairs, data, count, &differences);
        }
        tally
    }

    /// Repairs the data of `count` blocks.
    fn repair<'a>(
        &self,
        codec: &Codec<impl Tables>,
        repairs: impl Fn() -> Option<&'a BatchRepairs>,
        data: &mut [u8],
        count: usize,
        differences: &Planes,
    ) -> Tally {
        let damaged = differences.count_set(count);
        let mut corrected = 0;
        if let Some(repairs) = (damaged >= HEAVY_DAMAGE).then(repairs).flatten() {
            corrected = repairs.apply(data, count, differences);
        } else {
            let mut burst = Burst::default();
            for (index, rows) in self.checker.damaged(differences, count).take(damaged) {
                if codec.diagnose(&rows, &mut burst) == Diagnosis::Corrected {
                    codec.flip_data(&burst, index, data);
                    corrected += 1;
                }
            }
        }
        Tally {
            blocks: count as u64,
            corrected: corrected as u64,
            uncorrectable: (damaged - corrected) as u64,
        }
    }
}

/// The byte at which the data of a batch starts.
fn data_start(matrix: &Matrix, first_block: usize) -> usize {
    split(first_block as u64 * matrix.layout.data_bits).0
}
