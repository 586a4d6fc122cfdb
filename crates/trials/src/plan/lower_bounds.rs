//! What `plan` says of the fewest check bits that any code could have.

use burst_codes::Code;
use burst_codes::bounds::{self, Bound, Optimality};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, Serialize)]
pub(super) struct LowerBounds {
    patterns: u128,
    bound: u32,
    reiger_bound: Option<u32>,
    detection_bound: Option<u32>,
    lower_bounds: Vec<Bound>,
}

impl LowerBounds {
    pub(super) fn of(code: &Code) -> Self {
        Self {
            patterns: code.bursts().count(),
            bound: code.bursts().counting_bound(),
            reiger_bound: bounds::reiger(code),
            detection_bound: bounds::detection(code),
            lower_bounds: bounds::lower(code.shape(), code.model()),
        }
    }
}

impl fmt::Display for LowerBounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { patterns, bound, .. } = self;
        writeln!(
            f,
            "That is {patterns} patterns to correct, so no linear code has fewer than {bound} check bits."
        )?;
        if let Some(detection) = self.detection_bound {
            writeln!(f, "With the double errors to detect, none has fewer than {detection}.")?;
        }
        if let Some(reiger) = self.reiger_bound {
            writeln!(f, "By Reiger's bound none has fewer than {reiger}.")?;
        }
        // No code has a negative excess, so such a bound says nothing.
        for Bound { formula, excess, .. } in self.lower_bounds.iter().filter(|it| it.excess >= 0.0)
        {
            writeln!(f, "The paper's bound on the excess: {formula} = {excess:.2}")?;
        }
        Ok(())
    }
}

pub(super) fn sentence_for(optimality: Optimality) -> &'static str {
    match optimality {
        Optimality::MeetsBound => "It is optimal: a lower bound rules out fewer check bits.",
        Optimality::ProvedBySearch => {
            "It is optimal: an exhaustive search shows that no linear code has fewer check bits."
        }
        Optimality::ShorterCodeExists => {
            "It is not optimal: a linear code with fewer check bits has this model and these guarantees."
        }
        _ => "It is not proved optimal.",
    }
}
