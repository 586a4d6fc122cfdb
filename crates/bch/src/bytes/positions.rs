//! Where each position of the codeword lies in the data followed by the parity.

use crate::{Errors, Format};

#[derive(Clone, Copy)]
pub(super) struct PositionMap {
    length: u64,
    /// The position of the codeword's first data bit.
    data_start: u64,
    /// Its XOR with a position mirrors that within its byte, or is zero.
    mirror: u64,
}

impl PositionMap {
    pub(super) fn new(data_bits: u64, length: u64, format: Format) -> Self {
        Self {
            length,
            data_start: if format.checks_first { length - data_bits } else { 0 },
            mirror: if format.msb_first { u64::from(u8::BITS - 1) } else { 0 },
        }
    }

    /// The `i` for which this position of the codeword is stored in bit `i % 8` of byte `i / 8`.
    #[inline]
    pub(super) fn stored_position(self, position: u64) -> u64 {
        let wrap = if position < self.data_start { self.length } else { 0 };
        (position + wrap - self.data_start) ^ self.mirror
    }

    /// The stored positions of the errors, ascending.
    #[inline]
    pub(super) fn stored_errors(self, errors: Errors) -> Errors {
        match errors {
            Errors::None => Errors::None,
            Errors::One(position) => Errors::One(self.stored_position(position)),
            Errors::Two(positions) => {
                let [first, second] = positions.map(|position| self.stored_position(position));
                Errors::Two([first.min(second), first.max(second)])
            }
        }
    }
}
