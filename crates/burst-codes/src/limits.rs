//! The largest inputs that are accepted. Past one, [`Error::Limit`] names it.
//!
//! A later release may raise a limit, and never lowers one.

use crate::Error;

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
/// Cells of a code with inverted check bits, whose proof reads a whole array of ones.
pub const INVERTED_CELLS: u64 = 1 << 22;
/// Spare check bits.
pub const SPARE_BITS: u32 = 64;
/// Rows of a parity-check matrix, dependent ones included.
pub const ROWS: u32 = 256;
/// Bytes of a spec.
pub const SPEC_BYTES: usize = 60_000;

pub(crate) fn check(what: &'static str, found: u128, limit: u128) -> Result<(), Error> {
    if found > limit { Err(Error::Limit { what, limit }) } else { Ok(()) }
}
