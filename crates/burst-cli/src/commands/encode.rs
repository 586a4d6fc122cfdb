use super::source::with_names;
use crate::code_args::CodeArgs;
use crate::files::{Input, Output, OutputArgs};
use crate::report::{Format, Verdict};
use anyhow::Result;
use burst_codes::Code;
use burst_codes::text::counted;
use burst_container::image::{self, WordBits};
use burst_container::{Error, Written, raw};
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
    /// With --raw: the codewords are a $readmemh image of W-bit words
    #[arg(long, value_name = "W", requires = "raw")]
    word_bits: Option<WordBits>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(serde::Serialize)]
struct Report {
    spec: String,
    #[serde(flatten)]
    written: Written,
    raw: bool,
    #[serde(skip)]
    word_bits: Option<WordBits>,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let input = Input::open(&self.input)?;
        let code = self.code.build_for_blocks()?;
        let mut output = self.output.create(&input)?;

        let mut input = input.with_progress("encoding");
        let written = self
            .encode(&code, &mut input, &mut output)
            .map_err(|error| with_names(error, input.name(), output.name()))?;
        // That clears its progress bar.
        drop(input);

        let data_on_stdout = output.is_stdout();
        output.finish()?;
        let report =
            Report { spec: code.spec(), written, raw: self.raw, word_bits: self.word_bits };
        self.format.print_beside(&report, data_on_stdout)?;
        Ok(Verdict::Good)
    }

    fn encode(
        &self,
        code: &Code,
        input: &mut Input,
        output: &mut Output,
    ) -> Result<Written, Error> {
        match self.word_bits {
            Some(word_bits) => {
                let mut image = image::Writer::new(code, word_bits, output);
                let mut written = raw::encode(code, input, &mut image)?;
                written.stored_bytes = image.finish().map_err(Error::Write)?;
                Ok(written)
            }
            None if self.raw => raw::encode(code, input, output),
            None => burst_container::encode(code, input, output),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Written { bytes, stored_bytes, blocks, .. } = self.written;
        let (bytes, blocks) = (counted(bytes, "byte"), counted(blocks, "block"));
        writeln!(f, "{bytes} stored as {stored_bytes} in {blocks}")?;
        let label = if self.raw {
            "keep this, since bare codewords do not name their code: --code"
        } else {
            "code:"
        };
        write!(f, "{label} {}", self.spec)?;
        self.word_bits.map_or(Ok(()), |bits| write!(f, " --word-bits {}", bits.get()))
    }
}
