//! The plain binary code on whole bytes, with the parity apart from the data.

mod divider;
mod encoder;
mod positions;

use crate::{BinaryBch, Error, Errors, Format, Syndrome};
use alloc::{vec, vec::Vec};
use core::fmt;
use encoder::Encoder;
use positions::PositionMap;

/// The check bits, two for each degree of the field, are kept in a `u64`.
const MAX_DEGREE: u32 = u64::BITS / 2;

/// The BCH code that corrects any two flipped bits in a fixed number of bytes and their parity.
///
/// **For flash memory, set [`Format::erased_is_codeword`].** Without it an erased page, whose data
/// and parity are all ones, looks damaged: it is refused, or "repaired" into other data, as at
/// 2048 bytes. With the option, a page of all zeros is no codeword, and may be "repaired" in that way.
///
/// In every format, position `i` is bit `i % 8` of byte `i / 8` of the data followed by the parity,
/// where bit 0 is the least significant. In the default format they are, in that order, a codeword
/// of [`BinaryBch::new`]. Bits that only pad the last byte of the parity are never read or
/// repaired. They are written as zeros, or as ones if an erased page is a codeword.
///
/// ```
/// use burst_bch::{ByteBch, Errors};
///
/// let code = ByteBch::new(5)?;
/// let (mut data, mut parity) = (*b"hello", [0; 2]);
/// code.encode(&data, &mut parity)?;
/// data[1] ^= 0b100;
/// parity[0] ^= 1;
/// assert_eq!(code.repair(&mut data, &mut parity)?, Errors::Two([10, 40]));
/// assert_eq!(code.locate(&data, &parity)?, Errors::None);
/// # Ok::<(), burst_bch::Error>(())
/// ```
#[derive(Clone)]
pub struct ByteBch {
    data_bytes: usize,
    code: BinaryBch,
    format: Format,
    positions: PositionMap,
    encoder: Encoder,
    /// The bits of the parity that are no padding.
    in_use: u64,
    /// The `sum` and `cubes` of the column of each bit of the parity.
    check_columns: Vec<[u32; 2]>,
}

impl ByteBch {
    /// The code for `data_bytes` bytes of data. It holds 16 KiB of tables.
    ///
    /// # Errors
    /// [`Error::DataBytes`] for none, or for more than 2^29 − 9.
    pub fn new(data_bytes: usize) -> Result<Self, Error> {
        Self::with_format(data_bytes, Format::new())
    }

    /// The code for `data_bytes` bytes of data in the given [`Format`].
    ///
    /// ```
    /// use burst_bch::{ByteBch, Errors, Format};
    ///
    /// let code = ByteBch::with_format(2048, Format::new().erased_is_codeword(true))?;
    /// let (mut page, mut parity) = ([0xff; 2048], [0xff; 4]);
    /// assert!(code.is_clean(&page, &parity)?);
    /// page[3] = 0xfe;
    /// assert_eq!(code.repair(&mut page, &mut parity)?, Errors::One(24));
    /// assert_eq!(page, [0xff; 2048]);
    /// # Ok::<(), burst_bch::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`ByteBch::new`] and [`BinaryBch::with_format`], but the degree of the modulus is at
    /// most 32.
    #[expect(clippy::missing_panics_doc, reason = "every field that gets this far is small enough")]
    pub fn with_format(data_bytes: usize, format: Format) -> Result<Self, Error> {
        let data_bits = (data_bytes as u64).saturating_mul(u8::BITS.into());
        let length = |degree: u32| data_bits.saturating_add(2 * u64::from(degree));
        let least_degree = (1..=MAX_DEGREE)
            .find(|&degree| length(degree) < 1 << degree)
            .filter(|_| data_bytes > 0)
            .ok_or(Error::DataBytes(data_bytes))?;
        // A modulus that is too small is refused for the length at the least degree that would do.
        let length = length(format.degree(MAX_DEGREE)?.unwrap_or(0).max(least_degree));
        let code = BinaryBch::with_format(length, format)?;
        let positions = PositionMap::new(data_bits, length, format);

        let mut check_columns = vec![[0; 2]; code.check_bits().next_multiple_of(8)];
        let [checks_of_zeros, ..] = code.checks_of_zeros();
        let (mut in_use, mut offset) = (0, 0);
        for (check, &position) in code.check_positions().iter().enumerate() {
            let bit = positions.stored_position(position) - data_bits;
            let column = code.column(position);
            check_columns[bit as usize] = [column.sum as u32, column.cubes as u32];
            in_use |= 1 << bit;
            offset |= (checks_of_zeros >> check & 1) << bit;
        }
        if format.erased_is_codeword {
            // The padding stays erased, so that the parity of all ones is all ones.
            offset |= !in_use;
        }
        let generator = code.generator().expect("a plain code over a small field has one");
        let encoder = Encoder::new(generator, length, format, offset)?;
        Ok(Self { data_bytes, code, format, positions, encoder, in_use, check_columns })
    }

