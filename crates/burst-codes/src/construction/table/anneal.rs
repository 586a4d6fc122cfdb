//! Improves a valid matrix by simulated annealing, with each clash as a heavy cost.
//!
//! A move changes one column or swaps two. The unit columns keep their values, so the matrix keeps
//! its rank and a plain encoder. All costs are integers, so every machine makes the same moves.

use super::error_list::ErrorList;
use super::scored::{Goal, ScoredColumns};
use crate::Effort;
use crate::search::{self, StableRng};
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

/// The cost of a typical step. Costs and temperatures are scaled by it, to stay integers.
const UNIT: i64 = 1 << 10;
/// At a higher temperature, a chain forgets its start and does not end lower.
const FIRST_TEMPERATURE: i64 = 3 * UNIT / 10;
const LAST_TEMPERATURE_FOR_ONES: i64 = UNIT / 10;
const LAST_TEMPERATURE_FOR_MISCORRECTIONS: i64 = UNIT / 20;
/// Half of the chains pass through clashes, which goes deepest. If a clash cost less, a chain
/// would settle on a matrix with clashes.
const PASSABLE_CLASH: i64 = 5 * UNIT / 2;
/// The other chains never take a clash, for a code so full that they would not find their way back.
const IMPASSABLE_CLASH: i64 = 1000 * UNIT;
/// Balancing the rows must never be worth a further 1 in the matrix.
const IMBALANCE_PRICE: i64 = UNIT / 16;
/// A chain cools in this many stages.
const STAGES: i64 = 64;

/// For few ones, a new column stays near a light one. For few miscorrections it may be any.
#[derive(Clone, Copy)]
enum Move {
    Swap,
    NearItself,
    NearAnother,
}

const MOVES: [Move; 3] = [Move::Swap, Move::NearItself, Move::NearAnother];

/// A table is slower than the code that it replaces, so it must gain at least one part in this many.
const LEAST_GAIN: i64 = 100;

/// How long to anneal.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub(super) chains: usize,
    /// The syndromes that each chain moves, at about a nanosecond or two for each.
    pub(super) work: u64,
}

impl From<Effort> for Budget {
    fn from(effort: Effort) -> Self {
        match effort {
            Effort::Quick => Self { chains: 2, work: 800_000_000 },
            Effort::Thorough => Self { chains: 4, work: 5_000_000_000 },
        }
    }
}

/// The best valid matrix on the way from `start`, if it is better. Only the first `movable` columns
/// change. `report` is told the share done.
pub(super) fn run(
    errors: &ErrorList,
    start: &[u32],
    movable: usize,
    goal: Goal,
    Budget { chains, work }: Budget,
    report: impl Fn(f64) + Sync,
) -> Option<Vec<u32>> {
    let stages_done = AtomicUsize::new(0);
    let on_stage = || {
        let done = stages_done.fetch_add(1, Ordering::Relaxed) + 1;
        report(done as f64 / (chains * STAGES as usize) as f64);
    };
    let results = search::all(0..chains, |chain| {
        let clash_price = [PASSABLE_CLASH, IMPASSABLE_CLASH][chain % 2];
        let rng = StableRng::of_run(chain as u64);
        let state = ScoredColumns::new(errors, start, goal);
        Chain::new(state, movable, goal, rng).cool(clash_price, work, on_stage)
    });
    results.into_iter().flatten().min_by_key(|best| best.score).map(|best| best.columns)
}

struct Best {
    /// The goal's own count, and then the ones of the heaviest row.
    score: (i64, i64),
    columns: Vec<u32>,
}

struct Chain<'a> {
    state: ScoredColumns<'a>,
    movable: usize,
    goal: Goal,
    rng: StableRng,
    /// What one more of the goal's count costs.
    price: i64,
}

impl<'a> Chain<'a> {
    fn new(state: ScoredColumns<'a>, movable: usize, goal: Goal, rng: StableRng) -> Self {
        let price = match goal {
            Goal::FewOnes => UNIT,
            // A column takes part in about 4/N of the miscorrections, and such a count varies by its square root.
            Goal::FewMiscorrections => {
                let per_column = 4 * state.miscorrections / state.columns.len() as i64;
                UNIT / per_column.max(1).isqrt()
            }
        };
        Self { state, movable, goal, rng, price }
    }

    fn score(&self) -> (i64, i64) {
        match self.goal {
            Goal::FewOnes => (self.state.ones, self.state.heaviest_row()),
            Goal::FewMiscorrections => (self.state.miscorrections, 0),
        }
    }

    fn cost(&self, clash_price: i64) -> i64 {
        let ScoredColumns { clashes, ones, miscorrections, .. } = self.state;
        let own = match self.goal {
            Goal::FewOnes => {
                self.price * ones
                    + IMBALANCE_PRICE * self.state.imbalance() / (self.state.columns.len() as i64)
            }
            Goal::FewMiscorrections => self.price * miscorrections,
        };
        own + clash_price * clashes
    }

    fn cool(mut self, clash_price: i64, work: u64, on_stage: impl Fn()) -> Option<Best> {
        let mut best = None;
        let (start, _) = self.score();
        let mut to_beat = (start - start / LEAST_GAIN, 0);
        let mut cost = self.cost(clash_price);
        let fall = match self.goal {
            Goal::FewOnes => FIRST_TEMPERATURE - LAST_TEMPERATURE_FOR_ONES,
            Goal::FewMiscorrections => FIRST_TEMPERATURE - LAST_TEMPERATURE_FOR_MISCORRECTIONS,
        };
        for stage in 1..=STAGES {
            let temperature = FIRST_TEMPERATURE - fall * stage / STAGES;
            while self.state.work < work / STAGES as u64 * stage as u64 {
                let changes = self.propose();
                let old = changes.map(|(cell, _)| (cell, self.state.columns[cell]));
                self.state.set(&changes);
                let new_cost = self.cost(clash_price);
                if new_cost - cost > self.tolerance(temperature) {
                    self.state.set(&old);
                    continue;
                }
                cost = new_cost;
                if self.state.clashes == 0 && self.score() < to_beat {
                    to_beat = self.score();
                    best = Some(Best { score: to_beat, columns: self.state.columns.clone() });
                }
            }
            on_stage();
        }
        best
    }

    /// Two cells and their new columns. A change of one column names it twice.
    fn propose(&mut self) -> [(usize, u32); 2] {
        let columns = &self.state.columns;
        let cell = self.rng.below(self.movable);
        let other = self.rng.below(self.movable);
        let rows = self.state.rows as usize;
        let [first, second] = [(); 2].map(|()| 1 << self.rng.below(rows));
        let kind = MOVES[self.rng.below(MOVES.len())];
        let column =
            match (if self.state.is_only_unit(cell) { Move::Swap } else { kind }, self.goal) {
                (Move::Swap, _) => return [(cell, columns[other]), (other, columns[cell])],
                (_, Goal::FewMiscorrections) => self.rng.below(1 << rows) as u32,
                (Move::NearItself, Goal::FewOnes) => columns[cell] ^ (first | second),
                (Move::NearAnother, Goal::FewOnes) => columns[other] ^ first,
            };
        [(cell, column); 2]
    }

    /// A random rise in cost that is accepted: each further `temperature` is half as likely.
    fn tolerance(&mut self, temperature: i64) -> i64 {
        let word = self.rng.word();
        let halvings = UNIT * i64::from(word.leading_zeros()) + (word % UNIT as u64) as i64;
        temperature * halvings / UNIT
    }
}
