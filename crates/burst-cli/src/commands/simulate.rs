use crate::code_args::{CodeArgs, DecoderArgs};
use crate::files::{Input, Output};
use crate::report::{self, Format, Verdict};
use anyhow::Result;
use burst_codes::Code;
use burst_trials::Error;
use burst_trials::simulate::{self, Channel, Rates, Sweep};
use clap::ValueEnum;
use std::io::Read;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ChannelName {
    /// One pattern of the model in each block
    Model,
    /// Any two cells in each block
    Double,
    /// Each cell on its own, with the chance --rate
    Random,
    /// One cluster of --cluster-size touching cells in each block
    Cluster,
}

/// Encode, damage, repair and compare, in memory
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  burst simulate README.md\n  burst simulate --shape 72 --burst 2 --channel double\n  \
    burst simulate --sweep 1e-5:1e-3:9 --csv rates.csv --svg rates.svg"
)]
pub(crate) struct Args {
    /// The data, or - for standard input [default: random]
    #[arg(conflicts_with_all = ["blocks", "sweep"])]
    file: Option<PathBuf>,
    /// How many blocks of random data [default: 100000, fewer if they are slow]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=1 << 40))]
    blocks: Option<u64>,
    /// How blocks are damaged [default: model]
    #[arg(long, value_enum, ignore_case = true)]
    channel: Option<ChannelName>,
    /// The chance that a cell flips, for the random channel
    #[arg(long, value_name = "P", conflicts_with_all = ["sweep", "cluster_size"])]
    rate: Option<f64>,
    /// The cells of a cluster, up to 256, for the cluster channel [default: 3]
    #[arg(long, value_name = "N", conflicts_with = "sweep")]
    cluster_size: Option<u64>,
    /// Run the random channel at each of these rates
    #[arg(long, value_name = "FROM:TO:POINTS")]
    sweep: Option<Rates>,
    /// Write the sweep as a table
    #[arg(long, value_name = "FILE", requires = "sweep")]
    csv: Option<PathBuf>,
    /// Write the sweep as a plot
    #[arg(long, value_name = "FILE", requires = "sweep")]
    svg: Option<PathBuf>,
    /// Replace files that exist
    #[arg(short, long)]
    force: bool,
    /// The same seed gives the same result
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    decoder: DecoderArgs,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let name = self.channel.and_then(|name| name.to_possible_value());
        let rate = self.rate.or(self.sweep.as_ref().map(Rates::highest));
        let channel =
            Channel::select(name.as_ref().map(|name| name.get_name()), rate, self.cluster_size)?;
        let code = self.decoder.apply(self.code.build_for_blocks()?);
        if let Some(rates) = &self.sweep {
            let blocks = self.blocks.unwrap_or_else(|| channel.default_blocks(&code));
            return self.run_sweep(&code, rates, blocks);
        }

        let mut options = simulate::Options::default();
        (options.channel, options.blocks, options.seed) = (channel, self.blocks, self.seed);
        let report = self.simulate(&code, &options)?;
        self.format.print(&report)?;
        Ok(Verdict::good_if(report.holds))
    }

    fn simulate(&self, code: &Code, options: &simulate::Options) -> Result<simulate::Report> {
        let input = self.file.as_deref().map(Input::open).transpose()?;
        let mut input = input.map(|input| input.with_progress("simulating"));
        let data = input.as_mut().map(|input| input as &mut dyn Read);
        match (simulate::run(code, data, options, report::job_progress("simulating")), input) {
            (Err(Error::Read(cause)), Some(input)) => {
                Err(anyhow::Error::new(cause).context(format!("cannot read {}", input.name())))
            }
            (result, _) => Ok(result?),
        }
    }

    fn run_sweep(&self, code: &Code, rates: &Rates, blocks: u64) -> Result<Verdict> {
        let paths = [self.csv.as_deref(), self.svg.as_deref()];
        let [mut table, mut plot] = Output::create_pair(paths, "--csv and --svg", self.force)?;

        let progress = report::progress("simulating", Some(blocks * rates.as_slice().len() as u64));
        let sweep = Sweep::run(code, rates, blocks, self.seed, move |blocks| progress.inc(blocks))?;
        if let Some(table) = &mut table {
            table.put(&sweep.to_csv()?)?;
        }
        if let Some(plot) = &mut plot {
            plot.put(sweep.to_svg()?.as_bytes())?;
        }

        let data_on_stdout = table.iter().chain(&plot).any(Output::is_stdout);
        table.into_iter().chain(plot).try_for_each(Output::finish)?;
        self.format.print_beside(&sweep, data_on_stdout)?;
        Ok(Verdict::Good)
    }
}
