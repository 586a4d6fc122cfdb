//! From a polynomial to its roots, and from roots or values to a polynomial.

use super::arithmetic::{Polynomial, add_multiple};
use crate::field::check_elements;
use crate::{Error, Field};
use alloc::{vec, vec::Vec};
use core::iter;

/// Trying an element takes one step for each coefficient. Separating the roots takes about this many
/// for each pair of coefficients and each bit of the field's order.
const STEPS_OF_SEPARATING: u128 = 4;

impl<F: Field> Polynomial<F> {
    /// The product of `x - root` over all the `roots`.
    ///
    /// # Errors
    /// [`Error::NotAnElement`] for a root that is not in the field.
    pub fn from_roots(field: F, roots: &[u64]) -> Result<Self, Error> {
        check_elements(&field, roots)?;
        let one = Self::trimmed(field, vec![1]);
        Ok(roots.iter().fold(one, |product, &root| product * Self::x_minus(field, root)))
    }

    /// The polynomial of least degree that has the value `y` at `x`, for each point `(x, y)`.
    ///
    /// ```
    /// use burst_fields::{GaloisField, Polynomial};
    ///
    /// let line = Polynomial::interpolate(GaloisField::new(11, 1)?, &[(1, 10), (2, 2)])?;
    /// assert_eq!(line.to_string(), "3x + 7");
    /// # Ok::<(), burst_fields::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAnElement`], or [`Error::RepeatedPoint`] if an `x` occurs twice.
    pub fn interpolate(field: F, points: &[(u64, u64)]) -> Result<Self, Error> {
        check_elements(&field, points.iter().flat_map(|(x, y)| [x, y]))?;
        // Newton's method: each point adds a multiple of the polynomial that is zero at those before.
        let mut sum = Self::trimmed(field, Vec::new());
        let mut zero_so_far = Self::trimmed(field, vec![1]);
        for &(x, y) in points {
            let missing = field.sub(y, sum.value_at(x));
            let factor =
                field.div(missing, zero_so_far.value_at(x)).ok_or(Error::RepeatedPoint(x))?;
            let mut terms = sum.coefficients;
            terms.resize(zero_so_far.coefficients.len(), 0);
            add_multiple(&field, &mut terms, factor, &zero_so_far.coefficients);
            sum = Self::trimmed(field, terms);
            zero_so_far *= Self::x_minus(field, x);
        }
        Ok(sum)
    }

    /// The minimal polynomial of `element`: the monic one of least degree that has it as a root, and
    /// whose coefficients are in the prime field GF(p). It is returned as a polynomial over `field`.
    ///
    /// ```
    /// use burst_fields::{BinaryField, Field, Polynomial};
    ///
    /// let field = BinaryField::new(4)?;
    /// assert_eq!(Polynomial::minimal(field, field.exp(5))?.to_string(), "x^2 + x + 1");
    /// # Ok::<(), burst_fields::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAnElement`] if `element` is not in the field.
    pub fn minimal(field: F, element: u64) -> Result<Self, Error> {
        field.element(element)?;
        let next = |&conjugate: &u64| {
            Some(field.pow(conjugate, field.characteristic())).filter(|&next| next != element)
        };
        Self::from_roots(field, &iter::successors(Some(element), next).collect::<Vec<_>>())
    }

    /// Its roots in the field, ascending, each as often as its multiplicity.
    ///
    /// This takes time in proportion to the number of bits of an element, so it suits any field.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    pub fn roots(&self) -> Result<Vec<u64>, Error> {
        let degree = self.degree().ok_or(Error::ZeroPolynomial)?;
        let order = self.field.order();
        let distinct = if order <= STEPS_OF_SEPARATING * degree as u128 * u128::from(order.ilog2())
        {
            (0..=self.field.group_order()).filter(|&x| self.value_at(x) == 0).collect()
        } else {
            self.separated_roots()?
        };
        let mut roots = Vec::new();
        for root in distinct {
            roots.extend(iter::repeat_n(root, self.multiplicity(root)?));
        }
        Ok(roots)
    }

    /// How often `x - root` divides it, which is 0 unless `root` is a root.
    ///
    /// # Errors
    /// [`Error::NotAnElement`], or [`Error::ZeroPolynomial`].
    pub fn multiplicity(&self, root: u64) -> Result<usize, Error> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        if self.evaluate(root)? != 0 {
            return Ok(0);
        }
        // Horner's rule leaves the remainder in the lowest term, and the quotient above it.
        let mut terms = self.coefficients.clone();
        let mut count = 0;
        loop {
            for power in (count..terms.len() - 1).rev() {
                terms[power] = self.field.add(terms[power], self.field.mul(terms[power + 1], root));
            }
            if terms[count] != 0 {
                return Ok(count);
            }
            count += 1;
        }
    }

    fn x_minus(field: F, root: u64) -> Self {
        Self { field, coefficients: vec![field.neg(root), 1] }
    }

    /// The distinct roots, ascending, by greatest common divisors that separate them.
    fn separated_roots(&self) -> Result<Vec<u64>, Error> {
        let field = self.field;
        // The polynomial x^q - x has each of the q elements as a simple root.
        let x = Self::x_minus(field, 0);
        let all_elements = x.pow_modulo(field.group_order(), self) * &x - &x;
        let mut pending = vec![(self.gcd(&all_elements)?, 0)];
        let mut roots = Vec::new();
        while let Some((factor, attempt)) = pending.pop() {
            match factor.coefficients[..] {
                [_] => {}
                [constant, _] => roots.push(field.neg(constant)),
                _ => {
                    let half = factor.gcd(&factor.zero_on_half_the_field(attempt))?;
                    pending.extend([(factor / &half, attempt + 1), (half, attempt + 1)]);
                }
            }
        }
        roots.sort_unstable();
        Ok(roots)
    }

    /// Gives, modulo `self`, a polynomial that is zero on about half the field. For any two elements,
    /// there is an attempt whose half has only one of them.
    fn zero_on_half_the_field(&self, attempt: u64) -> Self {
        let field = self.field;
        // The powers of the generator are a basis, and reach beyond every subfield.
        let constant = field.exp(attempt);
        if field.characteristic() == 2 {
            // Berlekamp: the trace of `constant * x` is 0 or 1.
            let start = Self::trimmed(field, vec![0, constant]);
            return (1..field.degree()).fold(start.clone(), |sum, _| &sum * &sum % self + &start);
        }
        // Cantor and Zassenhaus: this power of `x - constant` is 1 just where that is a non-zero square.
        let character = Self::x_minus(field, constant).pow_modulo(field.group_order() / 2, self);
        character - Self::trimmed(field, vec![1])
    }

    fn pow_modulo(&self, exponent: u64, modulus: &Self) -> Self {
        let mut power = Self::trimmed(self.field, vec![1]);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = &power * &power % modulus;
            if exponent >> bit & 1 == 1 {
                power = power * self % modulus;
            }
        }
        power
    }
}
