//! Words whose check bits lie among the data.
//!
//! Moving the data bits is linear too, so the look-up that sums the check bits does it as well:
//! each byte's entry is its share of the whole result.

use super::repairs::CHECK_BITS;
use crate::codec::batch::difference_of_cell;
use crate::linear::{Bits, byte_tables};
use crate::matrix::Matrix;
use alloc::vec::Vec;
use core::ops::BitXor;

/// The *head* of a block is its first 16 bytes: one vector register on every CPU that has any.
const HEAD_BYTES: usize = 16;

#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Head([u64; 2]);

impl BitXor for Head {
    type Output = Self;
    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Self([self.0[0] ^ other.0[0], self.0[1] ^ other.0[1]])
    }
}

/// For decoding, a table entry is a word: the check bits, and above them a window of 48 data bits.
/// No data bit is more than 16 cells from its own number, so these groups of bytes share a window.
const GROUP_STARTS: [usize; 5] = [0, 6, 10, 14, 18];

/// The first data bit of a group's window.
#[inline]
fn window_start(group: usize) -> u32 {
    (8 * GROUP_STARTS[group] as u32).saturating_sub(CHECK_BITS)
}

pub(super) struct Spread {
    /// What each data byte adds to the head of the block.
    heads: Vec<[Head; 256]>,
    /// And to the two bytes after those, which only 128 data bits need.
    tails: Vec<[u16; 256]>,
    /// The block of zero data.
    zero: (Head, u16),
    /// What each byte of a block adds to its group.
    windows: Vec<[u64; 256]>,
    inverted: u16,
}

impl Spread {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let (layout, order) = (&matrix.layout, matrix.bit_order());
        let unit = |cell: u64| Bits::unit(order.mirror(cell) as u32);
        let in_check_cells = |checks: u64| {
            let set = (0..).zip(&layout.check_cells).filter(|(check, _)| checks >> check & 1 == 1);
            set.fold(Bits::ZERO, |bits, (_, &cell)| bits ^ unit(cell))
        };
        let split = |Bits([low, high, tail, _])| (Head([low, high]), tail as u16);
        let encoded = |bit: u64| {
            let cell = layout.cell_of(bit);
            split(unit(cell) ^ in_check_cells(difference_of_cell(matrix, cell).into()))
        };
        let (heads, tails): (Vec<Head>, Vec<u16>) =
            order.by_bit(matrix.layout.data_bits, encoded).into_iter().unzip();

        let decoded = |cell: u64| {
            let group = GROUP_STARTS.partition_point(|&start| 8 * start as u64 <= cell) - 1;
            let in_window =
                |bit: u64| 1 << (order.mirror(bit) as u32 - window_start(group) + CHECK_BITS);
            layout.bit_of(cell).map_or(0, in_window) | u64::from(difference_of_cell(matrix, cell))
        };
        Self {
            heads: byte_tables(&heads),
            tails: byte_tables(&tails),
            zero: split(in_check_cells(matrix.spec.options.inverted)),
            windows: byte_tables(&order.by_bit(matrix.cells(), decoded)),
            inverted: matrix.spec.options.inverted as u16,
        }
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&self.heads[..]) + size_of_val(&self.tails[..]) + size_of_val(&self.windows[..])
    }

    /// Says how many words it encoded. A whole head is stored for each, and the next block
    /// overwrites what is too much, so the last few are left.
    pub(super) fn encode<const DATA: usize, const BLOCK: usize>(
        &self,
        words: &[[u8; DATA]],
        blocks: &mut [u8],
    ) -> usize {
        let heads = &self.heads.as_chunks::<DATA>().0[0];
        let tails = &self.tails.as_chunks::<DATA>().0[0];
        let (zero_head, zero_tail) = self.zero;
        for (done, word) in words.iter().enumerate() {
            let Some(block) = blocks.get_mut(done * BLOCK..done * BLOCK + BLOCK.max(HEAD_BYTES))
            else {
                return done;
            };
            let Head([low, high]) =
                (0..DATA).fold(zero_head, |sum, at| sum ^ heads[at][usize::from(word[at])]);
            block[..8].copy_from_slice(&low.to_le_bytes());
            block[8..HEAD_BYTES].copy_from_slice(&high.to_le_bytes());
            if BLOCK > HEAD_BYTES {
                let tail =
                    (0..DATA).fold(zero_tail, |sum, at| sum ^ tails[at][usize::from(word[at])]);
                block[HEAD_BYTES..].copy_from_slice(&tail.to_le_bytes()[..BLOCK - HEAD_BYTES]);
            }
        }
        words.len()
    }

    #[inline]
    pub(super) fn reader<const BLOCK: usize>(&self) -> impl Fn(&[u8; BLOCK]) -> (u128, u16) {
        let windows = &self.windows.as_chunks::<BLOCK>().0[0];
        let inverted = self.inverted;
        move |block| {
            (0..GROUP_STARTS.len() - 1).fold((0, inverted), |(data, checks), group| {
                let bytes = GROUP_STARTS[group]..GROUP_STARTS[group + 1].min(BLOCK);
                let sum = bytes.fold(0, |sum, at| sum ^ windows[at][usize::from(block[at])]);
                (data | u128::from(sum >> CHECK_BITS) << window_start(group), checks ^ sum as u16)
            })
        }
    }
}
