use crate::report::Verdict;
use anyhow::{Context, Result};
use clap_complete::Shell;
use std::io::{self, Write};

/// Write completions for a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  burst completions bash > ~/.local/share/bash-completion/completions/burst"
)]
pub(crate) struct Args {
    /// The shell
    #[arg(value_enum, ignore_case = true)]
    shell: Shell,
}

impl Args {
    pub(super) fn run(self, mut command: clap::Command) -> Result<Verdict> {
        // The generator panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "burst", &mut script);
        io::stdout().write_all(&script).context("cannot write to standard output")?;
        Ok(Verdict::Good)
    }
}
