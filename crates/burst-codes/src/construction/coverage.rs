//! Which models and guarantees each construction serves.

use crate::model::{Guarantees, Metric};
use crate::{Construction, Error, Model, Shape};
use alloc::format;

pub(crate) fn check_guarantees(
    construction: Construction,
    guarantees: &Guarantees,
) -> Result<(), Error> {
    if guarantees.is_empty() || matches!(construction, Construction::Cyclic | Construction::Table) {
        return Ok(());
    }
    Err(construction.refuse("only cyclic and table give guarantees outside the model"))
}

/// The metric and the burst size, for a construction that corrects no more than pairs.
pub(super) fn metric_of_pairs(
    construction: Construction,
    model: &Model,
) -> Result<(Metric, u64), Error> {
    model.metric().ok_or_else(|| {
        construction.refuse(match model {
            Model::Weighted { .. } => "it corrects at most two flips",
            _ => "it serves only linf, l1 and straight",
        })
    })
}

/// The burst size, if the construction's own model contains `model`.
pub(super) fn burst_size(
    construction: Construction,
    shape: &Shape,
    model: &Model,
) -> Result<u64, Error> {
    use Construction::*;
    let (metric, b) = metric_of_pairs(construction, model)?;
    let own = match construction {
        Lee | L1B2 | L1B3 => Metric::L1,
        StraightTrivial | StraightSteiner | StraightPacking if b == 2 => Metric::L1,
        StraightTrivial | StraightSteiner | StraightPacking => Metric::Straight,
        _ => Metric::Linf,
    };
    let is_line = shape.sides().iter().filter(|&&side| side > 1).count() <= 1;
    let reason = match construction {
        _ if metric > own && !is_line => {
            format!("it corrects {}, which is less than {}", own.name(), metric.name())
        }
        L1B2 if b != 2 => "it is only for a burst size of 2".into(),
        L1B3 if b != 3 => "it is only for a burst size of 3".into(),
        LinfPow2 | LinfLongPow2 if !b.is_power_of_two() => {
            "the burst size is not a power of two".into()
        }
        _ => return Ok(b),
    };
    Err(construction.refuse(reason))
}
