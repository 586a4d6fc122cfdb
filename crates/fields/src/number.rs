//! The traits that make an element work as any other number does, written once for all kinds.

/// Implements every other form of the operators, `Inv`, `Pow`, `Sum`, `Product`, and the operators
/// with `ndarray`'s arrays.
///
/// The type must be `Copy`, and have the five operators on values, `Zero`, `One`, and the methods
/// `inv` and `pow`. Its generic parameters stand in brackets before it.
macro_rules! number_traits {
    ([$($generics:tt)*] $number:ty) => {
        number_traits!(@operator [$($generics)*] $number, Add add, AddAssign add_assign);
        number_traits!(@operator [$($generics)*] $number, Sub sub, SubAssign sub_assign);
        number_traits!(@operator [$($generics)*] $number, Mul mul, MulAssign mul_assign);
        number_traits!(@operator [$($generics)*] $number, Div div, DivAssign div_assign);
        number_traits!(@fold [$($generics)*] $number, Sum sum, Zero zero, Add add);
        number_traits!(@fold [$($generics)*] $number, Product product, One one, Mul mul);

        impl<$($generics)*> core::ops::Neg for &$number {
            type Output = $number;
            #[inline]
            fn neg(self) -> $number {
                -*self
            }
        }

        impl<$($generics)*> num_traits::Inv for $number {
            type Output = Self;
            #[inline]
            fn inv(self) -> Self {
                Self::inv(self)
            }
        }

        impl<$($generics)*> num_traits::Pow<u64> for $number {
            type Output = Self;
            #[inline]
            fn pow(self, exponent: u64) -> Self {
                Self::pow(self, exponent)
            }
        }

        #[cfg(not(burst_fields_no_alloc))]
        impl<$($generics)*> ndarray::ScalarOperand for $number where Self: 'static {}
    };

    (@operator [$($generics:tt)*] $number:ty, $op:ident $method:ident, $assign:ident $assign_method:ident) => {
        impl<$($generics)*> core::ops::$op<&$number> for $number {
            type Output = Self;
            #[inline]
            fn $method(self, other: &Self) -> Self {
                core::ops::$op::$method(self, *other)
            }
        }

        impl<$($generics)*> core::ops::$op<$number> for &$number {
            type Output = $number;
            #[inline]
            fn $method(self, other: $number) -> $number {
                core::ops::$op::$method(*self, other)
            }
        }

        impl<$($generics)*> core::ops::$op<&$number> for &$number {
            type Output = $number;
            #[inline]
            fn $method(self, other: &$number) -> $number {
                core::ops::$op::$method(*self, *other)
            }
        }

        impl<$($generics)*> core::ops::$assign for $number {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                *self = core::ops::$op::$method(*self, other);
            }
        }

        impl<$($generics)*> core::ops::$assign<&$number> for $number {
            #[inline]
            fn $assign_method(&mut self, other: &Self) {
                *self = core::ops::$op::$method(*self, *other);
            }
        }

        #[cfg(not(burst_fields_no_alloc))]
        impl<$($generics)*, S, D> core::ops::$op<&ndarray::ArrayBase<S, D>> for $number
        where
            S: ndarray::Data<Elem = Self>,
            D: ndarray::Dimension,
        {
            type Output = ndarray::Array<Self, D>;
            fn $method(self, array: &ndarray::ArrayBase<S, D>) -> Self::Output {
                array.mapv(|entry| core::ops::$op::$method(self, entry))
            }
        }

        #[cfg(not(burst_fields_no_alloc))]
        impl<$($generics)*, D: ndarray::Dimension> core::ops::$op<ndarray::Array<$number, D>> for $number {
            type Output = ndarray::Array<Self, D>;
            fn $method(self, array: Self::Output) -> Self::Output {
                array.mapv_into(|entry| core::ops::$op::$method(self, entry))
            }
        }
    };

    (@fold [$($generics:tt)*] $number:ty, $fold:ident $method:ident, $identity:ident $start:ident, $op:ident $step:ident) => {
        impl<$($generics)*> core::iter::$fold for $number {
            fn $method<I: Iterator<Item = Self>>(numbers: I) -> Self {
                numbers.fold(num_traits::$identity::$start(), core::ops::$op::$step)
            }
        }

        impl<'a, $($generics)*> core::iter::$fold<&'a $number> for $number {
            fn $method<I: Iterator<Item = &'a Self>>(numbers: I) -> Self {
                numbers.copied().$method()
            }
        }
    };
}

pub(crate) use number_traits;

/// Square-and-multiply from the low bit, so that the two chains of products overlap.
#[inline]
pub(crate) fn power<T: Copy + From<u8>>(
    mut base: T,
    mut exponent: u64,
    mul: impl Fn(T, T) -> T,
) -> T {
    let mut result = T::from(1);
    while exponent != 0 {
        if exponent & 1 == 1 {
            result = mul(result, base);
        }
        base = mul(base, base);
        exponent >>= 1;
    }
    result
}
