//! What a code's inverted check bits are for.

use burst_codes::Code;

/// Whether it inverts check bits so that the block of all ones is a codeword, as `--erased` asks.
pub(crate) fn suits_erased_memory(code: &Code) -> bool {
    code.inverted_checks() != 0 && code.erased_is_codeword() == Some(true)
}
