//! Moduli that tell all pairs of cells apart by their algebra. Only the other patterns need luck.
//!
//! - `m_1 · m_e`, with the roots `β` and `β^e`, for `β` primitive in GF(2^m) and `e = 2^j + 1` with
//!   `j` coprime to m. For `e = 3` that is the BCH code.
//! - Zetterberg's, with a root `β` of order `2^m + 1` in GF(2^2m). It is two cells longer, which
//!   saves two check bits on an array of `2^m` cells.
//!
//! Both have degree 2m, or one more with `x + 1`. The pair that has a given syndrome solves a small
//! equation, so a trial costs as much as the patterns, whatever the number of cells.

use super::arcs::Arcs;
use super::families;
use super::has_quick_logarithms;
use super::orbits::{Cosets, Place};
use super::sweep::{Sweep, Sweeps};
use super::trial::{FieldCache, FieldTables};
use crate::linear::{low_mask, polynomial_product};
use crate::{Doubles, search};
use alloc::vec::Vec;
use burst_fields::gf2::Basis;
use burst_fields::{BinaryField, Field};
use num_integer::Integer;

/// One arc takes a few logarithms and an equation.
const WORK_PER_ARC: u64 = 40;
/// The trials that a thread takes at a time.
const PIECE: usize = 64;

pub(super) struct PairRequirements {
    pub(super) sweeps: Sweeps,
    pub(super) pairs: Doubles,
}

impl PairRequirements {
    /// About how many arcs are placed before the first clash.
    fn arcs_per_trial(&self, rows: u32) -> u64 {
        let Sweeps { claimed, detected, span } = &self.sweeps;
        let (claimed, detected) = (claimed.len() as u64, detected.len() as u64);
        let until_pair = 2 * ((1 << rows) / (span * span)) + 4;
        let until_claimed = (1 << rows) / (span * claimed);
        let until_clash = if self.pairs == Doubles::Detect { until_claimed } else { until_pair };
        claimed.min(until_pair) + detected.min(until_clash)
    }
}

/// One of the two forms, for any choice of `β`.
struct Form<'a> {
    tables: &'a FieldTables,
    /// The order of `β`.
    order: u64,
    second_root: Option<SecondRoot>,
    has_parity: bool,
}

struct SecondRoot {
    /// The `e` of the root `β^e`.
    exponent: u64,
    /// The images of `x, x^2, …` under `u ↦ u^(e−1) + u`, which is linear and takes 1 to 0.
    equation: Basis<1>,
}

/// The main factor and the cofactor of a modulus of degree `rows`.
pub(super) fn search(
    required: &PairRequirements,
    rows: u32,
    work: u64,
    fields: &mut FieldCache,
) -> Option<[u64; 2]> {
    let m = rows / 2;
    let has_parity = rows % 2 == 1;
    let span = required.sweeps.span;
    let trials = (work / (WORK_PER_ARC * required.arcs_per_trial(rows))) as usize;
    let is_usable =
        |degree| BinaryField::new(degree).is_ok_and(|field| has_quick_logarithms(&field));

    if span <= low_mask(m) && is_usable(m) {
        let tables = fields.of_degree(m);
        // Those above m/2 give the same codes, with the two roots swapped.
        let shifts: Vec<u32> = (1..=m / 2).filter(|j| j.gcd(&m) == 1).collect();
        let found = shifts.iter().find_map(|&shift| {
            let second_root = Some(SecondRoot::new(tables.logs.field(), shift));
            let form = Form { tables, order: low_mask(m), second_root, has_parity };
            form.first_valid(required, trials.div_ceil(shifts.len()))
        });
        if found.is_some() {
            return found;
        }
    }

    // Its logarithms are slower, so it is tried second.
    let order = (1 << m) + 1;
    if span > order || !is_usable(2 * m) {
        return None;
    }
    Form { tables: fields.of_degree(2 * m), order, second_root: None, has_parity }
        .first_valid(required, trials)
}

impl SecondRoot {
    fn new(field: &BinaryField, shift: u32) -> Self {
        let mut equation = Basis::default();
        for unit in (1..field.degree()).map(|bit| 1 << bit) {
            equation.insert([field.pow(unit, 1 << shift) ^ unit]);
        }
        Self { exponent: (1 << shift) + 1, equation }
    }
}

