use crate::files::Output;
use crate::log_args::{self, LogArgs, MissionArgs};
use crate::report::{self, Format, Verdict};
use anyhow::{Result, bail};
use burst_codes::{BitOrder, Doubles, Effort, Shape};
use burst_trials::{
    Block, Doubt, FailureRates, Fit, FittedCode, Goal, RankedShape, Row, RowEvidence,
};
use serde::Serialize;
use std::{fmt, path::PathBuf};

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
        let (mut patterns, mut plot) = (self.create(&self.output)?, self.create(&self.svg)?);
        if patterns.as_ref().zip(plot.as_ref()).is_some_and(|(one, other)| one.collides_with(other))
        {
            bail!("--output and --svg name the same file");
        }
        let logs = self.log.read(self.goal.data_bits)?;
        let progress = report::progress("codes tried", None);
        let fit = burst_trials::fit(&logs, &self.log.layout(), &self.goal.goal(), move || {
            progress.inc(1)
        })?;
        log_args::warn_of(&fit.doubts);
        if fit.has_too_few_bursts() {
            report::message("warning: the events with several flips are too few to trust this fit");
        }
        let failure_rates =
            self.mission.mission().map(|mission| fit.failure_rates(&mission)).transpose()?;

        if let Some(patterns) = &mut patterns {
            patterns.put(fit.pattern_file().as_bytes())?;
        }
        if let Some(plot) = &mut plot {
            plot.put(fit.to_svg()?.as_bytes())?;
        }
        let data_on_stdout = patterns.iter().chain(&plot).any(Output::is_stdout);
        patterns.into_iter().chain(plot).try_for_each(Output::finish)?;
        self.format.print_beside(&Report::new(&fit, failure_rates), data_on_stdout)?;
        Ok(Verdict::Good)
    }

    fn create(&self, path: &Option<PathBuf>) -> Result<Option<Output>> {
        path.as_ref().map(|path| Output::create(path, self.force, None)).transpose()
    }
}

#[derive(Serialize)]
struct Report<'a> {
    #[serde(skip)]
    fit: &'a Fit,
    row_bits: Option<u64>,
    row_evidence: &'a Option<RowEvidence>,
    doubts: &'a [Doubt],
    blocks_hit: u64,
    blocks_with_bursts: u64,
    too_few_events: bool,
    baseline_as_good: Option<&'static str>,
    recommended_check_bits: u32,
    /// Of the recommended code.
    spec: String,
    codes: Vec<Offer<'a>>,
    baselines: &'a [Row],
    interleaved_words: u64,
    shapes: Vec<Drawn>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure_rates: Option<FailureRates>,
}

#[derive(Serialize)]
struct Offer<'a> {
    spec: String,
    /// The first so many of the report's.
    shapes: usize,
    #[serde(flatten)]
    held_out: &'a Row,
}

#[derive(Serialize)]
struct Drawn {
    drawing: String,
    blocks: u64,
}

impl<'a> Report<'a> {
    fn new(fit: &'a Fit, failure_rates: Option<FailureRates>) -> Self {
        let offer = |one: &'a FittedCode| Offer {
            spec: one.code.spec(),
            shapes: one.shapes,
            held_out: &one.held_out,
        };
        let drawn = |shape: &RankedShape| Drawn {
            drawing: shape.pattern.to_string(),
            blocks: shape.blocks,
        };
        let recommended = fit.recommended();
        Self {
            fit,
            row_bits: fit.row_bits,
            row_evidence: &fit.row_evidence,
            doubts: &fit.doubts,
            blocks_hit: recommended.held_out.blocks,
            blocks_with_bursts: fit.bursts,
            too_few_events: fit.has_too_few_bursts(),
            baseline_as_good: fit.baseline_as_good().map(|row| row.name),
            recommended_check_bits: recommended.code.check_bits(),
            spec: recommended.code.spec(),
            codes: fit.codes.iter().map(offer).collect(),
            baselines: &fit.baselines,
            interleaved_words: fit.interleaved_words,
            shapes: fit.shapes.iter().map(drawn).collect(),
            failure_rates,
        }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.fit)?;
        self.failure_rates.iter().try_for_each(|rates| write!(f, "\n{rates}"))
    }
}
