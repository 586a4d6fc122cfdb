use crate::linear::Bits;
use crate::{Error, limits};
use alloc::vec::Vec;
use core::fmt;
use core::ops::{BitXor, BitXorAssign};

/// A sum of columns of a parity-check matrix: bit `i` belongs to row `i`.
///
/// It is also the *check word* of an array that stays as it is: see [`Code::syndrome`].
///
/// [`Code::syndrome`]: crate::Code::syndrome
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Syndrome(pub(crate) Bits);

impl Syndrome {
    /// Whether all bits are zero, as for a codeword.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The bit of one row; `false` past the last row.
    pub fn bit(&self, row: u32) -> bool {
        self.0.bit(row)
    }

    /// The value as an integer, if it fits.
    pub fn to_u64(self) -> Option<u64> {
        (self.0 == self.0.0[0].into()).then_some(self.0.0[0])
    }

    /// The first `check_bits` rows, lowest first, in as few bytes as hold them.
    pub fn to_bytes(self, check_bits: u32) -> Vec<u8> {
        let rows = check_bits.min(limits::ROWS);
        (0..rows).step_by(8).map(|row| self.0.field(row, 8.min(rows - row)) as u8).collect()
    }

    /// Reads what [`Syndrome::to_bytes`] wrote.
    ///
    /// # Errors
    /// If there are more bits than [`limits::ROWS`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Error::check_limit("the number of syndrome bits", 8 * bytes.len() as u128, limits::ROWS)?;
        Ok(Self(Bits::from_bytes(bytes)))
    }
}

impl From<u64> for Syndrome {
    fn from(word: u64) -> Self {
        Self(word.into())
    }
}

impl BitXor for Syndrome {
    type Output = Self;
    fn bitxor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

impl BitXorAssign for Syndrome {
    fn bitxor_assign(&mut self, other: Self) {
        self.0 ^= other.0;
    }
}

impl fmt::LowerHex for Syndrome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c, d] = self.0.0;
        let digits = alloc::format!("{d:016x}{c:016x}{b:016x}{a:016x}");
        let leading_zeros = digits.len() - digits.trim_start_matches('0').len().max(1);
        f.pad_integral(true, "0x", &digits[leading_zeros..])
    }
}

impl fmt::Debug for Syndrome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Syndrome({self:#x})")
    }
}
