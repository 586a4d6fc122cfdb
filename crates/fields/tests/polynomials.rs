//! Polynomials against their definitions, exhaustively in small fields.

use burst_fields::{BinaryField, Error, Field, GaloisField, Polynomial, TableField};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn all_of_degree_below<F: Field>(field: F, length: u32) -> Vec<Polynomial<F>> {
    let order = field.order() as u64;
    let digits = |number: u64| Vec::from_iter((0..length).map(|i| number / order.pow(i) % order));
    (0..order.pow(length)).map(|number| Polynomial::new(field, digits(number)).unwrap()).collect()
}

#[test]
fn every_pair_of_small_polynomials_obeys_the_definitions() {
    for (prime, degree, length) in [(2, 1, 6), (3, 1, 4), (2, 2, 3)] {
        let field = GaloisField::new(prime, degree).unwrap();
        let all = all_of_degree_below(field, length);
        let divides = |divisor: &Polynomial<_>, a: &Polynomial<_>| (a % divisor).degree().is_none();
        for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
            for x in 0..=field.group_order() {
                let at = |polynomial: &Polynomial<_>| {
                    field.element(polynomial.evaluate(x).unwrap()).unwrap()
                };
                let expected = [at(a) + at(b), at(a) - at(b), at(a) * at(b), -at(a)];
                assert_eq!([a + b, a - b, a * b, -a].each_ref().map(at), expected);
            }
            assert_eq!((a * b).derivative(), a.derivative() * b + a * b.derivative());
            if b.degree().is_some() {
                let (quotient, remainder) = a.div_rem(b).unwrap();
                assert!(remainder.degree() < b.degree() && quotient * b + remainder == *a);
                let greatest = all[1..].iter().rfind(|d| divides(d, a) && divides(d, b)).unwrap();
                assert_eq!(a.gcd(b), Ok(greatest.monic()));
            }
        }
    }
}

#[test]
fn roots_equal_a_search_by_division() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(5);
    // In these fields, the low degrees separate the roots, and the high degrees try every element.
    for (prime, degree) in [(2, 1), (3, 1), (41, 1), (7, 2), (2, 7), (3, 5), (2, 8), (257, 1)] {
        let field = &TableField::new(GaloisField::new(prime, degree).unwrap()).unwrap();
        for length in (1..8).cycle().take(140) {
            let mut random = |count| {
                Vec::from_iter((0..count).map(|_| rng.random_range(0..=field.group_order())))
            };
            let repeated = Polynomial::from_roots(field, &random(length % 3)).unwrap();
            let mut rest = Polynomial::new(field, [random(length - 1), vec![1]].concat()).unwrap();
            rest *= &repeated * &repeated;
            let (found, mut expected) = (rest.roots(), Vec::new());
            for x in 0..=field.group_order() {
                while rest.evaluate(x) == Ok(0) {
                    rest /= Polynomial::from_roots(field, &[x]).unwrap();
                    expected.push(x);
                }
            }
            assert_eq!(found, Ok(expected), "{field:?}");
        }
    }
}

fn check_roots_of_a_large_field(field: impl Field) {
    let last = field.group_order();
    let roots = [0, 1, 1, 1, 2, 3, last / 3, last - 1, last, last];
    let polynomial = Polynomial::from_roots(field, &roots).unwrap();
    let scaled = polynomial * Polynomial::new(field, [last]).unwrap();
    assert_eq!(scaled.roots().unwrap(), roots);
    assert_eq!([0, 1, 4, last].map(|x| scaled.multiplicity(x).unwrap()), [1, 3, 0, 2]);
}

#[test]
fn roots_are_found_in_the_largest_fields() {
    check_roots_of_a_large_field(BinaryField::new(64).unwrap());
    check_roots_of_a_large_field(BinaryField::with_modulus(0x1_002b).unwrap());
    for (prime, degree) in [((1 << 63) - 25, 1), (3, 20), (3_037_000_493, 2)] {
        check_roots_of_a_large_field(GaloisField::new(prime, degree).unwrap());
    }
}

#[test]
fn interpolation_recovers_every_small_polynomial() {
    let field = GaloisField::new(5, 1).unwrap();
    for polynomial in all_of_degree_below(field, 4) {
        let points = [3, 0, 4, 1].map(|x| (x, polynomial.evaluate(x).unwrap()));
        assert_eq!(Polynomial::interpolate(field, &points), Ok(polynomial));
    }
}

#[test]
fn minimal_polynomials_equal_those_of_the_binary_field() {
    let field = BinaryField::new(8).unwrap();
    for element in 0..=field.group_order() {
        let minimal = Polynomial::minimal(field, element).unwrap();
        let bits = minimal.coefficients().iter().rfold(0, |bits, &bit| 2 * bits + u128::from(bit));
        assert_eq!(bits, field.minimal_polynomial(element));
    }
}

#[test]
fn polynomials_are_written_from_the_highest_power() {
    let text = |terms: &[u64]| {
        Polynomial::new(GaloisField::new(7, 1).unwrap(), terms).unwrap().to_string()
    };
    assert_eq!(
        [&[][..], &[0, 0], &[1], &[0, 1], &[1, 0, 3, 1, 0]].map(text),
        ["0", "0", "1", "x", "x^3 + 3x^2 + 1"]
    );
}

#[test]
fn bad_input_is_refused() {
    let [field, other] =
        [0b1011, 0b1101].map(|modulus| BinaryField::with_modulus(modulus).unwrap());
    let [zero, x] = [&[][..], &[0, 1]].map(|terms| Polynomial::new(field, terms).unwrap());
    let outside = Error::NotAnElement { value: 8, order: 8 };
    for result in [
        Polynomial::new(field, [1, 8]),
        Polynomial::from_roots(field, &[8]),
        Polynomial::interpolate(field, &[(8, 1)]),
        Polynomial::interpolate(field, &[(1, 8)]),
        Polynomial::minimal(field, 8),
    ] {
        assert_eq!(result, Err(outside.clone()));
    }
    assert_eq!((x.evaluate(8), x.multiplicity(8)), (Err(outside.clone()), Err(outside)));
    assert_eq!(
        Polynomial::interpolate(field, &[(2, 1), (3, 1), (2, 1)]),
        Err(Error::RepeatedPoint(2))
    );
    for error in [x.div_rem(&zero).err(), zero.roots().err(), zero.multiplicity(1).err()] {
        assert_eq!(error, Some(Error::ZeroPolynomial));
    }
    assert_eq!((zero.gcd(&zero), x.gcd(&zero)), (Ok(zero), Ok(x.clone())));
    let foreign = Polynomial::new(other, [1]).unwrap();
    for error in [x.gcd(&foreign).err(), x.div_rem(&foreign).err()] {
        assert_eq!(
            error,
            Some(Error::DifferentFields { characteristics: [2, 2], moduli: [0b1011, 0b1101] })
        );
    }
}

#[test]
#[should_panic(expected = "the modulus 19, and the other's 2 and 37")]
fn operators_do_not_mix_fields() {
    let [a, b] =
        [4, 5].map(|degree| Polynomial::new(BinaryField::new(degree).unwrap(), [1]).unwrap());
    let _ = a * b;
}
