//! The paper's bounds on the excess redundancy, `check bits - ceil(log2(cells))`, and bounds on the
//! check bits themselves: [`reiger`]'s, and the one for [`detection`].
//!
//! [`summary`] needs no array. [`lower`] and [`upper`] give a bound only where its condition holds,
//! which is always on cubes.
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

mod exhaustive;
mod formulas;
mod problem;
mod summary;

pub(crate) use exhaustive::Undecided;
pub use formulas::Bound;
pub(crate) use problem::Problem;
pub use summary::{SummaryRow, summary};

use crate::construction::prime_for;
use crate::model::Metric;
use crate::{Code, Construction, Model, Shape};
use alloc::vec::Vec;
use formulas::{log2, log2_summand};
use num_integer::Integer;
use num_traits::Float;

/// Whether any linear code has fewer check bits, as [`Request::optimality`](crate::Request::optimality) finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Optimality {
    /// None has, by the counting bound, [`reiger`]'s or the one for [`detection`].
    MeetsBound,
    /// None has, as an exhaustive search shows.
    ProvedBySearch,
    /// One has. It may lack the request's layout, inversion or spare bits.
    ShorterCodeExists,
    /// No bound decides, and the search was not asked for or did not finish.
    Unknown,
}

impl Optimality {
    /// Whether it is proved that no linear code has fewer check bits.
    pub fn is_optimal(self) -> bool {
        matches!(self, Self::MeetsBound | Self::ProvedBySearch)
    }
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
    let mut add = |holds: bool, bound: Bound| bounds.extend(holds.then_some(bound));
    match metric {
        Metric::Linf => {
            let holds = n >= (2 * b - 1).saturating_pow(d as u32 - 1).saturating_mul(pairs);
            add(holds, formulas::linf_lower(d, b));
        }
        Metric::L1 => {
            let holds = n >= 4 * d * (b - 1);
            add(holds, formulas::l1_lower(d, b));
            let (z, _, eta) = largest_summand(d, b);
            let formula = "l + log2 C(D, l) + log2 C(b-1, l) - 3, l = ceil(ηZ)";
            let excess = log2_summand(d, b, Float::ceil(eta * z) as u64) - 3.0;
            add(holds, Bound { formula, excess });
        }
        Metric::Straight => {
            add(n >= b, formulas::straight_lower(d, b));
            let (formula, excess) = ("log2(b-1) + log2 D - 1", log2(b - 1) + log2(d) - 1.0);
            add(n >= b.max(pairs / 2), Bound { formula, excess });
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
    let linf = formulas::linf(d, b).excess - f64::from(!n.is_power_of_two());
    Some(match code.construction() {
        Linf => {
            let formula = "2 ceil(log2(b^D+1)) + D, and 1 more if n is a power of 2";
            Bound { formula, excess: linf }
        }
        LinfPow2 => Bound { formula: "one less than Construction 1", excess: linf - 1.0 },
        LinfLong => formulas::linf_long(d, b),
        LinfLongPow2 => Bound { formula: "D log2(2b) + 2", excess: d as f64 * log2(2 * b) + 2.0 },
        Lee => formulas::lee(d, b),
        // With 2^k cells the index layer needs k + 1 bits, which the table's row does not count.
        L1B2 if !n.is_power_of_two() => formulas::l1_b2(d, b),
        L1B3 => formulas::l1_b3(d, b),
        StraightTrivial => formulas::straight_trivial(d, b),
        StraightSteiner => formulas::straight_steiner(d, b),
        _ => return None,
    })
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
    Problem::of(code).reiger_bound().filter(|&bound| bound > code.bursts().counting_bound())
}

/// A bound on the check bits of any code that corrects what `code` does and detects all other double
/// errors, if `code` does so and the bound is above the counting bound.
///
/// The pairs that hold the first cell all differ in their syndromes, since single flips do. Each that
/// is to be detected needs a syndrome of no correctable error. For SEC-DED on n cells, that makes 2n
/// syndromes, which the extended Hamming code reaches.
///
/// ```
/// use burst_codes::{Class, Request, bounds};
///
/// let code = Request::word(32, Class::SecDed).build()?;
/// assert_eq!((code.bursts().counting_bound(), bounds::detection(&code)), (6, Some(7)));
/// # Ok::<(), burst_codes::Error>(())
/// ```
pub fn detection(code: &Code) -> Option<u32> {
    Problem::of(code).detection_bound().filter(|&bound| bound > code.bursts().counting_bound())
}
