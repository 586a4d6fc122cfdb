//! Inverted check bits, so that a dead memory does not read as a codeword.

use super::Code;
use super::checks::sum_of_checks;
use crate::linear::low_mask;
use crate::spec::Spec;
use crate::{Error, Outcome, limits};
use alloc::vec;

const CANDIDATES: u64 = 1 << 16;

impl Code {
    /// Which check bits are stored inverted: bit `j` belongs to check cell `j`.
    pub fn inverted_checks(&self) -> u64 {
        self.matrix.spec.options.inverted
    }

    /// The first of `masks` with which all zeros and all ones are both uncorrectable.
    fn first_telling(&self, masks: impl IntoIterator<Item = u64>) -> Result<Option<u64>, Error> {
        limits::check(
            "the number of cells with inverted checks",
            self.cells().into(),
            limits::INVERTED_CELLS.into(),
        )?;
        let all_ones = self.rows_of(&vec![0xff; self.block_bytes()]) ^ self.matrix.offset;
        let fits = |mask: &u64| mask & !low_mask(self.check_bits()) == 0;
        Ok(masks.into_iter().take_while(fits).find(|&mask| {
            let offset = sum_of_checks(&self.matrix.design.layers, self.check_cells(), mask);
            [offset, offset ^ all_ones]
                .iter()
                .all(|syndrome| self.outcome(syndrome) == Outcome::Uncorrectable)
        }))
    }

    pub(crate) fn inverted(&self) -> Result<Self, Error> {
        let reason = "too few syndromes are free to mark a dead memory: add a spare bit";
        let mut spec: Spec = self.matrix.spec.clone();
        spec.options.inverted =
            self.first_telling(1..CANDIDATES)?.ok_or_else(|| self.construction().refuse(reason))?;
        Self::build(spec)
    }

    pub(super) fn prove_inversion(self) -> Result<Self, Error> {
        if self.inverted_checks() != 0 && self.first_telling([self.inverted_checks()])?.is_none() {
            return Err(Error::Unproved(
                "its inverted check bits do not mark a dead memory".into(),
            ));
        }
        Ok(self)
    }
}
