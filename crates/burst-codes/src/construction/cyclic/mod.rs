//! `cyclic`, with the column `x^(w·i)` modulo a polynomial: a CRC. It is not from the paper.
//!
//! Moving a pattern multiplies its syndrome by a power of `x`, so all its places lie on one arc of
//! a cycle. The code is valid when the arcs of all patterns are disjoint, and then the arc that
//! holds a syndrome names the pattern and its place. An error that must be detected has an arc too,
//! which must miss those. `docs/check-bits.md` has the derivation.

mod arcs;
mod families;
mod guaranteed;
mod orbits;
mod proof;
mod schedule;
mod search;
mod sweep;
mod trial;
mod two_errors;

pub(crate) use guaranteed::GuaranteeSearch;
pub(super) use proof::design;
pub(crate) use search::search;

use burst_fields::{BinaryField, Field};

/// Places on the line of syndromes, and sums of them, must fit in a word.
const MAX_DEGREE: u32 = 60;
/// With no prime this large in the group order, a logarithm takes about a microsecond.
const SLOW_PRIME: u64 = 1 << 20;

/// Whether proofs and repairs are quick in this field.
fn has_quick_logarithms(field: &BinaryField) -> bool {
    field.degree() >= 2 && field.group_factors().iter().all(|&(prime, _)| prime < SLOW_PRIME)
}
