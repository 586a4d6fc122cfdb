//! The field laws, written once and run on every field.

use burst_fields::ndarray::{Array2, LinalgScalar, ScalarOperand, array};
use burst_fields::{
    BinaryField, Element, Error, Field, GaloisField, Gf256, Gf65536, Gfp, TableField,
};
use num_traits::{Inv, One, Pow};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::fmt::Debug;
use std::iter::{Product, Sum};
use std::ops::Neg;

/// This knows the elements only through the traits, as a user's generic code does.
fn check_number_laws<T>(group_order: u64, element: impl Fn(u64) -> T)
where
    T: LinalgScalar + ScalarOperand + Neg<Output = T> + Inv<Output = T> + Pow<u64, Output = T>,
    T: Sum + Product + PartialEq + Debug,
{
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    let (zero, one) = (T::zero(), T::one());
    for _ in 0..100 {
        let [a, b, c] = [(); 3].map(|()| element(rng.random_range(0..=group_order)));
        assert_eq!((a + b) * c, a * c + b * c);
        assert_eq!(((a * b) * c, (a + b) + c), (a * (c * b), a + (c + b)));
        assert_eq!((a - b + b, a + -a, a * one + zero), (a, zero, a));
        assert_eq!(a * (one + one + one), [a, a, a].into_iter().sum());
        assert_eq!((a.pow(0), a.pow(3)), (one, [a, a, a].into_iter().product()));
        if !a.is_zero() {
            assert_eq!((a * a.inv(), a.pow(group_order), b / a * a), (one, one, b));
        }
        let (matrix, adjugate) = (array![[a, b], [c, one]], array![[one, -b], [-c, a]]);
        assert_eq!(matrix.dot(&adjugate), Array2::eye(2) * (a - b * c));
    }
}

fn check_laws<F: Field + 'static>(field: F) {
    check_number_laws(field.group_order(), |value| field.element(value).unwrap());
    assert_eq!(field.element(0).unwrap().checked_inv(), None);
}

/// Holds a fixed field against the laws, and against the same field chosen at run time.
macro_rules! check_fixed {
    ($($fixed:ty),*) => {$({
        let field = <$fixed>::field();
        let last = field.group_order();
        let element = |value| <$fixed>::try_from(value).unwrap();
        check_number_laws(last, element);
        // These are all the values of a field of up to 256 elements.
        let values = || (0..=last).step_by(last as usize / 256 + 1).chain([1, last - 1, last]);
        for (a, b) in values().flat_map(|a| values().map(move |b| (a, b))) {
            let (x, y) = (element(a), element(b));
            let expected = [field.add(a, b), field.sub(a, b), field.mul(a, b), field.neg(a)];
            assert_eq!([x + y, x - y, x * y, -x].map(u64::from), expected, "{field:?}");
        }
        for a in values().chain(0..=last.min(u16::MAX.into())) {
            assert_eq!(element(a).checked_inv().map(u64::from), field.inv(a));
        }
        let refused = Error::NotAnElement { value: last + 1, order: field.order() };
        assert_eq!(<$fixed>::try_from(last + 1), Err(refused));
    })*};
}

#[test]
fn fixed_fields_obey_the_laws() {
    check_fixed!(Gf256<0x11d>, Gf256<0x11b>, Gf256<0x1f9>);
    check_fixed!(Gf65536<0x1002d>, Gf65536<0x1100b>, Gf65536<0x1002b>);
    check_fixed!(Gfp<2>, Gfp<3>, Gfp<65521>, Gfp<65537>, Gfp<4_294_967_291>);
    assert_eq!(Gfp::<7>::new(u32::MAX).value(), 3);
    let sizes = [size_of::<Gf256<0x11d>>(), size_of::<Gf65536<0x1002d>>(), size_of::<Gfp<7>>()];
    assert_eq!(sizes, [1, 2, 4]);
}

#[test]
fn fields_with_tables_obey_the_laws() {
    for (prime, degree) in [(2, 1), (2, 16), (3, 1), (3, 5), (251, 2)] {
        let tables = TableField::new(GaloisField::new(prime, degree).unwrap()).unwrap();
        // The `dot` of ndarray asks for elements that borrow nothing.
        check_laws(&*Box::leak(Box::new(tables)));
    }
}

#[test]
#[allow(clippy::op_ref, reason = "the operators on references are what is tested")]
fn every_form_of_an_operator_gives_the_same() {
    macro_rules! check {
        ($number:ty, $new:expr) => {
            let [a, b]: [$number; 2] = [11, 7].map($new);
            assert_eq!([&a - b, a - &b, &a - &b, -&b + a], [a - b; 4]);
            assert_eq!([&a / b, a / &b, &a / &b, a * b.inv()], [a / b; 4]);
            let folded: [$number; 2] = [[a, b].iter().sum(), [a, b].iter().product()];
            assert_eq!(folded, [a + b, a * b]);
            let mut c = a;
            c += &b;
            c *= b;
            c -= a;
            c /= &a;
            assert_eq!(c, ((a + b) * b - a) / a);
            assert_eq!((a - &array![b], a / array![b]), (array![a - b], array![a / b]));
            assert_eq!(format!("{a} {a:#04x} {a:X} {a:b}"), "11 0x0b B 1011");
        };
    }
    let field = GaloisField::new(5, 2).unwrap();
    check!(Element<GaloisField>, |value| field.element(value).unwrap());
    check!(Gf256<0x11d>, Gf256::new);
    check!(Gf65536<0x1002d>, Gf65536::new);
    check!(Gfp<13>, Gfp::new);
}

