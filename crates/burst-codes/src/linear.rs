//! Vectors of up to 256 bits, and linear maps between them.

use alloc::{vec, vec::Vec};
use core::ops::{BitAnd, BitXor, BitXorAssign};

/// A column of a matrix, or a sum of columns. Row 0 is the lowest bit of word 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Bits(pub(crate) [u64; 4]);

/// The lowest `count` bits, for `count` up to 64.
#[inline]
pub(crate) fn low_mask(count: u32) -> u64 {
    !u64::MAX.unbounded_shl(count)
}

/// The rows up to the last that has a one in any of `columns`.
pub(crate) fn rows_in(columns: &[u64]) -> u32 {
    u64::BITS - columns.iter().fold(0, |any, column| any | column).leading_zeros()
}

impl Bits {
    pub(crate) const ZERO: Self = Self([0; 4]);

    pub(crate) fn unit(row: u32) -> Self {
        Self::ZERO.with(row, 1)
    }

    /// From up to 32 bytes, lowest first.
    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        (0..).zip(bytes).fold(Self::ZERO, |bits, (at, &byte)| bits.with(8 * at, byte.into()))
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0
    }

    /// Whether the rows from `count` on are all zero.
    #[inline]
    pub(crate) fn fits(&self, count: u32) -> bool {
        let beyond =
            |word: u32| self.0[word as usize].unbounded_shr(count.saturating_sub(64 * word));
        beyond(0) | beyond(1) | beyond(2) | beyond(3) == 0
    }

    /// Only the first `count` rows.
    pub(crate) fn truncated(self, count: u32) -> Self {
        Self(core::array::from_fn(|word| {
            self.0[word] & low_mask(count.saturating_sub(64 * word as u32))
        }))
    }

    #[inline]
    pub(crate) fn bit(&self, row: u32) -> bool {
        self.field(row, 1) == 1
    }

    /// Rows `start..start + count`, at most 64 of them.
    #[inline]
    pub(crate) fn field(&self, start: u32, count: u32) -> u64 {
        // Matching, not indexing, lets the words stay in registers.
        let [a, b, c, d] = self.0;
        let (low, high) = match start / 64 {
            0 => (a, b),
            1 => (b, c),
            2 => (c, d),
            3 => (d, 0),
            _ => (0, 0),
        };
        ((u128::from(high) << 64 | u128::from(low)) >> (start % 64)) as u64 & low_mask(count)
    }

    /// Adds `value` to the rows from `start` on.
    #[inline]
    pub(crate) fn with(self, start: u32, value: u64) -> Self {
        let [a, b, c, d] = self.0;
        let pair = u128::from(value) << (start % 64);
        let (low, high) = (pair as u64, (pair >> 64) as u64);
        Self(match start / 64 {
            0 => [a ^ low, b ^ high, c, d],
            1 => [a, b ^ low, c ^ high, d],
            2 => [a, b, c ^ low, d ^ high],
            3 => [a, b, c, d ^ low],
            _ => self.0,
        })
    }
}

impl From<u64> for Bits {
    #[inline]
    fn from(word: u64) -> Self {
        Self([word, 0, 0, 0])
    }
}

impl BitXor for Bits {
    type Output = Self;
    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Self(core::array::from_fn(|index| self.0[index] ^ other.0[index]))
    }
}

impl BitAnd for Bits {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(core::array::from_fn(|index| self.0[index] & other.0[index]))
    }
}

impl BitXorAssign for Bits {
    #[inline]
    fn bitxor_assign(&mut self, other: Self) {
        *self = *self ^ other;
    }
}

/// Elimination on the words of [`Bits`].
pub(crate) type BitsBasis = burst_fields::gf2::Basis<4>;

pub(crate) fn transpose(vectors: &[Bits], rows: u32) -> Vec<Bits> {
    let row =
        |row| (0..).zip(vectors).fold(Bits::ZERO, |bits, (at, v)| bits.with(at, v.field(row, 1)));
    (0..rows).map(row).collect()
}

/// For each group of eight images, the sums of all their subsets.
pub(crate) fn byte_tables<T: Copy + Default + BitXor<Output = T>>(images: &[T]) -> Vec<[T; 256]> {
    subset_sums(images)
}

/// [`byte_tables`] for groups of any size, whose subsets number `SUBSETS`.
pub(crate) fn subset_sums<T: Copy + Default + BitXor<Output = T>, const SUBSETS: usize>(
    images: &[T],
) -> Vec<[T; SUBSETS]> {
    let groups = images.chunks(SUBSETS.ilog2() as usize);
    let mut tables = vec![[T::default(); SUBSETS]; groups.len()];
    for (table, images) in tables.iter_mut().zip(groups) {
        for subset in 1..SUBSETS {
            let lowest = images.get(subset.trailing_zeros() as usize).copied().unwrap_or_default();
            table[subset] = table[subset & (subset - 1)] ^ lowest;
        }
    }
    tables
}

/// A linear map, applied a byte at a time.
pub(crate) enum LinearMap {
    Identity,
    /// At most 64 bits in and out.
    Narrow(Vec<[u64; 256]>),
    Wide(Vec<[Bits; 256]>),
}

impl LinearMap {
    /// The map that takes unit vector `i` to `images[i]`. It is for vectors with no further rows.
    pub(crate) fn new(images: &[Bits]) -> Self {
        if (0..).zip(images).all(|(row, image)| *image == Bits::unit(row)) {
            Self::Identity
        } else if Self::is_narrow(images) {
            Self::Narrow(byte_tables(&images.iter().map(|image| image.0[0]).collect::<Vec<_>>()))
        } else {
            Self::Wide(byte_tables(images))
        }
    }

    fn is_narrow(images: &[Bits]) -> bool {
        images.len() <= 64 && images.iter().all(|image| image.fits(64))
    }

    /// The most that the tables for these images take.
    pub(crate) fn bytes_for(images: &[Bits]) -> usize {
        let entry = if Self::is_narrow(images) { size_of::<u64>() } else { size_of::<Bits>() };
        images.len().div_ceil(8) * 256 * entry
    }

    pub(crate) fn memory_usage(&self) -> usize {
        match self {
            Self::Identity => 0,
            Self::Narrow(tables) => size_of_val(&tables[..]),
            Self::Wide(tables) => size_of_val(&tables[..]),
        }
    }

    #[inline]
    pub(crate) fn apply(&self, vector: &Bits) -> Bits {
        match self {
            Self::Identity => *vector,
            Self::Narrow(tables) => look_up(tables, vector.0[0]).into(),
            Self::Wide(tables) => (0..).zip(tables).fold(Bits::ZERO, |sum, (byte, table)| {
                sum ^ table[vector.field(8 * byte, 8) as usize]
            }),
        }
    }
}

/// Applies [`byte_tables`] to a word.
#[inline]
pub(crate) fn look_up(tables: &[[u64; 256]], mut word: u64) -> u64 {
    let mut sum = 0;
    for table in tables {
        sum ^= table[usize::from(word as u8)];
        word >>= 8;
    }
    sum
}

/// The product of two polynomials over GF(2), whose degrees add up to less than 128.
pub(crate) fn polynomial_product(a: u128, b: u128) -> u128 {
    (0..128).filter(|bit| b >> bit & 1 == 1).fold(0, |product, bit| product ^ a << bit)
}

/// A fixed hash: successive inputs give unrelated outputs. Stored codewords depend on it.
pub(crate) fn mix(n: u64) -> u64 {
    let round = |x: u64| {
        let product = x.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        product ^ product >> 32
    };
    round(round(round(n)))
}
