//! Sorts the moduli of one degree into families, and estimates each family's chance.
//!
//! The estimates steer the search, so they use only the arithmetic that IEEE 754 fixes exactly.

use super::has_quick_logarithms;
use super::orbits::{Cofactor, FieldPlace};
use super::sweep::{Sweep, sweeps};
use crate::linear::low_mask;
use crate::{Pattern, Shape};
use alloc::{collections::BTreeMap, vec, vec::Vec};
use burst_fields::{BinaryField, Field, primes};
use num_integer::Integer;

/// From this degree on there are more polynomials than any search can try.
const PLENTIFUL_DEGREE: u32 = 26;
/// A chance below any that a search would take.
const NEGLIGIBLE: f64 = 1e-12;
/// Every cofactor of a family costs the same to try, so one this much less likely than the best is left out.
const CHANCE_SPREAD: f64 = 8.0;

/// A choice of strides, and what it makes of the patterns.
pub(super) struct Spacing {
    pub(super) strides: Vec<u64>,
    pub(super) arcs: Vec<Sweep>,
    /// The arcs of errors to detect, which need only miss the others.
    pub(super) detected: Vec<Sweep>,
}

/// Longer strides for the slowest axis give fresh candidates where the polynomials run out.
pub(super) fn spacings(shape: &Shape, patterns: &[Pattern], paddings: u64) -> Vec<Spacing> {
    let slowest = (1..shape.dimensions()).rfind(|&axis| shape.sides()[axis] > 1);
    let likely_degree = shape.cells().ilog2() + patterns.len().ilog2();
    let count = if slowest.is_some() && likely_degree < PLENTIFUL_DEGREE { paddings } else { 1 };
    let spacing = |padding: u64| {
        let mut strides = shape.strides();
        if let Some(axis) = slowest {
            strides[axis] += padding;
            // Any slower axes have length 1, and only need to stay clear.
            for stride in &mut strides[axis + 1..] {
                *stride += padding * shape.sides()[axis];
            }
        }
        Spacing { arcs: sweeps(patterns, shape, &strides), detected: Vec::new(), strides }
    };
    (0..count).map(spacing).collect()
}

/// The main factors whose roots have order `(2^degree - 1) / cosets`, each with each cofactor.
pub(super) struct Family {
    pub(super) degree: u32,
    pub(super) cosets: u64,
    /// The likeliest first.
    pub(super) cofactors: Vec<u64>,
    /// An index into the spacings.
    pub(super) spacing: usize,
    /// The chance that one main factor is valid with one of the cofactors.
    pub(super) chance: f64,
}

impl Family {
    /// The order of its roots.
    pub(super) fn order(&self) -> u64 {
        low_mask(self.degree) / self.cosets
    }

    /// About how many [`roots`] it has: each stands for its conjugates and their inverses.
    pub(super) fn root_count(&self) -> u64 {
        let factors = primes::factor(self.order());
        let totient = factors.iter().fold(self.order(), |n, (prime, _)| n / prime * (prime - 1));
        totient.div_ceil(2 * u64::from(self.degree))
    }
}

/// The logarithm of one root of each main factor of a family, ascending.
///
/// Conjugate roots give the same polynomial, and their logarithms are rotations of one another.
/// Inverse roots give the mirrored code, and theirs are complements. The least stands for all,
/// and so is odd and in the lower half.
pub(super) fn roots(degree: u32, cosets: u64) -> impl Iterator<Item = u64> {
    let all = low_mask(degree);
    let is_least = move |&exponent: &u64| {
        let rotated = |by: u32| (exponent << by | exponent >> (degree - by)) & all;
        (0..degree).map(rotated).all(|other| exponent <= other.min(all - other))
    };
    let exponents = (1..=all / cosets / 2).step_by(2).map(move |k| k * cosets);
    exponents.filter(is_least).filter(move |exponent| exponent.gcd(&all) == cosets)
}

/// The degree and the cosets of each family whose moduli have the degree `rows`, on an array of `cells`.
pub(super) fn main_factors(rows: u32, cells: u64, cofactor_degree: u32) -> Vec<(u32, u64)> {
    let degrees = (0..rows.min(cofactor_degree + 1)).map(|of_cofactor| rows - of_cofactor);
    let fields = degrees.filter_map(|degree| BinaryField::new(degree).ok());
    let mut all = Vec::new();
    for field in fields.filter(has_quick_logarithms) {
        // With more cosets, no cycle could hold even the arc of the single cell.
        let counts = coset_counts(&field).filter(|&cosets| cosets <= (1 << rows) / cells);
        all.extend(counts.map(|cosets| (field.degree(), cosets)));
    }
    all
}

/// The polynomials of this degree that have a constant term.
pub(super) fn cofactors(degree: u32) -> impl Iterator<Item = u64> {
    (1 << degree | 1..2 << degree).step_by(2)
}

/// Arcs whose residues modulo a cofactor differ by powers of `x`. Only these can clash.
#[derive(Default)]
struct Class {
    /// How many residues that makes.
    residues: u64,
    arcs: u64,
    longest_arc: u64,
    total_length: f64,
    detected_arcs: u64,
    detected_length: f64,
}

/// A cofactor, and the classes that it sorts the arcs of one spacing into.
struct Classified {
    modulus: u64,
    classes: Vec<Class>,
}

/// Every cofactor's classes, by spacing and then by the cofactor's degree.
pub(super) struct Classes(Vec<Vec<Vec<Classified>>>);

