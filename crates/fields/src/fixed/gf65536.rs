use super::common::{binary_field, fixed_field};
use super::modulus;
use crate::number::number_traits;
use core::ops::Mul;

/// An element of GF(2^16) in two bytes, with the field's modulus fixed at compile time.
///
/// Bit `i` of the value is its coefficient of `x^i`, and `MODULUS` includes its leading term. PAR2
/// uses `0x1100b`, and `0x1002d` is the smallest primitive one. The type has only 1 KiB of tables,
/// so that it suits a microcontroller. A [`TableField`](crate::TableField) is faster.
///
/// ```
/// type Word = burst_fields::Gf65536<0x1100b>;
/// assert_eq!(Word::new(2).pow(16), Word::new(0x100b));
/// assert_eq!(Word::new(0xbeef) / Word::new(0xbeef), Word::ONE);
/// ```
///
/// A modulus that is reducible, or not of degree 16, stops `cargo build`; `cargo check` may miss it.
///
/// ```compile_fail,E0080
/// let _ = burst_fields::Gf65536::<0x11d>::new(1);
/// ```
///
/// # Panics
/// The operator `/` panics on division by zero.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Gf65536<const MODULUS: u32>(u16);

impl<const MODULUS: u32> Gf65536<MODULUS> {
    /// The remainders of each value of the third and of the fourth byte of a product.
    const REMAINDERS: &'static [[u16; 256]; 2] = &[remainders(2, MODULUS), remainders(3, MODULUS)];

    /// The element whose coefficients are the bits of `value`.
    #[inline]
    pub const fn new(value: u16) -> Self {
        const {
            assert!(
                modulus::is_irreducible(MODULUS, u16::BITS),
                "the modulus of Gf65536 must be an irreducible polynomial of degree 16, such as 0x1002d"
            );
        }
        Self(value)
    }

    /// The inverse, or `None` for zero.
    pub fn checked_inv(self) -> Option<Self> {
        if self.0 == 0 {
            return None;
        }
        // Euclid's algorithm. In each pair, the remainder is the factor times `self`.
        let (mut larger, mut smaller) = ((MODULUS, 0_u32), (u32::from(self.0), 1_u32));
        while smaller.0 != 1 {
            let gap = smaller.0.leading_zeros() - larger.0.leading_zeros();
            let reduced = (larger.0 ^ smaller.0 << gap, larger.1 ^ smaller.1 << gap);
            let is_smaller = reduced.0 < smaller.0;
            (larger, smaller) = core::hint::select_unpredictable(
                is_smaller,
                (smaller, reduced),
                (reduced, smaller),
            );
        }
        Some(Self(smaller.1 as u16))
    }
}

impl<const MODULUS: u32> Mul for Gf65536<MODULUS> {
    type Output = Self;
    #[inline]
    #[allow(clippy::suspicious_arithmetic_impl, reason = "coefficients add modulo 2")]
    fn mul(self, other: Self) -> Self {
        let product = carryless_product(self.0.into(), other.0.into());
        let [_, _, third, fourth] = product.to_le_bytes().map(usize::from);
        Self(product as u16 ^ Self::REMAINDERS[0][third] ^ Self::REMAINDERS[1][fourth])
    }
}

binary_field!(Gf65536<const MODULUS: u32>(u16));
fixed_field!(Gf65536<const MODULUS: u32>(u16), order: 1 << u16::BITS);

/// Multiplies two polynomials of 16 bits with the integer multiplier.
///
/// Each operand is cut into three parts that keep every third bit. At most six terms then meet in one
/// bit of a product, so their carries stay in the two bits above it, which the mask removes.
#[inline]
fn carryless_product(a: u32, b: u32) -> u32 {
    const EVERY_THIRD_BIT: u32 = 0o11_111_111_111;
    let part = |value: u32, first_bit: u32| value & EVERY_THIRD_BIT << first_bit;
    let mut product = 0;
    for first_bit in 0..3 {
        let term = |i: u32| part(a, i) * part(b, (3 + first_bit - i) % 3);
        product |= part(term(0) ^ term(1) ^ term(2), first_bit);
    }
    product
}

const fn remainders(byte: u32, modulus: u32) -> [u16; 256] {
    let mut remainders = [0; 256];
    let mut value = 0;
    while value < remainders.len() {
        remainders[value] = modulus::remainder((value as u32) << (u8::BITS * byte), modulus) as u16;
        value += 1;
    }
    remainders
}
