//! The three reasons to store some check bits inverted.

use super::Request;
use crate::{Code, Error, Plan};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Inversion {
    None,
    ForDeadMemory,
    Mask(u64),
    ForErasedMemory,
}

impl Request {
    /// Stores some check bits inverted, so that all zeros and all ones are uncorrectable.
    ///
    /// Of this call, [`Request::invert_mask`] and [`Request::erased`], only the last one counts.
    pub fn invert(self, invert: bool) -> Self {
        Self { inversion: if invert { Inversion::ForDeadMemory } else { Inversion::None }, ..self }
    }

    /// Stores exactly these check bits inverted, as existing hardware may. Bit `j` belongs to
    /// [check cell](Code::check_cells) `j`.
    ///
    /// [`Code::detects_dead_memory`] says whether the mask also does what [`Request::invert`] does.
    pub fn invert_mask(self, mask: u64) -> Self {
        Self { inversion: Inversion::Mask(mask), ..self }
    }

    /// Inverts the check bits that make the block of all ones a codeword. Erased flash memory then
    /// reads as clean, and a burst in it is repaired.
    ///
    /// ```
    /// use burst_codes::{Model, Outcome, Request};
    ///
    /// let code = Request::new("72".parse()?, Model::Linf(2)).erased().build()?;
    /// let mut block = [0xff; 9];
    /// assert_eq!(code.check(&block)?, Outcome::Clean);
    /// block[3] = 0b1110_0111;
    /// assert!(matches!(code.repair(&mut block)?, Outcome::Corrected(_)));
    /// assert_eq!(block, [0xff; 9]);
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    pub fn erased(self) -> Self {
        Self { inversion: Inversion::ForErasedMemory, ..self }
    }

    /// Whether the last of the three calls was [`Request::invert_mask`].
    #[doc(hidden)]
    pub fn has_invert_mask(&self) -> bool {
        matches!(self.inversion, Inversion::Mask(_))
    }

    /// Whether the search must leave syndromes free to mark a dead memory.
    pub(super) fn inverts(&self) -> bool {
        self.inversion == Inversion::ForDeadMemory
    }
}

impl Inversion {
    /// These two have no say in the choice of the code, so a mask that is too wide is an error.
    pub(super) fn is_applied_last(self) -> bool {
        matches!(self, Self::Mask(_) | Self::ForErasedMemory)
    }

    pub(super) fn apply(self, code: &Code) -> Result<Code, Error> {
        match self {
            Self::Mask(mask) => code.masked(mask),
            Self::ForErasedMemory => code.for_erased_memory(),
            Self::None | Self::ForDeadMemory => Ok(code.clone()),
        }
    }

    pub(super) fn apply_to_plan(self, plan: &Plan) -> Result<Plan, Error> {
        let best = self.apply(plan.best())?;
        let others = plan.codes()[1..].iter().map(|code| (code.construction(), self.apply(code)));
        let refusals =
            plan.refusals().iter().map(|(construction, error)| (*construction, Err(error.clone())));
        Ok(Plan::new(others.chain(refusals)).including(best))
    }
}
