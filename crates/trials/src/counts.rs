//! How many blocks a code corrected, detected or miscorrected, with confidence intervals.

use crate::fate::Fate;
use serde::Serialize;
use std::fmt;

/// The blocks of each [`Fate`].
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts([u64; 4]);

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own += other);
    }
}

impl std::iter::Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let mut total = Self::default();
        parts.for_each(|part| total += part);
        total
    }
}

/// Wilson's 95% interval for a share.
fn interval(count: u64, total: u64) -> [f64; 2] {
    /// The normal distribution has 2.5% above this.
    const Z: f64 = 1.959_963_984_540_054;
    if total == 0 {
        return [0.0, 1.0];
    }
    let hits = count as f64;
    let n = total as f64;
    let centre = hits + Z * Z / 2.0;
    let spread = Z * (hits * (n - hits) / n + Z * Z / 4.0).sqrt();
    let end = |sign: f64| (centre + sign * spread) / (n + Z * Z);
    [if count == 0 { 0.0 } else { end(-1.0) }, if count == total { 1.0 } else { end(1.0) }]
}

impl Counts {
    pub(crate) fn add(&mut self, fate: Fate) {
        self.add_many(fate, 1);
    }

    pub(crate) fn add_many(&mut self, fate: Fate, times: u64) {
        self.0[fate as usize] += times;
    }

    pub(crate) fn of(self, fate: Fate) -> u64 {
        self.0[fate as usize]
    }

    pub(crate) fn row(self, name: &'static str, check_bits: u32) -> Row {
        let [clean, corrected, detected, miscorrected] = self.0;
        let blocks = self.0.iter().sum();
        let intervals = Intervals {
            corrected: interval(corrected, blocks),
            detected: interval(detected, blocks),
            miscorrected: interval(miscorrected, blocks),
            failed: interval(detected + miscorrected, blocks),
        };
        Row { name, check_bits, blocks, clean, corrected, detected, miscorrected, intervals }
    }
}

/// What one code made of the blocks.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// Our construction, or the conventional code.
    pub name: &'static str,
    /// The check bits of one block.
    pub check_bits: u32,
    /// The sum of the four counts below.
    pub blocks: u64,
    /// Blocks with no error.
    pub clean: u64,
    /// Blocks that came back as they were sent.
    pub corrected: u64,
    /// Blocks that were reported as uncorrectable.
    pub detected: u64,
    /// Wrong blocks that passed as good, whether or not the decoder flipped anything.
    pub miscorrected: u64,
    /// The shares of the blocks.
    pub intervals: Intervals,
}

impl Row {
    /// The blocks that were not restored.
    pub fn failed(&self) -> u64 {
        self.detected + self.miscorrected
    }
}

/// Wilson's 95% intervals, each as its low and its high end, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Intervals {
    /// For [`Row::corrected`].
    pub corrected: [f64; 2],
    /// For [`Row::detected`].
    pub detected: [f64; 2],
    /// For [`Row::miscorrected`].
    pub miscorrected: [f64; 2],
    /// For [`Row::failed`].
    pub failed: [f64; 2],
}

/// Our code beside the conventional ones, on the same errors. It displays as a table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// Our code.
    #[serde(flatten)]
    pub ours: Row,
    /// SEC-DED and then double-error BCH, each as one word over all cells of a block.
    /// For a log, interleaved SEC-DED follows.
    pub baselines: Vec<Row>,
}

impl Comparison {
    /// Ours, then the baselines.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        [&self.ours].into_iter().chain(&self.baselines)
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{:<19}{:>11}{:>12}{:>12}{:>14}",
            "code", "check bits", "corrected", "detected", "miscorrected"
        )?;
        for Row { name, check_bits, corrected, detected, miscorrected, .. } in self.rows() {
            writeln!(
                f,
                "{name:<19}{check_bits:>11}{corrected:>12}{detected:>12}{miscorrected:>14}"
            )?;
        }
        let Intervals { corrected, detected, miscorrected, .. } = self.ours.intervals;
        let [corrected, detected, miscorrected] = [corrected, detected, miscorrected]
            .map(|[low, high]| format!("{:.3}% to {:.3}%", 100.0 * low, 100.0 * high));
        writeln!(f, "\nShares of the blocks for {}, with 95% confidence:", self.ours.name)?;
        writeln!(f, "  corrected {corrected}, detected {detected}, miscorrected {miscorrected}")
    }
}

#[test]
fn intervals_equal_the_textbook_values() {
    let rounded = |count, total| interval(count, total).map(|end| (end * 1e4).round());
    assert_eq!(
        [rounded(81, 263), rounded(0, 20), rounded(29, 29)],
        [[2553.0, 3662.0], [0.0, 1611.0], [8830.0, 10000.0]]
    );
}
