//! Runs errors through our decoder and through two conventional ones, and counts what happens.

mod baselines;
mod channel;
mod counts;
mod exact;
mod run;

pub(crate) use channel::{Channel, Kind};
pub(crate) use counts::{Comparison, Fate};
pub(crate) use exact::DoubleErrors;
pub(crate) use run::{Data, simulate};

use anyhow::Result;
use baselines::Baselines;
use burst_codes::{Code, Outcome};
use counts::Counts;

/// Ours, SEC-DED and BCH, in that order.
#[derive(Clone, Copy, Default)]
pub(crate) struct Scores([Counts; 3]);

impl std::ops::AddAssign for Scores {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own += other);
    }
}

pub(crate) struct Decoders<'a> {
    code: &'a Code,
    baselines: Baselines,
}

impl<'a> Decoders<'a> {
    pub(crate) fn new(code: &'a Code) -> Result<Self> {
        Ok(Self { code, baselines: Baselines::new(code.cells())? })
    }

    /// Flips `error`, which is ascending, in a copy of the codeword `sent`. Gives our decoder's result.
    pub(crate) fn score(
        &self,
        sent: &[u8],
        error: &[u64],
        copy: &mut Vec<u8>,
        scores: &mut Scores,
    ) -> Result<Fate> {
        sent.clone_into(copy);
        error.iter().for_each(|&cell| self.code.bit_order().flip(copy, cell));
        let ours = match self.code.repair(copy)? {
            Outcome::Uncorrectable => Fate::Detected,
            _ if copy != sent => Fate::Miscorrected,
            Outcome::Clean => Fate::Clean,
            Outcome::Corrected(_) => Fate::Corrected,
        };
        let fates = [ours, self.baselines.sec_ded(error), self.baselines.bch(error)];
        scores.0.iter_mut().zip(fates).for_each(|(counts, fate)| counts.add(fate));
        Ok(ours)
    }

    pub(crate) fn compare(&self, Scores([ours, sec_ded, bch]): Scores) -> Comparison {
        let [sec_ded_bits, bch_bits] = self.baselines.check_bits();
        Comparison {
            ours: ours.row(self.code.construction().name(), self.code.check_bits()),
            baselines: [
                sec_ded.row("SEC-DED", sec_ded_bits),
                bch.row("double-error BCH", bch_bits),
            ],
        }
    }
}
