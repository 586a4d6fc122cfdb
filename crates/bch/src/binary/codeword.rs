//! Encoding, repairing and reading a codeword in the caller's bit slice.

use super::{BinaryBch, locate::Errors, syndrome::Syndrome};
use crate::Error;
use bitvec::{order::BitOrder, slice::BitSlice, store::BitStore};

impl BinaryBch {
    /// The check positions whose columns add up to a sum of columns.
    fn checks_for(&self, syndrome: Syndrome) -> [u64; 3] {
        self.basis.express(syndrome.to_vector()).expect("the check positions span all columns")
    }

    /// The check bits of data that is all zeros, with bit `j` for check number `j`.
    pub(crate) fn checks_of_zeros(&self) -> [u64; 3] {
        self.checks_for(self.offset)
    }

    /// The runs of positions between the check positions.
    fn data_runs(&self) -> impl Iterator<Item = core::ops::Range<usize>> {
        let starts = [0].into_iter().chain(self.check_positions.iter().map(|check| check + 1));
        let ends = self.check_positions.iter().copied().chain([self.length]);
        starts
            .zip(ends)
            .map(|(start, end)| start as usize..end as usize)
            .filter(|run| !run.is_empty())
    }

    /// Writes the codeword that holds `data` into `word`.
    ///
    /// # Errors
    /// [`Error::Length`] for a slice of the wrong length, [`Error::NoData`] if the code holds none.
    pub fn encode<T: BitStore, O: BitOrder>(
        &self,
        mut data: &BitSlice<T, O>,
        word: &mut BitSlice<T, O>,
    ) -> Result<(), Error> {
        if self.data_bits() == 0 {
            return Err(Error::NoData(self.length));
        }
        Error::check_length(self.data_bits(), data.len())?;
        Error::check_length(self.length, word.len())?;
        word.fill(false);
        for run in self.data_runs() {
            word[run.clone()].copy_from_bitslice(&data[..run.len()]);
            data = &data[run.len()..];
        }
        let checks = self.checks_for(self.syndrome(word)?);
        for (index, &position) in self.check_positions.iter().enumerate() {
            word.set(position as usize, checks[index / 64] >> (index % 64) & 1 == 1);
        }
        Ok(())
    }

    /// Repairs `word` in place and says which bits it flipped.
    ///
    /// # Errors
    /// [`Error::Length`], or [`Error::Uncorrectable`] if no codeword is within two flips. Three or
    /// more errors can also end in a wrong codeword (four or more in the extended code).
    pub fn decode<T: BitStore, O: BitOrder>(
        &self,
        word: &mut BitSlice<T, O>,
    ) -> Result<Errors, Error> {
        let errors = self.locate(self.syndrome(word)?).ok_or(Error::Uncorrectable)?;
        for &position in errors.positions() {
            let flipped = !word[position as usize];
            word.set(position as usize, flipped);
        }
        Ok(errors)
    }

    /// The data bits of `word`, which is not checked.
    ///
    /// # Errors
    /// [`Error::Length`] unless `word` has the code's length.
    pub fn data<T: BitStore, O: BitOrder>(
        &self,
        word: &BitSlice<T, O>,
    ) -> Result<bitvec::vec::BitVec<T::Unalias, O>, Error> {
        Error::check_length(self.length, word.len())?;
        let mut data = bitvec::vec::BitVec::new();
        self.data_runs().for_each(|run| data.extend_from_bitslice(&word[run]));
        Ok(data)
    }
}
