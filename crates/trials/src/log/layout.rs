use super::address_bits::AddressBits;

/// How the logged words lie in the memory.
///
/// By default bit k of word w is cell `w * word_bits + k`. The fields change that in their order:
/// first the address, then the place of the bit, and last the cells are cut into rows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout {
    /// Whether the logged addresses count bytes.
    pub byte_addresses: bool,
    /// How the address of a word is scrambled, or in a log of rows, the number of a row.
    pub address_bits: Option<AddressBits>,
    /// This many words in turn are interleaved bit by bit. The default is 1.
    pub column_mux: u16,
    /// The cells in one row. Tiles of one row need none, and nor does a log that gives rows.
    pub row_bits: Option<u64>,
}

impl Default for Layout {
    fn default() -> Self {
        Self { byte_addresses: false, address_bits: None, column_mux: 1, row_bits: None }
    }
}

impl Layout {
    /// Words in order, in rows of this many cells.
    pub fn with_rows(row_bits: u64) -> Self {
        Self { row_bits: Some(row_bits), ..Self::default() }
    }
}
