use crate::binary::index_calculus::IndexCalculus;
use crate::primes::{add_mod, inv_mod, mul_mod};
use crate::{BinaryRing, Error, Field};
use alloc::{vec, vec::Vec};
use core::fmt;
use hashbrown::HashMap;

/// Groups up to this order get whole tables of powers and logarithms.
const TABLE_ORDER: u64 = 1 << 19;
/// Small factors of the group order are searched together, up to this product.
const MERGED_ORDER: u64 = 1 << 15;
/// A subgroup's table has this many entries, 8 MiB, unless the giant steps would then take too long.
const BABY_STEPS: u64 = 1 << 18;
/// Past this prime a search takes more giant steps than it has baby steps.
const INDEX_CALCULUS_FROM: u64 = 1 << 36;
/// Past this prime one search takes seconds.
const SEARCH_LIMIT: u64 = 1 << 48;

/// Discrete logarithms to the base of a field's generator. Build it once and keep it.
///
/// Small fields get whole tables. Larger ones use Pohlig-Hellman, with baby-step giant-step in
/// each subgroup, and index calculus for GF(2^49), GF(2^59) and GF(2^61).
///
/// ```
/// use burst_fields::{BinaryField, Field, Logarithms};
///
/// let field = BinaryField::new(40)?;
/// let logarithms = Logarithms::new(field)?;
/// assert_eq!(logarithms.log(field.exp(123_456_789_012)), Some(123_456_789_012));
/// assert_eq!(logarithms.log(0), None);
/// # Ok::<(), burst_fields::Error>(())
/// ```
#[derive(Clone)]
pub struct Logarithms<F> {
    field: F,
    method: Method,
}

#[derive(Clone)]
enum Method {
    Tables {
        logs: Vec<u32>,
        powers: Vec<u32>,
    },
    /// Each part with its Chinese-remainder coefficient.
    Parts(Vec<(Part, u64)>),
}

#[derive(Clone)]
enum Part {
    Search(Subgroup),
    IndexCalculus(IndexCalculus),
}

impl<F: Field> Logarithms<F> {
    /// Prepares the logarithms of `field`.
    ///
    /// # Errors
    /// [`Error::LogarithmLimit`] if the field is not binary and its group order has a prime
    /// factor above 2^48. A binary field never fails.
    pub fn new(field: F) -> Result<Self, Error> {
        Self::within(field, usize::MAX)
    }

    /// The same logarithms from tables of about `bytes` at most, which makes them slower.
    ///
    /// A subgroup of order `p` always keeps `sqrt(p) / 8` entries, and index calculus all its own,
    /// so [`Logarithms::memory_usage`] gives the true size.
    ///
    /// ```
    /// use burst_fields::{BinaryField, Field, Logarithms};
    ///
    /// let field = BinaryField::new(17)?;
    /// let logarithms = Logarithms::within(field, 10_000)?;
    /// assert!(logarithms.memory_usage() <= 10_000);
    /// assert_eq!(logarithms.log(field.exp(123_456)), Some(123_456));
    /// # Ok::<(), burst_fields::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Logarithms::new`].
    pub fn within(field: F, bytes: usize) -> Result<Self, Error> {
        let order = field.group_order();
        if order < TABLE_ORDER && (order as usize + 1) * 2 * size_of::<u32>() <= bytes {
            let mut powers = Vec::with_capacity(order as usize);
            let all = powers_of(&field, field.generator()).take(order as usize);
            powers.extend(all.map(|power| power as u32));
            let mut logs = vec![0; order as usize + 1];
            for (log, &power) in (0..).zip(&powers) {
                logs[power as usize] = log;
            }
            return Ok(Self { field, method: Method::Tables { logs, powers } });
        }
        let mut parts = Vec::new();
        let factors = field.group_factors();
        let entries = entries_within(bytes / factors.len().max(1));
        for (radix, digits) in merge_small(factors, entries.min(MERGED_ORDER)) {
            let part = if field.characteristic() == 2 && radix > INDEX_CALCULUS_FROM {
                let ring = BinaryRing::new(field.modulus_digits())?;
                Part::IndexCalculus(IndexCalculus::new(ring, field.generator(), radix))
            } else if radix > SEARCH_LIMIT {
                return Err(Error::LogarithmLimit(radix));
            } else {
                Part::Search(Subgroup::new(&field, radix, digits, entries))
            };
            parts.push((part, remainder_coefficient(radix.pow(digits), order)));
        }
        Ok(Self { field, method: Method::Parts(parts) })
    }

    /// The field.
    #[inline]
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The bytes that its tables take on the heap.
    pub fn memory_usage(&self) -> usize {
        let of_part = |(part, _): &(Part, u64)| match part {
            Part::Search(subgroup) => subgroup.baby_steps.allocation_size(),
            Part::IndexCalculus(solver) => solver.memory_usage(),
        };
        match &self.method {
            Method::Tables { logs, powers } => {
                size_of::<u32>() * (logs.capacity() + powers.capacity())
            }
            Method::Parts(parts) => {
                size_of_val(&parts[..]) + parts.iter().map(of_part).sum::<usize>()
            }
        }
    }

