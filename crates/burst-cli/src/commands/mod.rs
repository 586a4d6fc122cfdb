//! One file for each subcommand.

mod beam;
mod bounds;
mod check;
mod completions;
mod decode;
mod encode;
mod fit;
mod generate;
mod inject;
mod matrix;
mod plan;
mod replay;
mod simulate;
mod source;
mod verify;

use crate::report::Verdict;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Plan(plan::Args),
    Bounds(bounds::Args),
    Encode(encode::Args),
    Decode(decode::Args),
    Check(check::Args),
    Inject(inject::Args),
    Simulate(simulate::Args),
    Fit(fit::Args),
    Replay(replay::Args),
    Beam(beam::Args),
    Verify(verify::Args),
    Matrix(matrix::Args),
    Generate(generate::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self, definition: fn() -> clap::Command) -> anyhow::Result<Verdict> {
        match self {
            Self::Plan(args) => args.run(),
            Self::Bounds(args) => args.run(),
            Self::Verify(args) => args.run(),
            Self::Matrix(args) => args.run(),
            Self::Fit(args) => args.run(),
            Self::Replay(args) => args.run(),
            Self::Beam(args) => args.run(),
            Self::Generate(args) => args.run(),
            Self::Completions(args) => args.run(definition()),
            Self::Encode(args) => args.run(),
            Self::Decode(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Inject(args) => args.run(),
            Self::Simulate(args) => args.run(),
        }
    }
}
