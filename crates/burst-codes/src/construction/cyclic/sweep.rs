//! Which arc of a cycle each pattern needs, whatever the modulus.

use crate::layers::span;
use crate::model::Requirements;
use crate::{Error, Pattern, Shape, limits};
use alloc::{collections::BTreeMap, vec, vec::Vec};

/// The places of the patterns that are one polynomial, up to a power of `x`.
///
/// Patterns share an arc in narrow arrays, each filling the gaps that the other leaves at row ends.
pub(super) struct Sweep {
    /// The exponents at the start of the arc.
    pub(super) steps: Vec<u64>,
    pub(super) length: u64,
    pub(super) members: Vec<Member>,
}

pub(super) struct Member {
    /// Its index among the patterns.
    pub(super) pattern: usize,
    /// How far along the arc its first place is.
    pub(super) lead: u64,
}

/// The exponents of a pattern's lowest cell, from its first place to its last.
struct ExponentRange {
    pattern: usize,
    first: u64,
    last: u64,
}

/// The sweeps of `patterns`. That of the single cell comes first.
pub(super) fn sweeps(patterns: &[Pattern], shape: &Shape, strides: &[u64]) -> Vec<Sweep> {
    let mut by_polynomial = BTreeMap::<Vec<u64>, Vec<ExponentRange>>::new();
    for (index, pattern) in patterns.iter().enumerate() {
        let steps = pattern.steps(strides);
        let places = pattern.places(shape);
        let reach: u64 =
            places.iter().zip(strides).map(|(count, stride)| (count - 1) * stride).sum();
        let polynomial = steps.iter().map(|step| step - steps[0]).collect();
        let range = ExponentRange { pattern: index, first: steps[0], last: steps[0] + reach };
        by_polynomial.entry(polynomial).or_default().push(range);
    }
    by_polynomial.iter().map(|(polynomial, ranges)| Sweep::covering(polynomial, ranges)).collect()
}

/// The arcs of a model and its guarantees, except those of distant pairs, which can be millions.
pub(super) struct Sweeps {
    /// These must be disjoint. Their members are the correctable patterns alone.
    pub(super) claimed: Vec<Sweep>,
    /// These may overlap one another, but none of the claimed.
    pub(super) detected: Vec<Sweep>,
    /// One more than the largest exponent.
    pub(super) span: u64,
}

impl Sweeps {
    pub(super) fn new(
        required: &Requirements,
        shape: &Shape,
        strides: &[u64],
    ) -> Result<Self, Error> {
        let span = span(shape, strides)?;
        let mut all =
            sweeps(&[&required.corrected[..], &required.detected].concat(), shape, strides);
        if required.pairs.is_some() {
            let what = "the number of cells with a guarantee for double errors";
            Error::check_limit(what, span, limits::DOUBLES_CELLS)?;
            all.iter_mut().for_each(|sweep| sweep.widen_to_all_pairs(span));
        }
        for sweep in &mut all {
            sweep.members.retain(|member| member.pattern < required.corrected.len());
        }
        let (detected, claimed) = all.into_iter().partition(|sweep| sweep.members.is_empty());
        Ok(Self { claimed, detected, span })
    }

    /// The distances of the pairs that no claimed arc holds, ascending.
    pub(super) fn other_distances(&self) -> impl Iterator<Item = u64> + use<> {
        let claimed: Vec<u64> = self.claimed.iter().filter_map(Sweep::distance).collect();
        (1..self.span).filter(move |distance| claimed.binary_search(distance).is_err())
    }
}

impl Sweep {
    /// All pairs of exponents that are `distance` apart.
    pub(super) fn of_pairs(distance: u64, span: u64) -> Self {
        Self { steps: vec![0, distance], length: span - distance, members: Vec::new() }
    }

    /// The distance between its cells, if they are two.
    fn distance(&self) -> Option<u64> {
        (self.steps.len() == 2).then(|| self.steps[1] - self.steps[0])
    }

    /// Pairs that wrap round a row's end have the polynomial of a pair of the model. They join its
    /// arc, where no member fits them, and so they are detected.
    fn widen_to_all_pairs(&mut self, span: u64) {
        let Some(distance) = self.distance() else { return };
        let mut members = core::mem::take(&mut self.members);
        members.iter_mut().for_each(|member| member.lead += self.steps[0]);
        *self = Self { members, ..Self::of_pairs(distance, span) };
    }

    fn covering(polynomial: &[u64], ranges: &[ExponentRange]) -> Self {
        let first = ranges.iter().map(|range| range.first).fold(u64::MAX, u64::min);
        let last = ranges.iter().map(|range| range.last).fold(0, u64::max);
        let member =
            |range: &ExponentRange| Member { pattern: range.pattern, lead: range.first - first };
        Self {
            steps: polynomial.iter().map(|step| first + step).collect(),
            length: last - first + 1,
            members: ranges.iter().map(member).collect(),
        }
    }
}
