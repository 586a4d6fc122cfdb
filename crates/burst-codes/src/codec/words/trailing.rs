//! Words whose check bits follow the data, which is then simply copied.

use super::repairs::{WordRepairs, widened};
use crate::Tally;
use crate::budget::Budget;
use crate::codec::batch::Differences;
use crate::codec::{Codec, Tables};
use crate::engine::{AppendTable, Engine, Planes};
use crate::matrix::Matrix;

pub(super) struct Trailing {
    /// The check bytes of data, as they are stored.
    checks: Differences,
    differences: Differences,
    table: AppendTable,
}

impl Trailing {
    pub(super) fn new(matrix: &Matrix, engine: &Engine) -> Option<Self> {
        Some(Self {
            checks: Differences::of_data(matrix, engine, &mut Budget::unlimited())?,
            differences: Differences::of_blocks(matrix, engine, &mut Budget::unlimited()),
            table: AppendTable::new(matrix.layout.data_bits as usize / 8, matrix.block_bytes()),
        })
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.checks.memory_usage() + self.differences.memory_usage()
    }

    pub(super) fn encode<const DATA: usize, const BLOCK: usize>(
        &self,
        codec: &Codec<impl Tables>,
        words: &[[u8; DATA]],
        blocks: &mut [[u8; BLOCK]],
    ) -> usize {
        let mut checks = Planes::ZERO;
        for batch in self.checks.batches(words.len()) {
            let words = &words[batch.start..];
            self.checks.write(codec, words.as_flattened(), batch.len(), &mut [], &mut checks);
            let blocks = &mut blocks[batch];
            let mut done = 0;
            if let Some(shuffler) = codec.kernels.shuffler {
                done = blocks.len().min(self.table.words_within(size_of_val(words)));
                done -= done % shuffler.width;
                let target = blocks[..done].as_flattened_mut();
                shuffler.append_checks(&self.table, words.as_flattened(), &checks, target);
            }
            let check_bytes = checks.0[0][done..].iter().zip(&checks.0[1][done..]);
            for ((block, word), (&first, &second)) in
                blocks[done..].iter_mut().zip(&words[done..]).zip(check_bytes)
            {
                block[..DATA].copy_from_slice(word);
                block[DATA..].copy_from_slice(&[first, second][..BLOCK - DATA]);
            }
        }
        words.len()
    }

    pub(super) fn decode<const DATA: usize, const BLOCK: usize>(
        &self,
        codec: &Codec<impl Tables>,
        repairs: &WordRepairs,
        blocks: &[[u8; BLOCK]],
        words: &mut [[u8; DATA]],
    ) -> Tally {
        let mut tally = Tally::default();
        let mut differences = Planes::ZERO;
        for batch in self.differences.batches(words.len()) {
            let (blocks, count) = (&blocks[batch.start..], batch.len());
            self.differences.write(codec, blocks.as_flattened(), count, &mut [], &mut differences);
            let planes = differences.0[0].iter().zip(&differences.0[1]);
            let read = blocks.iter().zip(planes).map(|(block, (&low, &high))| {
                let high = if BLOCK - DATA > 1 { high } else { 0 };
                (widened(&block[..DATA]), u16::from_le_bytes([low, high]))
            });
            tally += repairs.apply(read, &mut words[batch]);
        }
        tally
    }
}
