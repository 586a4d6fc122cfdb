use crate::report::{Format, Verdict};
use anyhow::Result;
use burst_trials::bounds;
use std::ops::RangeInclusive;

/// Evaluate the paper's summary table of bounds, for any number of dimensions
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  burst bounds --burst 3 --dimensions 2\n  burst bounds --burst 3 --dimensions 30..40"
)]
pub(crate) struct Args {
    /// The burst size: two flips are less than B cells apart
    #[arg(long, value_name = "B", default_value_t = 3)]
    burst: u32,
    /// The number of axes, or a range like 30..40, which includes both ends
    #[arg(long, value_name = "D", default_value = "2", value_parser = number_or_range)]
    dimensions: RangeInclusive<u32>,
    #[command(flatten)]
    format: Format,
}

/// Reads `37`, `30..40`, `30..=40` or `30-40`.
fn number_or_range(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let ends = ["..=", "..", "-"].iter().find_map(|separator| text.split_once(separator));
    let (first, last) = ends.unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) => Ok(first..=last),
        _ => Err("it must be a whole number below 2^32, or a range like 30..40"),
    }
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        self.format.print(&bounds::run(self.burst, self.dimensions)?)?;
        Ok(Verdict::Good)
    }
}
