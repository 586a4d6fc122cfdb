use super::source::SourceArgs;
use crate::code_args::DecoderArgs;
use crate::files::OutputArgs;
use crate::report::{self, Format, Verdict};
use anyhow::Result;
use burst_container::OnLoss;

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
    decoder: DecoderArgs,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    source: SourceArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let source = self.source.open("decoding")?;
        let mut output = self.output.create(&source.input)?;
        let on_loss = if self.salvage { OnLoss::Salvage } else { OnLoss::Stop };
        let found = source.restore(Some(&mut output), on_loss, &self.decoder)?;

        let data_on_stdout = output.is_stdout();
        if found.findings.is_whole() || self.salvage {
            output.finish()?;
        }
        found.print(&self.format, data_on_stdout)?;
        if let Some(complaint) = found.complaint() {
            let advice = if self.salvage {
                "wrote all that could be saved"
            } else {
                "--salvage writes all that can be saved"
            };
            report::message(format_args!("{complaint}; {advice}"));
        }
        Ok(Verdict::good_if(found.findings.is_whole()))
    }
}
