//! The column search for a code whose last columns are the identity, so that its data comes first.
//!
//! The numbers here decide which code a request gives, so none may change once it is released.

use super::anneal::{self, Budget};
use super::error_list::ErrorList;
use super::greedy::{Greedy, Prices};
use super::scored::Goal;
use super::search::{MOST_ROWS, first_success, search_until, widened};
use super::standard::{ones, standard_form, with_light_check_cells};
use crate::linear::{low_mask, rows_in};
use crate::model::Requirements;
use crate::search::{self, Depth, StableRng};
use crate::{Effort, Error, Minimize, Shape, limits};
use alloc::{vec, vec::Vec};

/// The prices of the greedy runs for few check bits, in turn.
const FOR_FEW_ROWS: [Prices; 3] = [
    Prices { fresh_syndrome: 16, one: 0, noise: 2 },
    Prices { fresh_syndrome: 16, one: 0, noise: 16 },
    Prices { fresh_syndrome: 16, one: 0, noise: 32 },
];
/// The prices of the greedy runs for few ones, in turn. The first gives Hamming's and Hsiao's codes.
/// The fuller a code is, the less it can afford to pay for a light column.
const FOR_FEW_ONES: [Prices; 6] = [
    Prices { fresh_syndrome: 0, one: 1, noise: 1 },
    Prices { fresh_syndrome: 16, one: 16, noise: 16 },
    Prices { fresh_syndrome: 16, one: 64, noise: 16 },
    Prices { fresh_syndrome: 16, one: 4, noise: 16 },
    Prices { fresh_syndrome: 16, one: 256, noise: 64 },
    Prices { fresh_syndrome: 0, one: 16, noise: 20 },
];
/// The least work that a greedy run counts as, for setting it up.
const LEAST_GREEDY_WORK: u64 = 1 << 14;
/// Unless few gates were asked for, annealing gets about a quarter of a second.
const BRIEF_ANNEALING: Budget = Budget { chains: 2, work: 120_000_000 };

/// The work allowed to the greedy runs. A unit takes a few nanoseconds.
fn work(depth: Depth) -> u64 {
    match depth {
        Depth::Shallow => 2_000_000,
        Depth::Quick => 100_000_000,
        Depth::Thorough => 3_000_000_000,
    }
}

/// The same code with the identity in its last columns, and its rank, if those are independent.
pub(crate) fn systematic(columns: &[u64]) -> Option<(Vec<u64>, u32)> {
    let columns = standard_form(columns);
    let rows = rows_in(&columns);
    columns.ends_with(&identity(rows)).then_some((columns, rows))
}

fn identity(rows: u32) -> Vec<u64> {
    (0..rows).map(|row| 1 << row).collect()
}

/// Columns of `rows` bits that do what is `required`. `report` is told how far the search is, from 0 to 1.
pub(crate) fn search(
    shape: &Shape,
    required: &Requirements,
    rows: u32,
    depth: Depth,
    report: impl Fn(f64),
) -> Option<Vec<u64>> {
    if rows > MOST_ROWS {
        return None;
    }
    let greedily = || {
        let greedy = Greedy::new(shape, required)?;
        let attempt = |run: usize| {
            greedy.run(rows, FOR_FEW_ROWS[run % FOR_FEW_ROWS.len()], StableRng::of_run(run as u64))
        };
        first_success(greedy_runs(&greedy, rows, depth), attempt, |share| report(share / 2.0))
    };
    // The plain search takes any check cells, and those are often the last.
    let by_backtracking = || {
        let is_wanted = |columns: &[u64]| columns.ends_with(&identity(rows));
        search_until(shape, required, rows, depth, |share| report((1.0 + share) / 2.0), is_wanted)
    };
    greedily().map(widened).or_else(by_backtracking)
}

fn greedy_runs(greedy: &Greedy, rows: u32, depth: Depth) -> usize {
    (work(depth) / greedy.work(rows).max(LEAST_GREEDY_WORK)) as usize
}

/// Columns of as many rows that also do what is `required`, with as few ones as it finds. If `minimize`
/// asks for few miscorrections, and there can be any, it lowers those instead.
pub(crate) fn improve(
    shape: &Shape,
    required: &Requirements,
    columns: &[u64],
    minimize: Option<Minimize>,
    effort: Effort,
    report: impl Fn(f64) + Sync,
) -> Vec<u64> {
    let rows = rows_in(columns);
    let (goal, budget) = match (minimize, effort) {
        (Some(Minimize::Miscorrection), _) if required.pairs.is_none() => {
            (Goal::FewMiscorrections, effort.into())
        }
        (Some(Minimize::Gates), _) | (_, Effort::Thorough) => (Goal::FewOnes, effort.into()),
        _ => (Goal::FewOnes, BRIEF_ANNEALING),
    };
    let start = if goal == Goal::FewOnes {
        lightest_start(shape, required, columns)
    } else {
        columns.to_vec()
    };
    let annealed = || {
        let errors = ErrorList::new(shape, required).filter(|_| rows <= MOST_ROWS)?;
        let start: Vec<u32> = start.iter().map(|&column| column as u32).collect();
        anneal::run(&errors, &start, start.len() - rows as usize, goal, budget, report)
    };
    annealed().map_or(start, widened)
}

fn lightest_start(shape: &Shape, required: &Requirements, columns: &[u64]) -> Vec<u64> {
    let rows = rows_in(columns);
    let mut starts = vec![columns.to_vec()];
    // If no pattern cares which cells are adjacent, any cells can become the check cells and move to the end.
    if required.corrected.len() == 1 && required.detected.is_empty() {
        let mut data = with_light_check_cells(columns.to_vec());
        data.retain(|column| !column.is_power_of_two());
        starts.push([data, identity(rows)].concat());
    }
    if let Some(greedy) = Greedy::new(shape, required).filter(|_| rows <= MOST_ROWS) {
        let attempt = |run: usize| {
            greedy.run(rows, FOR_FEW_ONES[run % FOR_FEW_ONES.len()], StableRng::of_run(run as u64))
        };
        let found = search::all(0..greedy_runs(&greedy, rows, Depth::Quick).div_ceil(2), attempt);
        starts.extend(found.into_iter().flatten().map(widened));
    }
    let heaviest_row = |columns: &[u64]| {
        (0..rows).map(|row| columns.iter().filter(|&column| column >> row & 1 == 1).count()).max()
    };
    starts.into_iter().min_by_key(|start| (ones(start), heaviest_row(start))).unwrap_or_default()
}

/// Turns the last `spare` data cells into the check cells of as many random rows.
pub(crate) fn with_spare_rows(columns: &[u64], spare: u32) -> Result<Vec<u64>, Error> {
    let rows = rows_in(columns);
    Error::check_limit(
        "the number of rows of a table of columns",
        rows + spare,
        limits::TABLE_ROWS,
    )?;
    let Some(data_bits) =
        columns.len().checked_sub((rows + spare) as usize).filter(|&bits| bits > 0)
    else {
        return Err(Error::NoDataBits { cells: columns.len() as u64 });
    };
    let mut rng = StableRng::of_run(0);
    let random = core::iter::repeat_with(|| rng.word() & low_mask(spare)).take(data_bits);
    let spare_parts = random.chain(identity(spare)).chain(core::iter::repeat(0));
    let stacked =
        columns.iter().zip(spare_parts).map(|(column, part)| column | part.unbounded_shl(rows));
    Ok(standard_form(&stacked.collect::<Vec<_>>()))
}
