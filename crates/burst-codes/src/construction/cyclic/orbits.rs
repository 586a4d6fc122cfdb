//! Lays the syndromes out on a line, so that multiplying by `x` is one step along a cycle.

use crate::powers::Powers;
use alloc::{vec, vec::Vec};
use burst_fields::BinaryRing;
use burst_fields::primes::{inv_mod, mul_mod};
use num_integer::Integer;

/// The cofactor's ring is tabulated, and the search builds hundreds of such tables.
pub(super) const COFACTOR_DEGREE: u32 = 10;

/// The element `g^coset x^exponent` of the field modulo the main factor.
#[derive(Clone, Copy)]
pub(super) struct FieldPlace {
    pub(super) coset: u64,
    pub(super) exponent: u64,
}

impl FieldPlace {
    /// Where the arc of the single cell starts.
    pub(super) const ONE: Self = Self { coset: 0, exponent: 0 };
}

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
        let rescale = inv_mod(log_x / count, order).expect("the gcd is divided out");
        Self { count, order, rescale }
    }

    /// The place of `g^log`.
    #[inline]
    pub(super) fn split(&self, log: u64) -> FieldPlace {
        let (steps, coset) = if self.count == 1 { (log, 0) } else { log.div_rem(&self.count) };
        let exponent =
            if self.rescale == 1 { steps } else { mul_mod(steps, self.rescale, self.order) };
        FieldPlace { coset, exponent }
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
    /// The orbit of each element.
    orbits: Vec<Orbit>,
}

/// An element's orbit, with all orbits laid end to end.
#[derive(Clone, Copy, Default)]
struct Orbit {
    start: u16,
    length: u16,
    /// The element's own place in it.
    laps: u16,
}

impl Cofactor {
    /// `modulus` must be odd, and of at most [`COFACTOR_DEGREE`].
    pub(super) fn new(modulus: u64, order: u64) -> Self {
        let Ok(ring) = BinaryRing::new(modulus.into()) else {
            return Self { ring: None, order, inverse_powers: vec![0], orbits: Vec::new() };
        };
        let cycle = |start: u64, step: u64| {
            core::iter::successors(Some(start), move |&t| {
                Some(ring.mul(t, step)).filter(|&next| next != start)
            })
        };
        let x_inverse = modulus >> 1;
        let inverse_powers = cycle(1, x_inverse).map(|power| power as u16).collect();

        let lap = ring.pow(ring.reduce(2), order);
        let mut orbits = vec![Orbit::default(); 1 << ring.degree()];
        let mut start = 0;
        for element in 0..orbits.len() {
            if orbits[element].length == 0 {
                let length = cycle(element as u64, lap).count() as u16;
                for (laps, member) in (0..).zip(cycle(element as u64, lap)) {
                    orbits[member as usize] = Orbit { start, length, laps };
                }
                start += length;
            }
        }
        Self { ring: Some(ring), order, inverse_powers, orbits }
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&self.inverse_powers[..]) + size_of_val(&self.orbits[..])
    }

    /// The sum of `x` to each of `steps`.
    pub(super) fn residue(&self, steps: &[u64]) -> u64 {
        let period = self.inverse_powers.len() as u64;
        let power = |step: u64| self.inverse_powers[((period - step % period) % period) as usize];
        steps.iter().fold(0, |sum, &step| sum ^ power(step)).into()
    }

    /// The place of the syndrome that is at `in_field` modulo the main factor, and is `residue`
    /// modulo this one.
    #[inline]
    pub(super) fn place(&self, in_field: FieldPlace, residue: u64) -> Place {
        let FieldPlace { coset, exponent } = in_field;
        let Some(ring) = &self.ring else {
            return Place { start: coset * self.order, length: self.order, offset: exponent };
        };
        let back = self.inverse_powers[(exponent % self.inverse_powers.len() as u64) as usize];
        let orbit = self.orbits[ring.mul(back.into(), residue) as usize];
        Place {
            start: (coset * self.orbits.len() as u64 + u64::from(orbit.start)) * self.order,
            length: u64::from(orbit.length) * self.order,
            offset: u64::from(orbit.laps) * self.order + exponent,
        }
    }
}

/// The ring modulo a factor too large to tabulate. It must divide `x^order + 1`, so that each of
/// its elements is an orbit of its own.
pub(super) struct LargeCofactor {
    ring: BinaryRing,
    order: u64,
    powers: Powers,
}

impl LargeCofactor {
    pub(super) fn new(modulus: u64, order: u64) -> Option<Self> {
        let ring = BinaryRing::new(modulus.into()).ok()?;
        let powers = Powers::new(ring, order);
        (powers.get(order) == 1).then_some(Self { ring, order, powers })
    }

    pub(super) fn memory_usage(&self) -> usize {
        self.powers.memory_usage()
    }

    /// As [`Cofactor::place`].
    pub(super) fn place(&self, in_field: FieldPlace, residue: u64) -> Place {
        let FieldPlace { coset, exponent } = in_field;
        let element = self.ring.mul(self.powers.get(self.order - exponent), residue);
        let cycle = coset << self.ring.degree() | element;
        Place { start: cycle * self.order, length: self.order, offset: exponent }
    }
}
