//! The blocks that a testbench holds, read a word at a time.

use super::words::Words;
use crate::circuit::{Expr, Module};
use burst_codes::bitvec::prelude::*;

/// Narrow words share a table entry of up to this many bits. With an entry for each word, a large
/// block would take gigabytes, here and in a simulator.
const ROW_BITS: u64 = 1024;

pub(super) struct Samples<'a> {
    pub(super) words: Words,
    /// Each block, with the value of the bits past its end.
    pub(super) blocks: Vec<(&'a BitSlice, bool)>,
}

impl Samples<'_> {
    /// Word number `word` of block number `block`. `word` is a signal or a slice of one.
    pub(super) fn read(&self, module: &mut Module, name: &str, block: Expr, word: &Expr) -> Expr {
        // The low bits of a word's number give its place in a row, and the others the row.
        let place_bits = word.bits().min((ROW_BITS / self.words.bits).max(1).ilog2().into());
        let row_number_bits = word.bits() - place_bits;
        let rows = Words::new(self.words.length, self.words.bits << place_bits);

        let index = Expr::concat([word.slice(place_bits, row_number_bits), block]);
        let index = module.wire(&format!("{name}_index"), index);
        let entries = (0_u64..).zip(&self.blocks).flat_map(|(number, &(bits, filling))| {
            (number << row_number_bits..).zip(rows.literals(bits, filling))
        });
        let mut part = module.table(&format!("{name}_row"), rows.bits, &index, entries);
        for bit in (0..place_bits).rev() {
            let half = part.bits() / 2;
            let upper_half = (word.bit(bit), part.slice(half, half));
            part = module.choice(&format!("{name}_part{bit}"), [upper_half], part.slice(0, half));
        }
        part
    }
}
