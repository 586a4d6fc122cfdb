//! The protected file that `decode`, `check` and `inject` read.

use crate::code_args::{CodeArgs, DecoderArgs};
use crate::files::{Input, Output};
use crate::findings::Report;
use crate::report;
use anyhow::Result;
use burst_codes::Code;
use burst_container::image::{self, WordBits};
use burst_container::{Error, OnLoss, Policy, raw};
use std::io::{self, Read, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct SourceArgs {
    /// The protected file, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Read bare codewords of the code named by the options, not a container
    #[arg(long)]
    raw: bool,
    /// With --raw: the codewords are a $readmemh image of W-bit words
    #[arg(long, value_name = "W", requires = "raw")]
    word_bits: Option<WordBits>,
    #[command(flatten)]
    code: CodeArgs,
}

pub(super) struct Source {
    pub(super) input: Input,
    /// Only for bare codewords.
    code: Option<Code>,
    /// Only for bare codewords in an image.
    word_bits: Option<WordBits>,
}

impl SourceArgs {
    pub(super) fn open(&self, label: &'static str) -> Result<Source> {
        if !self.raw && self.code.is_given() {
            report::message(
                "note: a container names its own code; the code options count only with --raw",
            );
        }
        let input = Input::open(&self.input)?;
        let code = self.raw.then(|| self.code.build_for_blocks()).transpose()?;
        Ok(Source { input: input.with_progress(label), code, word_bits: self.word_bits })
    }
}

impl Source {
    /// With no `output` it only checks.
    pub(super) fn restore(
        mut self,
        output: Option<&mut Output>,
        on_loss: OnLoss,
        decoder: &DecoderArgs,
    ) -> Result<Report> {
        let (output_name, output): (String, &mut (dyn Write + Send)) = match output {
            Some(output) => (output.name().into(), output),
            None => (String::new(), &mut io::sink()),
        };
        let findings = match &self.code {
            Some(code) => {
                let blocks = raw_blocks(code, self.word_bits, &mut self.input);
                raw::restore(&decoder.apply(code.clone()), blocks, output, on_loss)
            }
            None if decoder.detect_only => {
                burst_container::restore(&mut self.input, output, Policy::detect_only(on_loss))
            }
            None => burst_container::restore(&mut self.input, output, on_loss),
        };
        let findings =
            findings.map_err(|error| with_names(error, self.input.name(), &output_name))?;
        Ok(Report::new(findings, self.code.is_some()))
    }

    pub(super) fn inject(mut self, output: &mut Output, seed: u64) -> Result<u64> {
        let bursts = |code: &Code, stream| burst_trials::random_bursts(code, seed, stream);
        let blocks = match &self.code {
            Some(code) => {
                let blocks = raw_blocks(code, self.word_bits, &mut self.input);
                match self.word_bits {
                    Some(word_bits) => {
                        let image = image::Writer::new(code, word_bits, &mut *output);
                        raw::inject(code, blocks, image, bursts)
                    }
                    None => raw::inject(code, blocks, &mut *output, bursts),
                }
            }
            None => burst_container::inject(&mut self.input, &mut *output, bursts),
        };
        blocks.map_err(|error| with_names(error, self.input.name(), output.name()))
    }
}

fn raw_blocks<'a>(
    code: &Code,
    word_bits: Option<WordBits>,
    input: &'a mut Input,
) -> Box<dyn Read + Send + 'a> {
    match word_bits {
        Some(word_bits) => Box::new(image::Reader::new(code, word_bits, input)),
        None => Box::new(input),
    }
}

/// Says which file an error is about, which the library cannot know.
pub(super) fn with_names(error: Error, input: &str, output: &str) -> anyhow::Error {
    match error {
        Error::Code(cause) => cause.into(),
        Error::Write(cause) => anyhow::Error::new(cause).context(format!("cannot write {output}")),
        Error::Read(cause) => anyhow::Error::new(cause).context(format!("cannot read {input}")),
        other => anyhow::Error::new(other).context(format!("cannot read {input}")),
    }
}
