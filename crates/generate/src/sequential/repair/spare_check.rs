//! Checks that the error which the search has found explains the spare rows too.

use super::cursor::CellAddress;
use super::error_cells::ErrorCells;
use super::state::State;
use crate::Error;
use crate::circuit::{Expr, Fsm, Module, Width};
use crate::sequential::fold::Sums;

pub(super) struct SpareCheck {
    /// Whether the walk is at the error's current cell, and needs the next.
    pub(super) takes_cell: Expr,
    pub(super) is_at_end: Expr,
    /// After the walk: whether any spare row is not zero.
    pub(super) fails: Expr,
}

impl SpareCheck {
    /// `None` if the code has no spare rows.
    pub(super) fn new(
        module: &mut Module,
        fsm: &Fsm<State>,
        sums: &Sums<'_>,
        cells: &ErrorCells,
    ) -> Result<Option<Self>, Error> {
        let Some(sum) = &sums.spare else { return Ok(None) };
        let (crc, words, walking) = (&sum.crc, sums.words, fsm.is(State::SpareWalk));
        module
            .comment("A probe walks over the block, and takes the error's cells out of spare_sum.");
        let has_taken_all = module.register("has_taken_all", Width::Flag);
        let probe = CellAddress::registers(module, "probe", words);
        let is_at_cell =
            probe.word.equals(&cells.current.word) & probe.bit.equals(&cells.current.bit);
        let takes_cell = module.wire("takes_cell", &walking & !&has_taken_all & is_at_cell);
        let is_at_end = module.wire("probe_is_at_end", probe.is(words.length - 1));
        let rewinds = fsm.is(State::Idle);
        probe.drive(module, &rewinds, None, &walking);
        let arms = [rewinds.then(Expr::flag(false)), takes_cell.then(&cells.is_last)];
        module.update(&has_taken_all, arms);

        let without_cell = takes_cell.then(&sum.register ^ crc.literal(sum.scale));
        let rest = module.choice("spare_rest", [without_cell], sum.register.clone());
        let stepped = crc.times(module, "spare_stepped", &rest, crc.between(1, 0));
        sum.drive(module, Some(walking.then(stepped)));
        let differs =
            sums.spare_rows_differ(module, "spare_rows_left", sum.scale_after_walk(words))?;
        Ok(Some(Self { takes_cell, is_at_end, fails: module.wire("spare_check_fails", differs) }))
    }
}
