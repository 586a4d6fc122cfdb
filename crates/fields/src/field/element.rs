use crate::Field;
use crate::number::number_traits;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, Div, Mul, Neg, Sub};
use num_traits::{One, Zero};

/// An element that carries its field, so that it works with operators, `num-traits` and `ndarray`.
///
/// It takes up to 48 bytes. If the field is known at compile time, [`Gf256`](crate::Gf256),
/// [`Gf65536`](crate::Gf65536) and [`Gfp`](crate::Gfp) are as small as an integer.
///
/// ```
/// use burst_fields::num_traits::One;
/// use burst_fields::{BinaryField, Field};
///
/// let aes = BinaryField::with_modulus(0x11b)?;
/// let (a, b) = (aes.element(0x53)?, aes.element(0xca)?);
/// assert!((a * b).is_one());
/// assert_eq!(format!("{:#x}", a.inv()), "0xca");
/// # Ok::<(), burst_fields::Error>(())
/// ```
///
/// [`Zero::zero`] and [`One::one`] cannot know a field chosen at run time. They are plain
/// integers that join the field of the first element they meet. The right side of an operator may be a
/// value or a reference, so name the type there: `a + Element::one()` rather than `a + One::one()`.
///
/// # Equality
/// An element below the characteristic *is* that integer, so it equals the plain integer, and
/// therefore the same integer in any other field. Every other element equals only itself. A plain integer
/// is not reduced until it meets a field: `one() + one() + one()` differs from the zero of GF(3),
/// and `-one()` from its 2, as they must for `==` to be transitive. Add the field's zero to such an
/// integer before comparing it. The order is arbitrary across fields, and by value within one.
///
/// # Panics
/// The operators panic on division by zero and on elements of two different fields, as does
/// inverting an integer other than ±1 that has met no field. [`Element::checked_inv`] does not.
#[derive(Clone, Copy, Debug)]
pub struct Element<F>(Repr<F>);

#[derive(Clone, Copy, Debug)]
enum Repr<F> {
    Integer(i64),
    InField(F, u64),
}

/// What equality, order and hash all go by.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Identity {
    Integer(i128),
    InExtension { characteristic: u64, modulus: u128, value: u64 },
}

impl<F: Field> Element<F> {
    pub(super) fn new(field: F, value: u64) -> Self {
        Self(Repr::InField(field, value))
    }

    fn integer(value: i64) -> Self {
        Self(Repr::Integer(F::CHARACTERISTIC.map_or(value, |p| value.rem_euclid(p))))
    }

    /// The integer that names this element.
    ///
    /// # Panics
    /// If it is a negative integer that has met no field, such as `-Element::one()`.
    pub fn value(self) -> u64 {
        match self.0 {
            Repr::InField(_, value) => value,
            Repr::Integer(value) => value.try_into().expect("a negative integer needs a field"),
        }
    }

    /// Its field, unless it was made from `zero()` and `one()` alone.
    pub fn field(self) -> Option<F> {
        match self.0 {
            Repr::InField(field, _) => Some(field),
            Repr::Integer(_) => None,
        }
    }

    /// The inverse, if there is one.
    pub fn checked_inv(self) -> Option<Self> {
        match self.0 {
            Repr::InField(field, value) => Some(Self::new(field, field.inv(value)?)),
            Repr::Integer(value) => (value.unsigned_abs() == 1).then_some(self),
        }
    }

    /// The inverse, `1 / self`.
    ///
    /// # Panics
    /// If there is none, as the operator `/` does.
    pub fn inv(self) -> Self {
        self.checked_inv().expect("division by an element with no inverse")
    }

    /// This element to the power `exponent`; `0^0` is 1.
    pub fn pow(self, exponent: u64) -> Self {
        match self.0 {
            Repr::InField(field, value) => Self::new(field, field.pow(value, exponent)),
            Repr::Integer(_) if exponent == 0 => Self::one(),
            Repr::Integer(_) if exponent.is_multiple_of(2) => (self * self).pow(exponent / 2),
            Repr::Integer(_) => self * self.pow(exponent - 1),
        }
    }

    fn identity(self) -> Identity {
        match self.0 {
            Repr::Integer(value) => Identity::Integer(value.into()),
            Repr::InField(field, value) if value < field.characteristic() => {
                Identity::Integer(value.into())
            }
            Repr::InField(field, value) => Identity::InExtension {
                characteristic: field.characteristic(),
                modulus: field.modulus_digits(),
                value,
            },
        }
    }

    fn value_in(self, field: F) -> u64 {
        match self.0 {
            Repr::Integer(value) => {
                i128::from(value).rem_euclid(field.characteristic().into()) as u64
            }
            Repr::InField(own, value) => {
                assert!(own == field, "elements of different fields: {own:?} and {field:?}");
                value
            }
        }
    }

    #[inline]
    fn combine(
        self,
        other: Self,
        in_field: impl Fn(&F, u64, u64) -> u64,
        as_integers: impl Fn(i64, i64) -> Option<i64>,
    ) -> Self {
        match (self.0, other.0) {
            (Repr::InField(field, _), _) | (_, Repr::InField(field, _)) => {
                Self::new(field, in_field(&field, self.value_in(field), other.value_in(field)))
            }
            (Repr::Integer(a), Repr::Integer(b)) => Self::integer(
                as_integers(a, b).expect("an integer overflowed before it met a field"),
            ),
        }
    }
}

impl<F: Field> PartialEq for Element<F> {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl<F: Field> Eq for Element<F> {}

impl<F: Field> PartialOrd for Element<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Field> Ord for Element<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.identity().cmp(&other.identity())
    }
}

impl<F: Field> Hash for Element<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

macro_rules! formats {
    ($($format:ident),*) => {$(
        impl<F: Field> fmt::$format for Element<F> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0 {
                    Repr::Integer(value) => fmt::$format::fmt(&value, f),
                    Repr::InField(_, value) => fmt::$format::fmt(&value, f),
                }
            }
        }
    )*};
}

formats!(Display, LowerHex, UpperHex, Binary);

macro_rules! operator {
    ($op:ident $method:ident, $body:expr) => {
        impl<F: Field> $op for Element<F> {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                let apply: fn(Self, Self) -> Self = $body;
                apply(self, other)
            }
        }
    };
}

operator!(Add add, |a, b| a.combine(b, F::add, i64::checked_add));
operator!(Sub sub, |a, b| a.combine(b, F::sub, i64::checked_sub));
operator!(Mul mul, |a, b| a.combine(b, F::mul, i64::checked_mul));
operator!(Div div, |a, b| match a.field() {
    Some(field) => a.mul(Self::new(field, b.value_in(field)).inv()),
    None => a.mul(b.inv()),
});

impl<F: Field> Neg for Element<F> {
    type Output = Self;
    fn neg(self) -> Self {
        Self::zero() - self
    }
}

impl<F: Field> Zero for Element<F> {
    fn zero() -> Self {
        Self::integer(0)
    }
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl<F: Field> One for Element<F> {
    fn one() -> Self {
        Self::integer(1)
    }
}

number_traits!([F: Field] Element<F>);
