//! The constants of [`limits`](crate::limits). They stand apart, since `Error` and `Shape` need them.

/// Axes of a shape.
pub const DIMENSIONS: usize = 32;
/// Cells of a shape.
pub const CELLS: u64 = 1 << 62;
/// The burst size b.
pub const BURST: u32 = 1024;
/// Cells of one error pattern.
pub const PATTERN_CELLS: usize = 32;
/// Patterns that `cyclic` searches for, the single flip included.
pub const PATTERNS: usize = 4096;
/// Cells of a [`Model::Box`](crate::Model::Box), which keeps it within [`PATTERNS`].
pub const BOX_CELLS: u64 = 13;
/// Cells of the box of [`Request::detect_box`](crate::Request::detect_box).
pub const DETECT_BOX_CELLS: u64 = 16;
/// Cells of a code with a guarantee for [`Doubles`](crate::Doubles), whose proof takes a logarithm
/// for each.
pub const DOUBLES_CELLS: u64 = 1 << 21;
/// Cells of a [`table`](crate::Construction::Table) code.
pub const TABLE_CELLS: u64 = 4096;
/// Rows of the matrix of a `table` code, without the spare ones.
pub const TABLE_ROWS: u32 = 64;
/// Errors that a `table` code corrects, which is enough for all pairs of its cells.
pub const TABLE_ERRORS: u64 = 10_000_000;
/// Cells of a matrix that is only [proved](crate::Request::prove_matrix), and does not become a code.
pub const PROVED_CELLS: u64 = 1 << 20;
/// Errors that such a matrix corrects. Their table then takes 640 MiB.
pub const PROVED_CORRECTED: u64 = 100_000_000;
/// Errors that such a matrix detects for a box or for patterns. So many take minutes.
pub const PROVED_DETECTED: u64 = 1 << 31;
/// Cells of such a matrix if it detects every double error. They have about as many pairs.
pub const PROVED_DOUBLES_CELLS: u64 = 1 << 16;
/// Cells of a code with inverted check bits, whose proof reads a whole array of ones.
pub const INVERTED_CELLS: u64 = 1 << 22;
/// Spare check bits.
pub const SPARE_BITS: u32 = 64;
/// Rows of a parity-check matrix, dependent ones included.
pub const ROWS: u32 = 256;
/// Cells of a block in memory, whose bits are numbered in a `usize`. It binds only 32-bit targets.
pub const BLOCK_CELLS: u64 = 1 << (usize::BITS - 1);
/// Cells of a block in a file or a trial. Those hold a few dozen blocks at most, so within 1 GiB.
pub const STREAMED_CELLS: u64 = 1 << 28;
/// Entries of a matrix that is handed out as an array, at a byte for each.
pub const MATRIX_ENTRIES: u64 = 1 << 29;
/// Bytes of the tables that [`Code::prepare`](crate::Code::prepare) builds for any code.
pub const PREPARED_BYTES: usize = 128 << 20;
/// Bytes of a spec.
pub const SPEC_BYTES: usize = 60_000;
