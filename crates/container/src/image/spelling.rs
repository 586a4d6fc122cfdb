//! The digits with which an image writes its words.

use super::WordBits;

/// How a word is written.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Spelling {
    /// Leading zeros included.
    pub(super) digits: usize,
    pub(super) has_leading_zero: bool,
}

/// How the words before the last one are written.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Style {
    pub(super) words: u64,
    fewest_digits: usize,
    most_digits: usize,
    pub(super) has_leading_zeros: bool,
}

impl Style {
    pub(super) fn add(&mut self, word: Spelling) {
        let is_first = self.words == 0;
        self.fewest_digits =
            if is_first { word.digits } else { self.fewest_digits.min(word.digits) };
        self.most_digits = self.most_digits.max(word.digits);
        self.has_leading_zeros |= word.has_leading_zero;
        self.words += 1;
    }

    /// The digits of every word, if leading zeros show that the writer pads them to one length.
    pub(super) fn padded_digits(&self) -> Option<usize> {
        let is_padded = self.has_leading_zeros && self.fewest_digits == self.most_digits;
        is_padded.then_some(self.most_digits)
    }

    pub(super) fn has_short_words(&self, word_bits: WordBits) -> bool {
        self.words > 0 && self.fewest_digits < word_bits.digits()
    }
}