impl Classes {
    pub(super) fn new(spacings: &[Spacing], cofactor_degree: u32) -> Self {
        let mut classes: Vec<Vec<Vec<Classified>>> = spacings.iter().map(|_| Vec::new()).collect();
        for degree in 0..=cofactor_degree {
            classes.iter_mut().for_each(|by_degree| by_degree.push(Vec::new()));
            for modulus in cofactors(degree) {
                // With the order 1, the cofactor's orbits are those under `x` itself.
                let cofactor = Cofactor::new(modulus, 1);
                for (by_degree, spacing) in classes.iter_mut().zip(spacings) {
                    let classes = classify(spacing, &cofactor);
                    by_degree[degree as usize].push(Classified { modulus, classes });
                }
            }
        }
        Self(classes)
    }

    /// The families of total degree `rows` with at least `least_chance`, on an array of `cells`.
    pub(super) fn families(&self, rows: u32, cells: u64, least_chance: f64) -> Vec<Family> {
        let mut families = Vec::new();
        for (degree, cosets) in main_factors(rows, cells, self.0[0].len() as u32 - 1) {
            let order = low_mask(degree) / cosets;
            for (spacing, by_degree) in self.0.iter().enumerate() {
                let candidates = &by_degree[(rows - degree) as usize];
                let likely = likely_cofactors(candidates, cosets, order, least_chance);
                if !likely.is_empty() {
                    let cofactors = likely.iter().map(|one| one.modulus).collect();
                    let chance = likely.iter().map(|one| one.chance).sum();
                    families.push(Family { degree, cosets, cofactors, spacing, chance });
                }
            }
        }
        families
    }
}

fn classify(spacing: &Spacing, cofactor: &Cofactor) -> Vec<Class> {
    let mut by_orbit = BTreeMap::<u64, Class>::new();
    let orbit_of = |steps: &[u64]| cofactor.place(FieldPlace::ONE, cofactor.residue(steps));
    for Sweep { steps, length, .. } in &spacing.arcs {
        let orbit = orbit_of(steps);
        let class = by_orbit.entry(orbit.start).or_default();
        class.residues = orbit.length;
        class.arcs += 1;
        class.longest_arc = class.longest_arc.max(*length);
        class.total_length += *length as f64;
    }
    for Sweep { steps, length, .. } in &spacing.detected {
        if let Some(class) = by_orbit.get_mut(&orbit_of(steps).start) {
            class.detected_arcs += 1;
            class.detected_length += *length as f64;
        }
    }
    by_orbit.into_values().collect()
}

/// The divisors of the group order that leave roots in no smaller field.
fn coset_counts(field: &BinaryField) -> impl Iterator<Item = u64> {
    let mut divisors = vec![1];
    for (prime, exponent) in field.group_factors() {
        let multiples = |power| divisors.iter().map(move |divisor| divisor * prime.pow(power));
        divisors = (0..=exponent).flat_map(multiples).collect();
    }
    divisors.into_iter().filter(|cosets| {
        let order = field.group_order() / cosets;
        !(1..field.degree()).any(|lower| low_mask(lower).is_multiple_of(order))
    })
}

struct Likely {
    modulus: u64,
    chance: f64,
}

/// The cofactors that are worth trying, the likeliest first.
fn likely_cofactors(
    candidates: &[Classified],
    cosets: u64,
    order: u64,
    least_chance: f64,
) -> Vec<Likely> {
    let rate = |Classified { modulus, classes }: &Classified| {
        let chances = classes
            .iter()
            .map(|class| class.chance(cosets, order) * class.chance_to_detect(cosets, order));
        let chance = product_while(chances, |product| product >= least_chance)?;
        Some(Likely { modulus: *modulus, chance })
    };
    let mut likely: Vec<Likely> = candidates.iter().filter_map(rate).collect();
    likely.sort_by(|a, b| b.chance.total_cmp(&a.chance));
    let best = likely.first().map_or(0.0, |best| best.chance);
    likely.retain(|one| CHANCE_SPREAD * one.chance >= best);
    likely
}

/// The product of `chances`, unless it stops being `worthwhile` on the way.
fn product_while(
    mut chances: impl Iterator<Item = f64>,
    worthwhile: impl Fn(f64) -> bool,
) -> Option<f64> {
    chances.try_fold(1.0, |product, chance| Some(product * chance).filter(|&p| worthwhile(p)))
}

impl Class {
    /// The chance that its arcs are disjoint, if they fall at random on the cycles open to them.
    fn chance(&self, cosets: u64, order: u64) -> f64 {
        let capacity = cosets * self.residues * order;
        if self.total_length > capacity as f64 {
            return 0.0;
        }
        let cycles = cosets * self.residues.gcd(&(order % self.residues));
        let arcs_per_cycle = capacity / cycles / self.longest_arc;
        match arcs_per_cycle {
            0 => 0.0,
            // A cycle with room for just one arc wastes nothing between arcs: the birthday problem.
            1 if self.arcs > cycles => 0.0,
            1 => {
                let is_free = (1..self.arcs).map(|placed| 1.0 - placed as f64 / cycles as f64);
                product_while(is_free, |product| product > NEGLIGIBLE).unwrap_or(0.0)
            }
            // As on one long cycle, where K arcs that cover a share f miss with chance (1 - f)^(K-1).
            _ => num_traits::pow(1.0 - self.total_length / capacity as f64, self.arcs as usize - 1),
        }
    }

    /// The chance that all detected arcs miss its arcs. Two arcs meet if either starts within the other.
    fn chance_to_detect(&self, cosets: u64, order: u64) -> f64 {
        let capacity = (cosets * self.residues * order) as f64;
        let mean_length = self.detected_length / self.detected_arcs.max(1) as f64;
        let blocked = self.total_length + self.arcs as f64 * mean_length;
        num_traits::pow((1.0 - blocked / capacity).max(0.0), self.detected_arcs as usize)
    }
}
