//! The decoder for any code: it compares the syndrome with that of every error.

use super::basis::SparseChecks;
use super::kinds::{self, ErrorKind};
use super::pipeline::{Cut, Pipeline};
use super::stage::{Correction, StageValues};
use crate::circuit::{Expr, Gate, Module, OneHot, sums};
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Pattern};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// Keeps each statement short, however wide the hit vector is.
const CELLS_PER_STATEMENT: u64 = 64;
/// A pattern in a larger box is listed, since its picture would be mostly empty.
const DRAWN_CELLS: u64 = 64;
/// A table of all syndromes takes a gate for about every four, and the OR of the flips one for each
/// cell. The table is far shallower, so it may cost up to twice as much.
const SYNDROMES_PER_CELL: u64 = 8;
const TABLE_ROWS: usize = 10;

/// For each slice of the syndrome, its value in each cell's column.
struct ColumnSlices(Vec<Vec<u16>>);

impl ColumnSlices {
    fn new(rows: &[BitVec]) -> Self {
        let columns = |(low, bits): (u32, u32)| {
            let rows = &rows[low as usize..][..bits as usize];
            let column = |cell| rows.iter().rfold(0, |bits, row| bits << 1 | u16::from(row[cell]));
            (0..rows[0].len()).map(column).collect()
        };
        Self(OneHot::slices(rows.len() as u64).into_iter().map(columns).collect())
    }

    /// The slices of the syndrome of the error with these `steps` from cell `first`.
    fn values(&self, steps: &[u64], first: usize) -> impl Iterator<Item = u16> {
        self.0.iter().map(move |columns| {
            steps.iter().fold(0, |sum, &step| sum ^ columns[first + step as usize])
        })
    }

    fn values_in_use(&self, kinds: &[ErrorKind]) -> Vec<BTreeSet<u16>> {
        let mut is_used = vec![bitvec![0; 1 << u16::BITS]; self.0.len()];
        for kind in kinds {
            for first in kind.places.iter_ones() {
                for (used, value) in is_used.iter_mut().zip(self.values(&kind.steps, first)) {
                    used.set(value.into(), true);
                }
            }
        }
        is_used.iter().map(|used| used.iter_ones().map(|value| value as u16).collect()).collect()
    }
}

struct Matcher {
    slices: ColumnSlices,
    one_hot: OneHot,
    kinds: Vec<ErrorKind>,
}

pub(super) fn repair(
    module: &mut Module,
    code: &Code,
    basis: &SparseChecks,
    block: &mut StageValues,
    pipeline: &mut Pipeline,
) -> Correction {
    let kinds = kinds::of(code);
    let slices = ColumnSlices::new(&basis.rows);
    let one_hot = OneHot::by_slice(module, &block.syndrome, slices.values_in_use(&kinds));
    let matcher = Arc::new(Matcher { slices, one_hot, kinds });

    module.comment(
        "Bit x of a hit vector is set when its pattern, starting at cell x, has this syndrome.",
    );
    let hits: Vec<Expr> =
        (0..matcher.kinds.len()).map(|kind| hits(module, code, &matcher, kind)).collect();
    let mut flips = flips(module, &matcher.kinds, &hits);
    block.cut(module, pipeline, Cut::Flips, vec![("flips", &mut flips)]);

    let rows = basis.rows.len();
    let is_corrected = if rows <= TABLE_ROWS && 1 << rows <= SYNDROMES_PER_CELL * code.cells() {
        module.comment("A bit for each syndrome, so that the flags need not wait for the flips.");
        let table = Expr::with_ones(1 << rows, correctable_syndromes(code, &basis.rows));
        module.constant("Correctable", table).pick(&block.syndrome)
    } else {
        flips.any()
    };
    Correction { flips, is_corrected: module.wire("corrected", is_corrected) }
}

fn hits(module: &mut Module, code: &Code, matcher: &Arc<Matcher>, index: usize) -> Expr {
    module.comment(picture(code, &matcher.kinds[index]).trim_end());
    let vector = module.net(&format!("hit{index}"), code.cells());
    for low in (0..code.cells()).step_by(CELLS_PER_STATEMENT as usize) {
        let count = CELLS_PER_STATEMENT.min(code.cells() - low);
        let matcher = Arc::clone(matcher);
        let tests = Expr::deferred(count, move || {
            let Matcher { slices, one_hot, kinds } = &*matcher;
            let test = |first: usize| match kinds[index].places[first] {
                true => one_hot.has_slices(slices.values(&kinds[index].steps, first)),
                false => Expr::flag(false),
            };
            Expr::concat((low as usize..(low + count) as usize).map(test))
        });
        module.assign(&vector.slice(low, count), tests);
    }
    vector
}

/// Shows the first error of a kind.
fn picture(code: &Code, kind: &ErrorKind) -> String {
    let first = kind.places.first_one().unwrap_or(0) as u64;
    let cells = kind.steps.iter().filter_map(|step| code.shape().coordinates(first + step));
    let drawn = Pattern::new(cells).ok().filter(|pattern| pattern.extent().cells() <= DRAWN_CELLS);
    drawn.map_or_else(|| format!("cells x + {:?}", kind.steps), |pattern| pattern.to_string())
}

/// For each distance from the start, the hits of all kinds that have a cell there, moved by that much.
fn flips(module: &mut Module, kinds: &[ErrorKind], hits: &[Expr]) -> Expr {
    let mut kinds_by_step = BTreeMap::<u64, BitVec>::new();
    for (index, kind) in kinds.iter().enumerate() {
        for &step in &kind.steps {
            kinds_by_step.entry(step).or_insert_with(|| bitvec![0; kinds.len()]).set(index, true);
        }
    }
    let (steps, rows): (Vec<u64>, Vec<BitVec>) = kinds_by_step.into_iter().unzip();

    module.comment("Each hit flips the cells of its pattern.");
    let starts = sums(module, "hits", Gate::Or, hits, &rows);
    let moved: Vec<Expr> =
        starts.iter().zip(steps).map(|(starts, step)| starts.shifted_up(step)).collect();
    module.wire("flips", Expr::tree(Gate::Or, &moved))
}

fn correctable_syndromes(code: &Code, rows: &[BitVec]) -> impl Iterator<Item = u64> {
    let column =
        |&cell: &u64| rows.iter().rfold(0, |bits, row| bits << 1 | u64::from(row[cell as usize]));
    code.bursts()
        .iter()
        .skip(1)
        .map(move |burst| burst.cells().iter().map(column).fold(0, |sum, column| sum ^ column))
}
