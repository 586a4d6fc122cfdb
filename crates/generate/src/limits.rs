//! The largest inputs that are accepted.
//!
//! A later release may raise a limit, and never lowers one.

/// Characters of a [`Name`](crate::Name).
pub const NAME_LENGTH: usize = 64;
/// Columns of a [`Matrix`](crate::Matrix).
pub const MATRIX_COLUMNS: u64 = 1 << 22;
/// Entries of a [`Matrix`](crate::Matrix), zeros included.
pub const MATRIX_ENTRIES: u64 = 1 << 32;
/// Rows of a [`MatrixFile`](crate::MatrixFile), once it is wider than tall.
#[doc(hidden)]
pub const MATRIX_FILE_ROWS: usize = burst_readers::MatrixFile::CHECKS;
/// Columns of a [`MatrixFile`](crate::MatrixFile), once it is wider than tall.
#[doc(hidden)]
pub const MATRIX_FILE_COLUMNS: usize = burst_readers::MatrixFile::CELLS;
/// Cells of a combinational circuit.
pub const CIRCUIT_CELLS: u64 = 1 << 14;
/// Errors that a combinational circuit corrects: each pattern counts once for each place.
pub const CIRCUIT_PATTERNS: u128 = 1 << 24;
/// Pipeline stages.
pub const STAGES: u32 = 8;
/// Bits of a word of a stream or a scrubber.
pub const WORD_BITS: u64 = 4096;
/// Cells of a block of a stream or a scrubber. Their testbenches hold a codeword or two.
pub const SEQUENTIAL_CELLS: u64 = 1 << 22;
/// Mask bits for the gaps that padded strides leave within the words of a stream or a scrubber.
/// Each takes about a kibibyte to generate. Only wide words on many padded axes come near it.
pub(crate) const GAP_MASK_BITS: usize = 1 << 19;
/// Cells of a C codec.
pub const C_CELLS: u64 = 1 << 20;
/// Cells of a C codec that corrects any two flips.
pub const C_PAIR_CELLS: u64 = 1 << 16;
/// Check bits of a C codec.
pub const C_CHECK_BITS: u32 = 64;
/// Patterns of a C codec: each counts once, wherever it falls.
pub const C_PATTERNS: usize = burst_codes::limits::PATTERNS;
