//! Primes, prime powers and arithmetic modulo a 64-bit integer.
//!
//! ```
//! use burst_fields::primes;
//!
//! assert_eq!(primes::factor(4095), [(3, 2), (5, 1), (7, 1), (13, 1)]);
//! assert_eq!(primes::prime_power(81), Some((3, 4)));
//! assert_eq!(primes::next_prime(8), Some(11));
//! ```

use crate::number::power;
use alloc::{vec, vec::Vec};
use num_integer::Integer;

/// Miller-Rabin on these bases is exact for every 64-bit number.
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// `a * b` modulo `modulus`.
///
/// # Panics
/// If `modulus` is zero.
#[inline]
pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

/// `a + b` modulo `modulus`, for operands already below it.
#[inline]
pub(crate) fn add_mod(a: u64, b: u64, modulus: u64) -> u64 {
    if a >= modulus - b { a - (modulus - b) } else { a + b }
}

/// The inverse of `a` modulo `modulus`, if the two are coprime and `modulus` is not zero.
pub fn inv_mod(a: u64, modulus: u64) -> Option<u64> {
    let mut remainders = (modulus, a.checked_rem(modulus)?);
    let mut factors = (0_i128, 1_i128);
    while remainders.1 != 0 {
        let (quotient, remainder) = remainders.0.div_rem(&remainders.1);
        remainders = (remainders.1, remainder);
        factors = (factors.1, factors.0 - i128::from(quotient) * factors.1);
    }
    let inverse = if factors.0 < 0 { factors.0 + i128::from(modulus) } else { factors.0 };
    (remainders.0 == 1).then_some(inverse as u64)
}

/// Whether `n` is prime.
pub fn is_prime(n: u64) -> bool {
    if n < 2 || WITNESSES.iter().any(|&prime| n.is_multiple_of(prime)) {
        return WITNESSES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    WITNESSES.iter().all(|&witness| {
        let start = power(witness, (n - 1) >> twos, |a, b| mul_mod(a, b, n));
        let squares = core::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The smallest prime that is at least `n`, if it fits in 64 bits.
pub fn next_prime(n: u64) -> Option<u64> {
    (n..=u64::MAX).find(|&candidate| is_prime(candidate))
}

/// `(p, s)` if `n` is the prime power `p^s`.
pub fn prime_power(n: u64) -> Option<(u64, u32)> {
    match factor(n)[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// The prime factors of `n`, ascending, with their exponents. Empty for 0 and 1.
pub fn factor(n: u64) -> Vec<(u64, u32)> {
    let mut primes = Vec::new();
    let mut pending = vec![n];
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let divisor = proper_divisor(n);
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    primes.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect()
}

/// Pollard's rho, for a composite `n`.
fn proper_divisor(n: u64) -> u64 {
    if let Some(small) = (2..256).find(|&divisor| n.is_multiple_of(divisor)) {
        return small;
    }
    let mut increment = 0;
    loop {
        increment += 1;
        let step = |x| add_mod(mul_mod(x, x, n), increment, n);
        let mut slow = 2;
        let mut fast = 2;
        let mut divisor = 1;
        while divisor == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
            divisor = slow.abs_diff(fast).gcd(&n);
        }
        if divisor != n {
            return divisor;
        }
    }
}
