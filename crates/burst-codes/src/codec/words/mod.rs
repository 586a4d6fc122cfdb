//! Codes of one machine word and a byte or two of check bits, such as (72,64).
//!
//! Their data needs no shifting, and their sizes are constants, so they have loops of their own.

mod repairs;
mod spread;
mod trailing;

use super::{Codec, Tables};
use crate::{Construction, Tally};
use repairs::{CHECK_BITS, MOST_WORDS, WordRepairs};
use spread::Spread;
use trailing::Trailing;

pub(super) struct Words {
    data_bytes: usize,
    block_bytes: usize,
    checks: Checks,
    repairs: WordRepairs,
}

/// Where the check cells lie.
enum Checks {
    Trailing(Trailing),
    Spread(Spread),
}

/// Calls a method with the sizes of the data and of the block as constants.
macro_rules! sized {
    ($words:ident.$method:ident($($argument:expr),*)) => {
        sized!($words.$method($($argument),*); 1 2, 1 3, 2 3, 2 4, 4 5, 4 6, 8 9, 8 10, 16 17, 16 18)
    };
    ($words:ident.$method:ident $arguments:tt; $($data:literal $block:literal),*) => {
        match ($words.data_bytes, $words.block_bytes) {
            $(($data, $block) => $words.$method::<$data, $block> $arguments,)*
            _ => unreachable!("a word has one or two bytes of check bits"),
        }
    };
}

impl Words {
    pub(super) fn new(codec: &Codec<impl Tables>) -> Option<Self> {
        let matrix = &*codec.matrix;
        let bits = matrix.layout.data_bits;
        let is_word = bits.is_power_of_two() && (8..=128).contains(&bits);
        if !is_word || matrix.check_bits() > CHECK_BITS {
            return None;
        }

        let checks = match matrix.spec.construction {
            _ if matrix.layout.check_cells[0] == bits => {
                Checks::Trailing(Trailing::new(matrix, codec.engine())?)
            }
            // Only in a table do the data bits lie in order around the check cells.
            Construction::Table => Checks::Spread(Spread::new(matrix)),
            _ => return None,
        };
        Some(Self {
            data_bytes: bits as usize / 8,
            block_bytes: matrix.block_bytes(),
            checks,
            repairs: WordRepairs::new(codec),
        })
    }

    pub(super) fn memory_usage(&self) -> usize {
        let tables = match &self.checks {
            Checks::Trailing(trailing) => trailing.memory_usage(),
            Checks::Spread(spread) => spread.memory_usage(),
        };
        tables + self.repairs.memory_usage()
    }

    /// Encodes nearly all whole words of `data`, and says how many.
    pub(super) fn encode(
        &self,
        codec: &Codec<impl Tables>,
        data: &[u8],
        blocks: &mut [u8],
    ) -> usize {
        sized!(self.encode_sized(codec, data, blocks))
    }

    /// Decodes as many blocks as `data` has whole words.
    pub(super) fn decode(
        &self,
        codec: &Codec<impl Tables>,
        blocks: &[u8],
        data: &mut [u8],
    ) -> Tally {
        sized!(self.decode_sized(codec, blocks, data))
    }

    fn encode_sized<const DATA: usize, const BLOCK: usize>(
        &self,
        codec: &Codec<impl Tables>,
        data: &[u8],
        blocks: &mut [u8],
    ) -> usize {
        let words = data.as_chunks::<DATA>().0;
        match &self.checks {
            Checks::Trailing(trailing) => {
                trailing.encode(codec, words, blocks.as_chunks_mut::<BLOCK>().0)
            }
            Checks::Spread(spread) => spread.encode::<DATA, BLOCK>(words, blocks),
        }
    }

    fn decode_sized<const DATA: usize, const BLOCK: usize>(
        &self,
        codec: &Codec<impl Tables>,
        blocks: &[u8],
        data: &mut [u8],
    ) -> Tally {
        let words = data.as_chunks_mut::<DATA>().0;
        let blocks = blocks.as_chunks::<BLOCK>().0;
        match &self.checks {
            Checks::Trailing(trailing) => trailing.decode(codec, &self.repairs, blocks, words),
            Checks::Spread(spread) => {
                let mut tally = Tally::default();
                for (words, blocks) in words.chunks_mut(MOST_WORDS).zip(blocks.chunks(MOST_WORDS)) {
                    tally += self.repairs.apply(blocks.iter().map(spread.reader()), words);
                }
                tally
            }
        }
    }
}
