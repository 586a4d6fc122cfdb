//! The byte lanes of a stream, which carry the bytes of `burst encode --raw`, the first in the lowest.
//!
//! The circuits work on words whose first bit is the lowest. With the bit order `msb`, each lane is
//! therefore mirrored at the ports. That takes only wires.

use crate::circuit::{Expr, Module};
use burst_codes::{BitOrder, Code};

const LANE_BITS: u64 = u8::BITS as u64;

pub(crate) fn has_lanes(word_bits: u64) -> bool {
    word_bits.is_multiple_of(LANE_BITS)
}

pub(super) fn are_mirrored(code: &Code, word_bits: u64) -> bool {
    code.bit_order() == BitOrder::Msb && has_lanes(word_bits)
}

/// Turns a word of a port into one whose first bit is the lowest, or back.
pub(super) fn reordered(module: &mut Module, name: &str, code: &Code, word: Expr) -> Expr {
    if !are_mirrored(code, word.bits()) {
        return word;
    }
    let word = module.wire(&format!("{name}_to_mirror"), word);
    let bits = (0..word.bits()).map(|bit| word.bit(bit ^ (LANE_BITS - 1)));
    module.wire(&format!("{name}_mirrored"), Expr::concat(bits))
}
