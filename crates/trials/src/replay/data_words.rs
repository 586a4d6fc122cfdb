//! Whether each logged word is the data of one codeword, or the memory is cut into tiles.

use crate::log::Layout;
use burst_codes::Code;
use burst_readers::{Geometry, Log};

/// The logged bits that are the data of one codeword, for a code that was asked to hold `data_bits`.
///
/// It is `None` if the log has the check cells too: its words are stated to be as long as a codeword,
/// or its rows to hold tiles.
pub fn logged_data_bits(
    code: &Code,
    data_bits: u64,
    word_bits: Option<u32>,
    layout: &Layout,
) -> Option<u64> {
    let has_codewords = word_bits.is_some_and(|bits| code.cells() == u64::from(bits));
    let has_tiles = code.shape().dimensions() > 1 && layout.row_bits.is_some();
    (!has_codewords && !has_tiles).then_some(data_bits)
}

/// Whether tiling may not be what the user meant, since each logged word could be the data of a codeword.
///
/// That is so for a code of one axis whose data fills whole words, or whose tiles cut through words.
pub fn may_log_data_words(code: &Code, log: &Log) -> bool {
    let word_bits = u64::from(log.reading().word_bits);
    let is_aligned = |bits: u64| bits.is_multiple_of(word_bits) || word_bits.is_multiple_of(bits);
    code.shape().dimensions() == 1
        && log.geometry() != Geometry::RowsOfCells
        && code.cells() != word_bits
        && (is_aligned(code.data_bits()) || !is_aligned(code.cells()))
}
