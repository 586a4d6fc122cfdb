use crate::field::sealed::Sealed;
use crate::primes;
use crate::{Error, Field};
use alloc::{boxed::Box, vec, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};

/// A field of up to 2^16 elements whose every operation is a few look-ups in tables.
///
/// It holds the logarithms, powers and Zech logarithms of another field, and gives the same results
/// as that field. It is the fast way to compute in GF(p^s) for odd p. The tables take at most 28
/// bytes for each element.
///
/// The *reference* `&TableField` is the [`Field`], so that elements and polynomials can copy it.
///
/// ```
/// use burst_fields::{Field, GaloisField, TableField};
///
/// let field = &TableField::new(GaloisField::new(3, 5)?)?;
/// assert_eq!(field.div(field.mul(100, 200), 200), Some(100));
/// assert_eq!(field.log(field.exp(77)), Some(77));
///
/// let a = field.element(100)?;
/// assert_eq!((a + a + a).value(), 0);
/// # Ok::<(), burst_fields::Error>(())
/// ```
#[derive(Clone)]
pub struct TableField {
    name: Name,
    generator: u64,
    /// The number of non-zero elements, which is called n below.
    group_order: u32,
    /// Zero has the logarithm 2n, so that no operation needs to test for it.
    logarithms: Box<[u32]>,
    /// The powers twice over, so that two logarithms can be added, and zeros from 2n to 4n.
    powers: Box<[u16]>,
    /// Entry `2n + log b - log a` is `log (a + b) - log a`. Binary fields need no such table.
    zech_logarithms: Box<[u32]>,
}

/// What tells one field from another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Name {
    characteristic: u64,
    degree: u32,
    modulus: u128,
}

impl TableField {
    /// The most elements that a field with tables may have.
    pub const MAX_ORDER: u64 = 1 << u16::BITS;

    /// Builds the tables of `field`, with one multiplication for each element.
    ///
    /// # Errors
    /// [`Error::TableLimit`] if the field has more than [`TableField::MAX_ORDER`] elements.
    pub fn new(field: impl Field) -> Result<Self, Error> {
        if field.order() > Self::MAX_ORDER.into() {
            return Err(Error::TableLimit(field.order()));
        }
        let n = field.group_order() as usize;
        let mut logarithms = vec![2 * n as u32; n + 1];
        let mut powers = vec![0; 4 * n + 1];
        let mut power = 1;
        for exponent in 0..n {
            logarithms[power as usize] = exponent as u32;
            (powers[exponent], powers[exponent + n]) = (power as u16, power as u16);
            power = field.mul(power, field.generator());
        }
        let characteristic = field.characteristic();
        let zech_logarithms = match characteristic {
            2 => Box::default(),
            _ => zech_logarithms(characteristic as usize, &logarithms, &powers),
        };
        Ok(Self {
            name: Name { characteristic, degree: field.degree(), modulus: field.modulus_digits() },
            generator: field.generator(),
            group_order: n as u32,
            logarithms: logarithms.into(),
            powers: powers.into(),
            zech_logarithms,
        })
    }

    /// The exponent for which [`Field::exp`] gives `a`; `None` for zero or a value that is no element.
    #[inline]
    pub fn log(&self, a: u64) -> Option<u64> {
        let logarithm = self.logarithm(a);
        (logarithm < self.group_order).then_some(logarithm.into())
    }

    /// A value that is no element counts as zero.
    #[inline]
    fn logarithm(&self, a: u64) -> u32 {
        let entry = usize::try_from(a).ok().and_then(|a| self.logarithms.get(a));
        entry.copied().unwrap_or(2 * self.group_order)
    }

    #[inline]
    fn power(&self, exponent: u32) -> u64 {
        self.powers[exponent as usize].into()
    }
}

/// Since `a + b = a (1 + b / a)`, a sum needs only the logarithm of each power plus one.
fn zech_logarithms(prime: usize, logarithms: &[u32], powers: &[u16]) -> Box<[u32]> {
    let n = logarithms.len() - 1;
    let plus_one = |value: usize| value - value % prime + (value + 1) % prime;
    let entry = |index: usize| match index / n {
        // Here a is zero and the index is `log b`, so adding `log a` must leave just the index.
        0 => (index as u32).wrapping_sub(2 * n as u32),
        1 | 2 => logarithms[plus_one(powers[index - n].into())],
        // Here b is zero.
        _ => 0,
    };
    (0..=4 * n).map(entry).collect()
}

impl Sealed for &TableField {
    const CHARACTERISTIC: Option<i64> = None;

    fn modulus_digits(&self) -> u128 {
        self.name.modulus
    }
}

impl Field for &TableField {
    #[inline]
    fn characteristic(&self) -> u64 {
        self.name.characteristic
    }

    #[inline]
    fn degree(&self) -> u32 {
        self.name.degree
    }

    #[inline]
    fn group_order(&self) -> u64 {
        self.group_order.into()
    }

    fn group_factors(&self) -> Vec<(u64, u32)> {
        primes::factor(self.group_order.into())
    }

    #[inline]
    fn generator(&self) -> u64 {
        self.generator
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        if self.name.characteristic == 2 {
            return a ^ b;
        }
        let (a, b) = (self.logarithm(a), self.logarithm(b));
        let zech = self.zech_logarithms[(2 * self.group_order + b - a) as usize];
        self.power(a.wrapping_add(zech))
    }

    #[inline]
    fn neg(&self, a: u64) -> u64 {
        if self.name.characteristic == 2 {
            return a;
        }
        // Minus one is the element whose square is one.
        self.power(self.logarithm(a) + self.group_order / 2)
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.power(self.logarithm(a) + self.logarithm(b))
    }

    #[inline]
    fn inv(&self, a: u64) -> Option<u64> {
        Some(self.power(self.group_order.checked_sub(self.logarithm(a))?))
    }

    #[inline]
    fn pow(&self, a: u64, exponent: u64) -> u64 {
        let order = self.group_order();
        match self.log(a) {
            Some(logarithm) => self.power((exponent % order * logarithm % order) as u32),
            None => (exponent == 0).into(),
        }
    }
}

impl PartialEq for TableField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for TableField {}

impl Hash for TableField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl fmt::Debug for TableField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Name { characteristic, degree, modulus } = self.name;
        write!(f, "tables of GF({characteristic}^{degree}) / {modulus}")
    }
}
