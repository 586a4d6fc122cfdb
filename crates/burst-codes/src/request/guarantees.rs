//! What a request asks for errors outside its model.

use super::Request;
use crate::model::Guarantees;
use crate::{Doubles, Pattern, Shape};
use alloc::vec::Vec;

impl Request {
    /// Guarantees what becomes of any two flips outside the model.
    ///
    /// On words, detecting them costs a few bits less than correcting them. On tiles the two cost
    /// about the same.
    pub fn doubles(mut self, doubles: Doubles) -> Self {
        self.guarantees.doubles = Some(doubles);
        self
    }

    /// Guarantees that any flips within `window` that are not corrected read as uncorrectable.
    pub fn detect_box(mut self, window: Shape) -> Self {
        self.guarantees.detect_box = Some(window);
        self
    }

    /// Guarantees that each of these patterns reads as uncorrectable wherever it falls, unless it is corrected.
    pub fn detect_patterns(mut self, patterns: Vec<Pattern>) -> Self {
        self.guarantees.set_detect_patterns(patterns);
        self
    }

    /// Takes back the guarantees for errors outside the model.
    #[doc(hidden)]
    pub fn without_guarantees(self) -> Self {
        Self { guarantees: Guarantees::default(), ..self }
    }
}
