//! What a user may not expect of a circuit, though the options are valid.

use crate::sequential::has_lanes;
use crate::{Architecture, Options};
use burst_codes::{BitOrder, Code};

pub(crate) fn of_circuit(code: &Code, options: &Options) -> Vec<String> {
    let word_bits = options.word_width();
    let is_stream = options.architecture == Architecture::Stream;
    let carries_bytes = is_stream && has_lanes(word_bits);
    let mut notes = Vec::new();
    if is_stream && !carries_bytes {
        notes.push(format!(
            "AXI4-Stream wants TDATA to be whole bytes, and this one is {word_bits} bits wide; pad \
             it to connect other AXI4-Stream components"
        ));
    }
    if code.bit_order() == BitOrder::Msb && !carries_bytes {
        notes.push(
            "the bit order msb applies to bytes, and these ports carry words whose first cell is \
             bit 0; `burst encode --raw` writes such words only with --word-bits"
                .into(),
        );
    }
    notes
}