#[test]
#[should_panic(expected = "division by zero")]
fn a_fixed_field_does_not_divide_by_zero() {
    let _ = Gf256::<0x11d>::ONE / Gf256::ZERO;
}

#[test]
fn slices_are_multiplied_as_their_bytes_are() {
    let input: Vec<u8> = (0..=u8::MAX).collect();
    for factor in (0..=u8::MAX).map(Gf256::<0x11b>::new) {
        let (mut products, mut sums) = (input.clone(), input.clone());
        factor.mul_slice(&mut products);
        factor.mul_add_slice(&input, &mut sums).unwrap();
        for (i, byte) in input.iter().copied().map(Gf256::new).enumerate() {
            assert_eq!([products[i], sums[i]], [factor * byte, factor * byte + byte].map(u8::from));
        }
    }
    let mut output = [7; 3];
    let result = Gf256::<0x11d>::ONE.mul_add_slice(&input, &mut output);
    assert_eq!((result, output), (Err(Error::SliceLengths { input: 256, output: 3 }), [7; 3]));
}

#[test]
fn binary_fields_obey_the_laws() {
    (1..=64).for_each(|degree| check_laws(BinaryField::new(degree).unwrap()));
    check_laws(BinaryField::with_modulus(0x11b).unwrap());
}

#[test]
#[should_panic(expected = "different fields")]
fn fields_do_not_mix() {
    let [a, b] = [4, 5].map(|degree| BinaryField::new(degree).unwrap().element(3).unwrap());
    let _ = a + b;
}

#[test]
fn odd_fields_obey_the_laws() {
    for (prime, degree) in
        [(2, 5), (3, 1), (3, 13), (7, 3), (3_037_000_493, 2), ((1 << 63) - 25, 1)]
    {
        check_laws(GaloisField::new(prime, degree).unwrap());
    }
    check_laws(GaloisField::with_modulus(3, 10).unwrap());
    let fields = |degree| {
        (3_u64.pow(degree)..2 * 3_u64.pow(degree))
            .filter(|&m| GaloisField::with_modulus(3, m).is_ok())
    };
    assert_eq!([1, 2, 3, 4, 6].map(|degree| fields(degree).count()), [3, 3, 8, 18, 116]);
    assert_eq!(GaloisField::new(6, 1), Err(Error::NotPrime(6)));
    assert_eq!(GaloisField::new(3, 40), Err(Error::Order { prime: 3, degree: 40 }));
    assert_eq!(GaloisField::with_modulus(3, 19), Err(Error::NotMonic(19)));
    let reducible = GaloisField::with_modulus(3, 11).unwrap_err().to_string();
    assert_eq!(reducible, "the modulus 11 (0xb) is not irreducible, so it defines no field");
}

fn check_equality<F: Field>(fields: &[F]) {
    use std::collections::{BTreeSet, HashSet};
    let one = Element::<F>::one();
    let integers = (0..8).map(|count| vec![one; count].into_iter().sum::<Element<F>>());
    let of_field = |&field: &F| (0..=field.group_order()).map(move |v| field.element(v).unwrap());
    let all: Vec<_> = integers.chain([-one]).chain(fields.iter().flat_map(of_field)).collect();
    for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
        assert!(a != b || all.iter().all(|c| (a == c) == (b == c)), "{a:?} and {b:?}");
        assert_eq!(HashSet::from([a]).contains(b), a == b);
        assert_eq!(BTreeSet::from([a]).contains(b), a == b);
    }
    for field in fields {
        let values: Vec<_> =
            BTreeSet::from_iter(of_field(field)).iter().map(|a| a.value()).collect();
        assert_eq!(values, Vec::from_iter(0..=field.group_order()));
    }
}

#[test]
fn equality_is_transitive_and_elements_are_keys() {
    let odd = [(3, 1), (3, 2), (5, 1), (5, 2)].map(|(p, s)| GaloisField::new(p, s).unwrap());
    check_equality(&odd);
    check_equality(&[0b11, 0b1011, 0b1101].map(|m| BinaryField::with_modulus(m).unwrap()));

    let one = Element::<GaloisField>::one();
    let [zero, two, x] = [0, 2, 3].map(|value| odd[1].element(value).unwrap());
    assert_eq!((one + one, one + one + one + zero), (two, zero));
    assert!(![zero, x, odd[3].element(7).unwrap()].contains(&(one + one + one)));
    assert_ne!(odd[1].element(7), odd[3].element(7));
}
