//! The `burst` command, for the programs that ship it. What it does is in the other crates.
#![forbid(unsafe_code)]

mod cautions;
mod code_args;
mod commands;
mod exit;
mod files;
mod findings;
mod json;
mod log_args;
mod report;

use clap::{CommandFactory, Parser};
use commands::Command;
use report::Verdict;
use std::ffi::OsString;
use std::io::{self, Write};

/// Corrects clustered bit flips in multidimensional memories
#[derive(Parser)]
#[command(name = "burst", version, max_term_width = 100)]
#[command(
    after_help = "Exit status: 0 done (clean or repaired), 1 data beyond repair or a failed \
    proof, 2 bad usage, input or I/O.\n\nExample:\n  burst simulate README.md"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command line `arguments`, the program's name first, and gives the exit status.
///
/// It takes the process over, as a `main` does: it handles signals, and exits after `--help` or bad usage.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let status = match Cli::parse_from(arguments).command.run(Cli::command) {
        Ok(Verdict::Good) => 0,
        Ok(Verdict::Bad) => exit::BAD_DATA,
        Err(error) => exit::after(&error),
    };
    // Only a Rust `main` would do this by itself. A command that succeeds has flushed its output.
    let _ = io::stdout().flush();
    status
}