    /// The exponent below the group order that gives `a`; `None` for zero or a non-element.
    #[inline]
    pub fn log(&self, a: u64) -> Option<u64> {
        if a == 0 || a > self.field.group_order() {
            return None;
        }
        match &self.method {
            Method::Tables { logs, .. } => Some(logs[a as usize].into()),
            Method::Parts(parts) => self.log_by_parts(parts, a),
        }
    }

    /// The logarithm of `a / b`; `None` if either is zero.
    #[inline]
    pub fn log_ratio(&self, a: u64, b: u64) -> Option<u64> {
        if let Method::Parts(_) = self.method {
            return self.log(self.field.div(a, b)?);
        }
        let (a, b) = (self.log(a)?, self.log(b)?);
        Some(if a < b { a + self.field.group_order() - b } else { a - b })
    }

    /// [`Field::exp`], from the table where there is one.
    #[inline]
    pub fn exp(&self, exponent: u64) -> u64 {
        match &self.method {
            Method::Tables { powers, .. } => {
                let order = powers.len() as u64;
                powers[if exponent < order { exponent } else { exponent % order } as usize].into()
            }
            Method::Parts(_) => self.field.exp(exponent),
        }
    }

    fn log_by_parts(&self, parts: &[(Part, u64)], a: u64) -> Option<u64> {
        let order = self.field.group_order();
        parts.iter().try_fold(0, |sum, (part, coefficient)| {
            let residue = match part {
                Part::Search(subgroup) => subgroup.log(&self.field, a)?,
                Part::IndexCalculus(solver) => solver.log(a),
            };
            Some(add_mod(sum, mul_mod(residue, *coefficient, order), order))
        })
    }
}

impl<F: Field> fmt::Debug for Logarithms<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Logarithms").field("field", &self.field).finish_non_exhaustive()
    }
}

fn powers_of<F: Field>(field: &F, base: u64) -> impl Iterator<Item = u64> {
    core::iter::successors(Some(1), move |&power| Some(field.mul(power, base)))
}

/// The number that is 1 modulo `part` and 0 modulo the rest of `order`.
fn remainder_coefficient(part: u64, order: u64) -> u64 {
    let cofactor = order / part;
    cofactor * inv_mod(cofactor, part).expect("the parts of the order are coprime")
}

/// The baby steps that a hash table of `bytes` holds: it has a power of two of places, each with a
/// control byte, and fills seven in eight.
fn entries_within(bytes: usize) -> u64 {
    let places = bytes / (size_of::<(u64, u32)>() + 2);
    places.checked_ilog2().map_or(1, |bits| (1_u64 << bits) / 8 * 7).clamp(1, BABY_STEPS)
}

/// Each part costs an exponentiation, so fewer and larger parts are faster, up to `most` elements.
fn merge_small(factors: Vec<(u64, u32)>, most: u64) -> Vec<(u64, u32)> {
    let mut parts: Vec<(u64, u32)> = Vec::new();
    for (prime, exponent) in factors.into_iter().rev() {
        let power = prime.pow(exponent);
        let can_absorb = |part: &&mut (u64, u32)| part.1 == 1 && part.0 <= most / power;
        match parts.iter_mut().find(can_absorb) {
            Some(part) => part.0 *= power,
            None if power <= most => parts.push((power, 1)),
            None => parts.push((prime, exponent)),
        }
    }
    parts
}

/// Logarithms modulo `radix^digits`, a digit at a time.
#[derive(Clone)]
struct Subgroup {
    radix: u64,
    digits: u32,
    baby_steps: HashMap<u64, u32>,
    giant_step: u64,
}

impl Subgroup {
    fn new<F: Field>(field: &F, radix: u64, digits: u32, entries: u64) -> Self {
        let base = field.exp(field.group_order() / radix);
        let count = radix.min(entries.max(radix.isqrt() / 8));
        let mut baby_steps = HashMap::with_capacity(count as usize);
        baby_steps.extend(powers_of(field, base).zip(0..count as u32));
        Self { radix, digits, baby_steps, giant_step: field.pow(base, radix - count) }
    }

    fn log<F: Field>(&self, field: &F, a: u64) -> Option<u64> {
        let order = field.group_order();
        let mut log = 0;
        let mut place = 1;
        for _ in 0..self.digits {
            let rest = if log == 0 { a } else { field.mul(a, field.exp(order - log)) };
            log += place * self.digit(field, field.pow(rest, order / (place * self.radix)))?;
            place *= self.radix;
        }
        Some(log)
    }

    fn digit<F: Field>(&self, field: &F, mut target: u64) -> Option<u64> {
        let mut skipped = 0;
        while skipped < self.radix {
            if let Some(&found) = self.baby_steps.get(&target) {
                return Some(skipped + u64::from(found));
            }
            target = field.mul(target, self.giant_step);
            skipped += self.baby_steps.len() as u64;
        }
        None
    }
}
