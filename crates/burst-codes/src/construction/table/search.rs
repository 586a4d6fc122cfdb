//! Shares the work of the column search out among its runs.
//!
//! The numbers in this folder decide which code a request gives, so none may change once it is
//! released.

use super::anneal;
use super::backtrack::{CellOrder, Preference};
use super::error_list::ErrorList;
use super::repeating::Repeating;
use super::scored::Goal;
use super::standard::{ones, standard_form, with_light_check_cells};
use crate::linear::rows_in;
use crate::model::Requirements;
use crate::search::{self, Depth, StableRng};
use crate::{Doubles, Effort, Minimize, Shape};
use alloc::vec::Vec;

/// The searches keep a bit or a count for each syndrome.
pub(super) const MOST_ROWS: u32 = 22;
/// The least work of a run: about a millisecond.
const SHORT_RUN: u64 = 1 << 18;
/// A short run may spend this much on each error, which takes a large array through once or twice.
const WORK_PER_ERROR: u64 = 16;
/// Some codes come from a lucky start and others from persistence, so runs have these lengths in turn.
const RUN_LENGTHS: [u64; 8] = [1, 1, 2, 1, 4, 1, 8, 32];
/// Runs between two reports of progress.
const RUNS_AT_ONCE: usize = 16;

/// The work allowed. A unit takes a few nanoseconds.
fn work(depth: Depth) -> u64 {
    match depth {
        Depth::Shallow => 3_000_000,
        Depth::Quick => 150_000_000,
        Depth::Thorough => 6_000_000_000,
    }
}

/// Whether [`search()`] would make an attempt, and not give up at one of its limits.
pub(crate) fn can_search(shape: &Shape, required: &Requirements, rows: u32) -> bool {
    rows <= MOST_ROWS && ErrorList::new(shape, required).is_some()
}

/// Columns of `rows` bits that correct and detect what is `required`. `report` is told how far the search is, from 0 to 1.
pub(crate) fn search(
    shape: &Shape,
    required: &Requirements,
    rows: u32,
    depth: Depth,
    report: impl Fn(f64),
) -> Option<Vec<u64>> {
    search_until(shape, required, rows, depth, report, |_| true)
}

/// [`search()`], which goes on until it has columns in standard form that are `is_wanted`.
pub(super) fn search_until(
    shape: &Shape,
    required: &Requirements,
    rows: u32,
    depth: Depth,
    report: impl Fn(f64),
    is_wanted: impl Fn(&[u64]) -> bool + Sync,
) -> Option<Vec<u64>> {
    if rows > MOST_ROWS {
        return None;
    }
    let errors = ErrorList::new(shape, required)?;
    let order = CellOrder::new(&errors);
    let has_guarantees = required.pairs.is_some() || !required.detected.is_empty();
    let repeating = Repeating::new(shape, &required.corrected, rows).filter(|_| !has_guarantees);

    // Runs come in pairs of one length: the first takes random columns, the second another method.
    let short_run = SHORT_RUN.max(WORK_PER_ERROR * errors.count() as u64);
    let work_of = |run: usize| short_run * RUN_LENGTHS[run / 2 % RUN_LENGTHS.len()];
    let attempt = |run: usize| {
        let rng = StableRng::of_run(run as u64);
        let columns = match (run % 2, &repeating) {
            (0, _) => order.run(rows, Preference::Random, rng, work_of(run)),
            (_, None) => order.run(rows, Preference::Lowest, rng, work_of(run)),
            (_, Some(repeating)) => repeating.run(rng, work_of(run)),
        };
        Some(standard_form(&widened(columns?))).filter(|columns| is_wanted(columns))
    };

    let spent = (0..).scan(0, |spent, run| {
        *spent += work_of(run);
        Some(*spent)
    });
    let runs = spent.take_while(|&spent| spent <= work(depth)).count();
    first_success(runs, attempt, report)
}

/// The result of the first of the `runs` that has one. `report` is told the share that is done.
pub(super) fn first_success<T: Send>(
    runs: usize,
    attempt: impl Fn(usize) -> Option<T> + Send + Sync,
    report: impl Fn(f64),
) -> Option<T> {
    (0..runs).step_by(RUNS_AT_ONCE).find_map(|first| {
        report(first as f64 / runs as f64);
        search::first(first..runs.min(first + RUNS_AT_ONCE), &attempt)
    })
}

pub(super) fn widened(columns: Vec<u32>) -> Vec<u64> {
    columns.into_iter().map(u64::from).collect()
}

/// Columns of no more rows that do what is `required` and are better by `minimize`, if it finds any.
pub(crate) fn improve(
    shape: &Shape,
    required: &Requirements,
    columns: &[u64],
    minimize: Minimize,
    effort: Effort,
    report: impl Fn(f64) + Sync,
) -> Option<Vec<u64>> {
    let goal = match (minimize, required.pairs) {
        (Minimize::Gates, _) => Goal::FewOnes,
        (Minimize::Miscorrection, None) => Goal::FewMiscorrections,
        (Minimize::Bits, _) | (_, Some(Doubles::Detect | Doubles::Correct)) => return None,
    };
    let annealed = |start: &[u64]| {
        let errors = ErrorList::new(shape, required).filter(|_| rows_in(start) <= MOST_ROWS)?;
        let start: Vec<u32> = start.iter().map(|&column| column as u32).collect();
        anneal::run(&errors, &start, start.len(), goal, effort.into(), &report).map(widened)
    };
    match goal {
        Goal::FewMiscorrections => {
            annealed(&standard_form(columns)).map(|better| standard_form(&better))
        }
        Goal::FewOnes => {
            let start = with_light_check_cells(standard_form(columns));
            let better = annealed(&start).unwrap_or(start);
            (ones(&better) < ones(columns)).then_some(better)
        }
    }
}