impl Form<'_> {
    fn field(&self) -> &BinaryField {
        self.tables.logs.field()
    }

    fn first_valid(&self, required: &PairRequirements, trials: usize) -> Option<[u64; 2]> {
        let field = self.field();
        let cosets = field.group_order() / self.order;
        let roots: Vec<u64> = families::roots(field.degree(), cosets).take(trials).collect();
        let pieces: Vec<&[u64]> = roots.chunks(PIECE).collect();
        let root = search::first(0..pieces.len(), |index| {
            pieces[index].iter().copied().find(|&root| self.is_valid(required, root))
        })?;

        let beta = self.tables.powers.get(root);
        let second = self.second_root.as_ref().map(|second| field.pow(beta, second.exponent));
        let second = second.map_or(1, |root| field.minimal_polynomial(root));
        let cofactor = polynomial_product(second, if self.has_parity { 0b11 } else { 1 });
        Some([field.minimal_polynomial(beta) as u64, cofactor as u64])
    }

    /// Whether the code is valid for the `β` with the logarithm `root`.
    fn is_valid(&self, PairRequirements { sweeps, pairs }: &PairRequirements, root: u64) -> bool {
        let cosets = Cosets::new(self.field().group_order(), root);
        let mut arcs = Arcs::default();
        let misses_pairs = |sweep: &Sweep, start: &Start| {
            let cannot_meet = sweep.steps.len() == 2 || self.parity(sweep) == 1;
            cannot_meet || !self.meets_pairs(start, sweep.length, sweeps.span, &cosets)
        };

        let are_disjoint = sweeps.claimed.iter().all(|sweep| {
            self.start(sweep, root, &cosets).is_some_and(|start| {
                misses_pairs(sweep, &start) && arcs.claim(&start.place, sweep.length, 0)
            })
        });
        are_disjoint
            && sweeps.detected.iter().all(|sweep| match self.start(sweep, root, &cosets) {
                Some(start) => {
                    arcs.are_clear_of(&start.place, sweep.length)
                        && (*pairs == Doubles::Detect || misses_pairs(sweep, &start))
                }
                // No correctable error is zero at β, so it is enough that the rest is not zero too.
                None => {
                    let is_not_zero =
                        |second: &SecondRoot| self.value_at(sweep, root * second.exponent) != 0;
                    self.parity(sweep) == 1 || self.second_root.as_ref().is_some_and(is_not_zero)
                }
            })
    }

    fn parity(&self, sweep: &Sweep) -> u64 {
        u64::from(self.has_parity && sweep.steps.len() % 2 == 1)
    }

    /// The value of its polynomial at the element with the logarithm `log`.
    fn value_at(&self, sweep: &Sweep, log: u64) -> u64 {
        self.tables.sum_of_powers(log % self.field().group_order(), &sweep.steps)
    }

    /// The start of its arc, unless its syndrome is zero at `β`.
    fn start(&self, sweep: &Sweep, root: u64, cosets: &Cosets) -> Option<Start> {
        let field = self.field();
        let sum = self.value_at(sweep, root);
        let in_field = cosets.split(self.tables.logs.log(sum)?);
        let invariant = match &self.second_root {
            Some(SecondRoot { exponent, .. }) => {
                field.div(self.value_at(sweep, root * exponent), field.pow(sum, *exponent))?
            }
            None => in_field.coset,
        };
        let cycle = 2 * invariant + self.parity(sweep);
        let place =
            Place { start: cycle * self.order, length: self.order, offset: in_field.exponent };
        Some(Start { sum, invariant, place })
    }

    /// Whether any of `length` steps from `start` is the syndrome of two exponents below `span`.
    fn meets_pairs(&self, start: &Start, length: u64, span: u64, cosets: &Cosets) -> bool {
        let exponent = |power: u64| {
            let in_field = cosets.split(self.tables.logs.log(power)?);
            (in_field.coset == 0).then_some(in_field.exponent)
        };
        let Some([Some(first), Some(second)]) = self.pair(start).map(|pair| pair.map(exponent))
        else {
            return false;
        };
        // Both are in the array at the start, or else at the step where one of them wraps to zero.
        let is_inside =
            |step: u64| [first, second].iter().all(|at| (at + step) % self.order < span);
        [0, self.order - first, self.order - second]
            .into_iter()
            .any(|step| step < length && is_inside(step))
    }

    /// The only two elements whose columns could add up to this syndrome.
    fn pair(&self, &Start { sum, invariant, .. }: &Start) -> Option<[u64; 2]> {
        let field = self.field();
        let Some(SecondRoot { equation, .. }) = &self.second_root else {
            // A power of β has its inverse as its conjugate, which gives the product of the two.
            let product = field.div(sum, field.pow(sum, self.order - 1))?;
            return field.quadratic_roots(sum, product);
        };
        // With the elements `u · sum` and `(u + 1) · sum`, the invariant is `u^(e−1) + u + 1`.
        let [bits] = equation.express([invariant ^ 1])?;
        let first = field.mul(bits << 1, sum);
        Some([first, first ^ sum])
    }
}

/// The syndrome at the start of an arc.
struct Start {
    /// Its value at `β`.
    sum: u64,
    /// What a step along the arc leaves the same.
    invariant: u64,
    place: Place,
}
