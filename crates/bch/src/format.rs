//! The choices in which stored and transmitted BCH codewords differ.

use crate::Error;
use burst_fields::{BinaryField, Field};

/// The field of a code, and where a codeword keeps each coefficient of its polynomial.
///
/// A codeword, read as a polynomial over GF(2), is a multiple of the code's *generator*. That is
/// the least polynomial with the roots `beta` and `beta^3`, where `beta` is a root of the field's
/// *modulus*. Two programs agree on the check bits only if they agree on all four options:
///
/// | Option | By default |
/// |---|---|
/// | [`modulus`](Self::modulus) | the smallest primitive polynomial with room for the codeword |
/// | [`msb_first`](Self::msb_first) | the first bit is the coefficient of `x^0` |
/// | [`checks_first`](Self::checks_first) | the check bits follow the data |
/// | [`erased_is_codeword`](Self::erased_is_codeword) | all zeros are a codeword |
///
/// Pass the format to [`BinaryBch::with_format`](crate::BinaryBch::with_format) or
/// [`ByteBch::with_format`](crate::ByteBch::with_format). The default is that of their `new`.
///
/// # POCSAG
///
/// A pager's word is a (31,21) codeword followed by a bit of even parity, which is not part of
/// the BCH code. That bit exposes a third error, which the code alone can mistake for two others.
///
/// ```
/// use burst_bch::{BinaryBch, Format, bitvec::prelude::*};
///
/// let code = BinaryBch::with_format(31, Format::new().modulus(0x25).msb_first(true))?;
/// assert_eq!(code.generator(), Some(0x769));
///
/// let mut word: u32 = 0x7cd2_15d8 ^ 0x0100_0400; // the sync word, with two errors
/// let repaired = code.decode(&mut word.view_bits_mut::<Msb0>()[..31])?;
/// let errors = repaired.positions().len() as u32 + word.count_ones() % 2;
/// assert!(errors <= 2, "a word with three errors must be dropped");
/// assert_eq!(word >> 11, 0xf9a42);
/// # Ok::<(), burst_bch::Error>(())
/// ```
///
/// # DVB-T
///
/// Bits s1 to s67 of the transmission parameter signalling (TPS) are a (67,53) codeword.
///
/// ```
/// use burst_bch::{BinaryBch, Format, bitvec::prelude::*};
///
/// let code = BinaryBch::with_format(67, Format::new().modulus(0x89).msb_first(true))?;
/// assert_eq!((code.data_bits(), code.generator()), (53, Some(0x4377)));
///
/// let signalling: u64 = 0x6_bdcb_9020_4000;
/// let mut word = bitvec![u64, Msb0; 0; 67];
/// code.encode(&signalling.view_bits()[64 - 53..], &mut word)?;
/// assert_eq!(word[53..].load_be::<u16>(), 0x2430);
/// # Ok::<(), burst_bch::Error>(())
/// ```
///
/// # Linux
///
/// The kernel's BCH library with t = 2 takes the high bit first, and its default modulus for each
/// field is ours. Its software ECC for NAND flash also makes an erased page a codeword.
///
/// ```
/// use burst_bch::{ByteBch, Format};
///
/// let library = Format::new().msb_first(true);
/// let nand = library.erased_is_codeword(true);
///
/// let sector: Vec<u8> = (1..=512).map(|index| (index % 251) as u8).collect();
/// let mut parity = [0; 4];
/// ByteBch::with_format(512, library)?.encode(&sector, &mut parity)?;
/// assert_eq!(parity, [0x66, 0x9a, 0xcb, 0x40]);
/// ByteBch::with_format(512, nand)?.encode(&sector, &mut parity)?;
/// assert_eq!(parity, [0x94, 0x9f, 0xf6, 0xbf]);
/// # Ok::<(), burst_bch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Format {
    pub(crate) modulus: Option<u128>,
    pub(crate) msb_first: bool,
    pub(crate) checks_first: bool,
    pub(crate) erased_is_codeword: bool,
}

impl Format {
    /// The default format.
    pub const fn new() -> Self {
        Self { modulus: None, msb_first: false, checks_first: false, erased_is_codeword: false }
    }

    /// Sets the primitive polynomial that defines the field: `0x25` is `x^5 + x^2 + 1`.
    ///
    /// A modulus of degree `m` has room for `2^m - 1` bits, of which `2m` are checks (fewer if `m`
    /// is below 3). It is a factor of the generator that a standard quotes, not the generator.
    pub const fn modulus(mut self, modulus: u128) -> Self {
        self.modulus = Some(modulus);
        self
    }

    /// Makes the first bit the coefficient of the highest power of `x`, as most standards do.
    ///
    /// A [`ByteBch`](crate::ByteBch) then also reads each byte from its most significant bit. A bit
    /// slice has that order in its type. For bytes whose *least* significant bit is the highest
    /// power, as in a reflected CRC, leave this off and reverse the bits of the modulus.
    pub const fn msb_first(mut self, yes: bool) -> Self {
        self.msb_first = yes;
        self
    }

    /// Puts the check bits before the data in the codeword.
    ///
    /// A [`ByteBch`](crate::ByteBch) keeps the parity apart either way, but its value changes.
    pub const fn checks_first(mut self, yes: bool) -> Self {
        self.checks_first = yes;
        self
    }

    /// Makes a word of all ones a codeword, which is how erased flash memory reads.
    ///
    /// The check bits are then the inverted checks of the inverted data. The data is stored as it
    /// is, and up to two flips in an erased page are repaired like any others.
    pub const fn erased_is_codeword(mut self, yes: bool) -> Self {
        self.erased_is_codeword = yes;
        self
    }

    /// The degree of the chosen modulus, if there is one. It must be 1 to `max_degree`.
    pub(crate) fn degree(self, max_degree: u32) -> Result<Option<u32>, Error> {
        let Some(modulus) = self.modulus else { return Ok(None) };
        match modulus.checked_ilog2() {
            Some(degree) if (1..=max_degree).contains(&degree) => Ok(Some(degree)),
            _ => Err(Error::ModulusDegree { modulus, max_degree }),
        }
    }

    /// A field whose generator is `x`, and has a different power for each of `length` positions.
    pub(crate) fn field(self, length: u64) -> Result<BinaryField, Error> {
        let least_degree = length.checked_ilog2().ok_or(Error::Empty)? + 1;
        let (Some(modulus), Some(degree)) = (self.modulus, self.degree(u64::BITS)?) else {
            return Ok(BinaryField::new(least_degree)?);
        };
        let field = BinaryField::with_modulus(modulus).map_err(|error| match error {
            burst_fields::Error::Reducible(_) => Error::ModulusReducible(modulus),
            other => other.into(),
        })?;
        // The field takes the smallest generator, which is `x` whenever `x` is one.
        let x = if degree == 1 { modulus & 1 } else { 0b10 };
        if u128::from(field.generator()) != x {
            return Err(Error::ModulusNotPrimitive(modulus));
        }
        if degree < least_degree {
            return Err(Error::ModulusTooSmall { modulus, length });
        }
        Ok(field)
    }
}
