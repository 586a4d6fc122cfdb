use crate::limits;

/// Why nothing could be read or generated, or why writing stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No language, format or kind of matrix is called that.
    #[error("invalid {what}: {name:?} is not one of {}", known.join(", "))]
    Unknown {
        /// What was being read.
        what: &'static str,
        /// The text given.
        name: String,
        /// The names that there are.
        known: Vec<&'static str>,
    },
    /// The text cannot be a [`Name`](crate::Name).
    #[error(
        "{name:?} is no identifier: use up to {} ASCII letters, digits and _, and start with no digit",
        limits::NAME_LENGTH
    )]
    NotIdentifier {
        /// The text given.
        name: String,
    },
    /// The matrix is past [`limits::MATRIX_COLUMNS`] or [`limits::MATRIX_ENTRIES`].
    #[error(
        "a matrix of {rows} by {columns} is above the limit of 2^{} columns or 2^{} entries",
        limits::MATRIX_COLUMNS.ilog2(),
        limits::MATRIX_ENTRIES.ilog2()
    )]
    MatrixTooLarge {
        /// The rows that it would have.
        rows: u64,
        /// The columns that it would have.
        columns: u64,
    },
    /// A [`MatrixFile`](crate::MatrixFile) is malformed, ambiguous or past the [`limits`].
    #[doc(hidden)]
    #[error("{}{reason}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
    MatrixFile {
        /// The line at fault, counted from 1. A binary file has none.
        line: Option<usize>,
        /// What is wrong.
        reason: String,
    },
    /// The code is past [`limits::CIRCUIT_CELLS`] or [`limits::CIRCUIT_PATTERNS`].
    #[error(
        "a combinational decoder needs a few gates for each pattern, so the limit is {} cells and \
         2^{} patterns; this code has {cells} cells and {patterns} patterns",
        limits::CIRCUIT_CELLS,
        limits::CIRCUIT_PATTERNS.ilog2()
    )]
    CircuitTooLarge {
        /// The cells of the code.
        cells: u64,
        /// The errors that it corrects.
        patterns: u128,
    },
    /// The code is past [`limits::C_CELLS`] or [`limits::C_CHECK_BITS`].
    #[error(
        "the C codec scans the block and keeps a syndrome in one integer, so the limit is 2^{} cells \
         and {} check bits; this code has {cells} cells and {check_bits} check bits",
        limits::C_CELLS.ilog2(),
        limits::C_CHECK_BITS
    )]
    CodecTooLarge {
        /// The cells of the code.
        cells: u64,
        /// Its check bits.
        check_bits: u32,
    },
    /// The code corrects any two flips, and is past [`limits::C_PAIR_CELLS`].
    #[error(
        "the C decoder finds any two flips with a table that grows with the block, so \
         the limit is 2^{} cells; this code has {cells}",
        limits::C_PAIR_CELLS.ilog2()
    )]
    TooManyPairs {
        /// The cells of the code.
        cells: u64,
    },
    /// The options do not go together, or not with this code.
    #[error("{0}")]
    Unsuitable(String),
    /// A scrubber, or a stream of large blocks, needs a code that is one CRC.
    #[error(
        "{what} divides the syndrome by x until a pattern appears, so it needs a cyclic code; this one is `{found}`"
    )]
    NotCyclic {
        /// The circuit.
        what: &'static str,
        /// What the code is instead.
        found: burst_codes::Construction,
    },
    /// The model is past [`limits::C_PATTERNS`], which holds for a scrubber too.
    #[error("the decoder lists the patterns")]
    PatternList(#[source] burst_codes::Error),
    /// A call to `burst-codes` failed.
    #[error(transparent)]
    Code(#[from] burst_codes::Error),
    /// The writer failed. It may hold a part of the output.
    #[error("cannot write the output")]
    Io(#[from] std::io::Error),
}
