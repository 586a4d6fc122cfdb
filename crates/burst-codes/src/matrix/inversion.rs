//! Inverted check bits, so that a dead memory does not read as a codeword.

use super::Matrix;
use crate::linear::{Bits, low_mask};
use crate::{Error, limits};

/// Masks are tried from 1 upward. If none of this many works, hardly any syndrome is free.
const MASKS_TRIED: u64 = (1 << 16) - 1;

/// What inversion needs to know from a decoder of the matrix.
pub(crate) trait Decoder {
    /// It takes a pass over a whole array.
    fn sum_of_all_columns(&self) -> Bits;

    fn is_uncorrectable(&self, syndrome: Bits) -> bool;
}

impl Matrix {
    /// This matrix with the least mask of inverted check bits that makes all zeros and all ones
    /// uncorrectable, or `None` if too few syndromes are free.
    pub(crate) fn inverted(&self, decoder: &impl Decoder) -> Result<Option<Self>, Error> {
        limits::check_inverted_cells(self.cells())?;
        let ones = decoder.sum_of_all_columns();
        let works = |&mask: &u64| {
            let zeros = self.sum_of_checks(mask);
            decoder.is_uncorrectable(zeros) && decoder.is_uncorrectable(zeros ^ ones)
        };
        let mut masks = 1..=MASKS_TRIED.min(low_mask(self.check_bits()));
        let Some(mask) = masks.find(works) else { return Ok(None) };
        let mut spec = self.spec.clone();
        spec.options.inverted = mask;
        Self::new(spec, usize::MAX).map(Some)
    }

    /// Proves that all zeros and all ones are uncorrectable, if the spec inverts any check bits.
    pub(crate) fn prove_inversion(&self, decoder: &impl Decoder) -> Result<(), Error> {
        let mask = self.spec.options.inverted;
        if mask == 0 {
            return Ok(());
        }
        limits::check_inverted_cells(self.cells())?;
        let works = mask <= low_mask(self.check_bits())
            && decoder.is_uncorrectable(self.offset)
            && decoder.is_uncorrectable(self.offset ^ decoder.sum_of_all_columns());
        if works {
            Ok(())
        } else {
            Err(Error::Unproved("its inverted check bits do not mark a dead memory".into()))
        }
    }
}
