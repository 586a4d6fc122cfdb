//! The protected file that `decode`, `check` and `inject` read.

use crate::code_args::CodeArgs;
use crate::container::{self, Findings, Sink};
use crate::files::Input;
use crate::{raw, report};
use anyhow::Result;
use burst_codes::Code;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct SourceArgs {
    /// The protected file, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Read bare codewords of the code named by the options, not a container
    #[arg(long)]
    raw: bool,
    #[command(flatten)]
    code: CodeArgs,
}

pub(super) struct Source {
    pub(super) input: Input,
    /// Only for bare codewords.
    code: Option<Code>,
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
        Ok(Source { input: input.with_progress(label), code })
    }
}

impl Source {
    pub(super) fn restore(mut self, salvage: bool, sink: impl Sink) -> Result<Findings> {
        match &self.code {
            Some(code) => raw::restore(code, &mut self.input, salvage, sink),
            None => container::restore(&mut self.input, salvage, sink),
        }
    }

    pub(super) fn inject(mut self, seed: u64, sink: impl Sink) -> Result<u64> {
        match &self.code {
            Some(code) => raw::inject(code, &mut self.input, seed, sink),
            None => container::inject(&mut self.input, seed, sink),
        }
    }
}
