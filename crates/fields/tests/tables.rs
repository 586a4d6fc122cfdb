//! `TableField` against the field that it was made from.

use burst_fields::{BinaryField, Error, Field, GaloisField, TableField, primes};

fn check_against(plain: impl Field, values: &[u64]) {
    let tables = &TableField::new(plain).unwrap();
    assert_eq!(
        (tables.order(), tables.degree(), tables.generator(), tables.group_factors()),
        (plain.order(), plain.degree(), plain.generator(), plain.group_factors())
    );
    for &a in values {
        assert_eq!((tables.neg(a), tables.inv(a)), (plain.neg(a), plain.inv(a)), "{plain:?}");
        assert_eq!(tables.log(a).map(|log| plain.exp(log)), Some(a).filter(|&a| a != 0));
        for exponent in [0, 1, 2, plain.group_order(), u64::MAX] {
            assert_eq!(tables.pow(a, exponent), plain.pow(a, exponent));
        }
        for &b in values {
            assert_eq!((tables.add(a, b), tables.mul(a, b)), (plain.add(a, b), plain.mul(a, b)));
        }
    }
}

#[test]
fn every_pair_agrees_in_every_field_of_up_to_256_elements() {
    for order in 2..=256 {
        if let Some((prime, degree)) = primes::prime_power(order) {
            check_against(GaloisField::new(prime, degree).unwrap(), &Vec::from_iter(0..order));
        }
    }
    // In these two, x is not a generator.
    check_against(BinaryField::with_modulus(0x11b).unwrap(), &Vec::from_iter(0..256));
    check_against(GaloisField::with_modulus(3, 10).unwrap(), &Vec::from_iter(0..9));
}

#[test]
fn the_largest_fields_agree() {
    for (prime, degree) in [(2, 16), (3, 10), (251, 2), (65521, 1)] {
        let field = GaloisField::new(prime, degree).unwrap();
        let last = field.group_order();
        let spread = (0..last).step_by(997).chain([1, last, field.exp(last - 1)]);
        check_against(field, &Vec::from_iter(spread.flat_map(|a| [a, field.neg(a)])));
    }
}

#[test]
fn larger_fields_are_refused() {
    assert_eq!(TableField::new(GaloisField::new(65537, 1).unwrap()), Err(Error::TableLimit(65537)));
    assert_eq!(TableField::new(BinaryField::new(64).unwrap()), Err(Error::TableLimit(1 << 64)));
}

#[test]
fn a_value_that_is_no_element_has_no_inverse_and_causes_no_panic() {
    let field = &TableField::new(GaloisField::new(3, 2).unwrap()).unwrap();
    for value in [9, 1 << 32 | 1, u64::MAX] {
        assert_eq!((field.inv(value), field.log(value)), (None, None));
        let results = [field.add(value, 1), field.mul(value, value), field.neg(value)];
        assert!(results.iter().all(|&result| result < 9));
    }
}
