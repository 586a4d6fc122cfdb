//! Inverted check bits, so that a dead memory does not read as a codeword.

use super::{Codec, Tables};
use crate::linear::{Bits, low_mask};
use crate::matrix::Matrix;
use crate::{Error, Outcome, limits};
use alloc::vec;

/// Masks are tried from 1 upward. If none of this many works, hardly any syndrome is free.
const MASKS_TRIED: u64 = (1 << 16) - 1;

impl<T: Tables> Codec<T> {
    /// Finds the least mask of inverted check bits that makes all zeros and all ones uncorrectable,
    /// and gives the matrix with that mask. It gives `None` if too few syndromes are free.
    pub(crate) fn inverted(&self) -> Result<Option<Matrix>, Error> {
        limits::check_inverted_cells(self.matrix.cells())?;
        let ones = self.sum_of_all_columns();
        let works = |&mask: &u64| self.marks_dead_memory(self.matrix.sum_of_checks(mask), ones);
        let mut masks = 1..=MASKS_TRIED.min(low_mask(self.matrix.check_bits()));
        let Some(mask) = masks.find(works) else { return Ok(None) };
        let mut spec = self.matrix.spec.clone();
        spec.options.inverted = mask;
        Matrix::new(spec, usize::MAX).map(Some)
    }

    /// Proves that all zeros and all ones are uncorrectable, if the spec inverts any check bits.
    pub(crate) fn prove_inversion(&self) -> Result<(), Error> {
        let mask = self.matrix.spec.options.inverted;
        if mask == 0 {
            return Ok(());
        }
        limits::check_inverted_cells(self.matrix.cells())?;
        let works = mask <= low_mask(self.matrix.check_bits())
            && self.marks_dead_memory(self.matrix.offset, self.sum_of_all_columns());
        if works {
            Ok(())
        } else {
            Err(Error::Unproved("its inverted check bits do not mark a dead memory".into()))
        }
    }

    /// Whether all zeros, with the syndrome `of_zeros`, and all ones are both uncorrectable.
    fn marks_dead_memory(&self, of_zeros: Bits, all_columns: Bits) -> bool {
        let of_ones = of_zeros ^ all_columns;
        [of_zeros, of_ones].iter().all(|rows| self.outcome(rows) == Outcome::Uncorrectable)
    }

    /// It takes a pass over a whole array.
    fn sum_of_all_columns(&self) -> Bits {
        self.syndrome(&vec![0xff; self.matrix.block_bytes()]) ^ self.matrix.offset
    }
}
