//! Infers the width of a row from the distances between the flips of one event.
//!
//! A strike flips cells that lie above each other, so the width and the distances next to it
//! are far commoner than those around them.

use super::chance::is_beyond_chance;
use super::layout::Layout;
use super::placer::{Placer, for_statistics, gives_rows};
use crate::Error;
use crate::evidence::{Peak, RowEvidence};
use burst_codes::BitOrder;
use burst_readers::Log;
use std::cmp::Reverse;

/// The widest row that is looked for.
const FARTHEST: usize = 1 << 20;
/// Each flip is paired with this many behind it, so the work is linear.
const NEIGHBOURS: usize = 64;
/// This bounds the time on a large log. Far fewer pairs show the width.
const MOST_PAIRS: u64 = 1 << 26;
/// The background of a distance is taken from at least this many on each side, or a quarter of it.
const BACKGROUND_REACH: usize = 256;
/// This many peaks show the row and its diagonals.
const SHOWN_PEAKS: usize = 8;
/// A burst seldom spans more rows or columns than this.
const BURST_SIDE: u64 = 4;
/// A farther peak with a quarter of the pairs of a near one is a rival to it.
const RIVAL: u64 = 4;

impl Peak {
    fn is_in_a_further_row(&self, row_bits: u64) -> bool {
        let rows = (self.distance + row_bits / 2) / row_bits;
        rows > 1 && self.distance.abs_diff(rows * row_bits) <= BURST_SIDE
    }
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
            // The diagonals are no background. One pair is added, since the chance is never zero.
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
struct Width {
    bits: u64,
    /// The pairs at this distance and at the two beside it, which are the diagonals.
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
    fn best(&self, narrowest: u64) -> Option<Width> {
        let mut best = self.strongest(|row| row.has_diagonals || row.bits >= narrowest)?;
        // Within a few words it may be a sparse pair, or multiplexed neighbours. A row would repeat.
        let may_be_in_row =
            best.bits <= BURST_SIDE * self.group_bits && !self.is_peak(2 * best.bits);
        if may_be_in_row && !best.has_diagonals {
            let is_rival =
                |row: &Width| row.bits > BURST_SIDE * best.bits && RIVAL * row.pairs >= best.pairs;
            best = self.strongest(is_rival).unwrap_or(best);
        }
        // The commonest pair may be a slanting one, and rows nearly always hold whole words.
        let whole_words = (best.bits + self.group_bits / 2) / self.group_bits * self.group_bits;
        let reach = BURST_SIDE.min(self.group_bits / BURST_SIDE);
        let is_lopsided = !best.has_diagonals || self.is_lopsided_towards(best.bits, whole_words);
        let is_slanting = is_lopsided && whole_words.abs_diff(best.bits) <= reach;
        Some(Width { bits: if is_slanting { whole_words } else { best.bits }, ..best })
    }

    /// Whether the peaks go on past `other`, so that it may be their centre as well as `centre`.
    fn is_lopsided_towards(&self, centre: u64, other: u64) -> bool {
        centre.abs_diff(other) == 1 && self.is_peak(2 * other - centre)
    }

    fn strongest(&self, is_allowed: impl Fn(&Width) -> bool) -> Option<Width> {
        let pairs =
            |distance: u64| self.distances.pairs.get(distance as usize).copied().unwrap_or(0);
        let row = |bits: u64| Width {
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
