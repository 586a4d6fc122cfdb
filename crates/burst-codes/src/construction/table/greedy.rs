//! Gives each data cell, from the last one down, the cheapest column that clashes with nothing so far.
//!
//! The check cells have the unit columns. If all pairs must be detected, a column is cheap if its pairs
//! fall on syndromes that other errors to detect have taken already, since that leaves the rest free
//! for errors to correct. The pairs are too many to try for each column, so their counts are kept up
//! to date for all columns at once.

use super::error_list::ErrorList;
use crate::model::Requirements;
use crate::search::StableRng;
use crate::{Doubles, Shape};
use alloc::{vec, vec::Vec};

/// What a column costs. Among equals, the one on the lightest rows is taken.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    /// For each of its pairs that takes a free syndrome.
    pub(super) fresh_syndrome: u32,
    /// For each of its ones.
    pub(super) one: u32,
    /// A random amount below this is added, so that runs differ.
    pub(super) noise: usize,
}

pub(super) struct Greedy {
    /// All errors but the pairs that a guarantee adds.
    patterns: ErrorList,
    detects_pairs: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Free,
    Detected,
    Corrected,
}

/// The columns so far, and what they leave for the next one. The long lists are indexed by syndrome.
struct State {
    uses: Vec<Use>,
    /// The columns that a new one forms pairs to detect with.
    partners: Vec<usize>,
    corrected: Vec<usize>,
    /// Whether a pair with this column would have the syndrome of a corrected error.
    is_blocked: Vec<bool>,
    /// How many pairs with this column would have the syndrome of another error to detect.
    shared: Vec<u16>,
    row_weights: Vec<u32>,
}

impl Greedy {
    /// `None` if all pairs must be corrected, where algebra does far better, or if the errors are too many.
    pub(super) fn new(shape: &Shape, required: &Requirements) -> Option<Self> {
        if required.pairs == Some(Doubles::Correct) {
            return None;
        }
        let (corrected, detected) = (required.corrected.clone(), required.detected.clone());
        let patterns = ErrorList::new(shape, &Requirements { corrected, detected, pairs: None })?;
        Some(Self { patterns, detects_pairs: required.pairs.is_some() })
    }

    /// The work of one run, in the units of the other searches. It looks at each syndrome for each cell.
    pub(super) fn work(&self, rows: u32) -> u64 {
        (self.patterns.by_cell.len() as u64) << rows
    }

    pub(super) fn run(&self, rows: u32, prices: Prices, mut rng: StableRng) -> Option<Vec<u32>> {
        let cells = self.patterns.by_cell.len();
        let mut state = State::new(rows);
        let mut columns = vec![0; cells];
        for cell in (0..cells).rev() {
            // The errors that this cell completes, each with the syndrome of its other cells.
            let rest = |error| {
                let kind =
                    if self.patterns.is_corrected(error) { Use::Corrected } else { Use::Detected };
                (self.patterns.syndrome(error, &columns) as usize, kind)
            };
            let rests: Vec<(usize, Use)> = self.patterns.starting_at(cell).map(rest).collect();
            let column = match (cell + rows as usize).checked_sub(cells) {
                Some(row) => 1 << row,
                None => state.cheapest(&rests, prices, &mut rng)?,
            };
            state.add_column(column, &rests)?;
            if self.detects_pairs {
                let is_corrected_pair = |&error: &u32| {
                    self.patterns.is_corrected(error) && self.patterns.cells_of(error).count() == 2
                };
                let corrected_pairs = self.patterns.starting_at(cell).filter(is_corrected_pair);
                let neighbours: Vec<usize> = corrected_pairs.map(|error| rest(error).0).collect();
                state.add_pairs(column, &neighbours)?;
            }
            columns[cell] = column as u32;
        }
        Some(columns)
    }
}

impl Use {
    /// Errors to detect may share a syndrome with one another.
    #[inline]
    fn admits(self, error: Self) -> bool {
        self == Self::Free || self == Self::Detected && error == Self::Detected
    }
}

impl State {
    fn new(rows: u32) -> Self {
        let mut uses = vec![Use::Free; 1 << rows];
        // Zero is the syndrome of no error.
        uses[0] = Use::Corrected;
        Self {
            uses,
            partners: Vec::new(),
            corrected: vec![0],
            is_blocked: vec![false; 1 << rows],
            shared: vec![0; 1 << rows],
            row_weights: vec![0; rows as usize],
        }
    }

    fn cheapest(
        &self,
        rests: &[(usize, Use)],
        prices: Prices,
        rng: &mut StableRng,
    ) -> Option<usize> {
        let mut best = (u32::MAX, 0, None);
        for column in (0..self.uses.len()).filter(|&column| !self.is_blocked[column]) {
            let fresh = self.partners.len() as u32 - u32::from(self.shared[column]);
            let cost = prices.fresh_syndrome * fresh + prices.one * column.count_ones();
            if cost <= best.0
                && rests.iter().all(|&(rest, kind)| self.uses[column ^ rest].admits(kind))
            {
                let weights = self.row_weights.iter().enumerate();
                let load =
                    weights.map(|(row, weight)| weight * (column >> row & 1) as u32).sum::<u32>();
                best = best.min((cost + rng.below(prices.noise) as u32, load, Some(column)));
            }
        }
        best.2
    }

    fn add_column(&mut self, column: usize, rests: &[(usize, Use)]) -> Option<()> {
        for (row, weight) in self.row_weights.iter_mut().enumerate() {
            *weight += (column >> row & 1) as u32;
        }
        rests.iter().try_for_each(|&(rest, kind)| self.take(column ^ rest, kind))
    }

    /// Takes the syndromes of the column's pairs, except of those with the `neighbours`, which are corrected.
    fn add_pairs(&mut self, column: usize, neighbours: &[usize]) -> Option<()> {
        for index in 0..self.partners.len() {
            if !neighbours.contains(&self.partners[index]) {
                self.take(column ^ self.partners[index], Use::Detected)?;
            }
        }
        self.partners.push(column);
        self.corrected.iter().for_each(|syndrome| self.is_blocked[syndrome ^ column] = true);
        for (other, shared) in self.shared.iter_mut().enumerate() {
            *shared += u16::from(self.uses[other ^ column] == Use::Detected);
        }
        Some(())
    }

    /// Gives `None` on a clash.
    fn take(&mut self, syndrome: usize, kind: Use) -> Option<()> {
        let before = core::mem::replace(&mut self.uses[syndrome], kind);
        let columns = self.partners.iter().map(|partner| partner ^ syndrome);
        match (before, kind) {
            (Use::Free, Use::Corrected) => {
                columns.for_each(|column| self.is_blocked[column] = true);
                self.corrected.push(syndrome);
            }
            (Use::Free, _) => columns.for_each(|column| self.shared[column] += 1),
            _ => {}
        }
        before.admits(kind).then_some(())
    }
}
