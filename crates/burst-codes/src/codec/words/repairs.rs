//! What to do to a word for each difference between its stored check bits and those of its data.

use crate::codec::{Codec, Tables};
use crate::{Outcome, Tally};
use alloc::{vec, vec::Vec};

pub(super) struct WordRepairs {
    /// The data bits to flip, a word for each difference.
    flips: Vec<u8>,
    /// Both counts of a [`Tally`] in one addition.
    counts: Vec<u32>,
}

/// The most check bits of a word, since the table has an entry for each difference.
pub(super) const CHECK_BITS: u32 = u16::BITS;
const CORRECTED: u32 = 1;
const UNCORRECTABLE: u32 = 1 << 16;
/// With at most this many words, the lower count cannot carry into the upper.
pub(super) const MOST_WORDS: usize = UNCORRECTABLE as usize - 1;
/// With an entry for every byte, a difference of one byte needs no check of its bounds.
const FEWEST_ENTRIES: usize = 256;

impl WordRepairs {
    pub(super) fn new(codec: &Codec<impl Tables>) -> Self {
        let matrix = &*codec.matrix;
        let word_bytes = matrix.layout.data_bits as usize / 8;
        let entries = FEWEST_ENTRIES.max(1 << matrix.check_bits());
        let mut repairs = Self { flips: vec![0; entries * word_bytes], counts: vec![0; entries] };
        let all = repairs.flips.chunks_mut(word_bytes).zip(&mut repairs.counts);
        for (difference, (flips, count)) in (0..).zip(all) {
            match codec.outcome(&matrix.sum_of_checks(difference)) {
                Outcome::Clean => {}
                Outcome::Corrected(burst) => {
                    codec.flip_data(&burst, 0, flips);
                    *count = CORRECTED;
                }
                Outcome::Uncorrectable => *count = UNCORRECTABLE,
            }
        }
        repairs
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&self.flips[..]) + size_of_val(&self.counts[..])
    }

    /// Fills `words`, at most [`MOST_WORDS`], from the data of each block as it is and its difference.
    #[inline(always)]
    pub(super) fn apply<const DATA: usize>(
        &self,
        read: impl Iterator<Item = (u128, u16)>,
        words: &mut [[u8; DATA]],
    ) -> Tally {
        let flips = &self.flips.as_chunks::<DATA>().0[..self.counts.len()];
        assert!(flips.len() >= FEWEST_ENTRIES);
        let mut counts = 0;
        for (word, (data, difference)) in words.iter_mut().zip(read) {
            let repaired = data ^ widened(&flips[usize::from(difference)]);
            word.copy_from_slice(&repaired.to_le_bytes()[..DATA]);
            counts += self.counts[usize::from(difference)];
        }
        let [corrected, uncorrectable] =
            [counts % UNCORRECTABLE, counts / UNCORRECTABLE].map(u64::from);
        Tally { blocks: words.len() as u64, corrected, uncorrectable }
    }
}

/// Up to 16 bytes as a number, lowest first.
#[inline(always)]
pub(super) fn widened(bytes: &[u8]) -> u128 {
    let mut all = [0; 16];
    all[..bytes.len()].copy_from_slice(bytes);
    u128::from_le_bytes(all)
}
