//! The options of a request that its other options leave without effect.

use super::Request;
use crate::construction::table;
use crate::model::Requirements;
use crate::{Code, Construction, Effort, Minimize};
use alloc::vec::Vec;

/// An option that did nothing for the code that was built, and why. The code is valid all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IgnoredOption {
    /// [`Request::minimize`], since the column search gives a table, and this construction was asked for.
    MinimizeWithConstruction(Construction),
    /// [`Request::minimize`], since a [matrix](Request::matrix) was given.
    MinimizeWithMatrix,
    /// [`Request::minimize`], since the column search does not take so many cells, errors or check bits.
    MinimizePastLimits,
    /// [`Minimize::Miscorrection`], since the code miscorrects no double error. It acts as [`Minimize::Bits`].
    MiscorrectionWithDoubles,
    /// [`Effort::Thorough`], since this construction was asked for, and it needs no search.
    EffortWithConstruction(Construction),
    /// [`Effort::Thorough`], since a [matrix](Request::matrix) was given.
    EffortWithMatrix,
    /// [`Request::packing`], since a later call chose another construction.
    Packing,
    /// [`Request::matrix`], since a later call chose another construction.
    Matrix,
}

impl Request {
    /// The options that had no effect on `code`, which this request built.
    ///
    /// A search that ran and found nothing better is not among them.
    ///
    /// ```
    /// use burst_codes::{Construction, IgnoredOption, Minimize, Model, Request};
    ///
    /// let request = Request::new("16x16".parse()?, Model::Linf(2))
    ///     .construction(Construction::Linf)
    ///     .minimize(Minimize::Bits);
    /// let ignored = request.ignored_options(&request.build()?);
    /// assert_eq!(ignored, [IgnoredOption::MinimizeWithConstruction(Construction::Linf)]);
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    pub fn ignored_options(&self, code: &Code) -> Vec<IgnoredOption> {
        let uses_packing = code.construction() == Construction::StraightPacking;
        [
            self.minimize.and_then(|goal| self.ignored_goal(goal, code)),
            self.ignored_effort(),
            (self.packing.is_some() && !uses_packing).then_some(IgnoredOption::Packing),
            (self.matrix.is_some() && !self.uses_matrix()).then_some(IgnoredOption::Matrix),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    pub(super) fn uses_matrix(&self) -> bool {
        self.matrix.is_some() && self.construction == Some(Construction::Table)
    }

    fn ignored_goal(&self, goal: Minimize, code: &Code) -> Option<IgnoredOption> {
        if self.uses_matrix() {
            return Some(IgnoredOption::MinimizeWithMatrix);
        }
        if let Some(only) = self.construction.filter(|&only| only != Construction::Table) {
            return Some(IgnoredOption::MinimizeWithConstruction(only));
        }

        let rows_to_try = code.check_bits().saturating_sub(self.options.spare_bits + 1);
        let shape = self.shape_for(rows_to_try).ok()?;
        let required = table::check_cells(&shape)
            .and_then(|()| Requirements::new(&shape, &self.model, &self.guarantees))
            .ok()
            .filter(|required| table::can_search(&shape, required, rows_to_try));
        match (goal, required) {
            // Even without a search, it picks the check cells that give the fewest ones.
            (Minimize::Gates, _) => None,
            (_, None) => Some(IgnoredOption::MinimizePastLimits),
            (Minimize::Miscorrection, Some(Requirements { pairs: Some(_), .. })) => {
                Some(IgnoredOption::MiscorrectionWithDoubles)
            }
            _ => None,
        }
    }

    fn ignored_effort(&self) -> Option<IgnoredOption> {
        match self.construction? {
            _ if self.effort == Effort::Quick => None,
            _ if self.uses_matrix() => Some(IgnoredOption::EffortWithMatrix),
            Construction::Cyclic | Construction::Lattice | Construction::Table => None,
            only => Some(IgnoredOption::EffortWithConstruction(only)),
        }
    }
}
