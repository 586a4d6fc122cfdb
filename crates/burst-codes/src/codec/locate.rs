//! Finds the error that has a syndrome. It needs no array in memory.

use super::{Codec, ErrorTables, Tables};
use crate::linear::Bits;
use crate::{Burst, Outcome, Syndrome, Tally};

/// An [`Outcome`] whose cells are kept elsewhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Diagnosis {
    Clean,
    Corrected,
    Uncorrectable,
}

impl<T: Tables> Codec<T> {
    pub(crate) fn locate(&self, syndrome: Syndrome) -> Outcome {
        if !syndrome.0.fits(self.matrix.check_bits()) {
            return Outcome::Uncorrectable;
        }
        self.outcome(&self.matrix.all_rows(&syndrome))
    }

    /// [`Codec::locate`] for all rows of a syndrome.
    #[inline]
    pub(crate) fn outcome(&self, syndrome: &Bits) -> Outcome {
        let mut burst = Burst::default();
        match self.diagnose(syndrome, &mut burst) {
            Diagnosis::Clean => Outcome::Clean,
            Diagnosis::Corrected => Outcome::Corrected(burst),
            Diagnosis::Uncorrectable => Outcome::Uncorrectable,
        }
    }

    /// Counts a damaged block in `tally` and calls `on_damage`, with the cells if it is correctable.
    /// `burst` is only a buffer for those.
    #[inline(always)]
    pub(super) fn count_damage(
        &self,
        syndrome: &Bits,
        burst: &mut Burst,
        tally: &mut Tally,
        on_damage: impl FnOnce(Option<&Burst>),
    ) {
        match self.diagnose(syndrome, burst) {
            Diagnosis::Clean => {}
            Diagnosis::Corrected => {
                tally.corrected += 1;
                on_damage(Some(burst));
            }
            Diagnosis::Uncorrectable => {
                tally.uncorrectable += 1;
                on_damage(None);
            }
        }
    }

    /// [`Codec::outcome`], which leaves the cells of a correctable error in `burst`.
    #[inline]
    pub(super) fn diagnose(&self, syndrome: &Bits, burst: &mut Burst) -> Diagnosis {
        if syndrome.is_zero() {
            Diagnosis::Clean
        } else if !self.matrix.rank.is_proved() {
            self.diagnose_with_missed_rows(syndrome, burst)
        } else if self.explain(syndrome, burst) {
            Diagnosis::Corrected
        } else {
            Diagnosis::Uncorrectable
        }
    }

    /// Words that were stored with too few check bits satisfy only the rows that those cover, so
    /// the other rows may or may not belong to the error.
    #[cold]
    fn diagnose_with_missed_rows(&self, syndrome: &Bits, burst: &mut Burst) -> Diagnosis {
        let covered = self.matrix.all_rows(&self.matrix.independent_rows(syndrome));
        if covered.is_zero() {
            Diagnosis::Clean
        } else if self.explain(syndrome, burst) || self.explain(&covered, burst) {
            Diagnosis::Corrected
        } else {
            Diagnosis::Uncorrectable
        }
    }

    /// Finds a pattern of the model, and confirms that it has this whole non-zero syndrome.
    #[inline(always)]
    fn explain(&self, syndrome: &Bits, burst: &mut Burst) -> bool {
        if self.is_detect_only {
            return false;
        }
        let tables = T::for_errors(self);
        tables.locator.locate(syndrome, burst).is_some()
            && self.is_in_model(burst)
            && (self.sum_of_columns_from(tables, burst.cells()) ^ *syndrome).is_zero()
    }

    /// Whether cells that the locator gave are close enough for the model.
    #[inline]
    fn is_in_model(&self, burst: &Burst) -> bool {
        if !self.matrix.design.may_leave_model {
            return true;
        }
        match (self.matrix.spec.model.metric(), burst.cells()) {
            (Some((metric, size)), &[first, second]) => {
                metric.is_close(size, &self.matrix.spec.shape, first, second)
            }
            _ => true,
        }
    }

    #[inline]
    pub(crate) fn sum_of_columns(&self, cells: &[u64]) -> Bits {
        self.sum_of_columns_from(T::for_errors(self), cells)
    }

    #[inline(always)]
    fn sum_of_columns_from(&self, tables: &ErrorTables, cells: &[u64]) -> Bits {
        let kept = &tables.columns;
        if kept.is_empty() {
            self.matrix.layers().sum_of_columns(cells)
        } else {
            cells.iter().fold(0, |sum, &cell| sum ^ kept[cell as usize]).into()
        }
    }
}
