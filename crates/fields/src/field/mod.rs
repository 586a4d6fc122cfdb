mod element;

pub use element::Element;

use crate::Error;
use crate::number::power;
use alloc::vec::Vec;
use core::fmt::Debug;

pub(crate) mod sealed {
    /// What the generic algorithms need to know and users do not.
    pub trait Sealed {
        /// The characteristic, where the type alone fixes it.
        const CHARACTERISTIC: Option<i64>;
        /// The modulus in base p, with its leading term.
        fn modulus_digits(&self) -> u128;
    }
}

/// Arithmetic on the elements of a finite field, each named by an integer below its order.
///
/// The base-p digits of the integer are the coefficients of a polynomial, the constant term
/// lowest. These methods do not check their operands: a value that names no element gives a
/// meaningless result. [`Field::element`] checks, and gives a value with operators.
pub trait Field: Copy + Eq + Debug + sealed::Sealed {
    /// The prime p of GF(p^s).
    fn characteristic(&self) -> u64;
    /// The exponent s of GF(p^s).
    fn degree(&self) -> u32;
    /// The number of non-zero elements.
    fn group_order(&self) -> u64;
    /// The prime factors of [`Field::group_order`], ascending, with their exponents.
    fn group_factors(&self) -> Vec<(u64, u32)>;
    /// The smallest element whose powers are all non-zero elements: the base of logarithms.
    fn generator(&self) -> u64;
    /// `a + b`.
    fn add(&self, a: u64, b: u64) -> u64;
    /// `-a`.
    fn neg(&self, a: u64) -> u64;
    /// `a * b`.
    fn mul(&self, a: u64, b: u64) -> u64;
    /// `1 / a`, or `None` for zero.
    fn inv(&self, a: u64) -> Option<u64>;

    /// The number of elements.
    fn order(&self) -> u128 {
        u128::from(self.group_order()) + 1
    }

    /// `a - b`.
    fn sub(&self, a: u64, b: u64) -> u64 {
        self.add(a, self.neg(b))
    }

    /// `a * a`.
    #[inline]
    fn square(&self, a: u64) -> u64 {
        self.mul(a, a)
    }

    /// `a / b`, or `None` if `b` is zero.
    fn div(&self, a: u64, b: u64) -> Option<u64> {
        Some(self.mul(a, self.inv(b)?))
    }

    /// `a` to the power `exponent`; `0^0` is 1.
    fn pow(&self, a: u64, exponent: u64) -> u64 {
        power(a, exponent, |a, b| self.mul(a, b))
    }

    /// The generator to the power `exponent`.
    fn exp(&self, exponent: u64) -> u64 {
        self.pow(self.generator(), exponent)
    }

    /// The element named by `value`, for use with operators.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] unless `value` is below the order.
    fn element(&self, value: u64) -> Result<Element<Self>, Error> {
        if value > self.group_order() {
            return Err(Error::NotAnElement { value, order: self.order() });
        }
        Ok(Element::new(*self, value))
    }
}

/// Fails on the first of the `values` that is not in `field`.
pub(crate) fn check_elements<'a>(
    field: &impl Field,
    values: impl IntoIterator<Item = &'a u64>,
) -> Result<(), Error> {
    values.into_iter().try_for_each(|&value| field.element(value).map(drop))
}

/// Whether `a` has exactly the multiplicative order `order`, whose prime factors are given.
pub(crate) fn has_order(order: u64, factors: &[(u64, u32)], pow: impl Fn(u64) -> u64) -> bool {
    pow(order) == 1 && factors.iter().all(|&(prime, _)| pow(order / prime) != 1)
}
