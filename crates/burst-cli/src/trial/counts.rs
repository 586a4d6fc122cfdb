//! Counts of outcomes, with their confidence intervals.

use serde::Serialize;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Fate {
    Clean,
    Corrected,
    Detected,
    /// Wrong data passed as good, whether or not the decoder flipped anything.
    Miscorrected,
}

/// By fate.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts([u64; 4]);

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own += other);
    }
}

/// Wilson's 95% interval for a share.
fn interval(count: u64, total: u64) -> [f64; 2] {
    const Z: f64 = 1.959_963_984_540_054;
    if total == 0 {
        return [0.0, 1.0];
    }
    let (hits, n) = (count as f64, total as f64);
    let (centre, spread) = (hits + Z * Z / 2.0, Z * (hits * (n - hits) / n + Z * Z / 4.0).sqrt());
    let end = |sign: f64| (centre + sign * spread) / (n + Z * Z);
    [if count == 0 { 0.0 } else { end(-1.0) }, if count == total { 1.0 } else { end(1.0) }]
}

impl Counts {
    pub(super) fn add(&mut self, fate: Fate) {
        self.0[fate as usize] += 1;
    }

    pub(super) fn row(self, name: &'static str, check_bits: u32) -> Row {
        let ([clean, corrected, detected, miscorrected], blocks) = (self.0, self.0.iter().sum());
        let intervals = Intervals {
            corrected: interval(corrected, blocks),
            detected: interval(detected, blocks),
            miscorrected: interval(miscorrected, blocks),
            failed: interval(detected + miscorrected, blocks),
        };
        Row { name, check_bits, blocks, clean, corrected, detected, miscorrected, intervals }
    }
}

#[derive(Serialize)]
pub(crate) struct Row {
    pub(crate) name: &'static str,
    pub(crate) check_bits: u32,
    pub(crate) blocks: u64,
    pub(crate) clean: u64,
    pub(crate) corrected: u64,
    pub(crate) detected: u64,
    pub(crate) miscorrected: u64,
    pub(crate) intervals: Intervals,
}

#[derive(Serialize)]
pub(crate) struct Intervals {
    corrected: [f64; 2],
    detected: [f64; 2],
    miscorrected: [f64; 2],
    /// Detected or miscorrected.
    pub(crate) failed: [f64; 2],
}

#[derive(Serialize)]
pub(crate) struct Comparison {
    #[serde(flatten)]
    pub(crate) ours: Row,
    pub(super) baselines: [Row; 2],
}

impl Comparison {
    pub(crate) fn rows(&self) -> impl Iterator<Item = &Row> {
        [&self.ours].into_iter().chain(&self.baselines)
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{:<18}{:>10}{:>12}{:>12}{:>14}",
            "code", "check bits", "corrected", "detected", "miscorrected"
        )?;
        for Row { name, check_bits, corrected, detected, miscorrected, .. } in self.rows() {
            writeln!(
                f,
                "{name:<18}{check_bits:>10}{corrected:>12}{detected:>12}{miscorrected:>14}"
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
