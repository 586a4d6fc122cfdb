use super::source::SourceArgs;
use crate::report::{self, Format, Verdict};
use anyhow::Result;

/// Report what `decode` would find, writing nothing
#[derive(clap::Args)]
#[command(after_help = "Example:\n  burst check image.burst --json")]
pub(crate) struct Args {
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    source: SourceArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let findings = self.source.open("checking")?.restore(false, |_: &[u8]| Ok(()))?;
        self.format.print(&findings)?;
        if !findings.is_whole() {
            report::message(findings.complaint());
        }
        Ok(Verdict::good_if(findings.is_whole()))
    }
}
