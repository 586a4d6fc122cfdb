use crate::files::Output;
use crate::log_args::{LogArgs, MissionArgs};
use crate::report::{Format, Verdict};
use anyhow::Result;
use burst_codes::{BitOrder, Doubles, Effort, Shape};
use burst_trials::fit::{self, Goal};
use burst_trials::log::Block;
use std::path::PathBuf;

/// Find the codes that correct most of the errors in beam-test logs
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  burst fit run1.csv run2.csv --shape 16x32 -o shapes.txt --svg fit.svg"
)]
pub(crate) struct Args {
    /// Write the shapes of the recommended code, as a file for --patterns
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw the trade-off and the best shapes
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
    /// In place of tiles: each logged word of K bits is the data of one codeword
    #[arg(long, value_name = "K", conflicts_with = "shape", value_parser = clap::value_parser!(u64).range(1..))]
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
    /// Spend E of the check bits on detecting errors outside the model
    #[arg(long, value_name = "E", default_value_t = 0)]
    spare_bits: u32,
    /// Invert some check bits, so that all zeros and all ones read as uncorrectable
    #[arg(long)]
    invert: bool,
    /// Which bit of a byte is its first cell: lsb or msb [default: lsb]
    #[arg(long, value_name = "ORDER")]
    bit_order: Option<BitOrder>,
    /// Search for up to a minute for each of dozens of codes; best with --check-bits
    #[arg(long)]
    thorough: bool,
}

impl GoalArgs {
    fn goal(self) -> Goal {
        let block = self.shape.map(Block::Tile).or(self.data_bits.map(Block::Data));
        let mut goal = Goal::new(block.expect("one of the two options is required"));
        goal.check_bits = self.check_bits;
        goal.doubles = self.doubles;
        goal.detect_box = self.detect_box;
        goal.spare_bits = self.spare_bits;
        goal.invert = self.invert;
        goal.bit_order = self.bit_order.unwrap_or_default();
        goal.effort = if self.thorough { Effort::Thorough } else { Effort::Quick };
        goal
    }
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let paths = [self.output.as_deref(), self.svg.as_deref()];
        let [mut patterns, mut plot] =
            Output::create_pair(paths, "--output and --svg", self.force)?;
        let mut options = fit::Options::new(self.goal.goal());
        options.logs = self.log.settings();
        options.mission = self.mission.mission();
        let report = fit::run(self.log.sources(), &options, self.log.progress("codes tried"))?;

        if let Some(patterns) = &mut patterns {
            patterns.put(report.fit.pattern_file().as_bytes())?;
        }
        if let Some(plot) = &mut plot {
            plot.put(report.fit.to_svg()?.as_bytes())?;
        }
        let data_on_stdout = patterns.iter().chain(&plot).any(Output::is_stdout);
        patterns.into_iter().chain(plot).try_for_each(Output::finish)?;
        self.format.print_beside(&report, data_on_stdout)?;
        Ok(Verdict::Good)
    }
}
