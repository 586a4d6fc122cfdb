//! The paper's formulas for the excess redundancy, for `d` dimensions and the burst size `b`.
//!
//! They check no condition, and need `d >= 1` and `b >= 2`.

use num_traits::Float;

/// A binomial coefficient with more factors than this is taken from the gamma function.
const MOST_FACTORS: u64 = 64;

/// One bound on the excess redundancy.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Bound {
    /// Its formula, in the paper's letters.
    pub formula: &'static str,
    /// Its value in bits.
    #[cfg_attr(feature = "serde", serde(rename = "excess_redundancy"))]
    pub excess: f64,
}

pub(super) fn log2(x: u64) -> f64 {
    Float::log2(x as f64)
}

/// `ceil(log2(b^d + 1))`, the number of bits of `b^d`. Past 128 bits it comes from the logarithm.
fn bits_of_power(b: u64, d: u64) -> f64 {
    match u32::try_from(d).ok().and_then(|d| u128::from(b).checked_pow(d)) {
        Some(power) => f64::from(power.ilog2() + 1),
        None => Float::floor(d as f64 * log2(b)) + 1.0,
    }
}

/// `log2(2^l C(D, l) C(b - 1, l))`: the offsets of the L1 ball that move along `l` axes.
pub(super) fn log2_summand(d: u64, b: u64, l: u64) -> f64 {
    if l <= MOST_FACTORS {
        return (1..=l).map(|k| 1.0 + log2(d + 1 - k) + log2(b - k) - 2.0 * log2(k)).sum();
    }
    let log2_factorial = |n: u64| libm::lgamma(n as f64 + 1.0) * core::f64::consts::LOG2_E;
    let log2_binomial = |n: u64| log2_factorial(n) - log2_factorial(l) - log2_factorial(n - l);
    l as f64 + log2_binomial(d) + log2_binomial(b - 1)
}

pub(super) fn known_on_a_line(_: u64, b: u64) -> Bound {
    Bound { formula: "ceil(log2(b+1))", excess: bits_of_power(b, 1) }
}

pub(super) fn known_in_a_plane(_: u64, b: u64) -> Bound {
    let bits = u128::from(b).pow(2).next_power_of_two().ilog2();
    Bound { formula: "3 ceil(2 log2 b) + 3", excess: f64::from(3 * bits + 3) }
}

pub(super) fn linf(d: u64, b: u64) -> Bound {
    let excess = 2.0 * bits_of_power(b, d) + d as f64 + 1.0;
    Bound { formula: "2 ceil(log2(b^D+1)) + D + 1", excess }
}

pub(super) fn linf_long(d: u64, b: u64) -> Bound {
    Bound { formula: "D log2(2b) + 3", excess: d as f64 * log2(2 * b) + 3.0 }
}

pub(super) fn linf_lower(d: u64, b: u64) -> Bound {
    Bound { formula: "D log2(2b-1) - 2", excess: d as f64 * log2(2 * b - 1) - 2.0 }
}

pub(super) fn l1_b2(d: u64, _: u64) -> Bound {
    Bound { formula: "ceil(log2 D) + 1", excess: f64::from(d.next_power_of_two().ilog2() + 1) }
}

pub(super) fn lee(d: u64, b: u64) -> Bound {
    let size = b as f64;
    Bound {
        formula: "2b log2 b + 2(b-1) log2(D+1) + 4b + D + 4",
        excess: 2.0 * size * log2(b)
            + 2.0 * (size - 1.0) * log2(d + 1)
            + 4.0 * size
            + d as f64
            + 4.0,
    }
}

pub(super) fn l1_b3(d: u64, _: u64) -> Bound {
    Bound { formula: "3 log2 D + 6", excess: 3.0 * log2(d) + 6.0 }
}

pub(super) fn l1_lower(d: u64, b: u64) -> Bound {
    let formula = if d >= b - 1 { "b - 1 + log2 C(D, b-1) - 3" } else { "D + log2 C(b-1, D) - 3" };
    Bound { formula, excess: log2_summand(d, b, d.min(b - 1)) - 3.0 }
}

pub(super) fn straight_trivial(d: u64, b: u64) -> Bound {
    Bound { formula: "2 log2 b + 2 log2 D + 5", excess: 2.0 * log2(b) + 2.0 * log2(d) + 5.0 }
}

pub(super) fn straight_steiner(d: u64, b: u64) -> Bound {
    Bound { formula: "4 log2(b-1) + log2 D + 9", excess: 4.0 * log2(b - 1) + log2(d) + 9.0 }
}

pub(super) fn straight_lower(d: u64, b: u64) -> Bound {
    Bound { formula: "log2(b-1) + log2 D - 2", excess: log2(b - 1) + log2(d) - 2.0 }
}
