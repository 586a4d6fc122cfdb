//! Where each cell lies, both in the bytes of a raw block and in the words of an image.

use super::{DIGIT_BITS, WordBits};
use burst_codes::{BitOrder, Code};

const BYTE_BITS: usize = u8::BITS as usize;

/// Walks the cells of one block after another.
#[derive(Debug)]
pub(super) struct Cursor {
    cells: u64,
    word_bits: usize,
    bit_order: BitOrder,
    cell: u64,
    bit_of_word: usize,
}

/// Consecutive cells that share both a byte and a hex digit, and so move in one step.
pub(super) struct Run {
    /// Its digit, counted from the lowest of the word.
    pub(super) digit: usize,
    pub(super) ends_byte: bool,
    pub(super) ends_word: bool,
    bit_of_byte: usize,
    bit_of_digit: usize,
    mask: u8,
}

impl Cursor {
    pub(super) fn new(code: &Code, word_bits: WordBits) -> Self {
        Self {
            cells: code.cells(),
            word_bits: word_bits.get(),
            bit_order: code.bit_order(),
            cell: 0,
            bit_of_word: 0,
        }
    }

    pub(super) fn next_run(&mut self) -> Run {
        let bit_of_byte = (self.cell % BYTE_BITS as u64) as usize;
        let bit_of_digit = self.bit_of_word % DIGIT_BITS;
        let digit = self.bit_of_word / DIGIT_BITS;
        let longest = (BYTE_BITS - bit_of_byte)
            .min(DIGIT_BITS - bit_of_digit)
            .min(self.word_bits - self.bit_of_word);
        let length = (self.cells - self.cell).min(longest as u64) as usize;

        self.cell += length as u64;
        self.bit_of_word += length;
        let ends_block = self.cell == self.cells;
        let ends_byte = ends_block || bit_of_byte + length == BYTE_BITS;
        let ends_word = ends_block || self.bit_of_word == self.word_bits;
        if ends_block {
            self.cell = 0;
        }
        if ends_word {
            self.bit_of_word = 0;
        }

        Run { digit, ends_byte, ends_word, bit_of_byte, bit_of_digit, mask: (1 << length) - 1 }
    }

    /// Turns a byte of a raw block into one whose first cell is the lowest bit, or back.
    pub(super) fn reorder(&self, byte: u8) -> u8 {
        match self.bit_order {
            BitOrder::Lsb => byte,
            BitOrder::Msb => byte.reverse_bits(),
        }
    }

    pub(super) fn is_between_blocks(&self) -> bool {
        self.cell == 0
    }

    /// The whole words behind it in this block.
    pub(super) fn words_passed(&self) -> u64 {
        self.cell / self.word_bits as u64
    }

    pub(super) fn block_words(&self) -> u64 {
        self.cells.div_ceil(self.word_bits as u64)
    }
}

impl Run {
    /// Its cells of `byte`, at their place in the digit.
    pub(super) fn byte_to_digit(&self, byte: u8) -> u8 {
        ((byte >> self.bit_of_byte) & self.mask) << self.bit_of_digit
    }

    /// Its cells of `digit`, at their place in the byte.
    pub(super) fn digit_to_byte(&self, digit: u8) -> u8 {
        ((digit >> self.bit_of_digit) & self.mask) << self.bit_of_byte
    }
}
