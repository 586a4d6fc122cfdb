//! Codes of one machine word and a byte or two of check bits, such as (72,64).
//!
//! A vector kernel's start-up would outweigh so small a block, so each byte is looked up instead.

use super::Code;
use super::checks::sum_of_checks;
use crate::linear::{Bits, byte_tables};
use crate::{Outcome, Tally};
use alloc::{vec, vec::Vec};

/// The table of repairs has an entry for each syndrome.
const CHECK_BITS: u32 = 12;

pub(super) struct Words {
    data_bytes: usize,
    check_mask: u16,
    /// What each data byte adds to the check bits.
    tables: Vec<[u16; 256]>,
    /// The check bits of zero data.
    zero: u16,
    /// By the difference in the check bits: the data bits to flip, and 1 if corrected or 2 if not.
    repairs: Vec<(u128, u8)>,
}

/// Calls a method with the sizes of the data and of the block as constants.
macro_rules! sized {
    ($words:ident.$method:ident($($argument:expr),*)) => {
        sized!($words.$method($($argument),*); 1 2, 2 3, 2 4, 4 5, 4 6, 8 9, 8 10, 16 17, 16 18)
    };
    ($words:ident.$method:ident $arguments:tt; $($data:literal $block:literal),*) => {
        match ($words.data_bytes, $words.data_bytes + 1 + usize::from($words.check_mask > 0xff)) {
            $(($data, $block) => $words.$method::<$data, $block> $arguments,)*
            _ => $words.$method::<1, 3> $arguments,
        }
    };
}

impl Words {
    pub(super) fn new(code: &Code) -> Option<Self> {
        let (bits, checks) = (code.data_bits(), code.check_bits());
        if !bits.is_power_of_two()
            || !(8..=128).contains(&bits)
            || checks > CHECK_BITS
            || code.check_cells()[0] != bits
        {
            return None;
        }
        let (layers, solve) = (&code.matrix.design.layers, &code.matrix.rows.solve);
        let check_bits_for = |rows: Bits| solve.apply(&rows).0[0] as u16;
        let images: Vec<u16> = (0..bits).map(|cell| check_bits_for(layers.column(cell))).collect();
        let mut repairs = vec![(0, 0); 1 << checks];
        for (difference, repair) in (0_u64..).zip(&mut repairs) {
            *repair = match code.outcome(&sum_of_checks(layers, code.check_cells(), difference)) {
                Outcome::Clean => (0, 0),
                Outcome::Corrected(burst) => (
                    burst
                        .cells()
                        .iter()
                        .filter(|&&cell| cell < bits)
                        .map(|cell| 1_u128 << cell)
                        .sum(),
                    1,
                ),
                Outcome::Uncorrectable => (0, 2),
            };
        }
        let zero = check_bits_for(code.matrix.offset);
        Some(Self {
            data_bytes: bits as usize / 8,
            check_mask: (1 << checks) - 1,
            tables: byte_tables(&images),
            zero,
            repairs,
        })
    }

    /// Encodes the whole words of `data`, and says how many they are.
    pub(super) fn encode(&self, data: &[u8], blocks: &mut [u8]) -> usize {
        sized!(self.encode_sized(data, blocks))
    }

    /// Decodes as many blocks as `data` has whole words.
    pub(super) fn decode(&self, blocks: &[u8], data: &mut [u8]) -> Tally {
        sized!(self.decode_sized(blocks, data))
    }

    #[inline]
    fn check_bits<const DATA: usize>(&self, tables: &[[u16; 256]; DATA], word: &[u8]) -> u16 {
        (0..DATA).fold(self.zero, |sum, at| sum ^ tables[at][usize::from(word[at])])
    }

    fn encode_sized<const DATA: usize, const BLOCK: usize>(
        &self,
        data: &[u8],
        blocks: &mut [u8],
    ) -> usize {
        let (tables, words) = (&self.tables.as_chunks::<DATA>().0[0], data.as_chunks::<DATA>().0);
        for (word, block) in words.iter().zip(blocks.as_chunks_mut::<BLOCK>().0) {
            block[..DATA].copy_from_slice(word);
            block[DATA..]
                .copy_from_slice(&self.check_bits(tables, word).to_le_bytes()[..BLOCK - DATA]);
        }
        words.len()
    }

    fn decode_sized<const DATA: usize, const BLOCK: usize>(
        &self,
        blocks: &[u8],
        data: &mut [u8],
    ) -> Tally {
        let (tables, words) =
            (&self.tables.as_chunks::<DATA>().0[0], data.as_chunks_mut::<DATA>().0);
        let mut tally = Tally { blocks: words.len() as u64, ..Tally::default() };
        for (word, block) in words.iter_mut().zip(blocks.as_chunks::<BLOCK>().0) {
            let stored = u16::from_le_bytes([block[DATA], block[BLOCK - 1]]) & self.check_mask;
            let (flips, verdict) =
                &self.repairs[usize::from(self.check_bits(tables, block) ^ stored)];
            let mut cells = [0; 16];
            cells[..DATA].copy_from_slice(&block[..DATA]);
            word.copy_from_slice(&(u128::from_le_bytes(cells) ^ flips).to_le_bytes()[..DATA]);
            tally.corrected += u64::from(verdict & 1);
            tally.uncorrectable += u64::from(verdict >> 1);
        }
        tally
    }
}
