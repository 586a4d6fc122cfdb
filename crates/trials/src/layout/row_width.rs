//! Infers the width of a row from the distances between the flips of one event.
//!
//! A strike flips cells that lie above each other, so the width and the distances next to it
//! are far commoner than those around them.

use super::Layout;
use super::chance::is_beyond_chance;
use super::placer::{Placer, for_statistics, gives_rows};
use crate::{Error, Log};
use burst_codes::BitOrder;
use std::cmp::Reverse;
use std::fmt;

/// The widest row that is looked for.
const FARTHEST: usize = 1 << 20;
/// Each flip is paired with this many behind it, so the work is linear.
const NEIGHBOURS: usize = 64;
/// Far more than it takes. It bounds the time on a large log.
const MOST_PAIRS: u64 = 1 << 26;
/// The background of a distance is taken from at least this many on each side, or a quarter of it.
const BACKGROUND_REACH: usize = 256;
/// Enough to show the row and its diagonals.
const SHOWN_PEAKS: usize = 8;
/// A burst seldom spans more rows or columns than this.
const BURST_SIDE: u64 = 4;
/// A farther peak with a quarter of the pairs of a near one is a rival to it.
const RIVAL: u64 = 4;

/// A distance between two flips of one event that is commoner than chance allows.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Peak {
    /// In cells.
    pub distance: u64,
    /// The pairs of flips that are so far apart.
    pub pairs: u64,
    /// The pairs that the distances around it would suggest.
    pub by_chance: f64,
}

impl Peak {
    fn is_in_a_further_row(&self, row_bits: u64) -> bool {
        let rows = (self.distance + row_bits / 2) / row_bits;
        rows > 1 && self.distance.abs_diff(rows * row_bits) <= BURST_SIDE
    }
}

/// What logs show of the width of a row. It displays as a few lines.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct RowEvidence {
    /// `None` if no peak is far enough to be a row.
    pub row_bits: Option<u64>,
    /// Whether the distances on both sides of it confirm it.
    pub has_diagonals: bool,
    /// The highest peaks, nearest first, without those that span several rows.
    pub peaks: Vec<Peak>,
}

impl RowEvidence {
    /// Looks in the logs of addresses for rows of a word or more. A lone peak below `narrowest`
    /// is taken for two cells of one row.
    pub(crate) fn of(
        logs: &[Log],
        layout: &Layout,
        order: BitOrder,
        narrowest: u64,
    ) -> Result<Self, Error> {
        let mut distances = Distances { pairs: vec![0; FARTHEST + 1], total: 0 };
        let mut group_bits = 1;
        for log in logs.iter().filter(|log| !gives_rows(log)) {
            let log = for_statistics(log);
            let placer = Placer::new(&log, layout, order)?;
            group_bits = placer.group_bits();
            distances.add(&placer);
        }

        let mut peaks = distances.peaks();
        let row = Candidates { distances: &distances, peaks: &peaks, group_bits }.best(narrowest);
        let row_bits = row.map(|row| row.bits);
        // A long burst repeats the peaks of the first row in every further one.
        peaks.retain(|peak| !row_bits.is_some_and(|row_bits| peak.is_in_a_further_row(row_bits)));
        peaks.sort_by_key(|peak| Reverse(peak.pairs));
        peaks.truncate(SHOWN_PEAKS);
        peaks.sort_by_key(|peak| peak.distance);
        Ok(Self { row_bits, has_diagonals: row.is_some_and(|row| row.has_diagonals), peaks })
    }
}

struct Distances {
    /// By distance.
    pairs: Vec<u64>,
    total: u64,
}

impl Distances {
    fn add(&mut self, placer: &Placer<'_>) {
        let mut cells = Vec::new();
        for event in placer.log.events() {
            cells.clear();
            cells.extend(event.iter().map(|flip| placer.cell(flip)));
            cells.sort_unstable();
            for (index, cell) in cells.iter().enumerate() {
                let behind = cells[index + 1..].iter().take(NEIGHBOURS).map(|other| other - cell);
                for distance in behind.take_while(|&distance| distance <= FARTHEST as u128) {
                    self.pairs[distance as usize] += 1;
                    self.total += 1;
                }
                if self.total >= MOST_PAIRS {
                    return;
                }
            }
        }
    }

