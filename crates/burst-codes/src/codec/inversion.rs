//! Inverted check bits: so that a dead memory is no codeword, or to match a stored format.

use super::{Codec, Tables};
use crate::linear::{Bits, low_mask};
use crate::matrix::Matrix;
use crate::{Error, Outcome, limits};
use alloc::{format, vec};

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
        masks.find(works).map(|mask| self.matrix_with_mask(mask, false)).transpose()
    }

    /// The matrix that inverts exactly the check bits of `mask`.
    pub(crate) fn masked(&self, mask: u64) -> Result<Matrix, Error> {
        limits::check_inverted_cells(self.matrix.cells())?;
        self.check_mask(mask)?;
        let marks =
            self.marks_dead_memory(self.matrix.sum_of_checks(mask), self.sum_of_all_columns());
        self.matrix_with_mask(mask, mask != 0 && !marks)
    }

    /// The check bits to invert, so that the block of all ones is a codeword.
    pub(crate) fn mask_for_erased(&self) -> Result<u64, Error> {
        limits::check_inverted_cells(self.matrix.cells())?;
        let what = "the number of check bits of a code for erased memory";
        Error::check_limit(what, self.matrix.check_bits(), u64::BITS)?;
        Ok(self.matrix.checks_for(&self.sum_of_all_columns()).0[0])
    }

    /// Proves that all zeros and all ones are uncorrectable, if the spec says so.
    pub(crate) fn prove_inversion(&self) -> Result<(), Error> {
        let options = self.matrix.spec.options;
        if options.inverted == 0 || options.is_plain_mask {
            return self.check_mask(options.inverted);
        }
        limits::check_inverted_cells(self.matrix.cells())?;
        let works = self.check_mask(options.inverted).is_ok()
            && self.marks_dead_memory(self.matrix.offset, self.sum_of_all_columns());
        if works {
            Ok(())
        } else {
            Err(Error::Unproved("its inverted check bits do not mark a dead memory".into()))
        }
    }

    fn check_mask(&self, mask: u64) -> Result<(), Error> {
        let check_bits = self.matrix.check_bits();
        if mask <= low_mask(check_bits) {
            return Ok(());
        }
        let reason = format!(
            "{mask:#x} has {} bits, but the code has {check_bits} check bits",
            mask.ilog2() + 1
        );
        Err(Error::invalid("mask of inverted check bits", reason))
    }

    fn matrix_with_mask(&self, mask: u64, is_plain_mask: bool) -> Result<Matrix, Error> {
        let mut spec = self.matrix.spec.clone();
        (spec.options.inverted, spec.options.is_plain_mask) = (mask, is_plain_mask);
        Matrix::new(spec, usize::MAX)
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
