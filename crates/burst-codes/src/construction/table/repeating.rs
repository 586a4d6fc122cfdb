//! Columns that repeat up to a linear map: `column(x + p) = T · column(x)`, with `x = w·i`.
//!
//! `T` has an order Q with `pQ` just above the span. Then the places of a pattern that are a multiple
//! of `p` apart fill one cycle of `T`, and only `p` columns are to be chosen. So syndromes are handed
//! out by whole cycles, with no gaps between them, and fuller codes are in reach than cell by cell.
//! For `p = 1` these are cyclic codes, of which a small field has too few.

use crate::search::StableRng;
use crate::shape::dot;
use crate::{Pattern, Shape};
use alloc::{collections::BTreeSet, vec, vec::Vec};
use burst_fields::{BinaryField, Field};
use num_integer::Integer;

/// Every run walks through all syndromes, so they must be few.
const MOST_ROWS: u32 = 16;
/// How many strides to try for the slowest axis, from the array's own upward.
const PADDINGS: u64 = 4;
/// The last column meets its patterns from both sides, which with more columns hardly ever works.
const MOST_COLUMNS: u64 = 12;

/// The choices of `w`, `p` and Q that leave enough cycles.
pub(super) struct Repeating {
    shape: Shape,
    rows: u32,
    repetitions: Vec<Repetition>,
}

struct Repetition {
    strides: Vec<u64>,
    /// The exponents of each pattern's cells, from its first.
    polynomials: BTreeSet<Vec<u64>>,
    /// The number of columns to choose, p.
    period: u64,
    /// The order of `T`, Q.
    order: u64,
    /// The smallest field with an element of that order.
    field: BinaryField,
}

impl Repeating {
    /// `None` if there is no such choice.
    pub(super) fn new(shape: &Shape, patterns: &[Pattern], rows: u32) -> Option<Self> {
        if rows > MOST_ROWS {
            return None;
        }
        let slowest = shape.dimensions() - 1;
        let mut repetitions = Vec::new();
        for padding in 0..if slowest == 0 { 1 } else { PADDINGS } {
            let mut strides = shape.strides();
            strides[slowest] += padding;
            let span = dot(&strides, &shape.point(shape.cells() - 1)) + 1;
            let from_first = |steps: Vec<u64>| steps.iter().map(|step| step - steps[0]).collect();
            let polynomials: BTreeSet<Vec<u64>> =
                patterns.iter().map(|pattern| from_first(pattern.steps(&strides))).collect();

            for order in (3..span).step_by(2) {
                let period = span.div_ceil(order);
                let fits = period <= MOST_COLUMNS
                    && period * order * (polynomials.len() as u64) < 1 << rows;
                let degree = (2..=rows).find(|degree| (1 << degree) % order == 1).filter(|_| fits);
                if let Some(field) = degree.and_then(|degree| BinaryField::new(degree).ok()) {
                    let (strides, polynomials) = (strides.clone(), polynomials.clone());
                    repetitions.push(Repetition { strides, polynomials, period, order, field });
                }
            }
        }
        (!repetitions.is_empty()).then(|| Self { shape: shape.clone(), rows, repetitions })
    }

    /// One run, with a random repetition and a random `T`. A unit of `work` is one cycle looked up.
    pub(super) fn run(&self, mut rng: StableRng, work: u64) -> Option<Vec<u32>> {
        let repetition = &self.repetitions[rng.below(self.repetitions.len())];
        let cycles =
            Cycles::new(&repetition.random_map(self.rows, &mut rng), self.rows, repetition.order);
        let completes = repetition.arcs_by_last_phase();
        if cycles.members.len() < completes.iter().map(Vec::len).sum() {
            return None;
        }

        let mut is_taken = vec![false; cycles.members.len() + 1];
        is_taken[cycles.members.len()] = true;
        let mut run = Attempt {
            cycles: &cycles,
            completes: &completes,
            is_taken,
            chosen: Vec::new(),
            rng,
            work_left: work,
        };
        run.extend().then(|| {
            let column = |cell: u64| {
                let (laps, phase) =
                    dot(&repetition.strides, &self.shape.point(cell)).div_rem(&repetition.period);
                run.chosen[phase as usize][laps as usize]
            };
            (0..self.shape.cells()).map(column).collect()
        })
    }
}

/// One cell of an error: `T^laps` times the chosen column of this phase.
struct Term {
    phase: usize,
    laps: usize,
}

