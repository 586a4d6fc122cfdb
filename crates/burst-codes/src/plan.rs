//! The constructions side by side, and what the usual alternatives would cost.

use crate::baseline::sec_ded_check_bits;
use crate::model::Metric;
use crate::{Baseline, Code, Construction, Doubles, Error, Model, Pattern, Shape};
use alloc::vec::Vec;

/// What each construction makes of a [`Request`](crate::Request).
#[derive(Clone, Debug)]
pub struct Plan {
    codes: Vec<Code>,
    refusals: Vec<(Construction, Error)>,
}

/// A conventional code on the same cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Alternative {
    /// What it is.
    pub name: &'static str,
    /// The words that the block is split into.
    pub words: u64,
    /// Its check bits for the whole block.
    pub check_bits: u64,
    /// Whether it corrects every error of the model, and any two flips if that is guaranteed.
    pub serves_model: bool,
    /// What it corrects that a burst code does not.
    pub also_corrects: &'static str,
}

impl Plan {
    /// It may have no code yet: pass it through [`Plan::or_refusal`] or [`Plan::including`].
    pub(crate) fn new(results: impl Iterator<Item = (Construction, Result<Code, Error>)>) -> Self {
        let mut plan = Self { codes: Vec::new(), refusals: Vec::new() };
        for (construction, result) in results {
            match result {
                Ok(code) => plan.codes.push(code),
                Err(error) => plan.refusals.push((construction, error)),
            }
        }
        plan.codes.sort_by_key(Code::check_bits);
        plan
    }

    /// Fails with the most telling refusal if there is no code.
    pub(crate) fn or_refusal(self) -> Result<Self, Error> {
        let rank = |error: &&Error| match error {
            Error::NoDataBits { .. } => 0,
            Error::NotApplicable { .. } => 2,
            _ => 1,
        };
        match self.refusals.iter().map(|(_, error)| error).min_by_key(rank) {
            Some(error) if self.codes.is_empty() => Err(error.clone()),
            _ => Ok(self),
        }
    }

    /// The plan with `code`, which must be for the same request, in the place of its construction's.
    #[must_use]
    pub fn including(mut self, code: Code) -> Self {
        self.codes.retain(|other| other.construction() != code.construction());
        self.refusals.retain(|(construction, _)| *construction != code.construction());
        self.codes.insert(
            self.codes.partition_point(|other| other.check_bits() < code.check_bits()),
            code,
        );
        self
    }

    /// The code with the fewest check bits.
    pub fn best(&self) -> &Code {
        &self.codes[0]
    }

    /// The code of each construction that serves the request, the best first.
    pub fn codes(&self) -> &[Code] {
        &self.codes
    }

    /// Why the other constructions do not.
    pub fn refusals(&self) -> &[(Construction, Error)] {
        &self.refusals
    }

    /// Double-error BCH, and SEC-DED interleaved so that a burst hits each word at most once.
    pub fn alternatives(&self) -> Vec<Alternative> {
        let shape = self.best().shape();
        let model = self.best().model();
        let bch = Baseline::double_error_bch(shape);
        let has_only_pairs =
            patterns(shape, model).iter().all(|pattern| pattern.cells().len() <= 2);

        let words = interleaving(shape, model);
        let (length, longer) = (shape.cells() / words, shape.cells() % words);
        let sec_ded = |cells: u64| u64::from(sec_ded_check_bits(cells));
        Vec::from([
            Alternative {
                name: bch.name(),
                words: 1,
                check_bits: bch.check_bits().into(),
                serves_model: has_only_pairs,
                also_corrects: "any two flips, however far apart",
            },
            Alternative {
                name: "interleaved SEC-DED",
                words,
                check_bits: longer * sec_ded(length + 1) + (words - longer) * sec_ded(length),
                serves_model: self.best().doubles() != Some(Doubles::Correct),
                also_corrects: "one flip in each word, and it always detects two in a word",
            },
        ])
    }
}

/// Empty for a model of pairs with too many to list.
fn patterns(shape: &Shape, model: &Model) -> Vec<Pattern> {
    model.patterns(shape).unwrap_or_default()
}

/// The colours of the usual colouring in which close cells differ.
fn interleaving(shape: &Shape, model: &Model) -> u64 {
    let Some((metric, b)) = model.closeness().metric() else {
        let patterns = patterns(shape, model);
        return (0..shape.dimensions())
            .filter_map(|axis| patterns.iter().map(|pattern| pattern.side(axis)).max())
            .product();
    };
    let boxed = shape.sides().iter().map(|&side| side.min(b)).product::<u64>();
    let axes = shape.sides().iter().filter(|&&side| side > 1).count() as u32;
    boxed.min(match metric {
        Metric::Straight => b,
        Metric::L1 if b == 2 => 2,
        Metric::L1 if b == 3 => 2 * u64::from(axes) + 1,
        Metric::L1 if axes >= 2 => (b * b).div_ceil(2).saturating_mul(b.saturating_pow(axes - 2)),
        _ => boxed,
    })
}
