use crate::field::{has_order, sealed::Sealed};
use crate::primes::{self, add_mod, mul_mod};
use crate::{Error, Field};
use alloc::vec::Vec;

/// More coefficients than any element has.
type Digits = [u64; 63];

/// The field GF(p^s), for any prime p with p^s below 2^63.
///
/// The base-p digits of an element are its coefficients, the constant term lowest. The arithmetic
/// is in [`Field`]. For p = 2, [`BinaryField`](crate::BinaryField) gives the same results faster.
///
/// ```
/// use burst_fields::{Field, GaloisField};
///
/// let field = GaloisField::new(3, 2)?;
/// assert_eq!(field.modulus(), 9 + 3 + 2); // x^2 + x + 2
/// let x = field.element(3)?;
/// assert_eq!((x * x).value(), 2 * 3 + 1); // 2x + 1
/// # Ok::<(), burst_fields::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GaloisField {
    prime: u64,
    degree: u32,
    order: u64,
    /// The modulus without its leading term.
    low: u64,
    generator: u64,
}

impl GaloisField {
    /// GF(`prime`^`degree`) modulo the numerically smallest primitive polynomial.
    ///
    /// For degree 1 the modulus is `x - g`, where `g` is the smallest primitive root.
    ///
    /// # Errors
    /// [`Error::NotPrime`], or [`Error::Order`] for degree 0 or 2^63 elements or more.
    pub fn new(prime: u64, degree: u32) -> Result<Self, Error> {
        let mut field = Self::ring(prime, degree)?;
        let factors = field.group_factors();
        if degree == 1 {
            field.find_generator();
            return Ok(Self { low: prime - field.generator, ..field });
        }
        // No binomial is primitive, and skipping them matters when p is large.
        (field.low, field.generator) = (prime + 1, prime);
        while !has_order(field.order - 1, &factors, |exponent| field.exp(exponent)) {
            field.low += 1;
        }
        Ok(field)
    }

    /// The field modulo a monic polynomial, given in base `prime` with its leading term.
    ///
    /// # Errors
    /// As for [`GaloisField::new`], and [`Error::NotMonic`] or [`Error::Reducible`].
    pub fn with_modulus(prime: u64, modulus: u64) -> Result<Self, Error> {
        let mut field = Self::ring(prime, modulus.checked_ilog(prime).unwrap_or(0))?;
        field.low = Some(modulus - field.order)
            .filter(|&low| low < field.order)
            .ok_or(Error::NotMonic(modulus))?;
        if !field.is_irreducible() {
            return Err(Error::Reducible(modulus.into()));
        }
        field.find_generator();
        Ok(field)
    }

    /// The modulus in base p, with its leading term.
    pub fn modulus(&self) -> u64 {
        self.order + self.low
    }

    fn ring(prime: u64, degree: u32) -> Result<Self, Error> {
        if !primes::is_prime(prime) {
            return Err(Error::NotPrime(prime));
        }
        let order = prime.checked_pow(degree).filter(|order| (2..1 << 63).contains(order));
        let order = order.ok_or(Error::Order { prime, degree })?;
        Ok(Self { prime, degree, order, low: 0, generator: 1 })
    }

    /// Rabin's test. Once `x^(p^s) = x`, the units are the elements with `a^(p^s - 1) = 1`.
    fn is_irreducible(&self) -> bool {
        let x = self.prime;
        let is_unit = |a| self.pow(a, self.order - 1) == 1;
        let moves =
            |&(r, _): &(u64, u32)| is_unit(self.sub(self.pow(x, x.pow(self.degree / r as u32)), x));
        self.degree == 1
            || self.pow(x, self.order) == x && primes::factor(self.degree.into()).iter().all(moves)
    }

    fn find_generator(&mut self) {
        let factors = self.group_factors();
        self.generator = if self.degree == 1 { 1 } else { self.prime };
        while !has_order(self.order - 1, &factors, |exponent| self.exp(exponent)) {
            self.generator += 1;
        }
    }

    fn digits(&self, mut value: u64) -> Digits {
        let mut digits = [0; 63];
        for digit in &mut digits[..self.degree as usize] {
            (*digit, value) = (value % self.prime, value / self.prime);
        }
        digits
    }

    fn assemble(&self, digit: impl Fn(usize) -> u64) -> u64 {
        (0..self.degree as usize).rfold(0, |value, place| value * self.prime + digit(place))
    }
}

impl Sealed for GaloisField {
    const CHARACTERISTIC: Option<i64> = None;

    fn modulus_digits(&self) -> u128 {
        self.modulus().into()
    }
}

impl Field for GaloisField {
    fn characteristic(&self) -> u64 {
        self.prime
    }

    fn degree(&self) -> u32 {
        self.degree
    }

    fn group_order(&self) -> u64 {
        self.order - 1
    }

    fn group_factors(&self) -> Vec<(u64, u32)> {
        primes::factor(self.order - 1)
    }

    fn generator(&self) -> u64 {
        self.generator
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        if self.degree == 1 {
            return add_mod(a % self.prime, b % self.prime, self.prime);
        }
        let (a, b) = (self.digits(a), self.digits(b));
        self.assemble(|place| add_mod(a[place], b[place], self.prime))
    }

    fn neg(&self, a: u64) -> u64 {
        let a = self.digits(a);
        self.assemble(|place| (self.prime - a[place]) % self.prime)
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        let p = self.prime;
        let degree = self.degree as usize;
        if degree == 1 {
            return mul_mod(a, b, p);
        }
        // Horner's rule on `b`. Here p^2 is below 2^63, so two products fit in a word.
        let a = self.digits(a);
        let b = self.digits(b);
        let low = self.digits(self.low);
        let mut product = [0; 63];
        for &digit in b[..degree].iter().rev() {
            let overflow = p - product[degree - 1];
            for place in (0..degree).rev() {
                let shifted = if place == 0 { 0 } else { product[place - 1] };
                product[place] = (shifted + overflow * low[place] + digit * a[place]) % p;
            }
        }
        self.assemble(|place| product[place])
    }

    fn inv(&self, a: u64) -> Option<u64> {
        if self.degree == 1 {
            primes::inv_mod(a, self.prime)
        } else {
            (a != 0).then(|| self.pow(a, self.order - 2))
        }
    }
}
