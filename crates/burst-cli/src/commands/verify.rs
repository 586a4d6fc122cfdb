use crate::code_args::CodeArgs;
use crate::damage;
use crate::report::{self, Format, Verdict};
use anyhow::{Result, ensure};
use burst_codes::Burst;
use rayon::prelude::*;
use std::fmt;

/// Hours of work on a desktop.
const PATTERN_LIMIT: u128 = 1 << 36;
const BATCH: u64 = 1 << 10;

/// Prove a code by decoding every pattern at every place
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  burst verify --shape 64x64 --burst 3\n  burst verify --shape 1048576x1048576 --sample 10000"
)]
pub(crate) struct Args {
    /// Decode only N random patterns, for huge codes
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=1 << 36))]
    sample: Option<u64>,
    /// The same seed gives the same sample
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(serde::Serialize)]
struct Report {
    spec: String,
    patterns: u64,
    failures: u64,
    exhaustive: bool,
    /// The cells of the first pattern that failed.
    first_failure: Option<Vec<u64>>,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let code = self.code.build()?;
        let all = code.bursts().count();
        ensure!(
            self.sample.is_some() || all <= PATTERN_LIMIT,
            "{all} patterns are above the limit of 2^36 for a full proof: use --sample N"
        );
        let patterns = self.sample.unwrap_or(all as u64);
        let progress = report::progress("verifying", Some(patterns));
        let failed = (0..patterns.div_ceil(BATCH)).into_par_iter().map(|batch| {
            let (indices, mut rng) = (
                batch * BATCH..patterns.min((batch + 1) * BATCH),
                damage::generator(self.seed, batch),
            );
            progress.inc(indices.end - indices.start);
            let bursts = indices.filter_map(|index| match self.sample {
                Some(_) => Some(damage::random_burst(&code, &mut rng)),
                None => code.bursts().get(index.into()),
            });
            bursts
                .filter(|burst| !code.corrects(burst))
                .map(|burst| (1, Some(burst)))
                .fold((0, None), merge)
        });
        let (failures, first) = failed.reduce(|| (0, None), merge);
        drop(progress);
        let first_failure = first.map(|burst| burst.cells().to_vec());
        self.format.print(&Report {
            spec: code.spec(),
            patterns,
            failures,
            exhaustive: self.sample.is_none(),
            first_failure,
        })?;
        Ok(Verdict::good_if(failures == 0))
    }
}

fn merge(a: (u64, Option<Burst>), b: (u64, Option<Burst>)) -> (u64, Option<Burst>) {
    (a.0 + b.0, a.1.or(b.1))
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let which = if self.exhaustive { "all" } else { "a sample of" };
        writeln!(
            f,
            "code: {}\ndecoded {which} {} patterns: {} failures",
            self.spec, self.patterns, self.failures
        )?;
        self.first_failure
            .iter()
            .try_for_each(|cells| writeln!(f, "the first is at cells {cells:?}"))
    }
}
