//! Lays the syndromes out on a line, so that multiplying by `x` is one step along a cycle.

use alloc::{vec, vec::Vec};
use burst_fields::BinaryRing;
use burst_fields::primes::{inv_mod, mul_mod};
use num_integer::Integer;

/// The cofactor is tabulated.
pub(super) const COFACTOR_DEGREE: u32 = 10;

/// The powers of `x` in the field modulo the main factor, given the logarithm of `x`.
#[derive(Clone, Copy)]
pub(super) struct Cosets {
    count: u64,
    /// The order of `x`.
    pub(super) order: u64,
    rescale: u64,
}

impl Cosets {
    pub(super) fn new(group_order: u64, log_x: u64) -> Self {
        let count = log_x.gcd(&group_order);
        let order = group_order / count;
        Self {
            count,
            order,
            rescale: inv_mod(log_x / count, order).expect("the gcd is divided out"),
        }
    }

    /// The `(a, y)` with `g^log = g^a x^y`.
    #[inline]
    pub(super) fn split(&self, log: u64) -> (u64, u64) {
        let (steps, coset) = if self.count == 1 { (log, 0) } else { log.div_rem(&self.count) };
        (coset, if self.rescale == 1 { steps } else { mul_mod(steps, self.rescale, self.order) })
    }
}

/// A place on a cycle. The cycle takes up `start..start + length` of the line.
pub(super) struct Place {
    pub(super) start: u64,
    pub(super) length: u64,
    pub(super) offset: u64,
}

/// The ring modulo the small factor, with its orbits under `x^order`.
pub(super) struct Cofactor {
    /// `None` for the factor 1.
    ring: Option<BinaryRing>,
    order: u64,
    /// `x^-y`, over one period.
    inverse_powers: Vec<u16>,
    /// For each element: where its orbit starts, the orbit's length, and its own place in it.
    orbits: Vec<[u16; 3]>,
}

impl Cofactor {
    /// `modulus` must be odd, and of at most [`COFACTOR_DEGREE`].
    pub(super) fn new(modulus: u64, order: u64) -> Self {
        let Ok(ring) = BinaryRing::new(modulus.into()) else {
            return Self { ring: None, order, inverse_powers: vec![0], orbits: vec![[0, 1, 0]] };
        };
        let cycle = |start: u64, step: u64| {
            core::iter::successors(Some(start), move |&t| {
                Some(ring.mul(t, step)).filter(|&next| next != start)
            })
        };
        let inverse_powers = cycle(1, modulus >> 1).map(|power| power as u16).collect();
        let (mut orbits, mut used) = (vec![[0; 3]; 1 << ring.degree()], 0);
        let step = ring.pow(ring.reduce(2), order);
        for element in 0..orbits.len() {
            if orbits[element][1] == 0 {
                let length = cycle(element as u64, step).count() as u16;
                (0..)
                    .zip(cycle(element as u64, step))
                    .for_each(|(place, t)| orbits[t as usize] = [used, length, place]);
                used += length;
            }
        }
        Self { ring: Some(ring), order, inverse_powers, orbits }
    }

    /// The sum of `x` to each of `steps`.
    pub(super) fn residue(&self, steps: &[u64]) -> u64 {
        let period = self.inverse_powers.len() as u64;
        steps
            .iter()
            .fold(0, |sum, step| {
                sum ^ self.inverse_powers[((period - step % period) % period) as usize]
            })
            .into()
    }

    /// The place of the syndrome that is `g^coset x^y` in the field and `residue` here.
    #[inline]
    pub(super) fn place(&self, (coset, y): (u64, u64), residue: u64) -> Place {
        let Some(ring) = &self.ring else {
            return Place { start: coset * self.order, length: self.order, offset: y };
        };
        let back = self.inverse_powers[(y % self.inverse_powers.len() as u64) as usize];
        let [start, length, laps] =
            self.orbits[ring.mul(back.into(), residue) as usize].map(u64::from);
        let start = (coset * self.orbits.len() as u64 + start) * self.order;
        Place { start, length: length * self.order, offset: laps * self.order + y }
    }
}

#[derive(Clone, Copy)]
struct Arc {
    start: u64,
    end: u64,
    pattern: usize,
    /// The part of the pattern's arc that came before the cycle wrapped round.
    before: u64,
}

/// Disjoint arcs, sorted.
#[derive(Default)]
pub(super) struct Arcs(Vec<Arc>);

impl Arcs {
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// Adds the `length` steps from `place` on, unless they meet another arc or themselves.
    #[inline]
    pub(super) fn claim(&mut self, place: &Place, length: u64, pattern: usize) -> bool {
        let (start, head) = (place.start + place.offset, length.min(place.length - place.offset));
        let wrapped =
            Arc { start: place.start, end: place.start + (length - head), pattern, before: head };
        length <= place.length
            && self.insert(Arc { start, end: start + head, pattern, before: 0 })
            && (head == length || self.insert(wrapped))
    }

    #[inline]
    fn insert(&mut self, arc: Arc) -> bool {
        let at = self.0.partition_point(|other| other.end <= arc.start);
        let is_free = self.0.get(at).is_none_or(|next| arc.end <= next.start);
        if is_free {
            self.0.insert(at, arc);
        }
        is_free
    }

    /// The pattern whose arc holds `place`, and how far along.
    #[inline]
    pub(super) fn find(&self, place: &Place) -> Option<(usize, u64)> {
        let point = place.start + place.offset;
        let arc = self.0.get(self.0.partition_point(|arc| arc.end <= point))?;
        Some((arc.pattern, point.checked_sub(arc.start)? + arc.before))
    }
}
