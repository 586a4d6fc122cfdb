//! The paper's bounds on the excess redundancy, `check bits - ceil(log2(cells))`, and [`reiger`]'s.
//!
//! Each of the former is given only where its condition holds, which is always on cubes.
//! [`Bursts::counting_bound`](crate::Bursts::counting_bound) is exact on any box, and never weaker.
//!
//! ```
//! use burst_codes::{Model, bounds};
//!
//! let lower = bounds::lower(&"64x64".parse()?, &Model::Linf(3));
//! assert_eq!(lower[0].excess, 2.0 * 5_f64.log2() - 2.0);
//! assert!(bounds::lower(&"16x16".parse()?, &Model::Linf(3)).is_empty());
//! # Ok::<(), burst_codes::Error>(())
//! ```

use crate::construction::prime_for;
use crate::model::Metric;
use crate::{Code, Construction, Model, Pattern, Shape};
use alloc::{collections::BTreeSet, vec::Vec};
use num_integer::Integer;
use num_traits::Float;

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

fn log2(x: u64) -> f64 {
    Float::log2(x as f64)
}

/// `log2(2^l C(D, l) C(b - 1, l))`: the offsets of the L1 ball that move along `l` axes.
fn log2_summand(d: u64, b: u64, l: u64) -> f64 {
    (1..=l).map(|k| 1.0 + log2(d + 1 - k) + log2(b - k) - 2.0 * log2(k)).sum()
}

/// The paper's `Z`, `ζ` and `η`.
fn largest_summand(d: u64, b: u64) -> (f64, f64, f64) {
    let z = d.max(b - 1) as f64;
    let zeta = d.min(b - 1) as f64 / z;
    (z, zeta, 1.0 + zeta - Float::sqrt(1.0 + zeta * zeta))
}

fn cube_side(shape: &Shape) -> Option<u64> {
    let side = shape.sides()[0];
    shape.sides().iter().all(|&other| other == side).then_some(side)
}

/// The lower bounds that hold for every code of this shape and model: the theorem, then its remark.
///
/// The remark for `l1` is asymptotic in the paper. Here it is the exact summand that the remark
/// picks, so that it is a true bound; [`l1_estimate`] is the asymptotic form.
pub fn lower(shape: &Shape, model: &Model) -> Vec<Bound> {
    let (Some(n), Some((metric, b @ 2..))) = (cube_side(shape), model.metric()) else {
        return Vec::new();
    };
    let d = shape.dimensions() as u64;
    let pairs = d.saturating_mul(b * b - b);
    let mut bounds = Vec::new();
    let mut add =
        |holds: bool, formula, excess| bounds.extend(holds.then_some(Bound { formula, excess }));
    match metric {
        Metric::Linf => {
            let holds = n >= (2 * b - 1).saturating_pow(d as u32 - 1).saturating_mul(pairs);
            add(holds, "D log2(2b-1) - 2", d as f64 * log2(2 * b - 1) - 2.0);
        }
        Metric::L1 => {
            let holds = n >= 4 * d * (b - 1);
            let (z, _, eta) = largest_summand(d, b);
            let formula =
                if d >= b - 1 { "b - 1 + log2 C(D, b-1) - 3" } else { "D + log2 C(b-1, D) - 3" };
            add(holds, formula, log2_summand(d, b, d.min(b - 1)) - 3.0);
            let formula = "l + log2 C(D, l) + log2 C(b-1, l) - 3, l = ceil(ηZ)";
            add(holds, formula, log2_summand(d, b, Float::ceil(eta * z) as u64) - 3.0);
        }
        Metric::Straight => {
            add(n >= b, "log2(b-1) + log2 D - 2", log2(b - 1) + log2(d) - 2.0);
            add(n >= b.max(pairs / 2), "log2(b-1) + log2 D - 1", log2(b - 1) + log2(d) - 1.0);
        }
    }
    bounds
}

/// `Z(η + H(η) + ζH(η/ζ)) - 3`, which the `l1` bound nears as D or b grows. It is no bound itself.
///
/// `None` for no dimensions or a burst size below 2.
pub fn l1_estimate(dimensions: usize, burst: u32) -> Option<f64> {
    let entropy = |x: f64| -x * Float::log2(x) - (1.0 - x) * Float::log2(1.0 - x);
    let (z, zeta, eta) =
        (dimensions > 0 && burst > 1).then(|| largest_summand(dimensions as u64, burst.into()))?;
    Some(z * (eta + entropy(eta) + zeta * entropy(eta / zeta)) - 3.0)
}

