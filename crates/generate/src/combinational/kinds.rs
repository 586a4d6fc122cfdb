//! The errors of a model, grouped into those that are shifts of one another.

use crate::circuit::{Expr, Module};
use crate::patterns::{PatternAtOrigin, translates};
use burst_codes::bitvec::prelude::*;
use burst_codes::{Burst, Code, Doubles};
use std::collections::BTreeMap;

pub(super) struct ErrorKind {
    /// The distance of each cell from the first, ascending.
    pub(super) steps: Vec<u64>,
    /// Bit x is set if an error of this kind starts at cell x.
    pub(super) places: BitVec,
}

/// The kinds that the code corrects, in the order of their steps, so the single flip comes first.
pub(super) fn of(code: &Code) -> Vec<ErrorKind> {
    let mut places_by_steps = BTreeMap::<Vec<u64>, BitVec>::new();
    // A decoder that only detects has no patterns, and is tried on the single flips.
    let count = if code.is_detect_only() { 1 + code.cells() as usize } else { usize::MAX };
    for burst in code.bursts().iter().take(count) {
        let Some(&first) = burst.cells().first() else { continue };
        let steps = burst.cells().iter().map(|cell| cell - first).collect();
        let nowhere = || bitvec![0; code.cells() as usize];
        places_by_steps.entry(steps).or_insert_with(nowhere).set(first as usize, true);
    }
    places_by_steps.into_iter().map(|(steps, places)| ErrorKind { steps, places }).collect()
}

/// Errors that a guarantee says are detected: up to `most` kinds for each, evenly spread.
pub(super) fn to_detect(code: &Code, most: u64) -> Vec<ErrorKind> {
    let cells = code.cells();
    let mut kinds = Vec::new();
    if code.doubles() == Some(Doubles::Detect) {
        for distance in (1..cells).step_by(cells.div_ceil(most) as usize) {
            let pairs = (0..cells - distance).map(|first| vec![first, first + distance]);
            kinds.extend(uncorrected(code, pairs));
        }
    }
    if let Some(in_box) = code.detect_box().and_then(|_| code.box_errors()) {
        let step = in_box.count().div_ceil(most.into());
        for error in (1..).map_while(|number| in_box.get(number * step)) {
            kinds.extend(uncorrected(code, translates(code.shape(), error.cells())));
        }
    }
    kinds.extend(patterns_to_detect(code, most));
    kinds
}

/// A kind for each pattern to detect that is not corrected: up to `most`, evenly spread.
pub(super) fn patterns_to_detect(code: &Code, most: u64) -> Vec<ErrorKind> {
    let patterns = PatternAtOrigin::to_detect(code);
    let step = (patterns.len() as u64).div_ceil(most).max(1);
    let kind =
        |pattern: &PatternAtOrigin| uncorrected(code, translates(code.shape(), &pattern.cells));
    patterns.iter().step_by(step as usize).filter_map(kind).collect()
}

/// Those of `errors` that the code does not correct. All must be shifts of one another.
fn uncorrected(code: &Code, errors: impl Iterator<Item = Vec<u64>>) -> Option<ErrorKind> {
    let mut kind = ErrorKind { steps: Vec::new(), places: bitvec![0; code.cells() as usize] };
    for cells in
        errors.filter(|cells| Burst::new(cells.clone()).is_ok_and(|burst| !code.corrects(&burst)))
    {
        kind.steps = cells.iter().map(|cell| cell - cells[0]).collect();
        kind.places.set(cells[0] as usize, true);
    }
    kind.places.any().then_some(kind)
}

/// The error of kind number `kind` that starts at the cell `start`, and whether there is such an error.
/// The names of its signals start with `prefix`.
pub(super) fn placed(
    module: &mut Module,
    prefix: &str,
    kinds: &[ErrorKind],
    kind: &Expr,
    start: &Expr,
) -> [Expr; 2] {
    let cells = kinds[0].places.len() as u64;
    let name = |signal: &str| format!("{prefix}{signal}");
    let starts = 1 << start.bits();
    let numbered = || (0..).zip(kinds);
    let patterns = numbered()
        .map(|(number, kind)| (number, Expr::with_ones(cells, kind.steps.iter().copied())));
    let pattern = module.table(&name("pattern"), cells, kind, patterns);
    let places = numbered().map(|(number, kind)| {
        (number, Expr::with_ones(starts, kind.places.iter_ones().map(|at| at as u64)))
    });
    let places = module.table(&name("places"), starts, kind, places);
    [
        module.wire(&name("burst"), pattern.shifted_up_by(start)),
        module.wire(&name("fits"), places.pick(start)),
    ]
}
