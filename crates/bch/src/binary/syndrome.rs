//! The columns of the parity-check matrix, and their sum over a word.

use super::words::{WORD_BITS, big_endian_words, sum_of_offsets, words};
use super::{BinaryBch, Locators};
use crate::Error;
use bitvec::{order::BitOrder, slice::BitSlice, store::BitStore};
use burst_fields::Field;
use core::ops::BitXor;

/// A sum of columns of a [`BinaryBch`] code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Syndrome {
    /// Whether the number of columns is odd. Always `false` in the plain code.
    pub parity: bool,
    /// The sum of the locators.
    pub sum: u64,
    /// The sum of their cubes.
    pub cubes: u64,
}

impl BitXor for Syndrome {
    type Output = Self;
    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Self {
            parity: self.parity ^ other.parity,
            sum: self.sum ^ other.sum,
            cubes: self.cubes ^ other.cubes,
        }
    }
}

impl Syndrome {
    pub(super) fn to_vector(self) -> [u64; 3] {
        [self.sum, self.cubes, self.parity.into()]
    }
}

impl BinaryBch {
    /// The column of the parity-check matrix at `position`.
    ///
    /// # Panics
    /// If `position` is not below the length. [`BinaryBch::try_column`] gives an error instead.
    pub fn column(&self, position: u64) -> Syndrome {
        assert!(position < self.length, "position {position} in a code of length {}", self.length);
        self.column_of(match self.locators {
            Locators::Integers => position,
            Locators::Ascending => self.field.exp(position),
            Locators::Descending => self.field.exp(self.length - 1 - position),
        })
    }

    /// The column of the parity-check matrix at `position`.
    ///
    /// # Errors
    /// [`Error::Position`] unless `position` is below the length.
    pub fn try_column(&self, position: u64) -> Result<Syndrome, Error> {
        if position >= self.length {
            return Err(Error::Position { position, length: self.length });
        }
        Ok(self.column(position))
    }

    #[inline]
    pub(super) fn column_of(&self, locator: u64) -> Syndrome {
        let cubes = self.field.mul(self.field.square(locator), locator);
        Syndrome { parity: self.is_extended(), sum: locator, cubes }
    }

    pub(super) fn sum_of_all_plain_columns(&self) -> Syndrome {
        let [sum, cubes] = self.evaluators.each_ref().map(|at| at.value_of_ones(self.length));
        Syndrome { parity: false, sum, cubes }
    }

    /// The sum of the columns at the set bits of `word`, which is zero for a codeword.
    ///
    /// With [`Format::erased_is_codeword`](crate::Format::erased_is_codeword) it is the sum at the
    /// clear bits.
    ///
    /// # Errors
    /// [`Error::Length`] unless `word` has the code's length.
    pub fn syndrome<T: BitStore, O: BitOrder>(
        &self,
        word: &BitSlice<T, O>,
    ) -> Result<Syndrome, Error> {
        Error::check_length(self.length, word.len())?;
        Ok(match self.locators {
            Locators::Integers => self.extended_syndrome(words(word)),
            Locators::Ascending => self.plain_syndrome(words(word).rev()),
            Locators::Descending => self.plain_syndrome(big_endian_words(word)),
        })
    }

    /// The positions are the coefficients of a polynomial, and the syndrome is two of its values.
    fn plain_syndrome(&self, highest_first: impl Iterator<Item = u64>) -> Syndrome {
        let [first, third] = &self.evaluators;
        let (sum, cubes) = highest_first.fold((0, 0), |(sum, cubes), word| {
            (first.append(sum, word), third.append(cubes, word))
        });
        Syndrome { parity: false, sum: first.value(sum), cubes: third.value(cubes) } ^ self.offset
    }

    /// Sums the words as if each were the first, and adds what moving each to its start changes.
    fn extended_syndrome(&self, words: impl Iterator<Item = u64>) -> Syndrome {
        let mut overlaid = 0;
        let mut syndrome = Syndrome::default();
        for (start, word) in (0..).step_by(WORD_BITS).zip(words) {
            overlaid ^= word;
            // This is affine in the offset, so one or two terms stand for all the set bits.
            let change = |offset| self.column_of(start ^ offset) ^ self.column_of(offset);
            syndrome = syndrome ^ change(sum_of_offsets(word));
            if word.count_ones() % 2 == 0 {
                syndrome = syndrome ^ change(0);
            }
        }
        let offsets = (0..WORD_BITS as u64).filter(|offset| overlaid >> offset & 1 == 1);
        offsets.fold(syndrome, |syndrome, offset| syndrome ^ self.column_of(offset))
    }
}
