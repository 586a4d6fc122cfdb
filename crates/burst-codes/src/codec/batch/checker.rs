//! Finds the damaged blocks among many.

use super::differences::Differences;
use crate::budget::Budget;
use crate::codec::{Codec, Tables};
use crate::engine::{Engine, Planes};
use crate::linear::{Bits, LinearMap};
use crate::matrix::Matrix;
use crate::{Burst, Outcome, Tally};
use alloc::vec::Vec;

/// A larger block hides the cost of the calls by itself.
const MOST_BLOCK_BYTES: usize = 2048;

pub(crate) struct Checker {
    pub(super) differences: Differences,
    /// From a difference to all rows of the syndrome.
    to_rows: LinearMap,
}

impl Checker {
    pub(crate) fn new(matrix: &Matrix, engine: &Engine, budget: &mut Budget) -> Option<Self> {
        let is_small = matrix.block_bytes() <= MOST_BLOCK_BYTES && matrix.check_bits() <= u32::BITS;
        if !is_small || !matrix.rank.is_proved() {
            return None;
        }
        let columns: Vec<Bits> =
            matrix.layout.check_cells.iter().map(|&cell| matrix.layers().column(cell)).collect();
        budget.take(LinearMap::bytes_for(&columns)).then(|| Self {
            to_rows: LinearMap::new(&columns),
            differences: Differences::of_blocks(matrix, engine, budget),
        })
    }

    pub(crate) fn memory_usage(&self) -> usize {
        self.differences.memory_usage() + self.to_rows.memory_usage()
    }

    /// Gives `on_damage` the blocks, and the number and the syndrome of each that is no codeword.
    #[inline(never)]
    fn find_damage<B: AsRef<[u8]>>(
        &self,
        codec: &Codec<impl Tables>,
        mut blocks: B,
        scratch: &mut [u8],
        mut on_damage: impl FnMut(&mut B, usize, &Bits),
    ) {
        let size = codec.matrix.block_bytes();
        let mut differences = Planes::ZERO;
        for batch in self.differences.batches(blocks.as_ref().len() / size) {
            let bytes = &blocks.as_ref()[batch.start * size..];
            self.differences.write(codec, bytes, batch.len(), scratch, &mut differences);
            if differences.count_set(batch.len()) > 0 {
                for (index, rows) in self.damaged(&differences, batch.len()) {
                    on_damage(&mut blocks, batch.start + index, &rows);
                }
            }
        }
    }

    /// The number and the syndrome of each of `count` blocks whose difference is not zero.
    pub(super) fn damaged(
        &self,
        differences: &Planes,
        count: usize,
    ) -> impl Iterator<Item = (usize, Bits)> {
        let all = (0..count).map(|index| (index, u64::from(differences.get(index))));
        all.filter(|&(_, word)| word != 0)
            .map(|(index, word)| (index, self.to_rows.apply(&word.into())))
    }
}

impl<T: Tables> Codec<T> {
    /// Tells `on_damage` the number and the outcome of each damaged block. It gets the blocks too,
    /// so that it may repair them. Without a `checker`, the blocks are taken one after the other.
    pub(crate) fn check_with<B: AsRef<[u8]>>(
        &self,
        checker: Option<&Checker>,
        mut blocks: B,
        scratch: &mut [u8],
        mut on_damage: impl FnMut(&mut B, usize, Outcome),
    ) -> Tally {
        let size = self.matrix.block_bytes();
        let count = blocks.as_ref().len() / size;
        let mut tally = Tally { blocks: count as u64, ..Tally::default() };
        let mut burst = Burst::default();
        let mut diagnose = |blocks: &mut B, index: usize, rows: &Bits| {
            self.count_damage(rows, &mut burst, &mut tally, |burst| {
                on_damage(blocks, index, Outcome::of_damage(burst))
            })
        };
        match checker {
            Some(checker) => checker.find_damage(self, blocks, scratch, diagnose),
            None => (0..count).for_each(|index| {
                let rows = self.syndrome_with(&blocks.as_ref()[index * size..], scratch);
                diagnose(&mut blocks, index, &rows);
            }),
        }
        tally
    }
}
