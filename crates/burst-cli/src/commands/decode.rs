use super::source::SourceArgs;
use crate::files::OutputArgs;
use crate::report::{self, Format, Verdict};
use anyhow::Result;

/// Repair and restore a protected file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  burst decode image.burst -o image.bin")]
pub(crate) struct Args {
    #[command(flatten)]
    output: OutputArgs,
    /// Write the file even if parts are lost: those hold the best guess, and the exit status is 1
    #[arg(long)]
    salvage: bool,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    source: SourceArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let source = self.source.open("decoding")?;
        let mut output = self.output.create(&source.input)?;
        let findings = source.restore(self.salvage, |bytes: &[u8]| output.put(bytes))?;
        if findings.is_whole() || self.salvage || self.output.is_stdout() {
            output.finish()?;
        }
        self.format.print_beside(&findings, self.output.is_stdout())?;
        if !findings.is_whole() {
            let advice = if self.salvage {
                "wrote all that could be saved"
            } else {
                "--salvage writes all that can be saved"
            };
            report::message(format_args!("{}; {advice}", findings.complaint()));
        }
        Ok(Verdict::good_if(findings.is_whole()))
    }
}
