//! What the three types have in common.

/// Completes a type that wraps an integer and has `new`, `checked_inv`, `+`, `-` and `*`.
macro_rules! fixed_field {
    ($name:ident<const $parameter:ident: $kind:ty>($integer:ty), order: $order:expr) => {
        impl<const $parameter: $kind> $name<$parameter> {
            /// Zero, the identity of addition.
            pub const ZERO: Self = Self::new(0);
            /// One, the identity of multiplication.
            pub const ONE: Self = Self::new(1);

            /// The integer that names this element.
            #[inline]
            pub const fn value(self) -> $integer {
                self.0
            }

            /// The inverse, `1 / self`.
            ///
            /// # Panics
            /// For zero, as the operator `/` does. [`checked_inv`](Self::checked_inv) does not.
            #[inline]
            #[track_caller]
            pub fn inv(self) -> Self {
                self.checked_inv().expect("division by zero in a finite field")
            }

            /// This element to the power `exponent`; `0^0` is 1.
            pub fn pow(self, exponent: u64) -> Self {
                Self($crate::number::power(self.0, exponent, |a, b| (Self(a) * Self(b)).0))
            }
        }

        impl<const $parameter: $kind> core::ops::Div for $name<$parameter> {
            type Output = Self;
            #[inline]
            #[track_caller]
            fn div(self, other: Self) -> Self {
                core::ops::Mul::mul(self, other.inv())
            }
        }

        impl<const $parameter: $kind> core::ops::Neg for $name<$parameter> {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                Self::ZERO - self
            }
        }

        impl<const $parameter: $kind> Default for $name<$parameter> {
            #[inline]
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl<const $parameter: $kind> num_traits::Zero for $name<$parameter> {
            #[inline]
            fn zero() -> Self {
                Self::ZERO
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.0 == 0
            }
        }

        impl<const $parameter: $kind> num_traits::One for $name<$parameter> {
            #[inline]
            fn one() -> Self {
                Self::ONE
            }
        }

        impl<const $parameter: $kind> From<$name<$parameter>> for u64 {
            #[inline]
            fn from(element: $name<$parameter>) -> u64 {
                element.0.into()
            }
        }

        /// Fails with [`Error::NotAnElement`](crate::Error::NotAnElement) unless the value is below
        /// the number of elements.
        impl<const $parameter: $kind> TryFrom<u64> for $name<$parameter> {
            type Error = $crate::Error;
            #[inline]
            fn try_from(value: u64) -> Result<Self, $crate::Error> {
                let order: u64 = $order;
                if value >= order {
                    return Err($crate::Error::NotAnElement { value, order: order.into() });
                }
                Ok(Self::new(value as $integer))
            }
        }

        fixed_field!(@formats $name<const $parameter: $kind>: Debug);
        fixed_field!(@formats $name<const $parameter: $kind>: Display);
        fixed_field!(@formats $name<const $parameter: $kind>: LowerHex);
        fixed_field!(@formats $name<const $parameter: $kind>: UpperHex);
        fixed_field!(@formats $name<const $parameter: $kind>: Binary);
        number_traits!([const $parameter: $kind] $name<$parameter>);
    };

    (@formats $name:ident<const $parameter:ident: $kind:ty>: $format:ident) => {
        impl<const $parameter: $kind> core::fmt::$format for $name<$parameter> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::$format::fmt(&self.0, f)
            }
        }
    };
}

/// In a binary field, both `+` and `-` are the XOR of the integers, and each integer is an element.
macro_rules! binary_field {
    ($name:ident<const $parameter:ident: $kind:ty>($integer:ty)) => {
        binary_field!(@xor $name<const $parameter: $kind>: Add add);
        binary_field!(@xor $name<const $parameter: $kind>: Sub sub);

        impl<const $parameter: $kind> From<$integer> for $name<$parameter> {
            #[inline]
            fn from(value: $integer) -> Self {
                Self::new(value)
            }
        }

        impl<const $parameter: $kind> From<$name<$parameter>> for $integer {
            #[inline]
            fn from(element: $name<$parameter>) -> $integer {
                element.0
            }
        }

        #[cfg(not(burst_fields_no_alloc))]
        impl<const $parameter: $kind> $name<$parameter> {
            /// The same field with the same numbering, for [`Polynomial`](crate::Polynomial) and
            /// [`matrix`](crate::matrix). Elements convert to its values with `u64::from`, and back
            /// with `try_from`.
            pub fn field() -> $crate::BinaryField {
                let _modulus_is_checked = Self::ZERO;
                $crate::BinaryField::with_modulus($parameter.into()).expect("it is irreducible")
            }
        }
    };

    (@xor $name:ident<const $parameter:ident: $kind:ty>: $op:ident $method:ident) => {
        impl<const $parameter: $kind> core::ops::$op for $name<$parameter> {
            type Output = Self;
            #[inline]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "coefficients add modulo 2")]
            fn $method(self, other: Self) -> Self {
                Self(self.0 ^ other.0)
            }
        }
    };
}

pub(super) use {binary_field, fixed_field};
