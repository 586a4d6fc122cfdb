//! Finds the error from the syndrome, by error trapping.
//!
//! Moving an error down by one cell divides its syndrome by x. So the sum is divided a step at a time,
//! until it is the syndrome of a pattern at cell 0, and that pattern fits where the cursor has got to.

use super::cursor::Cursor;
use super::error_cells::ErrorCells;
use super::pairs::Pairs;
use super::state::State;
use crate::Error;
use crate::circuit::{Expr, Fsm, Gate, Module, OneHot};
use crate::patterns::PatternAtOrigin;
use crate::sequential::fold::Sums;
use burst_codes::Doubles;
use std::collections::BTreeMap;

pub(super) struct Search {
    /// Whether a pattern at the cursor explains the syndrome.
    pub(super) is_found: Expr,
    /// Whether the cursor is at the last cell.
    pub(super) is_at_end: Expr,
    pub(super) pairs: Option<Pairs>,
    pub(super) error_cells: ErrorCells,
}

impl Search {
    pub(super) fn new(
        module: &mut Module,
        fsm: &Fsm<State>,
        sums: &Sums<'_>,
    ) -> Result<Self, Error> {
        let (sum, patterns) = (&sums.own, PatternAtOrigin::all(sums.code)?);
        module.comment(
            "The search moves a cursor up the block, and divides sum until a pattern appears.",
        );
        let cursor = Cursor::new(module, "cursor", &sum.crc, sums.words);
        let stepped = cursor.stepped(module, "sum", &sum.crc, &sum.register);
        let mut hits = hits(module, sums, &cursor, &patterns);
        let is_found = module.wire("is_found", Expr::tree(Gate::Or, &hits));

        let mut cells: Vec<&[u64]> = patterns.iter().map(|pattern| &pattern.cells[..]).collect();
        let mut moves = fsm.is(State::Search) & !&is_found;
        let mut rewinds = fsm.is(State::Idle);
        let has_pairs = sums.code.doubles() == Some(Doubles::Correct);
        let pairs = has_pairs.then(|| Pairs::new(module, fsm, sums, &cursor));
        if let Some(pairs) = &pairs {
            // A pair has no distances: its cells are at the cursor and at the partner.
            cells.push(&[0, 0]);
            // After a whole walk the sum has another scale, in which a pattern's hit means nothing.
            hits.iter_mut().for_each(|hit| *hit = &*hit & !&pairs.has_begun);
            hits.push(pairs.has_begun.clone());
            rewinds = rewinds | (&moves & cursor.is_last());
            moves = moves | &pairs.moves_cursor;
        }
        module.comment("Each move of the cursor divides sum.");
        let moves = module.wire("cursor_moves", moves);
        cursor.drive(module, &rewinds, None, &moves);
        sum.drive(module, Some(moves.then(stepped)));

        let partner = pairs.as_ref().map(|pairs| &pairs.partner.address);
        let error_cells = ErrorCells::new(module, &cells, &hits, &cursor.address, partner);
        Ok(Self { is_found, is_at_end: cursor.is_last().clone(), pairs, error_cells })
    }
}

/// For each pattern: whether the sum is its syndrome, and it fits at the cursor.
fn hits(
    module: &mut Module,
    sums: &Sums<'_>,
    cursor: &Cursor,
    patterns: &[PatternAtOrigin],
) -> Vec<Expr> {
    let (sum, crc, shape) = (&sums.own, &sums.own.crc, sums.code.shape());
    let syndrome = |pattern: &PatternAtOrigin| {
        u128::from(crc.ring.mul(sum.scale, crc.syndrome(&pattern.cells)))
    };
    let one_hot = OneHot::new(module, &sum.register, patterns.iter().map(syndrome));

    module.comment("A pattern counts only where it does not hang over an edge.");
    let mut fits = BTreeMap::new();
    let mut hits = Vec::new();
    for (number, pattern) in patterns.iter().enumerate() {
        let mut hit = one_hot.is(syndrome(pattern));
        for (axis, extent) in pattern.extent_on_long_axes(shape).filter(|&(_, extent)| extent > 1) {
            let wire = || {
                let places = crc.axes[axis].length + 1 - extent;
                let name = format!("axis{axis}_fits_{extent}");
                module.wire(&name, cursor.coordinates[axis].is_below(places))
            };
            hit = hit & &*fits.entry((axis, extent)).or_insert_with(wire);
        }
        hits.push(module.wire(&format!("hit{number}"), hit));
    }
    hits
}
