//! One file for each subcommand.

mod check;
mod decode;
mod encode;
mod inject;
mod simulate;
mod source;

use crate::report::Verdict;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Encode(encode::Args),
    Decode(decode::Args),
    Check(check::Args),
    Inject(inject::Args),
    Simulate(simulate::Args),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<Verdict> {
        match self {
            Self::Encode(args) => args.run(),
            Self::Decode(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Inject(args) => args.run(),
            Self::Simulate(args) => args.run(),
        }
    }
}
