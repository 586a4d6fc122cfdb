use crate::Error;
use alloc::{borrow::Cow, format};
use core::{fmt, str::FromStr};

/// Which bit of a byte comes first, in blocks and in data alike.
///
/// It decides which bits of neighbouring bytes are neighbouring cells. Bit slices and arrays have
/// their own order, and are not affected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum BitOrder {
    /// Cell `x` is bit `x % 8` of byte `x / 8`.
    #[default]
    Lsb,
    /// Cell `x` is bit `7 - x % 8` of byte `x / 8`. Each call makes a reordered copy of its input.
    Msb,
}

impl BitOrder {
    /// Flips one cell of `bytes`.
    ///
    /// # Panics
    /// If the cell is past the end.
    #[inline]
    pub fn flip(self, bytes: &mut [u8], cell: u64) {
        let byte = usize::try_from(cell / 8).unwrap_or(usize::MAX);
        bytes[byte] ^= if self == Self::Lsb { 1 << (cell % 8) } else { 0x80 >> (cell % 8) };
    }

    /// The same cells, lowest bit first.
    #[inline]
    pub(crate) fn read(self, bytes: &[u8]) -> Cow<'_, [u8]> {
        match self {
            Self::Lsb => bytes.into(),
            Self::Msb => bytes.iter().map(|byte| byte.reverse_bits()).collect(),
        }
    }

    /// Lets `work` fill `bytes` lowest bit first, and then puts them in this order.
    #[inline]
    pub(crate) fn write<R>(self, bytes: &mut [u8], work: impl FnOnce(&mut [u8]) -> R) -> R {
        let result = work(bytes);
        if self == Self::Msb {
            bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        result
    }
}

impl fmt::Display for BitOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Lsb { "lsb" } else { "msb" })
    }
}

/// Reads `lsb` or `msb`, in any letter case.
impl FromStr for BitOrder {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.trim().to_ascii_lowercase().as_str() {
            "lsb" => Ok(Self::Lsb),
            "msb" => Ok(Self::Msb),
            _ => Err(Error::invalid("bit order", format!("{name:?} is not lsb or msb"))),
        }
    }
}
