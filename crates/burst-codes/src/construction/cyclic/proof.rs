//! Proves a modulus by laying out its arcs, which then locate errors.

use super::arcs::{Arcs, Directory};
use super::orbits::{COFACTOR_DEGREE, Cofactor, Cosets, LargeCofactor, Place};
use super::sweep::{Member, Sweep, Sweeps};
use super::{MAX_DEGREE, has_quick_logarithms};
use crate::construction::{Design, Locator, check_strides};
use crate::layers::{Geometric, Layers};
use crate::linear::{Bits, polynomial_product};
use crate::model::Requirements;
use crate::powers::Powers;
use crate::spec::{Cyclic, Spec};
use crate::{Burst, Doubles, Error, Shape};
use alloc::{format, string::ToString, vec::Vec};
use burst_fields::{BinaryField, BinaryRing, Field, Logarithms};

struct ArcPattern {
    /// How far along its arc the first place is.
    lead: u64,
    /// Distances of the cells from the corner.
    steps: Vec<u64>,
    places: Vec<u64>,
}

/// One step along an axis.
struct Stride {
    exponent: u64,
    cells: u64,
}

enum AnyCofactor {
    Small(Cofactor),
    Large(LargeCofactor),
}

/// The disjoint arcs that prove a code are also its locator.
struct ArcLocator {
    rows: u32,
    logs: Logarithms<BinaryField>,
    cosets: Cosets,
    cofactor: AnyCofactor,
    arcs: Directory,
    /// The patterns of each arc. Any further arcs hold all pairs at the distances 1, 2 and so on.
    patterns: Vec<Vec<ArcPattern>>,
    strides: Vec<Stride>,
}

fn malformed(error: burst_fields::Error) -> Error {
    Error::invalid("spec", error.to_string())
}

/// The field modulo the main factor, if both factors are of a kind that can be proved.
fn main_field(parameters: &Cyclic, required: &Requirements) -> Result<BinaryField, Error> {
    let Cyclic { main, cofactor, .. } = *parameters;
    let most_degree = if required.pairs.is_some() { MAX_DEGREE / 2 + 1 } else { COFACTOR_DEGREE };
    let field = BinaryField::with_modulus(main.into()).map_err(malformed)?;
    if cofactor % 2 == 0
        || cofactor.ilog2() > most_degree
        || cofactor.ilog2() + field.degree() > MAX_DEGREE
    {
        let reason = format!(
            "the cofactor must be odd, of degree up to {most_degree}, and the product of degree up to {MAX_DEGREE}"
        );
        return Err(Error::invalid("spec", reason));
    }
    if !has_quick_logarithms(&field) {
        return Err(Error::invalid(
            "spec",
            "the degree m of the polynomial must be above 1, and 2^m - 1 free of primes above 2^20",
        ));
    }
    Ok(field)
}

pub(in crate::construction) fn design(
    spec: &Spec,
    parameters: &Cyclic,
    table_bytes: usize,
) -> Result<Design, Error> {
    let Spec { shape, model, guarantees, .. } = spec;
    let Cyclic { main, cofactor, ref strides } = *parameters;
    check_strides(shape, strides)?;
    let required = Requirements::new(shape, model, guarantees)?;
    let field = main_field(parameters, &required)?;
    let modulus = polynomial_product(main.into(), cofactor.into());
    let layer =
        Geometric::new(shape, BinaryRing::new(modulus).map_err(malformed)?, strides.clone())?;

    let sweeps = Sweeps::new(&required, shape, strides)?;
    let mut locator = ArcLocator::without_arcs(shape, field, parameters, table_bytes)?;
    let arcs = locator.claim(&required, &sweeps, &layer.powers)?;
    locator.check_detected(&required, &sweeps, &layer.powers, &arcs)?;

    locator.arcs = arcs.into_directory(locator.rows);
    let placed = |&Member { pattern, lead }: &Member| ArcPattern {
        lead,
        steps: required.corrected[pattern].steps(&shape.strides()),
        places: required.corrected[pattern].places(shape),
    };
    let members = |sweep: &Sweep| sweep.members.iter().map(placed).collect();
    locator.patterns = sweeps.claimed.iter().map(members).collect();

    let design = Design::proved(Layers::new(shape).geometric(layer), locator);
    // A model with too many pairs to list has an arc for every distance, so distant pairs are named too.
    Ok(Design { may_leave_model: required.pairs != guarantees.doubles, ..design })
}

fn sum_of_powers(powers: &Powers, steps: &[u64]) -> u64 {
    steps.iter().fold(0, |sum, &step| sum ^ powers.get(step))
}

impl ArcLocator {
    fn without_arcs(
        shape: &Shape,
        field: BinaryField,
        parameters: &Cyclic,
        table_bytes: usize,
    ) -> Result<Self, Error> {
        let logs = Logarithms::within(field, table_bytes).map_err(malformed)?;
        let cosets =
            Cosets::new(field.group_order(), logs.log(2).expect("x is a non-zero element"));
        let cofactor = if parameters.cofactor.ilog2() <= COFACTOR_DEGREE {
            AnyCofactor::Small(Cofactor::new(parameters.cofactor, cosets.order))
        } else {
            let reason = || format!("so large a cofactor must divide x^{} + 1", cosets.order);
            let large = LargeCofactor::new(parameters.cofactor, cosets.order);
            AnyCofactor::Large(large.ok_or_else(|| Error::invalid("spec", reason()))?)
        };
        let strides = parameters.strides.iter().zip(shape.strides());
        Ok(Self {
            rows: field.degree() + parameters.cofactor.ilog2(),
            logs,
            cosets,
            cofactor,
            arcs: Directory::default(),
            patterns: Vec::new(),
            strides: strides.map(|(&exponent, cells)| Stride { exponent, cells }).collect(),
        })
    }

