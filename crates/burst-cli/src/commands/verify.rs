use crate::cautions;
use crate::code_args::CodeArgs;
use crate::exit::MODEL_ADVICE;
use crate::report::{self, Format, Verdict};
use anyhow::Result;
use burst_trials::verify::{self, Coverage};
use burst_trials::{Caution, Subject};

/// Prove a code by decoding every pattern at every place
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  burst verify --shape 64x64 --burst 3\n  burst verify --matrix h.txt --burst 2\n  burst verify --matrix h.txt    # with no model, also lists its classes\n  burst verify --shape 1048576x1048576 --sample 10000\n\nA matrix may have 2^20 cells and 256 rows. Keep a large one as npy, which is the smallest file."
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

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let mut options = verify::Options::default();
        options.list_classes = self.code.has_matrix() && !self.code.has_model();
        if let Some(count) = self.sample {
            options.coverage = Coverage::Sample { count, seed: self.seed };
        }
        let job = |subject: Subject<'_>| {
            verify::run(subject, &options, report::job_progress("verifying"))
        };
        // Any other code is built first, so that its search and its cautions show before the proof.
        let report = if self.code.has_matrix() {
            self.code.run_job(job)?
        } else {
            job(Subject::Code(&self.code.build()?))?
        };

        for caution in &report.cautions {
            match caution {
                Caution::CannotEncode(error) => report::message(format_args!("error: {error}")),
                other => cautions::show(other),
            }
        }
        if let Some(code) = &report.code {
            self.code.describe_matrix(code);
        }
        if report.matrix_fails_model() {
            report::message(format_args!("note: {MODEL_ADVICE}"));
        }
        self.format.print(&report)?;
        Ok(Verdict::good_if(report.holds))
    }
}
