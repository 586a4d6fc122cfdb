use super::common::{binary_field, fixed_field};
use super::modulus;
use super::slices::{Job, Multiplier};
use crate::Error;
use crate::number::number_traits;
use core::ops::Mul;

/// An element of GF(2^8) in one byte, with the field's modulus fixed at compile time.
///
/// Bit `i` of the byte is its coefficient of `x^i`, and `MODULUS` includes its leading term. RAID 6,
/// QR codes and most Reed-Solomon libraries use `0x11d`, and AES uses `0x11b`.
///
/// ```
/// use burst_fields::Gf256;
/// use burst_fields::ndarray::array;
///
/// type Aes = Gf256<0x11b>;
/// let (a, b) = (Aes::new(0x53), Aes::new(0xca));
/// assert_eq!(a * b, Aes::ONE);
/// assert_eq!(format!("{:#04x}", a + b), "0x99");
/// assert_eq!(array![a, b].dot(&array![b, a]), Aes::ZERO);
/// ```
///
/// A modulus that is reducible, or not of degree 8, stops `cargo build`; `cargo check` may miss it.
///
/// ```compile_fail,E0080
/// let _ = burst_fields::Gf256::<0x11c>::new(1);
/// ```
///
/// # Panics
/// The operator `/` panics on division by zero.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Gf256<const MODULUS: u16>(u8);

impl<const MODULUS: u16> Gf256<MODULUS> {
    const TABLES: &'static Tables = &Tables::new(MODULUS as u32);
    const MULTIPLIERS: &'static [Multiplier; ORDER] = &Multiplier::all(MODULUS);

    /// The element whose coefficients are the bits of `value`.
    #[inline]
    pub const fn new(value: u8) -> Self {
        const { check_modulus(MODULUS as u32) };
        Self(value)
    }

    /// The inverse, or `None` for zero.
    #[inline]
    pub const fn checked_inv(self) -> Option<Self> {
        if self.0 == 0 { None } else { Some(Self(Self::TABLES.inverses[self.0 as usize])) }
    }

    /// Adds `self * input[i]` to each `output[i]`: the inner loop of an erasure code.
    ///
    /// It uses the best vector instructions of the CPU that it runs on. The slices may have any
    /// length and any alignment.
    ///
    /// ```
    /// let mut parity = [0x01, 0x01, 0x01];
    /// burst_fields::Gf256::<0x11d>::new(2).mul_add_slice(&[0x00, 0x21, 0x80], &mut parity)?;
    /// assert_eq!(parity, [0x01, 0x43, 0x1c]);
    /// # Ok::<(), burst_fields::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::SliceLengths`] if the lengths differ. The output is then unchanged.
    #[inline]
    pub fn mul_add_slice(self, input: &[u8], output: &mut [u8]) -> Result<(), Error> {
        if input.len() != output.len() {
            return Err(Error::SliceLengths { input: input.len(), output: output.len() });
        }
        Self::MULTIPLIERS[usize::from(self.0)].run(Job { input: Some(input), output });
        Ok(())
    }

    /// Multiplies each of the `bytes` by this element in place, with the instructions of
    /// [`mul_add_slice`](Self::mul_add_slice).
    ///
    /// ```
    /// let mut bytes = [0x00, 0x21, 0x80];
    /// burst_fields::Gf256::<0x11d>::new(2).mul_slice(&mut bytes);
    /// assert_eq!(bytes, [0x00, 0x42, 0x1d]);
    /// ```
    #[inline]
    pub fn mul_slice(self, bytes: &mut [u8]) {
        Self::MULTIPLIERS[usize::from(self.0)].run(Job { input: None, output: bytes });
    }
}

impl<const MODULUS: u16> Mul for Gf256<MODULUS> {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self(Self::TABLES.product(self.0, other.0))
    }
}

binary_field!(Gf256<const MODULUS: u16>(u8));
fixed_field!(Gf256<const MODULUS: u16>(u8), order: ORDER as u64);

const ORDER: usize = 1 << u8::BITS;
const GROUP_ORDER: usize = ORDER - 1;
/// This is more than any sum of two true logarithms, so a product needs no test for zero.
const LOGARITHM_OF_ZERO: u16 = 2 * GROUP_ORDER as u16;
/// This is more than twice the logarithm of zero. A power of two lets a mask replace the bounds check.
const POWERS: usize = 4 * ORDER;

const fn check_modulus(modulus: u32) {
    assert!(
        modulus::is_irreducible(modulus, u8::BITS),
        "the modulus of Gf256 must be an irreducible polynomial of degree 8, such as 0x11d"
    );
}

struct Tables {
    logarithms: [u16; ORDER],
    /// The powers of a generator twice over, and then zeros.
    powers: [u8; POWERS],
    inverses: [u8; ORDER],
}

impl Tables {
    const fn new(modulus: u32) -> Self {
        check_modulus(modulus);
        let mut generator = 0b10;
        loop {
            if let Some(tables) = Self::with_generator(generator, modulus) {
                return tables;
            }
            generator += 1;
        }
    }

    /// Gives `None` if the powers of `generator` repeat before they have reached every element.
    const fn with_generator(generator: u32, modulus: u32) -> Option<Self> {
        let mut logarithms = [LOGARITHM_OF_ZERO; ORDER];
        let (mut powers, mut inverses) = ([0; POWERS], [0; ORDER]);
        let (mut exponent, mut power) = (0, 1);
        while exponent < GROUP_ORDER {
            if logarithms[power as usize] != LOGARITHM_OF_ZERO {
                return None;
            }
            logarithms[power as usize] = exponent as u16;
            (powers[exponent], powers[exponent + GROUP_ORDER]) = (power as u8, power as u8);
            (exponent, power) = (exponent + 1, modulus::product(power, generator, modulus));
        }
        let mut value = 1;
        while value < ORDER {
            inverses[value] = powers[GROUP_ORDER - logarithms[value] as usize];
            value += 1;
        }
        Some(Self { logarithms, powers, inverses })
    }

    #[inline]
    fn product(&self, a: u8, b: u8) -> u8 {
        let logarithm = |value: u8| usize::from(self.logarithms[usize::from(value)]);
        self.powers[(logarithm(a) + logarithm(b)) % POWERS]
    }
}
