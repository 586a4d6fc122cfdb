use crate::code_args::read_patterns;
use crate::files::Output;
use crate::report::Verdict;
use anyhow::Result;
use burst_codes::Pattern;
use burst_trials::log::Beam;
use std::io::BufWriter;
use std::path::PathBuf;

/// The four pairs of cells that touch.
const NEIGHBOURS: &str = "##\n\n#\n#\n\n#.\n.#\n\n.#\n#.\n";

/// Make up the log of a beam test, to try fit and replay on
#[derive(clap::Args)]
#[command(after_help = "Example:\n  burst beam -o run.csv --strikes 5000")]
pub(crate) struct Args {
    /// Where to write, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Replace OUT if it exists
    #[arg(short, long)]
    force: bool,
    /// The shapes of the strikes that flip several cells, all equally likely [default: two cells that touch]
    #[arg(long, value_name = "FILE")]
    patterns: Option<PathBuf>,
    /// The share of the strikes that flip one cell
    #[arg(long, value_name = "P", default_value_t = Beam::new(Vec::new()).single_share)]
    singles: f64,
    /// How many strikes, ten in each read cycle
    #[arg(long, value_name = "N", default_value_t = Beam::new(Vec::new()).strikes)]
    strikes: u64,
    /// The rows of the memory
    #[arg(long, value_name = "N", default_value_t = Beam::new(Vec::new()).rows)]
    rows: u32,
    /// The cells in one row; a word has 32
    #[arg(long, value_name = "BITS", default_value_t = Beam::new(Vec::new()).row_bits)]
    row_bits: u32,
    /// The same seed gives the same log
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let mut beam = Beam::new(match &self.patterns {
            Some(path) => read_patterns(path)?,
            None => Pattern::parse_all(NEIGHBOURS)?,
        });
        beam.single_share = self.singles;
        beam.strikes = self.strikes;
        beam.rows = self.rows;
        beam.row_bits = self.row_bits;
        beam.seed = self.seed;

        let mut output = Output::create(&self.output, self.force, None)?;
        beam.write_log(BufWriter::new(&mut output))?;
        output.finish()?;
        Ok(Verdict::Good)
    }
}
