//! The value of a long polynomial over GF(2) at one element of a binary field.

use super::words::WORD_BITS;
use burst_fields::{BinaryField, BinaryRing, Error, Field};

/// It takes one multiplication for 64 coefficients, and no tables.
#[derive(Clone, Debug)]
pub(super) struct Evaluator {
    field: BinaryField,
    point: u64,
    /// The ring modulo the point's minimal polynomial, whose multiples add nothing to the value.
    ring: BinaryRing,
    /// `x^64` in that ring.
    word_step: u64,
}

impl Evaluator {
    pub(super) fn new(field: BinaryField, point: u64) -> Result<Self, Error> {
        let ring = BinaryRing::new(field.minimal_polynomial(point))?;
        Ok(Self { field, point, ring, word_step: ring.pow(ring.reduce(0b10), WORD_BITS as u64) })
    }

    /// The least polynomial that has the point as a root.
    pub(super) fn minimal_polynomial(&self) -> u128 {
        self.ring.modulus()
    }

    /// The value of the polynomial whose first `terms` coefficients are all 1: a geometric series.
    pub(super) fn value_of_ones(&self, terms: u64) -> u64 {
        let numerator = self.field.pow(self.point, terms) ^ 1;
        // The division fails only at the point 1, where every term is 1.
        self.field.div(numerator, self.point ^ 1).unwrap_or(terms % 2)
    }

    /// One step of Horner's rule: something congruent to `higher * x^64 + word`.
    #[inline]
    pub(super) fn append(&self, higher: u64, word: u64) -> u64 {
        self.ring.mul(self.word_step, higher) ^ word
    }

    /// The value of `polynomial` at the point.
    pub(super) fn value(&self, polynomial: u64) -> u64 {
        let remainder = self.ring.reduce(polynomial);
        if self.point == 0b10 {
            // The elements of the field are themselves polynomials in this point.
            return remainder;
        }
        let coefficients = (0..self.ring.degree()).rev().map(|term| remainder >> term & 1);
        coefficients.fold(0, |value, coefficient| self.field.mul(value, self.point) ^ coefficient)
    }
}
