//! The parity of a run of bytes, in any format.

use super::divider::Divider;
use crate::{Error, Format};
use burst_fields::BinaryRing;

/// A parity is a `u64` whose little-endian bytes are the stored ones.
#[derive(Clone)]
pub(super) struct Encoder {
    /// Gives the checks that follow the data.
    divider: Divider,
    /// Turns those into the checks that precede the data, if the format asks for them.
    rotation: Option<Rotation>,
    /// The parity of data that is all zeros.
    offset: u64,
}

/// Moving the checks past the whole codeword multiplies them by a power of `x`.
#[derive(Clone)]
struct Rotation {
    /// The ring modulo the generator.
    ring: BinaryRing,
    factor: u64,
    msb_first: bool,
}

impl Encoder {
    /// The codeword has `length` bits, and `offset` is the parity of data that is all zeros.
    pub(super) fn new(
        generator: u128,
        length: u64,
        format: Format,
        offset: u64,
    ) -> Result<Self, Error> {
        let Format { msb_first, checks_first, .. } = format;
        let rotation = checks_first.then(|| Rotation::new(generator, length, msb_first));
        let divider = Divider::new(generator, msb_first);
        Ok(Self { divider, rotation: rotation.transpose()?, offset })
    }

    #[inline]
    pub(super) fn parity(&self, data: &[u8]) -> u64 {
        let checks = self.divider.remainder(data);
        self.offset ^ self.rotation.as_ref().map_or(checks, |rotation| rotation.apply(checks))
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.divider.memory_usage()
    }
}

impl Rotation {
    fn new(generator: u128, length: u64, msb_first: bool) -> Result<Self, Error> {
        let ring = BinaryRing::new(generator)?;
        // The generator has a constant term, so dropping that and dividing by `x` gives `1 / x`.
        let step = if msb_first { (generator >> 1) as u64 } else { 0b10 };
        Ok(Self { ring, factor: ring.pow(step, length), msb_first })
    }

    // Inlined, it would cost the usual formats registers.
    #[inline(never)]
    fn apply(&self, checks: u64) -> u64 {
        if !self.msb_first {
            return self.ring.mul(self.factor, checks);
        }
        let padding = u64::BITS - self.ring.degree();
        (self.ring.mul(self.factor, checks.swap_bytes() >> padding) << padding).swap_bytes()
    }
}
