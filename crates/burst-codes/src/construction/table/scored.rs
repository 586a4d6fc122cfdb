//! A matrix with running counts of all that the cost of annealing depends on.

use super::error_list::ErrorList;
use alloc::{vec, vec::Vec};

/// The work of choosing a move and judging it, in syndromes moved.
const WORK_PER_MOVE: u64 = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    FewOnes,
    FewMiscorrections,
}

/// How many errors of each kind have one syndrome.
#[derive(Clone, Copy, Default)]
struct Counts {
    corrected: i32,
    detected: i32,
    /// All pairs of cells, if miscorrections are counted.
    pairs: i32,
}

pub(super) struct ScoredColumns<'a> {
    errors: &'a ErrorList,
    counts_pairs: bool,
    pub(super) rows: u32,
    pub(super) columns: Vec<u32>,
    /// The syndrome of each error.
    syndromes: Vec<u32>,
    by_syndrome: Vec<Counts>,
    row_weights: Vec<i64>,
    /// Two errors with one syndrome, of which at least one is to be corrected.
    pub(super) clashes: i64,
    pub(super) ones: i64,
    /// Pairs with a correctable syndrome. That includes the model's own, which are a fixed number.
    pub(super) miscorrections: i64,
    pub(super) work: u64,
}

impl<'a> ScoredColumns<'a> {
    pub(super) fn new(errors: &'a ErrorList, columns: &[u32], goal: Goal) -> Self {
        let rows = columns.iter().fold(1, |any, column| any | column).ilog2() + 1;
        let all_errors = 0..errors.count() as u32;
        let mut state = Self {
            errors,
            counts_pairs: goal == Goal::FewMiscorrections,
            rows,
            columns: columns.to_vec(),
            syndromes: all_errors.clone().map(|error| errors.syndrome(error, columns)).collect(),
            by_syndrome: vec![Counts::default(); 1 << rows],
            row_weights: vec![0; rows as usize],
            clashes: 0,
            ones: 0,
            miscorrections: 0,
            work: 0,
        };
        // Zero is the syndrome of no error.
        state.by_syndrome[0].corrected = 1;
        all_errors.for_each(|error| state.count_error::<1>(error));
        for (cell, &column) in columns.iter().enumerate() {
            state.count_column::<1>(column, 0..cell);
        }
        state
    }

    /// Gives each of these cells its column.
    pub(super) fn set(&mut self, changes: &[(usize, u32)]) {
        self.work += WORK_PER_MOVE;
        // A swap leaves the rows and the sums of all pairs as they are.
        let is_swap = changes[0].0 != changes[1].0;
        for &(cell, column) in changes {
            let old = core::mem::replace(&mut self.columns[cell], column);
            if old == column {
                continue;
            }
            for &error in &self.errors.by_cell[cell] {
                self.count_error::<-1>(error);
                self.syndromes[error as usize] ^= old ^ column;
                self.count_error::<1>(error);
            }
            if !is_swap {
                let others = (0..cell).chain(cell + 1..self.columns.len());
                self.count_column::<-1>(old, others.clone());
                self.count_column::<1>(column, others);
            }
        }
    }

    #[inline]
    fn count_error<const SIGN: i32>(&mut self, error: u32) {
        self.work += 2;
        let counts = &mut self.by_syndrome[self.syndromes[error as usize] as usize];
        if self.errors.is_corrected(error) {
            let others = counts.corrected - i32::from(SIGN < 0);
            counts.corrected += SIGN;
            self.clashes += i64::from(SIGN * (others + counts.detected));
            self.miscorrections += i64::from(SIGN * counts.pairs);
        } else {
            counts.detected += SIGN;
            self.clashes += i64::from(SIGN * counts.corrected);
        }
    }

    /// Counts the ones of `column`, or its pairs with the columns of `others`.
    #[inline]
    fn count_column<const SIGN: i32>(&mut self, column: u32, others: impl Iterator<Item = usize>) {
        if self.counts_pairs {
            self.work += self.columns.len() as u64;
            let miscorrected = others.fold(0, |sum, other| {
                let counts = &mut self.by_syndrome[(column ^ self.columns[other]) as usize];
                counts.pairs += SIGN;
                sum + counts.corrected
            });
            self.miscorrections += i64::from(SIGN * miscorrected);
        } else {
            self.ones += i64::from(SIGN) * i64::from(column.count_ones());
            for (row, weight) in self.row_weights.iter_mut().enumerate() {
                *weight += i64::from(SIGN) * i64::from(column >> row & 1);
            }
        }
    }

    /// Whether the matrix would lose a unit vector without this cell's column.
    pub(super) fn is_only_unit(&self, cell: usize) -> bool {
        let column = self.columns[cell];
        column.is_power_of_two()
            && self.columns.iter().filter(|&&other| other == column).count() == 1
    }

    pub(super) fn heaviest_row(&self) -> i64 {
        self.row_weights.iter().copied().max().unwrap_or(0)
    }

    /// Zero if all rows have the same weight.
    pub(super) fn imbalance(&self) -> i64 {
        let squares: i64 = self.row_weights.iter().map(|weight| weight * weight).sum();
        i64::from(self.rows) * squares - self.ones * self.ones
    }
}