impl Repetition {
    /// `T` multiplies by `x` modulo each of these polynomials, side by side.
    fn random_map(&self, rows: u32, rng: &mut StableRng) -> Vec<u32> {
        let mut factors = Vec::new();
        let mut left = rows;
        while left > 0 {
            let exponent = rng.below(self.order as usize) as u64;
            let root = self.field.exp(exponent * (self.field.group_order() / self.order));
            let factor = self.field.minimal_polynomial(root) as u32;
            // The first gives `T` its full order.
            if factor.ilog2() <= left && (left < rows || exponent.gcd(&self.order) == 1) {
                left -= factor.ilog2();
                factors.push(factor);
            }
        }
        factors
    }

    /// Each pattern at each phase, under the last phase that it has a cell in.
    fn arcs_by_last_phase(&self) -> Vec<Vec<Vec<Term>>> {
        let mut arcs: Vec<Vec<Vec<Term>>> = (0..self.period).map(|_| Vec::new()).collect();
        let at_each_phase = |steps| (0..self.period).map(move |first| (steps, first));
        for (steps, first) in self.polynomials.iter().flat_map(at_each_phase) {
            let term = |step: &u64| {
                let (laps, phase) = (first + step).div_rem(&self.period);
                Term { phase: phase as usize, laps: (laps % self.order) as usize }
            };
            let terms: Vec<Term> = steps.iter().map(term).collect();
            arcs[terms.iter().fold(0, |last, term| term.phase.max(last))].push(terms);
        }
        arcs
    }
}

/// The cycles of `T` that have its full order.
struct Cycles {
    /// Each cycle is listed twice over, so that a whole lap can start anywhere.
    members: Vec<Vec<u32>>,
    /// For each syndrome its cycle, or their count if it is on a shorter one.
    numbers: Vec<u32>,
}

impl Cycles {
    fn new(factors: &[u32], rows: u32, order: u64) -> Self {
        let mut members = Vec::new();
        let mut is_seen = vec![false; 1 << rows];
        for start in 0..1 << rows {
            let lap = core::iter::successors(Some(start), |&at| Some(times_x(at, factors)));
            let is_new = |&at: &u32| !core::mem::replace(&mut is_seen[at as usize], true);
            let cycle: Vec<u32> = lap.take_while(is_new).collect();
            if cycle.len() as u64 == order {
                members.push(cycle.repeat(2));
            }
        }
        let mut numbers = vec![members.len() as u32; 1 << rows];
        for (number, cycle) in (0..).zip(&members) {
            cycle.iter().for_each(|&at| numbers[at as usize] = number);
        }
        Self { members, numbers }
    }
}

fn times_x(mut syndrome: u32, factors: &[u32]) -> u32 {
    let mut product = 0;
    let mut row = 0;
    for &factor in factors {
        let degree = factor.ilog2();
        let shifted = (syndrome % (1 << degree)) << 1;
        product |= shifted.min(shifted ^ factor) << row;
        syndrome >>= degree;
        row += degree;
    }
    product
}

struct Attempt<'a> {
    cycles: &'a Cycles,
    completes: &'a [Vec<Vec<Term>>],
    is_taken: Vec<bool>,
    /// For each phase so far, its column times each power of `T`.
    chosen: Vec<&'a [u32]>,
    rng: StableRng,
    work_left: u64,
}

impl Attempt<'_> {
    /// Chooses the columns of the remaining phases, and says whether that worked.
    fn extend(&mut self) -> bool {
        let Some(arcs) = self.completes.get(self.chosen.len()) else { return true };
        let members = &self.cycles.members;
        let first = self.rng.below(members.len());
        let mut taken = Vec::new();
        for number in (first..members.len()).chain(0..first) {
            if self.is_taken[number] {
                continue;
            }
            let order = members[number].len() / 2;
            let start = self.rng.below(order);
            for at in (start..order).chain(0..start) {
                self.chosen.push(&members[number][at..]);
                if arcs.iter().all(|terms| self.take(terms, &mut taken)) && self.extend() {
                    return true;
                }
                self.chosen.pop();
                taken.drain(..).for_each(|cycle| self.is_taken[cycle] = false);
                if self.work_left == 0 {
                    return false;
                }
            }
        }
        false
    }

    #[inline]
    fn take(&mut self, terms: &[Term], taken: &mut Vec<usize>) -> bool {
        self.work_left = self.work_left.saturating_sub(1);
        let syndrome = terms.iter().fold(0, |sum, term| sum ^ self.chosen[term.phase][term.laps]);
        let cycle = self.cycles.numbers[syndrome as usize] as usize;
        let is_free = !core::mem::replace(&mut self.is_taken[cycle], true);
        taken.extend(is_free.then_some(cycle));
        is_free
    }
}
