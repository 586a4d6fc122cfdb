//! The repair of a damaged block: the error search, the check of the spare rows, and the writes.
//!
//! One state machine runs them in turn. Its transitions are all here, and the other files build the
//! registers that work in its states.

mod cursor;
mod error_cells;
mod pairs;
mod search;
mod spare_check;
mod state;
mod write_back;

use super::fold::Sums;
use crate::Error;
use crate::circuit::{Expr, Fsm, Module, Width};
use burst_codes::{Code, Doubles};
use state::State::{self, *};
use write_back::WriteBack;

/// What a scrubber or a stream decoder gives to the repair.
pub(super) struct Inputs<'a> {
    /// High for one cycle, once the sums hold the syndrome of a damaged block.
    pub(super) start: &'a Expr,
    /// Asks to abandon the repair. That is refused between the first write and the last.
    pub(super) pause: Option<Expr>,
    /// Whether the memory takes a read or a write in this cycle.
    pub(super) grant: &'a Expr,
    /// Valid in the cycle after a read was granted.
    pub(super) read_data: &'a Expr,
}

pub(super) struct Repair {
    /// High from the cycle after the start, up to and including that of the result.
    pub(super) is_busy: Expr,
    /// Whether the pause takes effect in this cycle.
    pub(super) stops: Expr,
    /// The results. One of them is high for the last cycle of a repair.
    pub(super) corrected: Expr,
    pub(super) uncorrectable: Expr,
    /// The requests to the memory. Each is held until it is granted.
    pub(super) reads: Expr,
    pub(super) writes: Expr,
    /// `None` if the code only detects.
    pub(super) write_back: Option<WriteBack>,
}

impl Repair {
    /// It also drives the registers of the `sums`, which the search and the check work in.
    pub(super) fn new(
        module: &mut Module,
        sums: &Sums<'_>,
        inputs: &Inputs<'_>,
    ) -> Result<Self, Error> {
        let mut fsm = state::machine(module, sums);
        let write_back = if sums.code.is_detect_only() {
            sums.drive_unaltered(module);
            fsm.transition(Idle, inputs.start, Uncorrectable);
            None
        } else {
            Some(correct(module, &mut fsm, sums, inputs)?)
        };
        fsm.otherwise(Uncorrectable, Idle);

        module.comment("What the repair tells the rest of the module.");
        let stops = match &inputs.pause {
            Some(pause) if write_back.is_some() => stops(module, &fsm, pause, inputs.grant),
            pause => module.wire("stops", pause.clone().unwrap_or(Expr::flag(false))),
        };
        let repair = Self {
            is_busy: module.wire("is_repairing", !fsm.is(Idle)),
            stops,
            corrected: module.wire("corrected", fsm.is(Corrected)),
            uncorrectable: module.wire("uncorrectable", fsm.is(Uncorrectable)),
            reads: module.wire("repair_reads", fsm.is(Read)),
            writes: module.wire("repair_writes", fsm.is(Write) | fsm.is(LastWrite)),
            write_back,
        };
        fsm.finish(module, &repair.stops);
        Ok(repair)
    }

    pub(super) fn ends(&self) -> Expr {
        &self.corrected | &self.uncorrectable
    }
}

/// Builds what corrects an error, and adds its transitions.
fn correct(
    module: &mut Module,
    fsm: &mut Fsm<State>,
    sums: &Sums<'_>,
    inputs: &Inputs<'_>,
) -> Result<WriteBack, Error> {
    let search = search::Search::new(module, fsm, sums)?;
    let cells = &search.error_cells;
    let spare = spare_check::SpareCheck::new(module, fsm, sums, cells)?;
    let write_back = WriteBack::new(module, fsm, sums.words, &cells.current, inputs.read_data);
    let takes_cell = spare.as_ref().map_or(Expr::flag(false), |spare| spare.takes_cell.clone());
    let rewinds = fsm.is(Search) | fsm.is(PairSecond) | fsm.is(SpareCheck);
    cells.drive(module, &rewinds, &(fsm.is(Flip) | takes_cell));

    let once_found = if spare.is_some() { SpareWalk } else { FirstCell };
    fsm.transition(Idle, inputs.start, Search);
    fsm.transition(Search, &search.is_found, once_found);
    if let Some(pairs) = &search.pairs {
        let is_last_partner = pairs.partner.is_last();
        fsm.transition(Search, &search.is_at_end, PairFirst);
        fsm.otherwise(PairFirst, PairSecond);
        fsm.transition(PairSecond, &pairs.is_found, once_found);
        fsm.transition(PairSecond, &(is_last_partner & &search.is_at_end), Uncorrectable);
        fsm.transition(PairSecond, is_last_partner, PairFirst);
    } else {
        fsm.transition(Search, &search.is_at_end, Uncorrectable);
    }
    if let Some(spare) = &spare {
        fsm.transition(SpareWalk, &spare.is_at_end, SpareCheck);
        fsm.transition(SpareCheck, &spare.fails, Uncorrectable);
        fsm.otherwise(SpareCheck, FirstCell);
    }

    fsm.otherwise(FirstCell, Address);
    fsm.otherwise(Address, Read);
    fsm.transition(Read, inputs.grant, Load);
    fsm.otherwise(Load, Flip);
    if fsm.has(NextCell) {
        fsm.transition(Flip, &cells.is_last, LastWrite);
        fsm.otherwise(Flip, NextCell);
        fsm.otherwise(NextCell, Compare);
        fsm.transition(Compare, &write_back.is_same_word, Flip);
        fsm.otherwise(Compare, Write);
        fsm.transition(Write, inputs.grant, Address);
    } else {
        fsm.otherwise(Flip, LastWrite);
    }
    fsm.transition(LastWrite, inputs.grant, Corrected);
    fsm.otherwise(Corrected, Idle);
    Ok(write_back)
}

/// Whether a pause takes effect. It waits while the memory holds half a repair.
fn stops(module: &mut Module, fsm: &Fsm<State>, pause: &Expr, grant: &Expr) -> Expr {
    let is_committed = module.register("is_committed", Width::Flag);
    let stops = module.wire("stops", pause & !&is_committed);
    let is_over = fsm.is(Idle) | fsm.is(Corrected);
    let has_written = fsm.is(Write) & grant & !&stops;
    module.update(
        &is_committed,
        [is_over.then(Expr::flag(false)), has_written.then(Expr::flag(true))],
    );
    stops
}

/// The most cycles that the search for an error takes, with the check of the spare rows.
pub(super) fn search_cycles(code: &Code) -> u64 {
    /// What each first cell of a pair takes, beside a cycle for each later cell.
    const CYCLES_FOR_FIRST_CELL: u64 = 2;
    if code.is_detect_only() {
        return 0;
    }
    let cells = code.cells();
    let for_pairs = cells * (cells - 1) / 2 + CYCLES_FOR_FIRST_CELL * cells;
    let for_spare_rows = if code.spare_bits() > 0 { cells } else { 0 };
    cells + for_spare_rows + if code.doubles() == Some(Doubles::Correct) { for_pairs } else { 0 }
}
