//! Flips the cells of an error, with one read and one write for each word that holds any.

use super::cursor::CellAddress;
use super::state::State;
use crate::circuit::{Expr, Fsm, Module};
use crate::sequential::words::Words;

/// Words are numbered within the block.
pub(crate) struct WriteBack {
    /// High in the cycle before a read, when `next_word` is the word to read.
    pub(crate) sets_address: Expr,
    pub(crate) next_word: Expr,
    /// The word that is being read or written, and the data to write.
    pub(crate) word: Expr,
    pub(crate) buffer: Expr,
    /// Whether the cell to flip next is in the buffered word.
    pub(super) is_same_word: Expr,
}

impl WriteBack {
    /// `cell` is the cell to flip next.
    pub(super) fn new(
        module: &mut Module,
        fsm: &Fsm<State>,
        words: Words,
        cell: &CellAddress,
        read_data: &Expr,
    ) -> Self {
        module.comment(
            "The target is the cell to flip. Its word is buffered until another is needed.",
        );
        let takes_cell =
            module.wire("sets_target", fsm.is(State::FirstCell) | fsm.is(State::NextCell));
        let next_word = module.sampled("target_word", &takes_cell, &cell.word);
        let bit = module.sampled("target_bit", &takes_cell, &cell.bit);
        let sets_address = fsm.is(State::Address);
        let word = module.sampled("buffered_word", &sets_address, &next_word);
        let buffer = module.register("word_buffer", words.bits);
        let flipped = &buffer ^ buffer.like(1).shifted_up_by(&bit);
        let arms = [fsm.is(State::Load).then(read_data), fsm.is(State::Flip).then(flipped)];
        module.update_data(&buffer, arms);
        let is_same_word = module.wire("is_same_word", next_word.equals(&word));
        Self { sets_address, next_word, word, buffer, is_same_word }
    }
}
