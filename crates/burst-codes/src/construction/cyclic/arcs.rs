//! Arcs on the line of syndromes: which are taken, and by what.

use super::orbits::Place;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
struct Segment {
    start: u64,
    end: u64,
    pattern: usize,
    /// The part of the pattern's arc that came before the cycle wrapped round.
    before: u64,
}

impl Segment {
    /// The steps up to the end of the cycle, and those that wrap round to its start.
    #[inline]
    fn pieces(place: &Place, length: u64, pattern: usize) -> (Self, Option<Self>) {
        let start = place.start + place.offset;
        let head = length.min(place.length - place.offset);
        let wrapped =
            Self { start: place.start, end: place.start + (length - head), pattern, before: head };
        (Self { start, end: start + head, pattern, before: 0 }, (head < length).then_some(wrapped))
    }
}

/// Disjoint arcs, sorted.
#[derive(Default)]
pub(super) struct Arcs(Vec<Segment>);

impl Arcs {
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// Adds the `length` steps from `place` on, unless they meet another arc or themselves.
    #[inline]
    pub(super) fn claim(&mut self, place: &Place, length: u64, pattern: usize) -> bool {
        let (head, wrapped) = Segment::pieces(place, length, pattern);
        length <= place.length && self.insert(head) && wrapped.is_none_or(|arc| self.insert(arc))
    }

    /// As [`Arcs::claim`] for each, with one sort. If it fails, it gives the pattern at fault.
    pub(super) fn claim_all(
        &mut self,
        claims: impl Iterator<Item = (Option<Place>, u64, usize)>,
    ) -> Result<(), usize> {
        for (place, length, pattern) in claims {
            let place = place.filter(|place| length <= place.length).ok_or(pattern)?;
            let (head, wrapped) = Segment::pieces(&place, length, pattern);
            self.0.extend([head].into_iter().chain(wrapped));
        }
        self.0.shrink_to_fit();
        self.0.sort_unstable_by_key(|arc| arc.start);
        match self.0.windows(2).find(|pair| pair[0].end > pair[1].start) {
            Some(pair) => Err(pair[0].pattern.max(pair[1].pattern)),
            None => Ok(()),
        }
    }

    /// Whether none of the `length` steps from `place` on is taken.
    #[inline]
    pub(super) fn are_clear_of(&self, place: &Place, length: u64) -> bool {
        let (head, wrapped) = Segment::pieces(place, length.min(place.length), 0);
        self.gap_for(&head).is_some() && wrapped.is_none_or(|arc| self.gap_for(&arc).is_some())
    }

    #[inline]
    fn insert(&mut self, arc: Segment) -> bool {
        self.gap_for(&arc).map(|at| self.0.insert(at, arc)).is_some()
    }

    /// Where `arc` belongs in the list, unless it meets another.
    #[inline]
    fn gap_for(&self, arc: &Segment) -> Option<usize> {
        let at = self.0.partition_point(|other| other.end <= arc.start);
        self.0.get(at).is_none_or(|next| arc.end <= next.start).then_some(at)
    }

    /// Indexes the arcs of a line of `2^rows` places.
    pub(super) fn into_directory(self, rows: u32) -> Directory {
        let buckets = (BUCKETS_PER_ARC * self.0.len()).next_power_of_two().min(MOST_BUCKETS);
        let shift = rows.saturating_sub(buckets.ilog2());
        let first_arc =
            |bucket: u64| self.0.partition_point(|arc| arc.end <= bucket << shift) as u32;
        Directory {
            first_arcs: (0..1 << (rows - shift)).map(first_arc).collect(),
            shift,
            arcs: self.0,
        }
    }
}

/// With this many, few buckets hold the end of an arc.
const BUCKETS_PER_ARC: usize = 16;
/// A bucket then holds a few arcs at the limit on cells, where every distance has its arc.
const MOST_BUCKETS: usize = 1 << 20;

/// Finds a place among the arcs with one look-up, where a binary search would take several in turn.
#[derive(Default)]
pub(super) struct Directory {
    arcs: Vec<Segment>,
    /// For each `2^shift` places: the first arc that ends after their start.
    first_arcs: Vec<u32>,
    shift: u32,
}

impl Directory {
    pub(super) fn memory_usage(&self) -> usize {
        size_of::<Segment>() * self.arcs.capacity() + size_of_val(&self.first_arcs[..])
    }

    /// The pattern whose arc holds `place`, and how far along.
    #[inline]
    pub(super) fn find(&self, place: &Place) -> Option<(usize, u64)> {
        let point = place.start + place.offset;
        let from = self.first_arcs[(point >> self.shift) as usize] as usize;
        let arc = self.arcs[from..].iter().find(|arc| point < arc.end)?;
        Some((arc.pattern, point.checked_sub(arc.start)? + arc.before))
    }
}
