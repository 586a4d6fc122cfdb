//! The gaps in the exponents that strides longer than the rows leave.
//!
//! Where they fall within a word depends on its *phase*: its number modulo the period of the gaps.

use super::crc::Crc;
use super::words::{Arrival, Words};
use crate::axes::exponent;
use crate::circuit::{Expr, Gate, Module, TableEntries, Width};
use crate::{Error, limits};
use num_integer::Integer;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// Where strides are longer than rows, the exponent jumps at each row's end, within words and between them.
pub(super) struct Gaps {
    pub(super) parts: Vec<Segment>,
    /// The power of x of all jumps up to the next word, and when that is so.
    pub(super) to_next: Vec<(u64, Expr)>,
}

/// The bits of a word that lie behind the same jumps.
pub(super) struct Segment {
    /// The power of x of those jumps.
    pub(super) factor: u64,
    /// The word, with its other bits cleared.
    pub(super) word: Expr,
    /// The bits that belong to it in some phase.
    pub(super) bits: BTreeSet<u64>,
}

/// Where the jumps of the exponent fall. The keys are their sizes.
#[derive(Default)]
struct Jumps {
    /// Phases, ascending, each with the bits of a word that then lie behind the jump. Those bits
    /// form one range, since the jumps within a word only add up.
    behind: BTreeMap<u128, Vec<(u64, Range<u64>)>>,
    /// The bits that lie behind none in some phase.
    before: BTreeSet<u64>,
    /// The phases with a jump on the way to the next word.
    to_next: BTreeMap<u128, Vec<u64>>,
    /// x to the power of each.
    factors: BTreeMap<u128, u64>,
}

impl Jumps {
    fn new(crc: &Crc, words: Words, phases: u64) -> Result<Self, Error> {
        let mut jumps = Self::default();
        let step_back = crc.between(1, 0);
        for phase in 0..phases {
            let first = phase * words.bits;
            for bit in 0..=words.bits {
                let is_in_word = bit < words.bits;
                let plain =
                    exponent(&crc.axes, first) + u128::from(bit) * u128::from(crc.axes[0].stride);
                let jump = exponent(&crc.axes, first + bit) - plain;
                if jump == 0 {
                    jumps.before.extend(is_in_word.then_some(bit));
                    continue;
                }
                jumps.factors.entry(jump).or_insert_with(|| {
                    crc.ring.mul(crc.between(first, first + bit), crc.ring.pow(step_back, bit))
                });
                if is_in_word {
                    let by_phase = jumps.behind.entry(jump).or_default();
                    match by_phase.last_mut() {
                        Some((latest, bits)) if *latest == phase => bits.end = bit + 1,
                        _ => by_phase.push((phase, bit..bit + 1)),
                    }
                } else {
                    jumps.to_next.entry(jump).or_default().push(phase);
                }
            }
            // The count of masks alone may be too high, and then the work stops early.
            check_size(jumps.behind.len(), 0)?;
        }
        Ok(jumps)
    }
}

/// Refuses `masks` masks with `bits` bits in all, if they are past the limit.
fn check_size(masks: usize, bits: usize) -> Result<(), Error> {
    /// A mask's own table and wires take about the memory of this many of its bits.
    const EXTRA_BITS_PER_MASK: usize = 3;
    if bits + EXTRA_BITS_PER_MASK * masks <= limits::GAP_MASK_BITS {
        return Ok(());
    }
    Err(Error::Unsuitable(format!(
        "the strides of this code leave gaps between its rows, and the circuit would pass the limit \
         of 2^{} mask bits for them; narrower words need fewer",
        limits::GAP_MASK_BITS.ilog2()
    )))
}

impl Gaps {
    pub(super) fn new(
        module: &mut Module,
        crc: &Crc,
        words: Words,
        arrival: &Arrival,
    ) -> Result<Self, Error> {
        let period = crc.period();
        if period == 1 {
            let whole =
                Segment { factor: 1, word: arrival.word.clone(), bits: (0..words.bits).collect() };
            return Ok(Self { parts: vec![whole], to_next: Vec::new() });
        }
        let phases = (period / period.gcd(&words.bits)).min(words.count);
        module.comment(
            "The exponent jumps at the end of each row. Where that falls depends on the phase.",
        );
        let phase = module.register("phase", Width::below(phases));
        let is_last = phase.is(phases - 1) | words.is_last(&arrival.index);
        module.count(&phase, [arrival.restart.then(phase.zero())], &arrival.is_taken, &is_last);

        let Jumps { behind, before, to_next, factors } = Jumps::new(crc, words, phases)?;

        let mut parts = Vec::new();
        let (mask_count, mut masked_bits) = (behind.len(), 0);
        for (number, (jump, by_phase)) in behind.into_iter().enumerate() {
            let bits: BTreeSet<u64> = by_phase.iter().flat_map(|(_, bits)| bits.clone()).collect();
            masked_bits += bits.len();
            check_size(mask_count, masked_bits)?;
            let masks = TableEntries::new(by_phase, move |(phase, bits)| {
                (*phase, Expr::with_ones(words.bits, bits.clone()))
            });
            let mask = module.table(&format!("is_behind_gap{number}"), words.bits, &phase, masks);
            let word = module.wire(&format!("behind_gap{number}"), &arrival.word & mask);
            parts.push(Segment { factor: factors[&jump], word, bits });
        }
        let behind_any: Vec<Expr> = parts.iter().map(|part| part.word.clone()).collect();
        let rest = &arrival.word ^ Expr::tree(Gate::Xor, &behind_any);
        parts.push(Segment { factor: 1, word: module.wire("before_gaps", rest), bits: before });

        let when = |(number, (jump, phases)): (usize, (u128, Vec<u64>))| {
            let entries = TableEntries::new(phases, |&phase| (phase, Expr::number(1, 1)));
            let passes = module.table(&format!("passes_gap{number}"), 1, &phase, entries);
            (factors[&jump], passes.bit(0))
        };
        Ok(Self { to_next: to_next.into_iter().enumerate().map(when).collect(), parts })
    }
}
