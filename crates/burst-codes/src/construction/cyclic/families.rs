//! Sorts the moduli of one degree into families, and estimates each family's chance.
//!
//! The estimates steer the search, so they use only the arithmetic that IEEE 754 fixes exactly.

use super::orbits::Cofactor;
use super::{Sweep, has_quick_logarithms, sweeps};
use crate::{Pattern, Shape};
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use burst_fields::{BinaryField, Field};
use num_integer::Integer;

/// Above this degree there are more polynomials than any search can try.
const SCARCE_DEGREE: u32 = 26;

/// Below any chance that a search would take.
const NEGLIGIBLE: f64 = 1e-12;

/// A choice of strides, and what it makes of the patterns.
pub(super) struct Spacing {
    pub(super) strides: Vec<u64>,
    pub(super) arcs: Vec<Sweep>,
}

/// Longer strides for the slowest axis give fresh candidates where the polynomials run out.
pub(super) fn spacings(shape: &Shape, patterns: &[Pattern], paddings: u64) -> Vec<Spacing> {
    let slowest = (1..shape.dimensions()).rfind(|&axis| shape.sides()[axis] > 1);
    let is_scarce = shape.cells().ilog2() + patterns.len().ilog2() < SCARCE_DEGREE;
    let spacing = |padding: u64| {
        let mut strides = shape.strides();
        if let Some(axis) = slowest {
            strides[axis] += padding;
            // Any slower axes have length 1, and only need to stay clear.
            strides[axis + 1..]
                .iter_mut()
                .for_each(|stride| *stride += padding * shape.sides()[axis]);
        }
        Spacing { arcs: sweeps(patterns, shape, &strides), strides }
    };
    (0..if slowest.is_some() && is_scarce { paddings } else { 1 }).map(spacing).collect()
}

/// The main factors whose roots have order `(2^degree - 1) / cosets`, each with each cofactor.
pub(super) struct Family {
    pub(super) degree: u32,
    pub(super) cosets: u64,
    pub(super) cofactors: Vec<u64>,
    pub(super) spacing: usize,
    /// That one main factor is valid with one of the cofactors.
    pub(super) chance: f64,
}

/// Patterns whose residues modulo a cofactor differ by powers of `x`. Only these can clash.
#[derive(Default)]
struct Class {
    residues: u64,
    arcs: u64,
    longest: u64,
    total: f64,
}

/// The classes of each cofactor, by spacing and by the cofactor's degree.
pub(super) struct Classes(Vec<Vec<Vec<Classified>>>);

/// A cofactor and its classes.
type Classified = (u64, Vec<Class>);

impl Classes {
    pub(super) fn new(spacings: &[Spacing], cofactor_degree: u32) -> Self {
        let of_degree = |degree: u32| {
            (1 << degree | 1..2 << degree).step_by(2).map(|h| (h, Cofactor::new(h, 1))).collect()
        };
        let cofactors: Vec<Vec<(u64, Cofactor)>> = (0..=cofactor_degree).map(of_degree).collect();
        let classes = |spacing: &Spacing, cofactor: &Cofactor| {
            let mut classes = BTreeMap::<u64, Class>::new();
            for Sweep { steps, length, .. } in &spacing.arcs {
                let orbit = cofactor.place((0, 0), cofactor.residue(steps));
                let class = classes.entry(orbit.start).or_default();
                (class.residues, class.arcs) = (orbit.length, class.arcs + 1);
                (class.longest, class.total) =
                    (class.longest.max(*length), class.total + *length as f64);
            }
            classes.into_values().collect()
        };
        let of_spacing = |spacing| {
            cofactors
                .iter()
                .map(|all| all.iter().map(|(h, c)| (*h, classes(spacing, c))).collect())
                .collect()
        };
        Self(spacings.iter().map(of_spacing).collect())
    }

    /// The families of total degree `rows` with at least `least_chance`, on an array of `cells`.
    pub(super) fn families(&self, rows: u32, cells: u64, least_chance: f64) -> Vec<Family> {
        let mut families = Vec::new();
        for extra in 0..rows.min(self.0[0].len() as u32) {
            let degree = rows - extra;
            let Some(field) = BinaryField::new(degree).ok().filter(has_quick_logarithms) else {
                continue;
            };
            for cosets in
                divisors(&field).into_iter().filter(|&cosets| cosets <= (1 << rows) / cells)
            {
                let order = field.group_order() / cosets;
                if (1..degree).any(|lower| ((1_u64 << lower) - 1).is_multiple_of(order)) {
                    continue;
                }
                for (spacing, by_degree) in self.0.iter().enumerate() {
                    let chance = |classes: &[Class]| {
                        classes.iter().try_fold(1.0, |p, class| {
                            Some(p * class.chance(cosets, order)).filter(|&p| p >= least_chance)
                        })
                    };
                    let likely = by_degree[extra as usize]
                        .iter()
                        .filter_map(|(h, classes)| Some((*h, chance(classes)?)));
                    let mut likely: Vec<(u64, f64)> = likely.collect();
                    likely.sort_by(|a, b| b.1.total_cmp(&a.1));
                    let Some(&(_, best)) = likely.first() else { continue };
                    likely.retain(|&(_, chance)| 8.0 * chance >= best);
                    let (cofactors, chance) =
                        (likely.iter().map(|c| c.0).collect(), likely.iter().map(|c| c.1).sum());
                    families.push(Family { degree, cosets, cofactors, spacing, chance });
                }
            }
        }
        families
    }
}

fn divisors(field: &BinaryField) -> Vec<u64> {
    field.group_factors().into_iter().fold(vec![1], |divisors, (prime, exponent)| {
        (0..=exponent)
            .flat_map(|power| divisors.iter().map(move |divisor| divisor * prime.pow(power)))
            .collect()
    })
}

impl Class {
    /// That its arcs are disjoint, if they fall at random on the cycles open to them.
    fn chance(&self, cosets: u64, order: u64) -> f64 {
        let room = cosets * self.residues * order;
        if self.total > room as f64 {
            return 0.0;
        }
        let cycles = cosets * self.residues.gcd(&(order % self.residues));
        match room / cycles / self.longest {
            0 => 0.0,
            // A cycle with room for just one arc wastes nothing between arcs: the birthday problem.
            1 if self.arcs > cycles => 0.0,
            1 => {
                let free = |placed: u64| 1.0 - placed as f64 / cycles as f64;
                (1..self.arcs)
                    .try_fold(1.0, |p, placed| Some(p * free(placed)).filter(|&p| p > NEGLIGIBLE))
                    .unwrap_or(0.0)
            }
            _ => num_traits::pow(1.0 - self.total / room as f64, self.arcs as usize - 1),
        }
    }
}