    /// The bytes of data in a codeword.
    pub fn data_bytes(&self) -> usize {
        self.data_bytes
    }

    /// The bytes of parity in a codeword: 4 for 512 bytes of data, and never more than 8.
    pub fn parity_bytes(&self) -> usize {
        self.check_columns.len() / 8
    }

    /// The bits of the parity that are in use.
    pub fn check_bits(&self) -> usize {
        self.code.check_bits()
    }

    /// Builds the decoder's tables now, if no error has yet, and gives the bytes of all tables.
    ///
    /// That is 100 KiB for 512 bytes of data. No call allocates after this one.
    pub fn prepare(&self) -> usize {
        self.code.prepare() + self.encoder.memory_usage() + size_of_val(&self.check_columns[..])
    }

    /// Writes the parity of `data`.
    ///
    /// # Errors
    /// [`Error::DataLength`] or [`Error::ParityLength`] for a slice of the wrong length.
    pub fn encode(&self, data: &[u8], parity: &mut [u8]) -> Result<(), Error> {
        self.check_lengths(data, parity)?;
        let checks = self.encoder.parity(data).to_le_bytes();
        parity.iter_mut().zip(checks).for_each(|(byte, checks)| *byte = checks);
        Ok(())
    }

    /// Whether `parity` is that of `data`. Any one to four flips give `false`.
    ///
    /// # Errors
    /// [`Error::DataLength`] or [`Error::ParityLength`] for a slice of the wrong length.
    pub fn is_clean(&self, data: &[u8], parity: &[u8]) -> Result<bool, Error> {
        Ok(self.wrong_checks(data, parity)? == 0)
    }

    /// The positions that [`ByteBch::repair`] would flip.
    ///
    /// # Errors
    /// As for [`ByteBch::repair`].
    pub fn locate(&self, data: &[u8], parity: &[u8]) -> Result<Errors, Error> {
        match self.wrong_checks(data, parity)? {
            0 => Ok(Errors::None),
            wrong => {
                let errors = self.code.locate(self.syndrome(wrong)).ok_or(Error::Uncorrectable)?;
                Ok(self.positions.stored_errors(errors))
            }
        }
    }

    /// Repairs `data` and `parity` in place and says which bits it flipped.
    ///
    /// # Errors
    /// [`Error::DataLength`], [`Error::ParityLength`], or [`Error::Uncorrectable`] if no codeword
    /// is within two flips. Three or more flips can also end in a wrong codeword.
    pub fn repair(&self, data: &mut [u8], parity: &mut [u8]) -> Result<Errors, Error> {
        let errors = self.locate(data, parity)?;
        for &position in errors.positions() {
            let index = (position / 8) as usize;
            let byte = data.get_mut(index).unwrap_or_else(|| &mut parity[index - self.data_bytes]);
            *byte ^= 1 << (position % 8);
        }
        Ok(errors)
    }

    fn check_lengths(&self, data: &[u8], parity: &[u8]) -> Result<(), Error> {
        if data.len() != self.data_bytes {
            return Err(Error::DataLength { expected: self.data_bytes, found: data.len() });
        }
        if parity.len() != self.parity_bytes() {
            return Err(Error::ParityLength { expected: self.parity_bytes(), found: parity.len() });
        }
        Ok(())
    }

    /// The check bits in which `parity` differs from that of `data`.
    fn wrong_checks(&self, data: &[u8], parity: &[u8]) -> Result<u64, Error> {
        self.check_lengths(data, parity)?;
        let stored = parity.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        Ok((self.encoder.parity(data) ^ stored) & self.in_use)
    }

    /// Flipping the wrong checks would make a codeword, so their columns add up to the syndrome.
    fn syndrome(&self, wrong_checks: u64) -> Syndrome {
        let (mut sum, mut cubes) = (0, 0);
        let mut rest = wrong_checks;
        while rest != 0 {
            let column = self.check_columns[rest.trailing_zeros() as usize];
            (sum, cubes) = (sum ^ column[0], cubes ^ column[1]);
            rest &= rest - 1;
        }
        Syndrome { parity: false, sum: sum.into(), cubes: cubes.into() }
    }
}

impl fmt::Debug for ByteBch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ByteBch")
            .field("data_bytes", &self.data_bytes)
            .field("check_bits", &self.check_bits())
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}