/// The paper's upper bound for the construction of `code`, if its shape is one of the paper's own.
pub fn upper(code: &Code) -> Option<Bound> {
    use Construction::*;
    let side = cube_side(code.shape())?;
    let (_, b) = code.model().metric()?;
    let d = code.shape().dimensions() as u64;
    let step = match code.construction() {
        LinfLong | LinfLongPow2 => b,
        Lee => prime_for(b),
        _ => 1,
    };
    let n = side / step;
    let m = n.checked_pow(d as u32)?.checked_ilog2()? + 1;
    if code.spare_bits() > 0 || side % step != 0 || n < b || step.gcd(&((1 << m) - 1)) != 1 {
        return None;
    }
    let d_bits = log2(d);
    let b_bits = log2(b);
    let dimensions = d as f64;
    let size = b as f64;
    let linf = || {
        f64::from(2 * (b.pow(d as u32).ilog2() + 1) + u32::from(n.is_power_of_two())) + dimensions
    };
    let (formula, excess) = match code.construction() {
        Linf => ("2 ceil(log2(b^D+1)) + D, and 1 more if n is a power of 2", linf()),
        LinfPow2 => ("one less than Construction 1", linf() - 1.0),
        LinfLong => ("D log2(2b) + 3", dimensions * log2(2 * b) + 3.0),
        LinfLongPow2 => ("D log2(2b) + 2", dimensions * log2(2 * b) + 2.0),
        Lee => (
            "2b log2 b + 2(b-1) log2(D+1) + 4b + D + 4",
            2.0 * size * b_bits + 2.0 * (size - 1.0) * log2(d + 1) + 4.0 * size + dimensions + 4.0,
        ),
        // With 2^k cells the index layer needs k + 1 bits, which the table's row does not count.
        L1B2 if !n.is_power_of_two() => ("ceil(log2 D) + 1", Float::ceil(d_bits) + 1.0),
        L1B3 => ("3 log2 D + 6", 3.0 * d_bits + 6.0),
        StraightTrivial => ("2 log2 b + 2 log2 D + 5", 2.0 * b_bits + 2.0 * d_bits + 5.0),
        StraightSteiner => ("4 log2(b-1) + log2 D + 9", 4.0 * log2(b - 1) + d_bits + 9.0),
        _ => return None,
    };
    Some(Bound { formula, excess })
}

/// Reiger's bound on the check bits of any code that does what `code` does, if it is above the
/// counting bound.
///
/// Let all errors within one set of cells be corrected, and all within another be corrected or
/// detected. No codeword lies within the two, so each of their cells needs a check bit.
///
/// ```
/// let code = burst_codes::Code::new("24".parse()?, burst_codes::Model::Box("6".parse()?))?;
/// assert_eq!((code.bursts().counting_bound(), burst_codes::bounds::reiger(&code)), (10, Some(12)));
/// # Ok::<(), burst_codes::Error>(())
/// ```
pub fn reiger(code: &Code) -> Option<u32> {
    let shape = code.shape();
    let corrected = solid_patterns(code.model().patterns(shape).ok()?).pop()?;
    let in_box = code.matrix().spec.guarantees.box_patterns(shape).ok()?;
    let detected = in_box.into_iter().max_by_key(|pattern| pattern.cells().len());

    // One set goes in the first corner of the array, and the other in the last.
    let first = corrected.steps(&shape.strides());
    let cells_with = |other: &Pattern| {
        let last_place: Vec<u64> = other.places(shape).iter().map(|places| places - 1).collect();
        let corner = shape.cell_at(&last_place);
        let last = other.steps(&shape.strides()).into_iter().map(|step| corner + step);
        first.len() + last.filter(|cell| !first.contains(cell)).count()
    };
    let bound = [&corrected].into_iter().chain(&detected).map(cells_with).max()? as u32;
    (bound > code.bursts().counting_bound()).then_some(bound)
}

/// The patterns whose every part is one of `patterns` too, the heaviest last.
fn solid_patterns(mut patterns: Vec<Pattern>) -> Vec<Pattern> {
    patterns.sort_by_key(|pattern| pattern.cells().len());
    let mut solid = BTreeSet::new();
    patterns.retain(|pattern| {
        let without = |&left_out: &u64| {
            let others = pattern.cells().iter().filter(|&&cell| cell != left_out);
            Pattern::new(others.filter_map(|&cell| pattern.extent().coordinates(cell))).ok()
        };
        let is_solid = pattern.cells().iter().filter_map(without).all(|part| solid.contains(&part));
        is_solid && solid.insert(pattern.clone())
    });
    patterns
}
