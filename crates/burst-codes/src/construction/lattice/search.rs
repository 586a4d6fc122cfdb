//! Looks for the colours and strides with the fewest rows, by branch and bound.
//!
//! Every number here decides which code a request gives, so none may change.

use super::{MAX_COLOURS, distance, offsets};
use crate::layers::span;
use crate::linear::low_mask;
use crate::search::Effort;
use crate::spec::Lattice;
use crate::{Construction, Error, Model, Shape};
use alloc::{vec, vec::Vec};
use num_integer::Integer;

/// The offsets that may be tested for each size of the BCH field.
const QUICK_TESTS: u64 = 10_000_000;
const THOROUGH_TESTS: u64 = 300_000_000;
/// One number of colours gets at most the tests divided by this, so that a hopeless one leaves some over.
const SHARES: u64 = 8;
/// Clearing the table of colours costs one test for every this many colours.
const COLOURS_PER_TEST: u64 = 8;
/// Going on to the next axis costs as much as this many tests.
const DESCENT_TESTS: u64 = 64;
/// One more than the largest degree of a field.
const PAST_DEGREES: u32 = 65;

struct Search<'a> {
    shape: &'a Shape,
    /// The offsets by the slowest axis that they move along.
    by_axis: Vec<Vec<Vec<i64>>>,
    count: u64,
    /// Which differences of colours are in use.
    taken: Vec<bool>,
    /// Those differences in the order in which they were taken, to give them back.
    trail: Vec<usize>,
    strides: Vec<u64>,
    tests_left: u64,
    best: Option<Lattice>,
}

fn rows(lattice: &Lattice) -> u32 {
    2 * (lattice.colours.ilog2() + 1) + lattice.degree
}

pub(crate) fn search(shape: &Shape, model: &Model, effort: Effort) -> Result<Lattice, Error> {
    let offsets = offsets(shape, model)?;
    let needed = 2 * offsets.len() as u64 + 1;
    let mut by_axis = vec![Vec::new(); shape.dimensions()];
    for offset in offsets {
        by_axis[offset.iter().rposition(|&step| step != 0).unwrap_or(0)].push(offset);
    }
    let mut search = Search {
        shape,
        by_axis,
        count: 0,
        taken: Vec::new(),
        trail: Vec::new(),
        strides: Vec::new(),
        tests_left: 0,
        best: None,
    };

    let allowed = if effort == Effort::Quick { QUICK_TESTS } else { THOROUGH_TESTS };
    for bch_degree in needed.ilog2() + 1..=MAX_COLOURS.ilog2() + 1 {
        let mut left = allowed;
        // The largest count goes first and wins ties: its layers fuse into one CRC.
        for count in (needed.max(1 << (bch_degree - 1))..1 << bch_degree).rev() {
            if left >= count {
                left = left.saturating_sub(search.try_colours(count, left.min(allowed / SHARES)));
            }
        }
    }
    search.best.ok_or_else(|| Construction::Lattice.refuse("the search found no colouring"))
}

impl Search<'_> {
    /// Searches with `count` colours, and gives the tests that it spent.
    fn try_colours(&mut self, count: u64, tests: u64) -> u64 {
        self.count = count;
        if self.widest_span() < self.shape.cells().into() {
            return 0;
        }
        self.taken = vec![false; count as usize];
        self.taken[0] = true;
        self.tests_left = tests;
        self.extend(1);
        tests - self.tests_left + count / COLOURS_PER_TEST
    }

    /// The degrees that would beat the best so far, each with the span that it covers.
    fn degrees(&self) -> impl Iterator<Item = (u32, u128)> + use<> {
        let count = u128::from(self.count);
        let bch_rows = 2 * (self.count.ilog2() + 1);
        let below =
            self.best.as_ref().map_or(PAST_DEGREES, |best| rows(best).saturating_sub(bch_rows));
        let from = (self.shape.cells() / self.count).max(1).ilog2().max(1);
        (from..below.min(PAST_DEGREES))
            .map(move |degree| (degree, count.lcm(&low_mask(degree).into())))
    }

    fn widest_span(&self) -> u128 {
        self.degrees().map(|(_, span)| span).max().unwrap_or(0).min(i64::MAX as u128)
    }

    /// Tries the strides of the next axis. The axes so far have the span `below`.
    fn extend(&mut self, below: u64) {
        let axis = self.strides.len();
        let Some(&side) = self.shape.sides().get(axis) else { return self.record() };
        let above: u64 = self.shape.sides()[axis + 1..].iter().product();
        let mut widest = self.widest_span();
        for stride in below..below + if axis == 0 || side == 1 { 1 } else { self.count } {
            let span = u128::from(stride) * u128::from(side - 1) + u128::from(below);
            if span.saturating_mul(above.into()) > widest || self.tests_left == 0 {
                return;
            }
            self.strides.push(stride);
            let mark = self.trail.len();
            if self.take_colours(axis) {
                self.extend(span as u64);
                self.tests_left = self.tests_left.saturating_sub(DESCENT_TESTS);
                widest = self.widest_span();
            }
            self.trail.drain(mark..).for_each(|colour| self.taken[colour] = false);
            self.strides.pop();
        }
    }

    /// Whether the offsets of this axis get differences that are all new.
    fn take_colours(&mut self, axis: usize) -> bool {
        self.by_axis[axis].iter().all(|offset| {
            self.tests_left = self.tests_left.saturating_sub(1);
            let forward = distance(&self.strides, offset) as u64 % self.count;
            // A difference and its negative are always taken together, so the smaller stands for both.
            let colour = forward.min(self.count - forward) as usize;
            let is_new =
                2 * forward != self.count && !core::mem::replace(&mut self.taken[colour], true);
            self.trail.extend(is_new.then_some(colour));
            is_new
        })
    }

    fn record(&mut self) {
        let Ok(span) = span(self.shape, &self.strides) else { return };
        let works = |&(degree, covered): &(u32, u128)| {
            let vanishes = |offset: &Vec<i64>| {
                (distance(&self.strides, offset) as u64).is_multiple_of(low_mask(degree))
            };
            covered >= span.into() && !self.by_axis.iter().flatten().any(vanishes)
        };
        if let Some((degree, _)) = self.degrees().find(works) {
            self.best =
                Some(Lattice { colours: self.count, degree, strides: self.strides.clone() });
        }
    }
}
