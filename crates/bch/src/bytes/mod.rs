//! The plain binary code on whole bytes, with the parity apart from the data.

mod divider;

use crate::{BinaryBch, Error, Errors, Syndrome};
use alloc::vec::Vec;
use burst_fields::Field;
use core::fmt;
use divider::Divider;

/// The check bits, two for each degree of the field, are kept in a `u64`.
const MAX_DEGREE: u32 = u64::BITS / 2;

/// The BCH code that corrects any two flipped bits in a fixed number of bytes and their parity.
///
/// Position `i` is bit `i % 8` of byte `i / 8` of the data followed by the parity. In that order
/// they are a codeword of [`BinaryBch::new`]. Bits that only pad the last byte of the parity are
/// written as zero and never read.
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
    /// Divides by the generator polynomial.
    divider: Divider,
    /// The `sum` and `cubes` of each check bit's column.
    check_columns: Vec<[u32; 2]>,
}

impl ByteBch {
    /// The code for `data_bytes` bytes of data. It holds 16 KiB of tables.
    ///
    /// # Errors
    /// [`Error::DataBytes`] for none, or for more than 2^29 − 9.
    pub fn new(data_bytes: usize) -> Result<Self, Error> {
        let data_bits = (data_bytes as u64).saturating_mul(u8::BITS.into());
        let length = (1..=MAX_DEGREE)
            .map(|degree| (degree, data_bits.saturating_add(2 * u64::from(degree))))
            .find_map(|(degree, length)| (length < 1 << degree).then_some(length))
            .filter(|_| data_bytes > 0)
            .ok_or(Error::DataBytes(data_bytes))?;
        let code = BinaryBch::new(length)?;
        let columns = (data_bits..length).map(|position| code.column(position));
        let check_columns = columns.map(|c| [c.sum as u32, c.cubes as u32]).collect();
        Ok(Self { data_bytes, divider: Divider::new(generator(&code)), code, check_columns })
    }

    /// The bytes of data in a codeword.
    pub fn data_bytes(&self) -> usize {
        self.data_bytes
    }

    /// The bytes of parity in a codeword: 4 for 512 bytes of data, and never more than 8.
    pub fn parity_bytes(&self) -> usize {
        self.check_bits().div_ceil(8)
    }

    /// The bits of the parity that are in use.
    pub fn check_bits(&self) -> usize {
        self.check_columns.len()
    }

    /// Builds the decoder's tables now, if no error has yet, and gives the bytes of all tables.
    ///
    /// That is 96 KiB for 512 bytes of data. No call allocates after this one.
    pub fn prepare(&self) -> usize {
        self.code.prepare() + self.divider.memory_usage() + size_of_val(&self.check_columns[..])
    }

    /// Writes the parity of `data`.
    ///
    /// # Errors
    /// [`Error::DataLength`] or [`Error::ParityLength`] for a slice of the wrong length.
    pub fn encode(&self, data: &[u8], parity: &mut [u8]) -> Result<(), Error> {
        self.check_lengths(data, parity)?;
        let checks = self.divider.remainder(data).to_le_bytes();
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
            wrong => self.code.locate(self.syndrome(wrong)).ok_or(Error::Uncorrectable),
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
        let in_use = u64::MAX >> (u64::BITS as usize - self.check_bits());
        Ok(self.divider.remainder(data) ^ (stored & in_use))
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

/// The polynomial whose multiples are the codewords: the least with the roots `beta` and `beta^3`.
fn generator(code: &BinaryBch) -> u128 {
    let field = code.field();
    let [first, third] = [1, 3].map(|power| field.minimal_polynomial(field.exp(power)));
    let terms = (0..=field.degree()).filter(|term| first >> term & 1 == 1);
    terms.fold(0, |product, term| product ^ third << term)
}

impl fmt::Debug for ByteBch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ByteBch")
            .field("data_bytes", &self.data_bytes)
            .field("check_bits", &self.check_bits())
            .finish_non_exhaustive()
    }
}
