//! A block as a sequence of words: bit j of word k is bit `k * bits + j` of the block.

use crate::circuit::{Expr, Module, Width};
use burst_codes::bitvec::prelude::*;

#[derive(Clone, Copy)]
pub(super) struct Words {
    /// The bits of one word.
    pub(super) bits: u64,
    pub(super) count: u64,
    /// The bits of the block, which may end inside its last word.
    pub(super) length: u64,
}

impl Words {
    pub(super) fn new(length: u64, bits: u64) -> Self {
        Self { bits, count: length.div_ceil(bits), length }
    }

    pub(super) fn index(self) -> Width {
        Width::below(self.count)
    }

    pub(super) fn is_last(self, index: &Expr) -> Expr {
        index.is(self.count - 1)
    }

    /// `word` without the bits past the end of the block.
    pub(super) fn trimmed(
        self,
        module: &mut Module,
        name: &str,
        word: &Expr,
        is_last: &Expr,
    ) -> Expr {
        match self.length % self.bits {
            0 => word.clone(),
            used => {
                let last_word = is_last.then(word.slice(0, used).widened(self.bits));
                module.choice(name, [last_word], word.clone())
            }
        }
    }

    /// The words of `block`, the last filled up with `filling`.
    pub(super) fn literals(self, block: &BitSlice, filling: bool) -> Vec<Expr> {
        let mut block = block.to_bitvec();
        block.resize((self.count * self.bits) as usize, filling);
        block.chunks(self.bits as usize).map(Expr::literal).collect()
    }

    /// The number and the mask of each word that holds any of `bits`, which are ascending.
    pub(super) fn masks(self, bits: &[u64]) -> Vec<(u64, Expr)> {
        let mask = |bits: &[u64]| {
            let ones = bits.iter().map(|bit| bit % self.bits);
            (bits[0] / self.bits, Expr::with_ones(self.bits, ones))
        };
        bits.chunk_by(|one, next| one / self.bits == next / self.bits).map(mask).collect()
    }
}

/// The word that is being added to the sums.
#[derive(Clone)]
pub(super) struct Arrival {
    pub(super) word: Expr,
    /// Its number in the block.
    pub(super) index: Expr,
    /// Whether there is such a word in this cycle.
    pub(super) is_taken: Expr,
    /// Whether the next word starts a block, whatever came before.
    pub(super) restart: Expr,
}
