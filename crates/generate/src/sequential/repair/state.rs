//! The states of a repair.

use crate::circuit::{Fsm, Module};
use crate::sequential::fold::Sums;
use burst_codes::Doubles;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum State {
    Idle,
    Search,
    PairFirst,
    PairSecond,
    SpareWalk,
    SpareCheck,
    FirstCell,
    Address,
    Read,
    Load,
    Flip,
    NextCell,
    Compare,
    Write,
    LastWrite,
    Corrected,
    Uncorrectable,
}

/// Declares the machine, with the states that the code needs.
pub(super) fn machine(module: &mut Module, sums: &Sums<'_>) -> Fsm<State> {
    use State::*;
    let corrects = !sums.code.is_detect_only();
    let has_pairs = corrects && sums.code.doubles() == Some(Doubles::Correct);
    let has_spare = corrects && sums.spare.is_some();
    // The count includes the empty error, and the single flip of each cell.
    let flips_several = corrects && sums.code.bursts().count() > 1 + u128::from(sums.code.cells());
    // This order numbers the states. Another can save ten gates, and lose a tenth of the clock.
    let states = [
        (true, Idle, "waits for a damaged block"),
        (corrects, Search, "looks for a pattern at each cell in turn"),
        (has_pairs, PairFirst, "takes the cursor's cell as the first of two flips"),
        (has_pairs, PairSecond, "looks for the second flip at each later cell"),
        (has_spare, SpareWalk, "takes the error's cells out of the spare sum"),
        (has_spare, SpareCheck, "tests whether the spare rows are then zero"),
        (corrects, FirstCell, "computes the word and the bit of the error's first cell"),
        (corrects, Address, "sets the address to that word"),
        (corrects, Read, "requests the word until that is granted"),
        (corrects, Load, "stores the word in the buffer"),
        (corrects, Flip, "flips the cell in the buffer"),
        (flips_several, NextCell, "computes the word and the bit of the next cell"),
        (flips_several, Compare, "tests whether that cell is in the buffered word"),
        (flips_several, Write, "writes the buffer back, to make way for another word"),
        (corrects, LastWrite, "writes the buffer back after the last cell"),
        (corrects, Corrected, "reports a corrected block for one cycle"),
        (true, Uncorrectable, "reports an uncorrectable block for one cycle"),
    ];
    let needed = states.into_iter().filter(|&(is_needed, ..)| is_needed);
    Fsm::new(module, "Repair", &Vec::from_iter(needed.map(|(_, state, about)| (state, about))))
}
