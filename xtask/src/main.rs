//! The project's automation.
#![forbid(unsafe_code)]

mod bench;
mod codegen;
mod examples;
mod hardware;
mod interface;
mod layers;
mod pages;
mod plot;
mod workspace;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Rewrite the generated sources and docs
    Codegen {
        /// Write nothing, and fail if a file is stale
        #[arg(long)]
        check: bool,
    },
    /// Rerun the thorough searches behind the manual's tables, which is slow
    Search {
        /// Only those for guarantees and for `--minimize bits`
        #[arg(long)]
        columns: bool,
    },
    /// Run the benchmarks beside their peers
    Bench(bench::Args),
    /// Prove and measure the generated hardware and C; .ci/run installs the tools that it needs
    Hardware(hardware::Args),
    /// Check that each crate depends only on the layers below it, and that its modules form no cycle
    Layers,
    /// Check that the examples of each library compile in a crate that depends on it alone
    Examples,
    /// Check that every released item of the libraries is still there, unchanged
    Interface(interface::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Codegen { check } => pages::run(check),
        Task::Search { columns: true } => pages::columns::search(),
        Task::Search { .. } => pages::check_bits::search().and_then(|()| pages::columns::search()),
        Task::Bench(args) => args.run(),
        Task::Hardware(args) => args.run(),
        Task::Layers => layers::run(),
        Task::Examples => examples::run(),
        Task::Interface(args) => args.run(),
    }
}
