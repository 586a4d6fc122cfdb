//! Runs errors through our decoder and through conventional ones, and counts what happens.

use crate::Error;
use crate::counts::{Comparison, Counts};
use crate::fate::{Fate, fate};
use crate::interleaved::Interleaved;
use burst_codes::{Baseline, Code, Outcome};
use std::ops::AddAssign;

#[derive(Clone, Copy, Default)]
pub(crate) struct Scores {
    ours: Counts,
    baselines: [Counts; 2],
    interleaved: Counts,
}

impl AddAssign for Scores {
    fn add_assign(&mut self, other: Self) {
        self.ours += other.ours;
        self.baselines.iter_mut().zip(other.baselines).for_each(|(own, other)| *own += other);
        self.interleaved += other.interleaved;
    }
}

pub(crate) struct Scorer<'a> {
    code: &'a Code,
    baselines: [Baseline; 2],
    interleaved: Option<Interleaved>,
}

impl<'a> Scorer<'a> {
    pub(crate) fn new(code: &'a Code) -> Self {
        let shape = code.shape();
        let baselines = [Baseline::sec_ded(shape), Baseline::double_error_bch(shape)];
        Self { code, baselines, interleaved: None }
    }

    pub(crate) fn with_interleaved(code: &'a Code, interleaved: Interleaved) -> Self {
        Self { interleaved: Some(interleaved), ..Self::new(code) }
    }

    /// Counts what our code made of `error`, which is ascending, and what the baselines make of it.
    /// The error hit so many `blocks`.
    pub(crate) fn score(
        &self,
        error: &[u64],
        ours: Fate,
        blocks: u64,
        scores: &mut Scores,
    ) -> Result<(), Error> {
        scores.ours.add_many(ours, blocks);
        // If our decoder never repairs, nor do the baselines.
        let is_detect_only = self.code.is_detect_only();
        for (baseline, counts) in self.baselines.iter().zip(&mut scores.baselines) {
            let outcome = match baseline.outcome(error)? {
                Outcome::Corrected(_) if is_detect_only => Outcome::Uncorrectable,
                outcome => outcome,
            };
            counts.add_many(fate(error, &outcome), blocks);
        }
        if let Some(interleaved) = &self.interleaved {
            scores.interleaved.add_many(interleaved.fate(error, is_detect_only)?, blocks);
        }
        Ok(())
    }

    pub(crate) fn compare(&self, scores: Scores) -> Comparison {
        let row = |(baseline, counts): (&Baseline, Counts)| {
            counts.row(baseline.name(), baseline.check_bits())
        };
        let interleaved =
            |one: &Interleaved| scores.interleaved.row(Interleaved::NAME, one.check_bits());
        let baselines = self.baselines.iter().zip(scores.baselines).map(row);
        Comparison {
            ours: scores.ours.row(self.code.construction().name(), self.code.check_bits()),
            baselines: baselines.chain(self.interleaved.iter().map(interleaved)).collect(),
        }
    }
}
