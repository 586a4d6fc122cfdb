//! Division of bytes by a polynomial over GF(2), with tables: a CRC in either order of bits.

use alloc::{boxed::Box, vec};

/// The bytes of one step, each with a table of its own so that their look-ups overlap.
const STEP_BYTES: usize = size_of::<u64>();

type Table = [u64; 256];

/// A remainder is a `u64` whose little-endian bytes are those that would follow the data. So one
/// loop serves both orders of bits, and only the tables differ.
#[derive(Clone)]
pub(super) struct Divider {
    /// Entry `byte` of table `n` is the remainder of that byte followed by `n` bytes of zeros.
    tables: Box<[Table; STEP_BYTES]>,
    degree: u32,
}

impl Divider {
    /// The divisor has a constant term, which makes `x` invertible, and a degree of at most 64.
    ///
    /// The powers of `x` ascend from the low bit of the first byte, or with `msb_first` they
    /// descend from its high bit.
    pub(super) fn new(divisor: u128, msb_first: bool) -> Self {
        let degree = divisor.ilog2();
        let over_x = |value: u64| (value >> 1) ^ ((value & 1) * (divisor >> 1) as u64);
        // The divisor without its leading term, and with the next one in the top bit.
        let lower_terms = (divisor << (u64::BITS - degree)) as u64;
        let times_x = |value: u64| (value << 1) ^ ((value >> (u64::BITS - 1)) * lower_terms);
        let append_zero_byte = |value: u64| {
            if msb_first {
                (0..u8::BITS).fold(value.swap_bytes(), |value, _| times_x(value)).swap_bytes()
            } else {
                (0..u8::BITS).fold(value, |value, _| over_x(value))
            }
        };
        // Not built on the stack, which may be smaller than the tables.
        let mut tables = vec![[0; 256]; STEP_BYTES];
        for byte in 0..256 {
            let mut value = byte as u64;
            for table in &mut tables {
                value = append_zero_byte(value);
                table[byte] = value;
            }
        }
        let tables = tables.try_into().expect("there is a table for each byte of a step");
        Self { tables, degree }
    }

    /// The bits, as many as the degree, that extend `bytes` to a multiple of the divisor.
    #[inline]
    pub(super) fn remainder(&self, bytes: &[u8]) -> u64 {
        if self.degree <= u32::BITS {
            // Half of a step's look-ups then need not wait for the step before.
            self.remainder_within::<{ u32::MAX as u64 }>(bytes)
        } else {
            self.remainder_within::<{ u64::MAX }>(bytes)
        }
    }

    /// No remainder has a bit outside `MASK`.
    fn remainder_within<const MASK: u64>(&self, bytes: &[u8]) -> u64 {
        let (steps, rest) = bytes.as_chunks::<STEP_BYTES>();
        let remainder = steps.iter().fold(0, |remainder, &step| {
            let bytes = ((remainder & MASK) ^ u64::from_le_bytes(step)).to_le_bytes();
            // The low bytes wait for the step before, so they are added last.
            let entries = self.tables.iter().zip(bytes.into_iter().rev());
            entries.fold(0, |sum, (table, byte)| sum ^ table[usize::from(byte)])
        });
        rest.iter().fold(remainder, |remainder, &byte| {
            (remainder >> u8::BITS) ^ self.tables[0][usize::from(remainder as u8 ^ byte)]
        })
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&*self.tables)
    }
}

#[cfg(test)]
mod tests {
    use super::Divider;
    use rand::{RngExt, SeedableRng};

    #[test]
    fn every_degree_equals_long_division() {
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for degree in 1..=64 {
            let divisor = 1 << degree | rng.random_range(0..1_u128 << degree) | 1;
            let [ascending, descending] = [false, true].map(|msb| Divider::new(divisor, msb));
            let bytes: [u8; 27] = rng.random();
            let (mut low_first, mut high_first) = (0, 0);
            for (index, byte) in bytes.into_iter().enumerate() {
                for bit in 0..8 {
                    low_first ^= u128::from(byte >> bit & 1);
                    low_first = (low_first ^ ((low_first & 1) * divisor)) >> 1;
                    high_first = (high_first << 1) ^ (u128::from(byte >> (7 - bit) & 1) << degree);
                    high_first ^= (high_first >> degree) * divisor;
                }
                let bytes = &bytes[..=index];
                assert_eq!(u128::from(ascending.remainder(bytes)), low_first);
                let stored = descending.remainder(bytes).to_le_bytes();
                assert_eq!(u128::from(u64::from_be_bytes(stored)), high_first << (64 - degree));
            }
        }
    }
}
