//! Tells an image that is cut inside its last word from one whose last word is merely short.
//!
//! A cut drops the lowest digits of the word, which moves all the others. The decoder would often
//! take that for a burst, and "correct" it. The text alone cannot always tell, since some tools write
//! no leading zeros and some no final line end. Then the last block decides: the image is whole if
//! that block is a codeword, and no longer word with the same first digits makes it another one.

use super::scan::Word;
use super::spelling::Style;
use super::{DIGIT_BITS, WordBits};
use burst_codes::{Code, Outcome};

/// Up to this many lost digits are tried in every combination, which makes 272 blocks to check.
/// A whole word of random bits lacks more leading digits once in 4096 times.
const MOST_TRIED_DIGITS: usize = 2;

/// The end of an image whose last word completes a block.
pub(super) struct Ending<'a> {
    pub(super) code: &'a Code,
    pub(super) word_bits: WordBits,
    pub(super) style: Style,
    pub(super) last_block: &'a [u8],
    pub(super) last_word: Word<'a>,
    /// Whether white space or a comment follows the last word.
    pub(super) is_terminated: bool,
}

impl Ending<'_> {
    pub(super) fn may_be_cut(&self) -> bool {
        let digits = self.last_word.spelling.digits;
        match (self.style.padded_digits(), self.is_terminated) {
            (Some(padded), false) => digits < padded,
            // An editor adds a line end to a cut file, and `objcopy` writes a cut binary this way.
            (Some(padded), true) => digits < padded && !self.is_only_codeword(padded - digits),
            (None, true) => false,
            (None, false) => match self.digits_that_could_follow() {
                0 => false,
                lost => lost > MOST_TRIED_DIGITS || !self.is_only_codeword(lost),
            },
        }
    }

    fn digits_that_could_follow(&self) -> usize {
        let Self { word_bits, style, last_word, .. } = self;
        let unwritten_digits = word_bits.digits().saturating_sub(last_word.spelling.digits);
        if last_word.bits() == 0 {
            // These may be the leading zeros of any value, unless the writer leaves such zeros out.
            let is_unpadded = style.has_short_words(*word_bits) && !style.has_leading_zeros;
            return if is_unpadded { 0 } else { unwritten_digits };
        }

        // A dump of a memory may have anything in the bits past the last cell.
        let block_words = self.code.cells().div_ceil(word_bits.get() as u64);
        let fills_words = style.words >= block_words && !style.has_short_words(*word_bits);
        let bits = if fills_words { word_bits.get() } else { self.cells_in_last_word() };
        unwritten_digits.min(bits.saturating_sub(last_word.bits()) / DIGIT_BITS)
    }

    fn cells_in_last_word(&self) -> usize {
        ((self.code.cells() - 1) % self.word_bits.get() as u64) as usize + 1
    }

    /// Whether the block is a codeword, and no digits that are tried in the place of `lost` ones
    /// make it another.
    fn is_only_codeword(&self, lost: usize) -> bool {
        let is_codeword = |block: &[u8]| self.code.check(block) == Ok(Outcome::Clean);
        let mut longer_blocks = (1..=lost.min(MOST_TRIED_DIGITS)).flat_map(|digits| {
            (0..1 << (DIGIT_BITS * digits)).map(move |value| self.with_appended(digits, value))
        });
        is_codeword(self.last_block)
            && !longer_blocks.any(|block| block != self.last_block && is_codeword(&block))
    }

    /// The last block as it would be with `value` in so many more `digits` after the last word.
    fn with_appended(&self, digits: usize, value: u32) -> Vec<u8> {
        let first_cell = self.code.cells() - self.cells_in_last_word() as u64;
        let mut block = self.last_block.to_vec();
        for bit in 0..self.cells_in_last_word() {
            let is_set = match bit.checked_sub(DIGIT_BITS * digits) {
                Some(unmoved_bit) => self.last_word.bit(unmoved_bit),
                None => value >> bit & 1 == 1,
            };
            if is_set != self.last_word.bit(bit) {
                self.code.bit_order().flip(&mut block, first_cell + bit as u64);
            }
        }
        block
    }
}
