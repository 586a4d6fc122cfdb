use crate::Construction;
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;
use num_traits::AsPrimitive;

/// Why a code could not be built or a buffer could not be coded.
///
/// Damage beyond repair is no error: it is [`Outcome::Uncorrectable`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A shape, model, name or spec is malformed.
    #[error("invalid {what}: {reason}")]
    Invalid {
        /// What was being read.
        what: &'static str,
        /// What is wrong with it.
        reason: String,
    },
    /// An input is past one of the [`limits`](crate::limits), or a field would pass 64 bits.
    #[error("{what} is above the limit of {limit}")]
    Limit {
        /// The quantity.
        what: &'static str,
        /// Its largest accepted value.
        limit: u128,
    },
    /// The construction does not serve this shape or model.
    #[error("`{construction}` does not apply: {reason}")]
    NotApplicable {
        /// The construction asked for.
        construction: Construction,
        /// Why not.
        reason: String,
    },
    /// A spec is well formed, but does not correct its model.
    #[error("the spec fails its proof: {0}")]
    Unproved(String),
    /// A drawing of patterns is malformed.
    #[error("line {line}: {reason}")]
    PatternLine {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong with it.
        reason: String,
    },
    /// The box holds too many patterns.
    #[error(
        "a box of {cells} cells holds too many patterns to search: the limit is {} cells, so 3x4, \
         2x6 or 2x2x3 would fit, as would a list of the patterns that really occur",
        crate::limit_values::BOX_CELLS
    )]
    BoxTooLarge {
        /// The cells of the box, as far as it fits in the shape.
        cells: u64,
    },
    /// Every cell would be a check bit.
    #[error(
        "every one of the {cells} cells would be a check bit, which leaves no data bits: use a larger shape"
    )]
    NoDataBits {
        /// The cells of the shape.
        cells: u64,
    },
    /// A buffer has the wrong size.
    #[error("{what} has length {found}, but this code needs {expected}")]
    Length {
        /// The buffer, and the unit of its length.
        what: &'static str,
        /// The length needed.
        expected: u64,
        /// The length given.
        found: usize,
    },
    /// The data would not fit in one codeword.
    #[error("the data is longer than the {0} bits that one codeword holds")]
    DataTooLong(u64),
    /// The cell is not in the array.
    #[error("cell {cell} is outside an array of {cells} cells")]
    NoSuchCell {
        /// The cell asked for.
        cell: u64,
        /// The cells of the shape.
        cells: u64,
    },
    /// The blocks are not a packing.
    #[error(transparent)]
    Packing(#[from] burst_designs::Error),
    /// This CPU lacks the instructions of the back end.
    #[error("this CPU cannot run the {0} back end")]
    Backend(crate::Backend),
    /// A block is past [`limits::STREAMED_CELLS`](crate::limits::STREAMED_CELLS).
    #[error("a block of {cells} cells is above the limit of 2^28 for blocks in memory")]
    BlockTooLarge {
        /// The cells of the shape.
        cells: u64,
    },
    /// A matrix does not do what is asked of it: two errors that it must tell apart have one syndrome.
    #[error("the matrix fails its proof: {}", describe_clash(first, second))]
    Clash {
        /// The cells of an error that is to be corrected; none for a block with no error.
        first: Vec<u64>,
        /// The cells of one that is to be corrected or detected.
        second: Vec<u64>,
    },
    /// A scrubber's tables do not fit its budget.
    #[error("this code needs a budget of {needed} bytes, but was given {budget}")]
    Budget {
        /// The least budget that would do.
        needed: usize,
        /// The budget given.
        budget: usize,
    },
    /// Bytes that are to be changed lie past the end of the data.
    #[error(
        "a length of {count} at offset {offset} passes the end of the data, whose length is {length}"
    )]
    OutOfRange {
        /// The first byte.
        offset: usize,
        /// How many there are.
        count: usize,
        /// The bytes of the data.
        length: usize,
    },
}

fn describe_clash(first: &[u64], second: &[u64]) -> String {
    match first {
        [] => format!("flips at cells {second:?} have the syndrome zero, so they pass as clean"),
        _ => format!("flips at cells {first:?} and at cells {second:?} have the same syndrome"),
    }
}

impl Error {
    pub(crate) fn invalid(what: &'static str, reason: impl Into<String>) -> Self {
        Self::Invalid { what, reason: reason.into() }
    }

    #[inline]
    pub(crate) fn check_limit(
        what: &'static str,
        found: impl AsPrimitive<u128>,
        limit: impl AsPrimitive<u128>,
    ) -> Result<(), Self> {
        let limit = limit.as_();
        if found.as_() > limit { Err(Self::Limit { what, limit }) } else { Ok(()) }
    }

    pub(crate) fn check_range(
        offset: usize,
        count: usize,
        length: usize,
    ) -> Result<Range<usize>, Self> {
        match offset.checked_add(count) {
            Some(end) if end <= length => Ok(offset..end),
            _ => Err(Self::OutOfRange { offset, count, length }),
        }
    }

    pub(crate) fn check_length(
        what: &'static str,
        expected: u64,
        found: usize,
    ) -> Result<(), Self> {
        if expected == found as u64 { Ok(()) } else { Err(Self::Length { what, expected, found }) }
    }
}

impl Construction {
    pub(crate) fn refuse(self, reason: impl Into<String>) -> Error {
        Error::NotApplicable { construction: self, reason: reason.into() }
    }
}