    /// The arcs of all correctable errors, if they are disjoint.
    fn claim(
        &self,
        required: &Requirements,
        sweeps: &Sweeps,
        powers: &Powers,
    ) -> Result<Arcs, Error> {
        let mut arcs = Arcs::default();
        for (index, Sweep { steps, length, members }) in sweeps.claimed.iter().enumerate() {
            let place = self.place(sum_of_powers(powers, steps));
            if !place.is_some_and(|place| arcs.claim(&place, *length, index)) {
                let pattern = required.corrected[members[0].pattern].to_spec();
                let reason = format!("the arc of the pattern {pattern} is not its own");
                return Err(Error::Unproved(reason));
            }
        }

        if required.pairs == Some(Doubles::Correct) {
            let first = sweeps.claimed.len();
            let pairs = (1..sweeps.span).zip(first..).map(|(distance, index)| {
                (self.place(1 ^ powers.get(distance)), sweeps.span - distance, index)
            });
            arcs.claim_all(pairs).map_err(|index| {
                let distance = index - first + 1;
                Error::Unproved(format!("the arc of the pairs {distance} apart is not their own"))
            })?;
        }
        Ok(arcs)
    }

    fn check_detected(
        &self,
        required: &Requirements,
        sweeps: &Sweeps,
        powers: &Powers,
        arcs: &Arcs,
    ) -> Result<(), Error> {
        let check = |steps: &[u64], length: u64| {
            let syndrome = sum_of_powers(powers, steps);
            // A multiple of the main factor has no place, as no correctable error's syndrome is one.
            let is_detected = syndrome != 0
                && self.place(syndrome).is_none_or(|place| arcs.are_clear_of(&place, length));
            is_detected.then_some(()).ok_or_else(|| {
                Error::Unproved(format!("flips at the exponents {steps:?} are not always detected"))
            })
        };
        sweeps.detected.iter().try_for_each(|sweep| check(&sweep.steps, sweep.length))?;
        if required.pairs == Some(Doubles::Detect) {
            let mut distances = sweeps.other_distances();
            distances.try_for_each(|distance| check(&[0, distance], sweeps.span - distance))?;
        }
        Ok(())
    }

    /// If the main factor divides the cofactor, several syndromes share a place. Disjoint arcs
    /// still prove the code, and the codec's check of every repair tells those syndromes apart.
    #[inline(always)]
    fn place(&self, syndrome: u64) -> Option<Place> {
        let field = self.logs.field();
        let in_field = if field.degree() == self.rows { syndrome } else { field.mul(1, syndrome) };
        let in_field = self.cosets.split(self.logs.log(in_field)?);
        Some(match &self.cofactor {
            AnyCofactor::Small(cofactor) => cofactor.place(in_field, syndrome),
            AnyCofactor::Large(cofactor) => cofactor.place(in_field, syndrome),
        })
    }

    /// The cell of the pattern's corner, unless the pattern would hang over an edge there.
    #[inline]
    fn corner(&self, pattern: &ArcPattern, along: u64) -> Option<u64> {
        let mut rest = along.checked_sub(pattern.lead)?;
        let mut corner = 0;
        for (stride, &places) in self.strides[1..].iter().zip(&pattern.places[1..]).rev() {
            let at = Some(rest / stride.exponent).filter(|&at| at < places)?;
            corner += at * stride.cells;
            rest %= stride.exponent;
        }
        (rest < pattern.places[0]).then_some(corner + rest)
    }
}

impl Locator for ArcLocator {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let (arc, along) = self.arcs.find(&self.place(syndrome.field(0, self.rows))?)?;
        let Some(patterns) = self.patterns.get(arc) else {
            let distance = (arc - self.patterns.len()) as u64 + 1;
            let single = &self.patterns[0][0];
            burst.set_pair(self.corner(single, along)?, self.corner(single, along + distance)?);
            return Some(());
        };
        let (pattern, corner) =
            patterns.iter().find_map(|pattern| Some((pattern, self.corner(pattern, along)?)))?;
        burst.0.clear();
        pattern.steps.iter().for_each(|step| burst.0.push(corner + step));
        Some(())
    }

    fn memory_usage(&self) -> usize {
        let of_pattern = |placed: &ArcPattern| {
            size_of::<u64>() * (placed.steps.capacity() + placed.places.capacity())
        };
        let of_arc = |patterns: &Vec<ArcPattern>| {
            size_of::<ArcPattern>() * patterns.capacity()
                + patterns.iter().map(of_pattern).sum::<usize>()
        };
        let patterns =
            size_of_val(&self.patterns[..]) + self.patterns.iter().map(of_arc).sum::<usize>();
        let cofactor = match &self.cofactor {
            AnyCofactor::Small(cofactor) => cofactor.memory_usage(),
            AnyCofactor::Large(cofactor) => cofactor.memory_usage(),
        };
        patterns + self.logs.memory_usage() + cofactor + self.arcs.memory_usage()
    }
}
