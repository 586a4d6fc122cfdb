//! `cyclic`, with the column `x^(w·i)` modulo a polynomial: a CRC. It is not from the paper.
//!
//! Moving a pattern multiplies its syndrome by a power of `x`, so all its places lie on one arc of
//! a cycle. The code is valid when the arcs of all patterns are disjoint, and then the arc that
//! holds a syndrome names the pattern and its place. `docs/check-bits.md` has the derivation.

mod families;
mod orbits;
mod search;

pub(crate) use search::search;

use super::{Design, Locator, check_strides};
use crate::layers::{Geometric, Layers};
use crate::linear::{Bits, polynomial_product};
use crate::{Burst, Error, Model, Pattern, Shape};
use alloc::collections::BTreeMap;
use alloc::{format, string::ToString, vec::Vec};
use burst_fields::{BinaryField, BinaryRing, Field, Logarithms};
use orbits::{Arcs, COFACTOR_DEGREE, Cofactor, Cosets, Place};

const MAX_DEGREE: u32 = 60;

/// The modulus is `main * cofactor`, with `main` irreducible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cyclic {
    pub(crate) main: u64,
    pub(crate) cofactor: u64,
    pub(crate) strides: Vec<u64>,
}

/// Whether a logarithm takes about a microsecond, so that proofs and repairs are quick.
fn has_quick_logarithms(field: &BinaryField) -> bool {
    field.degree() >= 2 && field.group_factors().iter().all(|&(prime, _)| prime < 1 << 20)
}

/// The places of the patterns that are one polynomial, up to a power of `x`.
///
/// Patterns share an arc in narrow arrays, each filling the gaps that the other leaves at row ends.
struct Sweep {
    /// The exponents at the start of the arc.
    steps: Vec<u64>,
    length: u64,
    /// The index of each pattern, and how far along the arc its first place is.
    members: Vec<(usize, u64)>,
}

/// The single cell comes first.
fn sweeps(patterns: &[Pattern], shape: &Shape, strides: &[u64]) -> Vec<Sweep> {
    let mut groups = BTreeMap::<Vec<u64>, Vec<(usize, u64, u64)>>::new();
    for (index, pattern) in patterns.iter().enumerate() {
        let steps = pattern.steps(strides);
        let travel: u64 = pattern
            .places(shape)
            .iter()
            .zip(strides)
            .map(|(places, stride)| (places - 1) * stride)
            .sum();
        let polynomial = steps.iter().map(|step| step - steps[0]).collect();
        groups.entry(polynomial).or_default().push((index, steps[0], steps[0] + travel));
    }
    let sweep = |(polynomial, group): (Vec<u64>, Vec<(usize, u64, u64)>)| {
        let (first, last) = group
            .iter()
            .fold((u64::MAX, 0), |(first, last), member| (first.min(member.1), last.max(member.2)));
        Sweep {
            steps: polynomial.iter().map(|step| first + step).collect(),
            length: last - first + 1,
            members: group.iter().map(|&(index, start, _)| (index, start - first)).collect(),
        }
    };
    groups.into_iter().map(sweep).collect()
}

struct Placed {
    /// How far along its arc the first place is.
    lead: u64,
    /// Distances of the cells from the corner.
    steps: Vec<u64>,
    places: Vec<u64>,
}

struct Proved {
    rows: u32,
    logs: Logarithms<BinaryField>,
    cosets: Cosets,
    cofactor: Cofactor,
    arcs: Arcs,
    /// Those of each arc.
    patterns: Vec<Vec<Placed>>,
    /// The code's stride and the array's, for each axis.
    strides: Vec<(u64, u64)>,
}

pub(super) fn design(shape: &Shape, model: &Model, parameters: &Cyclic) -> Result<Design, Error> {
    let Cyclic { main, cofactor, ref strides } = *parameters;
    let malformed = |error: burst_fields::Error| Error::invalid("spec", error.to_string());
    check_strides(shape, strides)?;
    let field = BinaryField::with_modulus(main.into()).map_err(malformed)?;
    if cofactor % 2 == 0
        || cofactor.ilog2() > COFACTOR_DEGREE
        || cofactor.ilog2() + field.degree() > MAX_DEGREE
    {
        let reason = format!(
            "the cofactor must be odd, of degree up to {COFACTOR_DEGREE}, and the product of degree up to {MAX_DEGREE}"
        );
        return Err(Error::invalid("spec", reason));
    }
    if !has_quick_logarithms(&field) {
        return Err(Error::invalid(
            "spec",
            "the degree m of the polynomial must be above 1, and 2^m - 1 free of primes above 2^20",
        ));
    }
    let ring =
        BinaryRing::new(polynomial_product(main.into(), cofactor.into())).map_err(malformed)?;
    let layer = Geometric::new(shape, ring, strides.clone())?;
    let logs = Logarithms::new(field).map_err(malformed)?;
    let cosets = Cosets::new(field.group_order(), logs.log(2).expect("x is a non-zero element"));
    let mut proved = Proved {
        rows: ring.degree(),
        logs,
        cosets,
        cofactor: Cofactor::new(cofactor, cosets.order),
        arcs: Arcs::default(),
        patterns: Vec::new(),
        strides: strides.iter().copied().zip(shape.strides()).collect(),
    };
    let patterns = model.patterns(shape)?;
    for (index, Sweep { steps, length, members }) in
        sweeps(&patterns, shape, strides).into_iter().enumerate()
    {
        let syndrome = steps.into_iter().fold(0, |sum, step| sum ^ layer.powers.get(step));
        if !proved.place(syndrome).is_some_and(|place| proved.arcs.claim(&place, length, index)) {
            let pattern = patterns[members[0].0].to_spec();
            return Err(Error::Unproved(format!(
                "the arc of the pattern {pattern} is not its own"
            )));
        }
        let placed = |(member, lead): (usize, u64)| Placed {
            lead,
            steps: patterns[member].steps(&shape.strides()),
            places: patterns[member].places(shape),
        };
        proved.patterns.push(members.into_iter().map(placed).collect());
    }
    Ok(Design { is_exact: true, ..Design::new(Layers::new(shape).geometric(layer), proved) })
}

impl Proved {
    #[inline]
    fn place(&self, syndrome: u64) -> Option<Place> {
        let field = self.logs.field();
        let in_field = if field.degree() == self.rows { syndrome } else { field.mul(1, syndrome) };
        Some(self.cofactor.place(self.cosets.split(self.logs.log(in_field)?), syndrome))
    }

    /// The cell of the pattern's corner, unless the pattern would hang over an edge there.
    #[inline]
    fn corner(&self, pattern: &Placed, along: u64) -> Option<u64> {
        let (mut corner, mut rest) = (0, along.checked_sub(pattern.lead)?);
        for (&(stride, cells), &places) in self.strides[1..].iter().zip(&pattern.places[1..]).rev()
        {
            let at = Some(rest / stride).filter(|&at| at < places)?;
            (corner, rest) = (corner + at * cells, rest % stride);
        }
        (rest < pattern.places[0]).then_some(corner + rest)
    }
}

impl Locator for Proved {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let (arc, along) = self.arcs.find(&self.place(syndrome.field(0, self.rows))?)?;
        let (pattern, corner) = self.patterns[arc]
            .iter()
            .find_map(|pattern| Some((pattern, self.corner(pattern, along)?)))?;
        burst.0.clear();
        burst.0.extend(pattern.steps.iter().map(|step| corner + step));
        Some(())
    }
}
