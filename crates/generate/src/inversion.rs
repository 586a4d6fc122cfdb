//! What a code's inverted check bits are for.

use burst_codes::Code;
use burst_codes::bitvec::prelude::*;

/// Whether it inverts check bits so that the block of all ones is a codeword, as `--erased` asks.
pub(crate) fn suits_erased_memory(code: &Code) -> bool {
    let is_codeword = |block: BitVec| {
        code.syndrome_bits(&block).is_ok_and(|syndrome| syndrome == Default::default())
    };
    code.inverted_checks() != 0 && is_codeword(bitvec![1; code.cells() as usize])
}
