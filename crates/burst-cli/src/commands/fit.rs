use crate::code_args::{hexadecimal, read_patterns};
use crate::files::Output;
use crate::log_args::{LogArgs, MissionArgs};
use crate::report::{Format, Verdict};
use anyhow::{Result, ensure};
use burst_codes::{BitOrder, Doubles, Effort, Shape};
use burst_trials::fit::{self, Goal, MuxOptions};
use burst_trials::log::Block;
use std::path::PathBuf;

/// Find the codes that correct most of the errors in beam-test logs
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  burst fit run1.csv run2.csv --shape 16x32 -o shapes.txt --svg fit.svg\n  burst fit run1.csv run2.csv --shape 16x32 --compare-mux 1,2,4,8 --svg mux.svg"
)]
pub(crate) struct Args {
    /// Write the shapes of the recommended code, as a file for --patterns
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Compare with SEC-DED and the other classes, on words that are multiplexed by each of these factors, like 1,2,4,8
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = clap::value_parser!(u16).range(1..))]
    compare_mux: Option<Vec<u16>>,
    /// Draw the trade-off and the best shapes, or with --compare-mux that comparison
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Replace files that exist
    #[arg(short, long)]
    force: bool,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    log: LogArgs,
    #[command(flatten)]
    mission: MissionArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Code")]
struct GoalArgs {
    /// The rows and columns of a tile, like 16x32, or the cells of a line
    #[arg(long, required_unless_present = "data_bits")]
    shape: Option<Shape>,
    /// In place of tiles: each logged word of K bits is the data of one codeword. With --shape and --compare-mux: the bits of the words to compare
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u64).range(1..))]
    data_bits: Option<u64>,
    /// Fit only the best code of at most N check bits
    #[arg(long, value_name = "N")]
    check_bits: Option<u32>,
    /// Guarantee that any other two flips are detected, or corrected: detect or correct
    #[arg(long, value_name = "WHAT")]
    doubles: Option<Doubles>,
    /// Guarantee that any other flips within a box of this shape are detected
    #[arg(long, value_name = "SHAPE")]
    detect_box: Option<Shape>,
    /// Guarantee that the patterns drawn in FILE are detected, unless they are corrected
    #[arg(long, value_name = "FILE")]
    detect_patterns: Option<PathBuf>,
    /// Spend E of the check bits on detecting errors outside the model
    #[arg(long, value_name = "E", default_value_t = 0)]
    spare_bits: u32,
    /// Invert some check bits, so that all zeros and all ones read as uncorrectable
    #[arg(long)]
    invert: bool,
    /// Invert exactly these check bits; bit 0 of the hexadecimal mask is the first check cell
    #[arg(long, value_name = "HEX", value_parser = hexadecimal, conflicts_with = "invert")]
    invert_mask: Option<u64>,
    /// Make the block of all ones a codeword, so that erased flash memory reads as clean
    #[arg(long, conflicts_with_all = ["invert", "invert_mask"])]
    erased: bool,
    /// Put the check bits in the last cells, after all of the data
    #[arg(long)]
    data_first: bool,
    /// Which bit of a byte is its first cell: lsb or msb [default: lsb]
    #[arg(long, value_name = "ORDER")]
    bit_order: Option<BitOrder>,
    /// Search for up to a minute for each of dozens of codes; best with --check-bits
    #[arg(long)]
    thorough: bool,
}

impl GoalArgs {
    fn goal(self) -> Result<Goal> {
        let block = self.shape.map(Block::Tile).or(self.data_bits.map(Block::Data));
        let mut goal = Goal::new(block.expect("one of the two options is required"));
        goal.check_bits = self.check_bits;
        goal.doubles = self.doubles;
        goal.detect_box = self.detect_box;
        goal.spare_bits = self.spare_bits;
        goal.invert = self.invert;
        goal.invert_mask = self.invert_mask;
        goal.erased = self.erased;
        goal.data_first = self.data_first;
        goal.bit_order = self.bit_order.unwrap_or_default();
        goal.effort = if self.thorough { Effort::Thorough } else { Effort::Quick };
        if let Some(path) = &self.detect_patterns {
            goal.detect_patterns = read_patterns(path)?;
        }
        Ok(goal)
    }
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let data_bits = self.goal.data_bits;
        ensure!(
            self.goal.shape.is_none() || data_bits.is_none() || self.compare_mux.is_some(),
            "--shape cannot be used with --data-bits, except with --compare-mux"
        );
        let goal = self.goal.goal()?;
        let paths = [self.output.as_deref(), self.svg.as_deref()];
        let [mut patterns, mut plot] =
            Output::create_pair(paths, "--output and --svg", self.force)?;
        let mut options = fit::Options::new(goal);
        options.compare_mux = self.compare_mux.map(|factors| {
            let mut mux = MuxOptions::new(factors);
            mux.data_bits = data_bits;
            mux
        });
        options.logs = self.log.settings();
        options.mission = self.mission.mission();
        let report = fit::run(self.log.sources(), &options, self.log.progress("codes tried"))?;

        if let Some(patterns) = &mut patterns {
            patterns.put(report.fit.pattern_file().as_bytes())?;
        }
        if let Some(plot) = &mut plot {
            plot.put(report.to_svg()?.as_bytes())?;
        }
        let data_on_stdout = patterns.iter().chain(&plot).any(Output::is_stdout);
        patterns.into_iter().chain(plot).try_for_each(Output::finish)?;
        self.format.print_beside(&report, data_on_stdout)?;
        Ok(Verdict::Good)
    }
}
