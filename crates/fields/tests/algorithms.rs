//! Roots, inverses, logarithms, primes and elimination, each against a search or a known count.

use burst_fields::{BinaryField, BinaryRing, Error, Field, GaloisField, Logarithms, primes};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

#[test]
fn quadratic_roots_equal_a_search() {
    for modulus in [0b11, 0b10, 0b111, 0b1011, 0b1_1111, 0b10_0101, 0b100_1001] {
        let field = BinaryField::with_modulus(modulus).unwrap();
        let all = || 0..=field.group_order();
        for (b, c) in all().flat_map(|b| all().map(move |c| (b, c))) {
            let roots: Vec<u64> = all().filter(|&z| field.mul(z, z ^ b) == c).collect();
            assert_eq!(field.quadratic_roots(b, c), roots.first().map(|&z| [z, z ^ b]));
        }
    }
    for degree in 3..=64 {
        let field = BinaryField::new(degree).unwrap();
        let (a, b) = (field.group_order() / 3, field.group_order());
        assert_eq!(field.quadratic_roots(a ^ b, field.mul(a, b)), Some([a, b]));
        assert_eq!(field.minimal_polynomial(field.exp(4)), field.modulus());
    }
}

#[test]
fn own_moduli_are_checked() {
    let fields =
        |degree: u32| (1 << degree..2 << degree).filter(|&m| BinaryField::with_modulus(m).is_ok());
    let counts: Vec<usize> = (1..=10).map(|degree| fields(degree).count()).collect();
    assert_eq!(counts, [2, 1, 2, 3, 6, 9, 18, 30, 56, 99], "Gauss's count of irreducibles");
    assert_eq!(BinaryField::with_modulus(0x11b).unwrap().generator(), 3);
    assert_eq!(BinaryField::with_modulus(0b101), Err(Error::Reducible(0b101)));
    assert_eq!(BinaryField::with_modulus(1), Err(Error::Degree(0)));
    assert_eq!([0, 65].map(BinaryField::new), [Err(Error::Degree(0)), Err(Error::Degree(65))]);
    assert!(BinaryField::new(8).unwrap().element(256).is_err());
}

#[test]
fn ring_inverses_equal_a_search() {
    for modulus in 2..128 {
        let ring = BinaryRing::new(modulus).unwrap();
        for a in 0..1 << ring.degree() {
            assert_eq!(ring.inv(a), (0..1 << ring.degree()).find(|&b| ring.mul(a, b) == 1));
        }
    }
}

#[test]
fn logarithms_undo_powers() {
    for degree in [1, 2, 8, 20] {
        let field = BinaryField::new(degree).unwrap();
        let logarithms = Logarithms::new(field).unwrap();
        for exponent in (0..field.group_order()).step_by(7) {
            assert_eq!(logarithms.exp(exponent), field.exp(exponent));
            assert_eq!(logarithms.log(field.exp(exponent)), Some(exponent));
            assert_eq!(logarithms.log_ratio(field.exp(exponent + 5), field.exp(5)), Some(exponent));
        }
        assert_eq!([0, 1 << degree].map(|a| logarithms.log(a)), [None, None]);
    }
}

#[test]
fn logarithms_lift_through_prime_powers() {
    let field = GaloisField::new(3 * (1 << 30) + 1, 1).unwrap();
    assert_eq!(Logarithms::new(field).unwrap().log(field.exp(3_000_000_001)), Some(3_000_000_001));
}

#[test]
#[should_panic(expected = "different lengths: [8, 8, 4]")]
fn slices_of_different_lengths_are_not_multiplied() {
    BinaryField::new(8).unwrap().mul_slices(&[1; 8], &[1; 8], &mut [0; 4]);
}

#[test]
fn primes_equal_trial_division() {
    for n in 0..5000_u64 {
        assert_eq!(primes::is_prime(n), n > 1 && (2..n).all(|d| n % d != 0));
        assert_eq!(primes::factor(n).iter().map(|&(p, e)| p.pow(e)).product::<u64>(), n.max(1));
    }
    assert!(!primes::is_prime(3_825_123_056_546_413_051), "a strong pseudoprime to nine bases");
    assert_eq!(primes::prime_power(4_294_967_291 * 4_294_967_291), Some((4_294_967_291, 2)));
    assert_eq!(primes::next_prime(u64::MAX - 57), None);
    assert_eq!(
        [(3, 7), (6, 9), (5, 1), (5, 0)].map(|(a, m)| primes::inv_mod(a, m)),
        [Some(5), None, Some(0), None]
    );
}

#[test]
fn a_basis_spans_exactly_the_sums_of_its_vectors() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(4);
    // Seven bits, on both sides of a word's edge.
    let spread = |bits: u64| [bits << 60, bits >> 4];
    for _ in 0..50 {
        let mut basis = burst_fields::gf2::Basis::<2>::default();
        // Entry n is the sum of the kept vectors that the bits of n select.
        let mut sums = vec![0];
        for _ in 0..9 {
            let vector = rng.random_range(0..128);
            assert_eq!(basis.insert(spread(vector)), !sums.contains(&vector));
            if !sums.contains(&vector) {
                sums.extend(sums.clone().iter().map(|sum| sum ^ vector));
            }
            assert_eq!(1 << basis.rank(), sums.len());
            for other in 0..128 {
                let parts = sums.iter().position(|&sum| sum == other);
                assert_eq!(basis.express(spread(other)), parts.map(|parts| [parts as u64, 0]));
            }
        }
    }
}
