//! The end of a block, where check cells may stand between the last data bits.
//!
//! The check cells are the last ones whose columns are independent. With spare bits or short padded
//! rows that passes over a few cells, and those hold data. The streams move such bits into place.

use super::stream::Channel;
use super::words::Words;
use crate::circuit::{Expr, Module, Width};
use burst_codes::Code;

pub(super) struct Tail {
    /// The first check cell. Each cell x before it holds data bit x.
    pub(super) first_check: u64,
    /// The word of that cell.
    pub(super) first_word: u64,
    /// The cell of each data bit from `first_check` on.
    pub(super) moved: Vec<u64>,
    /// The number of data words after `first_word`, which must wait a cycle for each of them.
    pub(super) pause: u64,
    word_bits: u64,
}

impl Tail {
    pub(super) fn new(code: &Code, word_bits: u64) -> Self {
        let first_check = code.check_cells()[0];
        let first_word = first_check / word_bits;
        let last_data_word = (code.data_bits() - 1) / word_bits;
        Self {
            first_check,
            first_word,
            moved: (first_check..code.data_bits()).filter_map(|bit| code.data_cell(bit)).collect(),
            pause: last_data_word.saturating_sub(first_word),
            word_bits,
        }
    }

    /// The words of a codeword up to its last data bit.
    pub(super) fn words_with_data(&self) -> Words {
        let length = self.moved.iter().max().map_or(self.first_check, |cell| cell + 1);
        Words::new(length, self.word_bits)
    }

    /// The throughput in words, for a file's header.
    pub(super) fn throughput(&self) -> String {
        match self.pause {
            0 => "one word a cycle".into(),
            pause => format!("one word a cycle, but for {pause} idle near a block's end"),
        }
    }

    /// Stores the `wanted` bits of a block, which are in ascending order, as its words pass. `word` has
    /// the number `index`, and is valid with `passes`.
    pub(super) fn kept(
        &self,
        module: &mut Module,
        wanted: &[u64],
        [word, index, passes]: [&Expr; 3],
    ) -> Vec<Expr> {
        let in_one_word = |bits: &[u64]| {
            let number = bits[0] / self.word_bits;
            let value = Expr::concat(bits.iter().map(|bit| word.bit(bit % self.word_bits)));
            let register = module.register(&format!("kept_of_word{number}"), bits.len() as u64);
            module.update_data(&register, [(passes & index.is(number), value)]);
            register.flags()
        };
        let by_word = wanted.chunk_by(|one, next| one / self.word_bits == next / self.word_bits);
        by_word.flat_map(in_one_word).collect()
    }

    /// Turns `cells`, the [`Tail::words_with_data`] with their `index`, into words of data alone.
    pub(super) fn gather(
        &self,
        module: &mut Module,
        cells: Channel,
        index: &Expr,
        is_ready: &Expr,
    ) -> Channel {
        let words = self.words_with_data();
        if self.moved.is_empty() {
            module.assign(&cells.ready, is_ready.clone());
            let data = words.trimmed(module, "data", &cells.data, &cells.last);
            return Channel { data, ..cells };
        }

        module.comment("The last data bits stand between check cells, and are gathered.");
        let sources: Vec<u64> =
            (self.first_word * words.bits..self.first_check).chain(self.moved.clone()).collect();
        let last_start = (words.count - 1) * words.bits;
        let mut earlier: Vec<u64> =
            sources.iter().copied().filter(|&cell| cell < last_start).collect();
        earlier.sort_unstable();
        let kept = self.kept(module, &earlier, [&cells.data, index, &cells.valid]);
        let bit = |cell: &u64| match earlier.binary_search(cell) {
            Ok(at) => kept[at].clone(),
            Err(_) => cells.data.bit(cell - last_start),
        };
        let bits: Vec<Expr> = sources.iter().map(bit).collect();

        let is_kept = module.wire("is_kept", !index.is_below(self.first_word) & !&cells.last);
        let is_part: Vec<Expr> = match self.pause {
            0 => vec![Expr::flag(true)],
            pause => {
                let part = module.register("gathered_word", Width::below(pause + 1));
                module.count(&part, [], &(&cells.valid & &cells.last & is_ready), &part.is(pause));
                (0..=pause).map(|number| part.is(number)).collect()
            }
        };
        let is_last_part = &is_part[self.pause as usize];
        module.assign(&cells.ready, &is_kept | (is_ready & (!&cells.last | is_last_part)));
        let parts = is_part.iter().zip(bits.chunks(words.bits as usize)).map(|(is_part, bits)| {
            (&cells.last & is_part, Expr::concat(bits.iter().cloned()).widened(words.bits))
        });
        Channel {
            data: module.choice("data", parts, cells.data.clone()),
            valid: &cells.valid & !is_kept,
            last: &cells.last & is_last_part,
            ready: cells.ready,
        }
    }
}
