use super::source::SourceArgs;
use crate::files::OutputArgs;
use crate::report::{Format, Verdict};
use anyhow::Result;
use burst_codes::text::counted;
use std::fmt;

/// Flip one random pattern of the model in each block
#[derive(clap::Args)]
#[command(after_help = "Example:\n  burst inject image.burst -o damaged.burst --seed 7")]
pub(crate) struct Args {
    #[command(flatten)]
    output: OutputArgs,
    /// The same seed gives the same flips
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    source: SourceArgs,
}

#[derive(serde::Serialize)]
struct Report {
    blocks: u64,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let source = self.source.open("injecting")?;
        let mut output = self.output.create(&source.input)?;
        let blocks = source.inject(&mut output, self.seed)?;
        let data_on_stdout = output.is_stdout();
        output.finish()?;
        self.format.print_beside(&Report { blocks }, data_on_stdout)?;
        Ok(Verdict::Good)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "flipped one burst a block in {}", counted(self.blocks, "block"))
    }
}
