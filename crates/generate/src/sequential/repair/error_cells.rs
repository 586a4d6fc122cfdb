//! Gives the cells of the error that the search has found, one after the other.
//!
//! One list has the cells of all patterns, each as its distance from the cursor. The register `step`
//! is the number of a line in that list.

use super::cursor::CellAddress;
use crate::circuit::{Expr, Gate, Module, sums};
use burst_codes::bitvec::prelude::*;

pub(super) struct ErrorCells {
    pub(super) current: CellAddress,
    /// Whether the current cell is the error's last.
    pub(super) is_last: Expr,
    step: Expr,
    /// The error's first line. It holds until the next search.
    first_step: Expr,
}

impl ErrorCells {
    /// Each of `patterns` has the distances of its cells, and is the error if its flag in `hits` is
    /// set. With a `partner`, the last pattern is a pair whose second cell is there.
    pub(super) fn new(
        module: &mut Module,
        patterns: &[&[u64]],
        hits: &[Expr],
        cursor: &CellAddress,
        partner: Option<&CellAddress>,
    ) -> Self {
        let distances = patterns.concat();
        let (mut first_lines, mut last_flags) = (Vec::new(), Vec::new());
        for cells in patterns {
            first_lines.push(last_flags.len());
            last_flags.extend((1..=cells.len()).map(|count| u64::from(count == cells.len())));
        }

        module.comment(
            "One list holds the cells of all patterns. first_step is where the matching pattern starts.",
        );
        let rows: Vec<BitVec> = (0..distances.len().next_power_of_two().ilog2().max(1))
            .map(|bit| first_lines.iter().map(|line| line >> bit & 1 == 1).collect())
            .collect();
        let first_step = sums(module, "first_step", Gate::Or, hits, &rows);
        let first_step = module.vector("first_step", first_step);
        let step = module.register("step", first_step.bits());

        module.comment("The register step picks a cell from that list, which gives its distance to the cursor.");
        let mut table = |name: &str, bits: u64, values: Vec<u64>| {
            let entries = (0..).zip(values).filter(|&(_, value)| value != 0);
            let entries = entries.map(|(line, value)| (line, Expr::number(bits, value)));
            module.table(name, bits, &step, entries)
        };
        let CellAddress { word, bit, words } = cursor;
        let (in_words, in_bits) =
            distances.iter().map(|at| (at / words.bits, at % words.bits)).unzip();
        let word_distance = table("word_distance", word.bits(), in_words);
        let bit_distance = table("bit_distance", bit.bits() + 1, in_bits);
        let is_last = table("ends_pattern", 1, last_flags).bit(0);

        let bit_sum = module.wire("bit_sum", bit.widened(bit.bits() + 1).sum(&bit_distance));
        let carries = module.wire("carries", !bit_sum.is_below(words.bits));
        let wraps = carries.then(bit_sum.difference(&bit_sum.like(words.bits)));
        let mut bit = module.choice("bit_wrapped", [wraps], bit_sum).slice(0, bit.bits());
        let mut word = word.sum(&word_distance).sum(&carries.widened(word.bits()));
        if let Some(partner) = partner {
            let is_partner = step.is(distances.len() as u64 - 1);
            word = module.choice("listed_word", [is_partner.then(&partner.word)], word);
            bit = module.choice("listed_bit", [is_partner.then(&partner.bit)], bit);
        }
        let is_last = module.wire("is_last_cell", is_last);
        Self { current: CellAddress { word, bit, words: *words }, is_last, step, first_step }
    }

    /// On `rewinds` it goes to the error's first cell, and on `advances` to the next.
    pub(super) fn drive(&self, module: &mut Module, rewinds: &Expr, advances: &Expr) {
        let Self { step, first_step, .. } = self;
        module.comment("The error's cells are taken in turn.");
        module.update(step, [rewinds.then(first_step), advances.then(step.plus(1))]);
    }
}
