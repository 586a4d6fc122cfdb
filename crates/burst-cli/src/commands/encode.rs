use crate::code_args::CodeArgs;
use crate::files::{Input, OutputArgs};
use crate::report::{Format, Verdict, count};
use crate::{container, raw};
use anyhow::Result;
use std::{fmt, path::PathBuf};

/// Protect a file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  burst encode image.bin -o image.burst --shape 16x32 --burst 2")]
pub(crate) struct Args {
    /// The file to protect, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    #[command(flatten)]
    output: OutputArgs,
    /// Write bare codewords for loading into a memory, not a container
    #[arg(long)]
    raw: bool,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(serde::Serialize)]
struct Report {
    spec: String,
    bytes: u64,
    stored_bytes: u64,
    blocks: u64,
    raw: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let input = Input::open(&self.input)?;
        let code = self.code.build_for_blocks()?;
        let (mut output, mut stored_bytes) = (self.output.create(&input)?, 0);
        let sink = |bytes: &[u8]| {
            stored_bytes += bytes.len() as u64;
            output.put(bytes)
        };
        let encode = if self.raw { raw::encode } else { container::encode };
        let (bytes, blocks) = encode(&code, &mut input.with_progress("encoding"), sink)?;
        output.finish()?;
        let report = Report { spec: code.spec(), bytes, stored_bytes, blocks, raw: self.raw };
        self.format.print_beside(&report, self.output.is_stdout())?;
        Ok(Verdict::Good)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{} stored as {} in {}",
            count(self.bytes, "byte"),
            self.stored_bytes,
            count(self.blocks, "block")
        )?;
        let label = if self.raw {
            "keep this, since bare codewords do not name their code: --code"
        } else {
            "code:"
        };
        write!(f, "{label} {}", self.spec)
    }
}
