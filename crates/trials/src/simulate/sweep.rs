//! Failures against the flip rate.

use super::blocks::{Data, simulate};
use super::plot::{self, Point};
use crate::channel::Channel;
use crate::decoder::Decoder;
use crate::{Error, svg};
use burst_codes::{Code, Shape};
use std::{fmt, str::FromStr};

const DEFAULT_POINTS: u32 = 9;
/// A plot cannot show more points than this.
const POINT_LIMIT: u32 = 1000;
/// No simulation would see a flip below it, and the plot's axis stays finite.
const LOWEST_RATE: f64 = 1e-30;

const COLUMNS: &str =
    "rate code check_bits blocks clean corrected detected miscorrected failed_low failed_high";

/// Two or more rising chances of a flip, evenly spaced in their logarithm.
#[derive(Clone, Debug, PartialEq)]
pub struct Rates(Vec<f64>);

impl Rates {
    /// `points` rates, of which the first is `from` and the last is `to`.
    ///
    /// # Errors
    /// [`Error::Rates`] unless they rise within 1e-30 to 1, in 2 to 1000 points.
    pub fn new(from: f64, to: f64, points: u32) -> Result<Self, Error> {
        if !(LOWEST_RATE <= from && from < to && to <= 1.0) {
            return Err(Error::Rates("the rates must rise, from at least 1e-30 to at most 1"));
        }
        if !(2..=POINT_LIMIT).contains(&points) {
            return Err(Error::Rates("the number of points must be from 2 to the limit of 1000"));
        }
        let rate = |point| {
            let rate = from * (to / from).powf(f64::from(point) / f64::from(points - 1));
            // Rounded, so that the table says 0.001 and not 0.0010000000000000002.
            format!("{rate:.5e}").parse().unwrap_or(rate)
        };
        Ok(Self((0..points).map(rate).collect()))
    }

    /// The last of them.
    pub fn highest(&self) -> f64 {
        self.0[self.0.len() - 1]
    }

    /// All of them.
    pub fn as_slice(&self) -> &[f64] {
        &self.0
    }
}

/// Reads `FROM:TO:POINTS`, or `FROM:TO` for nine points.
impl FromStr for Rates {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parts: Vec<&str> = text.split(':').map(str::trim).collect();
        let parse = || match parts[..] {
            [from, to] => Some((from.parse().ok()?, to.parse().ok()?, DEFAULT_POINTS)),
            [from, to, points] => {
                Some((from.parse().ok()?, to.parse().ok()?, points.parse().ok()?))
            }
            _ => None,
        };
        let (from, to, points) = parse().ok_or(Error::Rates("write it like 1e-5:1e-3:9"))?;
        Self::new(from, to, points)
    }
}

/// A simulation of [`Channel::Random`] at each of several rates. It displays as a table.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct Sweep {
    #[serde(flatten)]
    decoder: Decoder,
    #[serde(skip)]
    shape: Shape,
    #[serde(rename = "sweep")]
    points: Vec<Point>,
}

impl Sweep {
    /// Simulates `blocks` random blocks at each rate. `progress` hears of blocks.
    ///
    /// # Errors
    /// As for [`run`](super::run).
    pub fn run(
        code: &Code,
        rates: &Rates,
        blocks: u64,
        seed: u64,
        progress: impl Fn(u64) + Sync,
    ) -> Result<Self, Error> {
        // The highest rate is refused before the others have taken their time.
        Channel::Random(rates.highest()).validate(code)?;
        let point = |&rate: &f64| {
            let data = Data::RandomBlocks(blocks);
            let run = simulate(code, Channel::Random(rate), data, seed, &progress)?;
            Ok(Point { rate, comparison: run.comparison })
        };
        let points = rates.0.iter().map(point).collect::<Result<_, Error>>()?;
        Ok(Self { decoder: code.into(), shape: code.shape().clone(), points })
    }

    /// One for each rate.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// A table with a row for each rate and code.
    ///
    /// # Errors
    /// [`Error::Presentation`] if the CSV writer fails.
    pub fn to_csv(&self) -> Result<Vec<u8>, Error> {
        let mut table = csv::Writer::from_writer(Vec::new());
        table.write_record(COLUMNS.split(' ')).map_err(presentation)?;
        for Point { rate, comparison } in &self.points {
            for row in comparison.rows() {
                let counts = [row.blocks, row.clean, row.corrected, row.detected, row.miscorrected];
                let record = (rate, row.name, row.check_bits, counts, row.intervals.failed);
                table.serialize(record).map_err(presentation)?;
            }
        }
        table.into_inner().map_err(presentation)
    }

    /// A plot of the share of blocks that each code did not restore.
    ///
    /// # Errors
    /// [`Error::Presentation`] if drawing fails.
    pub fn to_svg(&self) -> Result<String, Error> {
        let title = format!("Independent flips in {} blocks", self.shape);
        svg::render(plot::SIZE, |area| plot::draw(area, &title, &self.points))
    }
}

impl fmt::Display for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(first) = self.points.first() else { return Ok(()) };
        let blocks = first.comparison.ours.blocks;
        write!(f, "{}\n\nBlocks not restored, of {blocks}:\n{:>10}", self.decoder, "rate")?;
        first.comparison.rows().try_for_each(|row| write!(f, "{:>18}", row.name))?;
        self.points.iter().try_for_each(|Point { rate, comparison, .. }| {
            write!(f, "\n{rate:>10.2e}")?;
            comparison.rows().try_for_each(|row| write!(f, "{:>18}", row.failed()))
        })
    }
}

fn presentation(error: impl fmt::Display) -> Error {
    Error::Presentation(error.to_string())
}
