use crate::cautions;
use crate::code_args::CodeArgs;
use crate::report::{Format, Verdict};
use anyhow::Result;
use burst_generate::DecoderSize;
use burst_trials::{Caution, plan};

/// Compare the codes that fit, the bound and the usual alternatives
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  burst plan --shape 16x32 --model l1 --burst 3\n  burst plan --data-bits 64 --burst 2"
)]
pub(crate) struct Args {
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let mut options = plan::Options::default();
        options.decoder_gates = Some(|code| Some(DecoderSize::of(code)?.gates));
        let report = self.code.run_job(|subject| plan::run(subject, &options))?;
        let is_on_options = |caution: &&Caution| matches!(caution, Caution::IgnoredOption(_));
        report.cautions.iter().filter(is_on_options).for_each(cautions::show);
        self.code.describe_matrix(&report.code);
        self.format.print(&report)?;
        // A warning about the chosen code stands below its spec.
        report.cautions.iter().filter(|caution| !is_on_options(caution)).for_each(cautions::show);
        Ok(Verdict::Good)
    }
}
