use super::source::SourceArgs;
use crate::code_args::DecoderArgs;
use crate::report::{self, Format, Verdict};
use anyhow::Result;
use burst_container::OnLoss;

/// Report what `decode` would find, writing nothing
#[derive(clap::Args)]
#[command(after_help = "Example:\n  burst check image.burst --json")]
pub(crate) struct Args {
    #[command(flatten)]
    decoder: DecoderArgs,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    source: SourceArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let found = self.source.open("checking")?.restore(None, OnLoss::Stop, &self.decoder)?;
        found.print(&self.format, false)?;
        if let Some(complaint) = found.complaint() {
            report::message(complaint);
        }
        Ok(Verdict::good_if(found.findings.is_whole()))
    }
}
