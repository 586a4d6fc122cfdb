use super::kernel::Barrett;
use crate::Error;
use crate::number::power;
use core::fmt;

/// Polynomials over GF(2) modulo any polynomial of degree 1 to 64: the arithmetic of a CRC.
///
/// Bit `i` of a value is its coefficient of `x^i`.
///
/// ```
/// let ring = burst_fields::BinaryRing::new(0b1001)?; // x^3 + 1
/// assert_eq!(ring.mul(0b100, 0b010), 1);
/// assert_eq!(ring.inv(0b011), None); // x + 1 divides the modulus
/// # Ok::<(), burst_fields::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BinaryRing {
    pub(super) kernel: Barrett,
}

impl BinaryRing {
    /// The ring modulo `modulus`, which includes its leading term.
    ///
    /// # Errors
    /// [`Error::Degree`] unless its degree is 1 to 64.
    pub fn new(modulus: u128) -> Result<Self, Error> {
        let degree = modulus.checked_ilog2().unwrap_or(0);
        if !(1..=64).contains(&degree) {
            return Err(Error::Degree(degree));
        }
        Ok(Self { kernel: Barrett::new(modulus) })
    }

    /// The degree of the modulus.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.kernel.degree()
    }

    /// The modulus, with its leading term.
    #[inline]
    pub fn modulus(&self) -> u128 {
        self.kernel.modulus()
    }

    /// The remainder of any polynomial of degree below 64.
    #[inline]
    pub fn reduce(&self, polynomial: u64) -> u64 {
        self.mul(1, polynomial)
    }

    /// `a * b`. The operand `a` must be reduced; `b` need not be.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.kernel.mul(a, b)
    }

    /// The reduced value `a` to the power `exponent`.
    pub fn pow(&self, a: u64, exponent: u64) -> u64 {
        power(a, exponent, |a, b| self.mul(a, b))
    }

    /// The inverse of `a`, if it is coprime to the modulus.
    pub fn inv(&self, a: u64) -> Option<u64> {
        let a = self.reduce(a);
        if a <= 1 {
            return (a == 1).then_some(1);
        }
        // Euclid, keeping `u = a * u_factor` and `v = a * v_factor`. The first step is apart
        // because the modulus may need 65 bits.
        let gap = self.degree() - a.ilog2();
        let (mut u, mut u_factor) =
            ((self.modulus() ^ (u128::from(a) << gap)) as u64, 1_u64 << gap);
        let (mut v, mut v_factor) = (a, 1_u64);
        while u > 1 {
            let gap = u.ilog2().abs_diff(v.ilog2());
            let swap = u < v;
            (u, v) = core::hint::select_unpredictable(swap, (v, u), (u, v));
            (u_factor, v_factor) =
                core::hint::select_unpredictable(swap, (v_factor, u_factor), (u_factor, v_factor));
            u ^= v << gap;
            u_factor ^= v_factor << gap;
        }
        (u == 1).then_some(u_factor)
    }

    /// Whether the modulus is irreducible, which makes the ring a field.
    pub fn is_field(&self) -> bool {
        // `x^(2^d) + x` is the product of the irreducible polynomials whose degree divides d.
        let x = self.reduce(2);
        let mut frobenius = x;
        (0..self.degree() / 2).all(|_| {
            frobenius = self.mul(frobenius, frobenius);
            self.inv(frobenius ^ x).is_some()
        })
    }
}

impl fmt::Debug for BinaryRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2)[x] / {:#x}", self.modulus())
    }
}
