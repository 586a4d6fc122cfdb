use super::common::fixed_field;
use super::modulus;
use crate::number::number_traits;
use core::ops::{Add, Mul, Sub};

/// An integer modulo the prime `P`, in four bytes: an element of GF(p), fixed at compile time.
///
/// ```
/// type Residue = burst_fields::Gfp<929>;
/// assert_eq!(Residue::new(900) + Residue::new(30), Residue::ONE);
/// assert_eq!((-Residue::ONE).value(), 928);
/// assert_eq!(Residue::new(3).inv(), Residue::new(310));
/// ```
///
/// A number that is not a prime stops `cargo build`; `cargo check` may miss it.
///
/// ```compile_fail,E0080
/// let _ = burst_fields::Gfp::<9>::new(1);
/// ```
///
/// # Panics
/// The operator `/` panics on division by zero.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Gfp<const P: u32>(u32);

impl<const P: u32> Gfp<P> {
    /// The residue of `value` modulo `P`. Use `try_from` to refuse a value of `P` or more instead.
    #[inline]
    pub const fn new(value: u32) -> Self {
        const { assert!(modulus::is_prime(P), "the modulus of Gfp must be a prime") };
        Self(value % P)
    }

    /// The inverse, or `None` for zero.
    pub fn checked_inv(self) -> Option<Self> {
        // By Fermat's little theorem, the power P - 1 is one.
        (self.0 != 0).then(|| self.pow(u64::from(P) - 2))
    }

    /// The same field with the same numbering, for [`Polynomial`](crate::Polynomial) and
    /// [`matrix`](crate::matrix). Elements convert to its values with `u64::from`, and back with
    /// `try_from`.
    #[cfg(not(burst_fields_no_alloc))]
    #[allow(clippy::missing_panics_doc, reason = "the compiler has checked the prime")]
    pub fn field() -> crate::GaloisField {
        let _modulus_is_checked = Self::ZERO;
        crate::GaloisField::new(P.into(), 1).expect("it is a prime")
    }
}

impl<const P: u32> Add for Gfp<P> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let (sum, has_overflowed) = self.0.overflowing_add(other.0);
        Self(if has_overflowed || sum >= P { sum.wrapping_sub(P) } else { sum })
    }
}

impl<const P: u32> Sub for Gfp<P> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        let (difference, is_negative) = self.0.overflowing_sub(other.0);
        Self(if is_negative { difference.wrapping_add(P) } else { difference })
    }
}

impl<const P: u32> Mul for Gfp<P> {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        // A remainder of 64 bits is slow on a 32-bit CPU, and does not vectorise.
        if P <= 1 << u16::BITS {
            return Self(self.0 * other.0 % P);
        }
        Self((u64::from(self.0) * u64::from(other.0) % u64::from(P)) as u32)
    }
}

fixed_field!(Gfp<const P: u32>(u32), order: P.into());