    /// Nearest first.
    fn peaks(&self) -> Vec<Peak> {
        let mut below = vec![0];
        self.pairs.iter().for_each(|pairs| below.push(pairs + below[below.len() - 1]));
        let sum = |centre: usize, reach: usize| {
            let (from, to) = (centre.saturating_sub(reach), (centre + reach).min(FARTHEST) + 1);
            ((below[to] - below[from]) as f64, (to - from) as f64)
        };
        let peak = |distance: usize| {
            let (around, distances) = sum(distance, BACKGROUND_REACH.max(distance / 4));
            // The diagonals are no background. One pair is added, since chance is never nil.
            let by_chance = (around - sum(distance, 1).0 + 1.0) / distances;
            let pairs = self.pairs[distance];
            let peak = Peak { distance: distance as u64, pairs, by_chance };
            is_beyond_chance(pairs, by_chance, FARTHEST as f64).then_some(peak)
        };
        (1..=FARTHEST).filter(|&distance| self.pairs[distance] > 0).filter_map(peak).collect()
    }
}

/// A distance that may be the width.
#[derive(Clone, Copy)]
struct Row {
    bits: u64,
    /// With those of its diagonals.
    pairs: u64,
    has_diagonals: bool,
}

struct Candidates<'a> {
    distances: &'a Distances,
    /// Nearest first.
    peaks: &'a [Peak],
    group_bits: u64,
}

impl Candidates<'_> {
    fn best(&self, narrowest: u64) -> Option<Row> {
        let mut best = self.strongest(|row| row.has_diagonals || row.bits >= narrowest)?;
        // Within a few words it may be a sparse pair, or multiplexed neighbours. A row would repeat.
        let may_be_in_row =
            best.bits <= BURST_SIDE * self.group_bits && !self.is_peak(2 * best.bits);
        if may_be_in_row && !best.has_diagonals {
            let is_rival =
                |row: &Row| row.bits > BURST_SIDE * best.bits && RIVAL * row.pairs >= best.pairs;
            best = self.strongest(is_rival).unwrap_or(best);
        }
        // The commonest pair may be a slanting one, and rows nearly always hold whole words.
        let whole_words = (best.bits + self.group_bits / 2) / self.group_bits * self.group_bits;
        let reach = BURST_SIDE.min(self.group_bits / BURST_SIDE);
        let is_lopsided = !best.has_diagonals || self.is_lopsided_towards(best.bits, whole_words);
        let is_slanting = is_lopsided && whole_words.abs_diff(best.bits) <= reach;
        Some(Row { bits: if is_slanting { whole_words } else { best.bits }, ..best })
    }

    /// Whether the peaks go on past `other`, so that it may be their centre as well as `centre`.
    fn is_lopsided_towards(&self, centre: u64, other: u64) -> bool {
        centre.abs_diff(other) == 1 && self.is_peak(2 * other - centre)
    }

    fn strongest(&self, is_allowed: impl Fn(&Row) -> bool) -> Option<Row> {
        let pairs =
            |distance: u64| self.distances.pairs.get(distance as usize).copied().unwrap_or(0);
        let row = |bits: u64| Row {
            bits,
            pairs: (bits - 1..=bits + 1).map(pairs).sum(),
            has_diagonals: self.is_peak(bits - 1) && self.is_peak(bits + 1),
        };
        let beside = self.peaks.iter().flat_map(|peak| peak.distance - 1..=peak.distance + 1);
        let rows = beside.filter(|&bits| bits >= self.group_bits).map(row).filter(is_allowed);
        rows.max_by_key(|row| (row.pairs, pairs(row.bits)))
    }

    fn is_peak(&self, distance: u64) -> bool {
        self.peaks.binary_search_by_key(&distance, |peak| peak.distance).is_ok()
    }
}

impl fmt::Display for RowEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.row_bits {
            Some(row_bits) if self.has_diagonals => write!(f, "A row has {row_bits} cells."),
            Some(row_bits) => {
                write!(f, "A row seems to have {row_bits} cells, but no two diagonals confirm it.")
            }
            None => write!(f, "There is no evidence of a row width."),
        }?;
        if self.peaks.is_empty() {
            return write!(f, " No distance between the flips of an event stands above chance.");
        }
        writeln!(f, "\nThese distances between the flips of an event stand above chance:")?;
        write!(f, "{:>10}{:>10}{:>12}", "distance", "pairs", "by chance")?;
        for Peak { distance, pairs, by_chance } in &self.peaks {
            write!(f, "\n{distance:>10}{pairs:>10}{by_chance:>12.1}")?;
        }
        Ok(())
    }
}
