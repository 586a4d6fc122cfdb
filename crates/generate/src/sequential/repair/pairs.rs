//! The search for any two cells, which follows if no pattern fits. It takes up to half the square of
//! the block's cells in cycles.

use super::cursor::Cursor;
use super::state::State;
use crate::circuit::{Expr, Fsm, Module, Width};
use crate::sequential::fold::Sums;

pub(super) struct Pairs {
    /// The second cell. The first is at the cursor of the pattern search.
    pub(super) partner: Cursor,
    pub(super) is_found: Expr,
    /// High from the start of this search until the repair ends.
    pub(super) has_begun: Expr,
    /// Whether the first cell has no partner, so that the cursor moves on.
    pub(super) moves_cursor: Expr,
}

impl Pairs {
    pub(super) fn new(
        module: &mut Module,
        fsm: &Fsm<State>,
        sums: &Sums<'_>,
        cursor: &Cursor,
    ) -> Self {
        let (crc, sum) = (&sums.own.crc, &sums.own.register);
        module.comment("The pair search takes the cursor's cell out of sum, and looks for one cell in the rest.");
        let has_begun = module.register("pairs_have_begun", Width::Flag);
        let rest = module.register("rest", sum.bits());
        let partner = Cursor::new(module, "partner", crc, sums.words);
        let stepped = partner.stepped(module, "rest", crc, &rest);
        // The pattern search has walked over the whole block.
        let single = module.constant("Single", crc.literal(sums.own.scale_after_walk(sums.words)));

        // With a sum of zero, the cursor's own cell would pass for its partner.
        let is_found = module.wire("is_partner_found", rest.equals(&single) & sum.any());
        let starts = fsm.is(State::PairFirst);
        let moves = module.wire("partner_moves", fsm.is(State::PairSecond) & !&is_found);
        let arms = [fsm.is(State::Idle).then(Expr::flag(false)), starts.then(Expr::flag(true))];
        module.update(&has_begun, arms);
        module.update_data(&rest, [starts.then(sum ^ single), moves.then(stepped)]);
        partner.drive(module, &starts, Some(cursor), &moves);
        Self { moves_cursor: moves & partner.is_last(), partner, is_found, has_begun }
    }
}
