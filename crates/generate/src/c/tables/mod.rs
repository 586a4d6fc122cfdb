//! Look-up tables, and the C functions that read them.

mod hash;
mod map;

pub(super) use hash::HashTable;
pub(super) use map::{Digit, LinearMap};

/// Whether the tables are made to save time or ROM.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TableSize {
    Fast,
    Small,
}

impl TableSize {
    /// The digit for a map that is applied seldom, or that has a table for each of many bytes.
    pub(super) fn digit(self) -> Digit {
        match self {
            Self::Fast => Digit::Nibble,
            Self::Small => Digit::Bit,
        }
    }
}
