use crate::field::check_elements;
use crate::{Error, Field};
use alloc::{vec, vec::Vec};
use core::fmt;

/// A polynomial over a finite field. Its coefficients are the field's values, **the constant term first**.
///
/// ```
/// use burst_fields::{GaloisField, Polynomial};
///
/// let field = GaloisField::new(7, 1)?;
/// let a = Polynomial::new(field, [6, 0, 1])?;
/// assert_eq!(a.to_string(), "x^2 + 6");
/// assert_eq!((a.evaluate(3)?, a.roots()?), (1, vec![1, 6]));
///
/// let b = Polynomial::from_roots(field, &[1, 2])?;
/// assert_eq!(a.gcd(&b)?.to_string(), "x + 6");
/// assert_eq!(&a * &b / &b, a);
/// # Ok::<(), burst_fields::Error>(())
/// ```
///
/// Products and quotients take the schoolbook's time, which is the product of the degrees. For a small
/// field, build the polynomials over a [`TableField`](crate::TableField).
///
/// # Panics
/// The operators panic on polynomials over two different fields, and `/` and `%` on division by zero.
/// The methods return an error instead.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<F> {
    pub(super) field: F,
    /// The last one is never zero.
    pub(super) coefficients: Vec<u64>,
}

impl<F: Field> Polynomial<F> {
    /// The polynomial with these coefficients, the constant term first. With none, it is zero.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] for a coefficient that is not in the field.
    pub fn new(field: F, coefficients: impl Into<Vec<u64>>) -> Result<Self, Error> {
        let coefficients = coefficients.into();
        check_elements(&field, &coefficients)?;
        Ok(Self::trimmed(field, coefficients))
    }

    pub(super) fn trimmed(field: F, mut coefficients: Vec<u64>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        Self { field, coefficients }
    }

    /// The field of its coefficients.
    pub fn field(&self) -> F {
        self.field
    }

    /// Its coefficients, from the constant term to the highest that is not zero.
    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    /// Its degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Its value at `x`.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] if `x` is not in the field.
    pub fn evaluate(&self, x: u64) -> Result<u64, Error> {
        self.field.element(x)?;
        Ok(self.value_at(x))
    }

    /// Horner's rule.
    pub(super) fn value_at(&self, x: u64) -> u64 {
        let terms = self.coefficients.iter().rev().copied();
        terms.reduce(|sum, term| self.field.add(self.field.mul(sum, x), term)).unwrap_or(0)
    }

    /// Its formal derivative.
    pub fn derivative(&self) -> Self {
        let prime = self.field.characteristic();
        let terms = self.coefficients.iter().zip(0_u64..).skip(1);
        let lowered = terms.map(|(&term, power)| self.field.mul(term, power % prime));
        Self::trimmed(self.field, lowered.collect())
    }

    /// Its multiple whose leading coefficient is 1. Zero stays zero.
    pub fn monic(&self) -> Self {
        let scale = self.inverse_of_leading().unwrap_or(0);
        let scaled = self.coefficients.iter().map(|&term| self.field.mul(term, scale));
        Self { field: self.field, coefficients: scaled.collect() }
    }

    /// The quotient and the remainder of a division.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] if the divisor is zero, or [`Error::DifferentFields`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.check_same_field(divisor)?;
        let field = self.field;
        let scale = divisor.inverse_of_leading().ok_or(Error::ZeroPolynomial)?;
        let degree = divisor.coefficients.len() - 1;
        let mut remainder = self.coefficients.clone();
        let mut quotient = vec![0; remainder.len().saturating_sub(degree)];
        for (shift, term) in quotient.iter_mut().enumerate().rev() {
            *term = field.mul(remainder[shift + degree], scale);
            let lower_terms = &divisor.coefficients[..degree];
            add_multiple(&field, &mut remainder[shift..], field.neg(*term), lower_terms);
        }
        remainder.truncate(degree);
        Ok((Self { field, coefficients: quotient }, Self::trimmed(field, remainder)))
    }

    /// The monic greatest common divisor, which is zero only if both are.
    ///
    /// # Errors
    /// [`Error::DifferentFields`].
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_field(other)?;
        let (mut older, mut newer) = (self.clone(), other.clone());
        while let Ok((_, remainder)) = older.div_rem(&newer) {
            (older, newer) = (newer, remainder);
        }
        Ok(older.monic())
    }

    fn inverse_of_leading(&self) -> Option<u64> {
        match *self.coefficients.last()? {
            1 => Some(1),
            leading => self.field.inv(leading),
        }
    }

    pub(super) fn check_same_field(&self, other: &Self) -> Result<(), Error> {
        if self.field == other.field {
            return Ok(());
        }
        let fields = [self.field, other.field];
        Err(Error::DifferentFields {
            characteristics: fields.map(|field| field.characteristic()),
            moduli: fields.map(|field| field.modulus_digits()),
        })
    }
}

/// Adds `factor * terms[i]` to each `sums[i]`.
pub(super) fn add_multiple(field: &impl Field, sums: &mut [u64], factor: u64, terms: &[u64]) {
    for (sum, &term) in sums.iter_mut().zip(terms) {
        *sum = field.add(*sum, field.mul(factor, term));
    }
}

/// Writes the highest power first, as in `3x^2 + x + 5`, with each coefficient as its value.
impl<F: Field> fmt::Display for Polynomial<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(degree) = self.degree() else { return f.write_str("0") };
        let terms = self.coefficients.iter().enumerate().rev();
        for (power, &term) in terms.filter(|&(_, &term)| term != 0) {
            if power < degree {
                f.write_str(" + ")?;
            }
            if term != 1 || power == 0 {
                write!(f, "{term}")?;
            }
            match power {
                0 => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{power}")?,
            }
        }
        Ok(())
    }
}
