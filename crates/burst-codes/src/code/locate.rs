//! The code at the level of syndromes, which needs no array in memory.

use super::Code;
use crate::linear::Bits;
use crate::{Burst, Error, Outcome, Syndrome};
use alloc::boxed::Box;

const CACHED_CELLS: u64 = 1 << 14;

impl Code {
    /// The column of the parity-check matrix at `cell`: the syndrome of flipping it.
    ///
    /// # Errors
    /// [`Error::NoSuchCell`] outside the array.
    pub fn column(&self, cell: u64) -> Result<Syndrome, Error> {
        if cell >= self.cells() {
            return Err(Error::NoSuchCell { cell, cells: self.cells() });
        }
        Ok(self.public(&self.sum_of_columns(&[cell])))
    }

    /// The pattern of the model that has exactly this syndrome, if there is one.
    pub fn locate(&self, syndrome: Syndrome) -> Outcome {
        self.all_rows(syndrome).map_or(Outcome::Uncorrectable, |rows| self.outcome(&rows))
    }

    /// Whether flipping the cells of `burst` is located as exactly that.
    ///
    /// True for all of [`Code::bursts`] proves the code.
    pub fn corrects(&self, burst: &Burst) -> bool {
        let cells = burst.cells();
        cells.iter().all(|&cell| cell < self.cells())
            && match self.locate(self.public(&self.sum_of_columns(cells))) {
                Outcome::Clean => cells.is_empty(),
                Outcome::Corrected(found) => found == *burst,
                Outcome::Uncorrectable => false,
            }
    }

    /// The check bits that cancel `syndrome`: bit `j` belongs to check cell `j`.
    ///
    /// For the column of a data cell, this is its row of the generator matrix.
    pub fn check_bits_for(&self, syndrome: Syndrome) -> Syndrome {
        Syndrome(self.matrix.rows.solve.apply(&self.matrix.rows.expand.apply(&syndrome.0)))
    }

    /// The independent rows of a syndrome.
    #[inline]
    pub(super) fn public(&self, rows: &Bits) -> Syndrome {
        Syndrome(self.matrix.rows.compress.apply(rows))
    }

    /// All rows of a syndrome, unless it has more bits than this code.
    pub(super) fn all_rows(&self, syndrome: Syndrome) -> Option<Bits> {
        let rows = self.matrix.rows.expand.apply(&syndrome.0);
        (self.public(&rows) == syndrome).then_some(rows)
    }

    #[inline]
    pub(super) fn outcome(&self, syndrome: &Bits) -> Outcome {
        if syndrome.is_zero() {
            return Outcome::Clean;
        }
        let mut burst = Burst::default();
        if self.explain(syndrome, &mut burst) {
            Outcome::Corrected(burst)
        } else {
            Outcome::Uncorrectable
        }
    }

    /// Finds the pattern of the model with this non-zero syndrome.
    #[inline]
    pub(super) fn explain(&self, syndrome: &Bits, burst: &mut Burst) -> bool {
        if self.matrix.design.locator.locate(syndrome, burst).is_none() {
            return false;
        }
        if self.matrix.design.is_exact {
            return true;
        }
        let in_model = match (self.model().metric(), burst.cells()) {
            (Some((metric, size)), &[first, second]) => {
                metric.is_close(size, self.shape(), first, second)
            }
            _ => true,
        };
        in_model && (self.sum_of_columns(burst.cells()) ^ *syndrome).is_zero()
    }

    #[inline]
    fn sum_of_columns(&self, cells: &[u64]) -> Bits {
        let layers = &self.matrix.design.layers;
        let cached = self.matrix.columns.get_or_init(|| {
            let count =
                if self.cells() <= CACHED_CELLS && layers.rows() <= 64 { self.cells() } else { 0 };
            Box::new((0..count).map(|cell| layers.column(cell).0[0]).collect())
        });
        if cached.is_empty() {
            cells.iter().fold(Bits::ZERO, |sum, &cell| sum ^ layers.column(cell))
        } else {
            cells.iter().fold(0, |sum, &cell| sum ^ cached[cell as usize]).into()
        }
    }
}
