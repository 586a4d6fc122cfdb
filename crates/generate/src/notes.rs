//! What a user may not expect of a circuit, though the options are valid.

use crate::sequential::has_lanes;
use crate::{Architecture, Language, Options};
use burst_codes::{BitOrder, Code};

const MSB_OF_BYTES: &str = "with the bit order msb, this stream takes the bytes of `burst encode \
    --raw`; it would miscorrect a memory image written with --word-bits, whose first cell is bit 0";
const MSB_OF_WORDS: &str = "the bit order msb applies to bytes, and these ports carry words whose \
    first cell is bit 0, as in a memory image; data bit 0 is then the top bit of a file's first byte";

impl Options {
    /// What to tell the user about the files for `code`, such as a stream whose words are not whole
    /// bytes. The files' headers say the same. The wording may change.
    pub fn notes(&self, code: &Code) -> Vec<String> {
        if self.language == Language::C {
            return Vec::new();
        }
        let word_bits = self.word_width();
        let is_stream = self.architecture == Architecture::Stream;
        let carries_bytes = is_stream && has_lanes(word_bits);
        let mut notes = Vec::new();
        if is_stream && !carries_bytes {
            notes.push(format!(
            "AXI4-Stream wants TDATA to be whole bytes, and its width here is {word_bits}; pad it \
             to connect other AXI4-Stream components"
        ));
        }
        if code.bit_order() == BitOrder::Msb {
            notes.push(if carries_bytes { MSB_OF_BYTES } else { MSB_OF_WORDS }.into());
        }
        notes
    }
}
