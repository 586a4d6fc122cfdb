//! Plain arithmetic that the compiler runs, to check a modulus and to build its tables.
//!
//! A polynomial over GF(2) is an integer whose bit `i` is the coefficient of `x^i`.

/// The remainder of `polynomial` divided by `divisor`, which is not zero.
pub(super) const fn remainder(mut polynomial: u32, divisor: u32) -> u32 {
    while polynomial.leading_zeros() <= divisor.leading_zeros() {
        polynomial ^= divisor << (divisor.leading_zeros() - polynomial.leading_zeros());
    }
    polynomial
}

/// `a * b` modulo `modulus`, for operands of up to 16 bits.
pub(super) const fn product(a: u32, mut b: u32, modulus: u32) -> u32 {
    let mut sum = 0;
    while b != 0 {
        sum ^= a << b.trailing_zeros();
        b &= b - 1;
    }
    remainder(sum, modulus)
}

/// Whether `modulus` has this degree, and no factor of up to half of it.
pub(super) const fn is_irreducible(modulus: u32, degree: u32) -> bool {
    let mut divisor = 0b10;
    while divisor < 2 << (degree / 2) {
        if remainder(modulus, divisor) == 0 {
            return false;
        }
        divisor += 1;
    }
    modulus >> degree == 1
}

/// Trial division, which takes at most 2^16 steps.
pub(super) const fn is_prime(number: u32) -> bool {
    let mut divisor = number.isqrt();
    while divisor > 1 {
        if number.is_multiple_of(divisor) {
            return false;
        }
        divisor -= 1;
    }
    number > 1
}

#[cfg(test)]
mod tests {
    use crate::{BinaryRing, primes};

    #[test]
    fn the_checks_agree_with_those_at_run_time() {
        for number in (0..1 << 17).chain([u32::MAX - 4, u32::MAX, 65521 * 65521]) {
            assert_eq!(super::is_prime(number), primes::is_prime(number.into()));
            let ring = BinaryRing::new(number.into()).ok().filter(BinaryRing::is_field);
            for degree in [8, 16] {
                let expected = ring.is_some_and(|ring| ring.degree() == degree);
                assert_eq!(super::is_irreducible(number, degree), expected, "{number:#x}");
            }
        }
    }
}
