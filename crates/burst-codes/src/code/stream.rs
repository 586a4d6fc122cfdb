//! The loops over blocks that all public calls share. Bits run lowest first, lengths are trusted.

use super::Code;
use super::words::Words;
use crate::engine::bits;
use crate::linear::Bits;
use crate::{Burst, Tally};
use alloc::boxed::Box;
use arrayvec::ArrayVec;

/// Blocks are filled a few at a time before any is read, so that the stores have landed by then.
const BATCH_BYTES: usize = 8192;

/// Errors are located after a few syndromes are known, so that the CPU can overlap the look-ups.
const DECODE_BATCH: usize = 16;

/// Hears of each damaged block: its number, and the cells unless it is uncorrectable.
pub(super) trait Observer: FnMut(usize, Option<&Burst>) {}
impl<F: FnMut(usize, Option<&Burst>)> Observer for F {}

impl Code {
    /// All rows of the syndrome of the array at the start of `cells`.
    #[inline]
    pub(super) fn rows_of(&self, cells: &[u8]) -> Bits {
        let engine = self.engine();
        engine.with_scratch(|scratch| engine.syndrome(&self.matrix.design.layers, cells, scratch))
            ^ self.matrix.offset
    }

    fn words(&self) -> Option<&Words> {
        self.matrix.words.get_or_init(|| Box::new(Words::new(self))).as_ref()
    }

    /// [`Code::encode_stream`] by the fastest way for many blocks.
    pub(super) fn encode_many(&self, data: &[u8], blocks: &mut [u8]) {
        let done = self.words().map_or(0, |words| words.encode(data, blocks));
        self.encode_stream(
            &data[done * (self.data_bits() / 8) as usize..],
            &mut blocks[done * self.block_bytes()..],
        );
    }

    /// [`Code::decode_stream`] by the fastest way for many blocks.
    pub(super) fn decode_many(&self, blocks: &[u8], data: &mut [u8]) -> Tally {
        let mut tally =
            self.words().map_or_else(Tally::default, |words| words.decode(blocks, data));
        let done = tally.blocks as usize;
        let data = &mut data[done * (self.data_bits() / 8) as usize..];
        tally += self.decode_stream(&blocks[done * self.block_bytes()..], data, |_, _| {});
        tally
    }

    /// Fills all of `blocks` from the bits of `data`, and then from zeros.
    pub(super) fn encode_stream(&self, data: &[u8], blocks: &mut [u8]) {
        let (engine, matrix, size) = (self.engine(), &*self.matrix, self.block_bytes());
        let mut start = 0;
        engine.with_scratch(|scratch| {
            for batch in blocks.chunks_mut(size * BATCH_BYTES.div_ceil(size)) {
                for block in batch.chunks_exact_mut(size) {
                    matrix.layout.place(&self.kernels, block, data, start);
                    start = (8 * data.len()).min(start + self.data_bits() as usize);
                }
                for at in (0..batch.len()).step_by(size) {
                    let syndrome = engine.syndrome(&matrix.design.layers, &batch[at..], scratch)
                        ^ matrix.offset;
                    matrix.layout.flip_checks(
                        &mut batch[at..at + size],
                        &matrix.rows.solve.apply(&syndrome),
                    );
                }
            }
        });
    }

    /// Examines all of `blocks`, and writes their repaired data as far as `data` has room.
    pub(super) fn decode_stream(
        &self,
        blocks: &[u8],
        data: &mut [u8],
        mut observe: impl Observer,
    ) -> Tally {
        let (engine, matrix, size) = (self.engine(), &*self.matrix, self.block_bytes());
        let (data_bits, room) = (self.data_bits() as usize, 8 * data.len());
        let count = blocks.len() / size;
        let mut tally = Tally { blocks: count as u64, ..Tally::default() };
        let mut burst = Burst::default();
        engine.with_scratch(|scratch| {
            for first in (0..count).step_by(DECODE_BATCH) {
                let mut syndromes = ArrayVec::<Bits, DECODE_BATCH>::new();
                for index in first..count.min(first + DECODE_BATCH) {
                    let (block, start) = (&blocks[index * size..], index * data_bits);
                    syndromes.push(
                        engine.syndrome(&matrix.design.layers, block, scratch) ^ matrix.offset,
                    );
                    if start < room {
                        matrix.layout.extract(&self.kernels, block, data, start);
                    }
                }
                for (index, syndrome) in
                    (first..).zip(&syndromes).filter(|(_, syndrome)| !syndrome.is_zero())
                {
                    if !self.explain(syndrome, &mut burst) {
                        tally.uncorrectable += 1;
                        observe(index, None);
                        continue;
                    }
                    let flipped =
                        burst.cells().iter().filter_map(|&cell| matrix.layout.bit_of(cell));
                    for bit in flipped
                        .map(|bit| index * data_bits + bit as usize)
                        .filter(|&bit| bit < room)
                    {
                        bits::flip(data, bit);
                    }
                    tally.corrected += 1;
                    observe(index, Some(&burst));
                }
            }
        });
        bits::clear_from(data, room.min(count * data_bits));
        tally
    }
}
