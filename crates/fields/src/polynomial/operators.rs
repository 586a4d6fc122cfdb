//! The operators of polynomials, on values and on references.

use super::arithmetic::{Polynomial, add_multiple};
use crate::{Error, Field};
use alloc::vec;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

impl<F: Field> Polynomial<F> {
    /// Applies `combine` to the two coefficients of each power.
    fn termwise(&self, other: &Self, combine: fn(&F, u64, u64) -> u64) -> Result<Self, Error> {
        self.check_same_field(other)?;
        let mut terms = self.coefficients.clone();
        terms.resize(terms.len().max(other.coefficients.len()), 0);
        for (term, &other) in terms.iter_mut().zip(&other.coefficients) {
            *term = combine(&self.field, *term, other);
        }
        Ok(Self::trimmed(self.field, terms))
    }

    fn product(&self, other: &Self) -> Result<Self, Error> {
        self.check_same_field(other)?;
        let mut terms = vec![0; self.coefficients.len() + other.coefficients.len()];
        for (shift, &factor) in self.coefficients.iter().enumerate() {
            add_multiple(&self.field, &mut terms[shift..], factor, &other.coefficients);
        }
        Ok(Self::trimmed(self.field, terms))
    }
}

macro_rules! operator {
    ($op:ident $method:ident, $assign:ident $assign_method:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<F: Field> $op for &Polynomial<F> {
            type Output = Polynomial<F>;
            fn $method(self, other: Self) -> Polynomial<F> {
                let ($a, $b) = (self, other);
                $result.unwrap_or_else(|error| panic!("{error}"))
            }
        }

        impl<F: Field> $op<Polynomial<F>> for &Polynomial<F> {
            type Output = Polynomial<F>;
            fn $method(self, other: Polynomial<F>) -> Polynomial<F> {
                self.$method(&other)
            }
        }

        impl<F: Field> $op<&Self> for Polynomial<F> {
            type Output = Self;
            fn $method(self, other: &Self) -> Self {
                (&self).$method(other)
            }
        }

        impl<F: Field> $op for Polynomial<F> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                (&self).$method(&other)
            }
        }

        impl<F: Field> $assign<&Self> for Polynomial<F> {
            fn $assign_method(&mut self, other: &Self) {
                *self = (&*self).$method(other);
            }
        }

        impl<F: Field> $assign for Polynomial<F> {
            fn $assign_method(&mut self, other: Self) {
                self.$assign_method(&other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |a, b| a.termwise(b, F::add));
operator!(Sub sub, SubAssign sub_assign, |a, b| a.termwise(b, F::sub));
operator!(Mul mul, MulAssign mul_assign, |a, b| a.product(b));
operator!(Div div, DivAssign div_assign, |a, b| a.div_rem(b).map(|(quotient, _)| quotient));
operator!(Rem rem, RemAssign rem_assign, |a, b| a.div_rem(b).map(|(_, remainder)| remainder));

impl<F: Field> Neg for &Polynomial<F> {
    type Output = Polynomial<F>;
    fn neg(self) -> Polynomial<F> {
        let negated = self.coefficients.iter().map(|&term| self.field.neg(term));
        Polynomial { field: self.field, coefficients: negated.collect() }
    }
}

impl<F: Field> Neg for Polynomial<F> {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}
