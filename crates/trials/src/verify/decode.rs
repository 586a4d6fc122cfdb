//! Decodes the patterns of a code's model at every place, and the errors of its guarantees.

use crate::doubles::{self, DoubleErrors};
use crate::fate::{Fate, fate_in};
use crate::{Error, random};
use burst_codes::{Burst, Bursts, Code};
use rand::RngExt;
use rayon::prelude::*;

/// So many patterns take hours on a desktop.
const PATTERN_LIMIT: u128 = 1 << 36;
/// The patterns that a thread takes at a time. Each batch has its own random stream.
const BATCH: u64 = 1 << 10;

/// Which patterns to decode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coverage {
    /// Every one, which is a proof.
    #[default]
    All,
    /// Random ones, for a huge code.
    Sample {
        /// How many of the correctable errors, and as many for each guarantee.
        count: u64,
        /// The same seed gives the same sample.
        seed: u64,
    },
}

impl Coverage {
    /// How many errors that is, with those of the guarantees.
    ///
    /// # Errors
    /// [`Error::TooManyPatterns`] for all of more than 2^36.
    pub fn patterns(self, code: &Code) -> Result<u64, Error> {
        let all_pairs = u128::from(code.cells()) * u128::from(code.cells() - 1) / 2;
        let pairs = code.doubles().map(|_| all_pairs);
        let in_box = code.box_errors().map(|errors| errors.count());
        let kinds = [Some(code.bursts().count()), pairs, in_box];
        kinds.into_iter().flatten().map(|all| self.out_of(all)).sum()
    }

    fn out_of(self, all: u128) -> Result<u64, Error> {
        match self {
            Self::Sample { count, .. } => Ok(count),
            Self::All if all <= PATTERN_LIMIT => Ok(all as u64),
            Self::All => Err(Error::TooManyPatterns(all)),
        }
    }
}

/// The counts of a verification.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// The correctable errors decoded.
    pub patterns: u64,
    /// Those that were not located as themselves.
    pub failures: u64,
    /// Whether the errors were all that there are.
    pub exhaustive: bool,
    /// The cells of the first pattern that failed.
    pub first_failure: Option<Vec<u64>>,
    /// The double errors tried that are not corrected. `None` if there is no guarantee for them,
    /// and they are too many to [count](DoubleErrors::count).
    pub other_doubles: Option<u64>,
    /// Those that pass as clean or are repaired wrongly.
    pub doubles_miscorrected: Option<u64>,
    /// The errors of the box and of the patterns to detect that were decoded, if there are any.
    pub box_errors: Option<u64>,
    /// Those that pass as clean or are repaired wrongly.
    pub box_miscorrected: Option<u64>,
}

impl Verification {
    /// Whether `code`, which this is about, kept its model and its guarantees.
    pub fn holds_for(&self, code: &Code) -> bool {
        let doubles_hold = code.doubles().is_none() || self.doubles_miscorrected == Some(0);
        self.failures == 0 && doubles_hold && self.box_miscorrected.unwrap_or(0) == 0
    }
}

#[derive(Default)]
struct Failures {
    tried: u64,
    count: u64,
    first: Option<Burst>,
}

impl Failures {
    fn among(
        errors: &Bursts,
        coverage: Coverage,
        is_handled: impl Fn(&Burst) -> bool + Sync,
        progress: impl Fn(u64) + Sync,
    ) -> Result<Self, Error> {
        let total = coverage.out_of(errors.count())?;
        let run_batch = |batch: u64| {
            let mut rng = match coverage {
                Coverage::All => None,
                Coverage::Sample { seed, .. } => Some(random::generator(seed, batch)),
            };
            let tried = BATCH.min(total - batch * BATCH);
            let index = |number: u64| match &mut rng {
                Some(rng) => rng.random_range(1..errors.count()),
                None => u128::from(batch * BATCH + number),
            };
            let chosen = (0..tried).map(index).filter_map(|index| errors.get(index));
            let mut failed = chosen.filter(|error| !is_handled(error));
            let first = failed.next();
            let count = u64::from(first.is_some()) + failed.count() as u64;
            progress(tried);
            Self { tried, count, first }
        };
        let batches = (0..total.div_ceil(BATCH)).into_par_iter().panic_fuse();
        Ok(batches.map(run_batch).reduce(Self::default, Self::followed_by))
    }

    fn followed_by(self, later: Self) -> Self {
        Self {
            tried: self.tried + later.tried,
            count: self.count + later.count,
            first: self.first.or(later.first),
        }
    }
}

/// Decodes errors from their syndromes, so a code of any size will do. `progress` hears of errors,
/// and can end the work by unwinding.
///
/// # Errors
/// As for [`Coverage::patterns`].
pub fn verify(
    code: &Code,
    coverage: Coverage,
    progress: impl Fn(u64) + Sync,
) -> Result<Verification, Error> {
    coverage.patterns(code)?;
    let model = Failures::among(code.bursts(), coverage, |burst| code.corrects(burst), &progress)?;
    let doubles = match (code.doubles(), coverage) {
        (None, _) => DoubleErrors::count(code)?,
        (Some(_), Coverage::All) => Some(doubles::decode_all(code, &progress)?.into()),
        (Some(_), Coverage::Sample { count, seed }) => {
            Some(doubles::sample(code, count, seed, &progress)?.into())
        }
    };
    let is_safe =
        |error: &Burst| fate_in(code, error.cells()).is_ok_and(|fate| fate != Fate::Miscorrected);
    let in_box = |errors| Failures::among(&errors, coverage, is_safe, &progress);
    let in_box = code.box_errors().map(in_box).transpose()?;

    Ok(Verification {
        patterns: model.tried,
        failures: model.count,
        exhaustive: coverage == Coverage::All,
        first_failure: model.first.map(|burst| burst.cells().to_vec()),
        other_doubles: doubles.map(|doubles| doubles.pairs),
        doubles_miscorrected: doubles.map(|doubles| doubles.miscorrected),
        box_errors: in_box.as_ref().map(|failures| failures.tried),
        box_miscorrected: in_box.map(|failures| failures.count),
    })
}
