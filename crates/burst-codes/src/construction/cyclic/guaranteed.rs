//! Looks for a modulus of one degree that keeps guarantees as well as its model.
//!
//! Moduli that are built to correct any two flips win on tiles, and random ones on words. The
//! numbers here decide which code a request gives, so none may change once it is released.

use super::MAX_DEGREE;
use super::families::{Classes, Family, Spacing, cofactors, main_factors};
use super::schedule::{Share, schedule, work_per_root, work_to_set_up};
use super::search::{LEAST_FINDS, try_shares};
use super::sweep::{Sweep, Sweeps};
use super::trial::FieldCache;
use super::two_errors::{self, PairRequirements};
use crate::linear::polynomial_product;
use crate::model::Requirements;
use crate::search::Depth;
use crate::spec::Cyclic;
use crate::{Doubles, Error, Shape};
use alloc::vec::Vec;

/// `x + 1`, which adds the parity of an error to its syndrome.
const PARITY: u64 = 0b11;
/// Times [`PARITY`], a cofactor of this degree is still one that a spec may have.
const COFACTOR_DEGREE: u32 = 8;
/// On more cells, trying one random modulus against all pairs takes too long to try many.
const DETECTING_CELLS: u64 = 1 << 14;
/// On more cells, a random modulus needs far more check bits than BCH to correct all pairs.
const CORRECTING_CELLS: u64 = 1 << 8;
/// Up to this degree the moduli are so few that estimates say little, and all are tried.
const EXHAUSTED_DEGREE: u32 = 20;

/// Added to the work for each pattern, so that even a shallow search can finish a few trials.
const WORK_PER_PATTERN: u64 = 300;

/// The work allowed, in arcs placed, each some tens of nanoseconds.
fn work(depth: Depth) -> u64 {
    match depth {
        Depth::Shallow => 300_000,
        Depth::Quick => 12_000_000,
        Depth::Thorough => 600_000_000,
    }
}

/// The search on one shape, with what its degrees share.
pub(crate) struct GuaranteeSearch {
    cells: u64,
    patterns: u64,
    strides: Vec<u64>,
    /// Present if there is a guarantee for all pairs.
    two_errors: Option<PairRequirements>,
    random: Option<RandomModuli>,
    fields: FieldCache,
}

struct RandomModuli {
    spacing: [Spacing; 1],
    classes: Classes,
    /// Whether [`PARITY`] stands in for the arcs of the pairs.
    adds_parity: bool,
}

impl GuaranteeSearch {
    pub(crate) const MAX_ROWS: u32 = MAX_DEGREE;

    pub(crate) fn new(shape: &Shape, required: &Requirements) -> Result<Self, Error> {
        let strides = shape.strides();
        let sweeps = || Sweeps::new(required, shape, &strides);
        let two_errors = match required.pairs {
            Some(pairs) => Some(PairRequirements { sweeps: sweeps()?, pairs }),
            None => None,
        };
        Ok(Self {
            cells: shape.cells(),
            patterns: (required.corrected.len() + required.detected.len()) as u64,
            two_errors,
            random: RandomModuli::new(sweeps()?, required.pairs, strides.clone()),
            strides,
            fields: FieldCache::default(),
        })
    }

    /// A modulus of degree `rows`. `report` is told how far the search is, from 0 to 1.
    pub(crate) fn search(
        &mut self,
        rows: u32,
        depth: Depth,
        report: impl Fn(f64),
    ) -> Option<Cyclic> {
        let work = work(depth) + WORK_PER_PATTERN * self.patterns;
        let built = self.two_errors.as_ref();
        let built =
            built.and_then(|required| two_errors::search(required, rows, work, &mut self.fields));
        if let Some([main, cofactor]) = built {
            return Some(Cyclic { main, cofactor, strides: self.strides.clone() });
        }

        let random = self.random.as_ref()?;
        let shares = random.shares(rows - u32::from(random.adds_parity), self.cells, work);
        let mut found = try_shares(&shares, &random.spacing, &mut self.fields, report)?;
        if random.adds_parity {
            found.cofactor = polynomial_product(found.cofactor.into(), PARITY.into()) as u64;
        }
        Some(found)
    }
}

impl RandomModuli {
    /// `None` where random moduli stand no chance.
    fn new(sweeps: Sweeps, pairs: Option<Doubles>, strides: Vec<u64>) -> Option<Self> {
        let distances = sweeps.other_distances();
        let Sweeps { claimed: mut arcs, mut detected, span } = sweeps;
        let of_pairs = distances.map(|distance| Sweep::of_pairs(distance, span));
        let are_all_odd = arcs.iter().all(|arc| arc.steps.len() % 2 == 1);
        let mut adds_parity = false;
        match pairs {
            None => {}
            Some(Doubles::Correct) if span <= CORRECTING_CELLS => arcs.extend(of_pairs),
            Some(Doubles::Detect) if span <= DETECTING_CELLS => detected.extend(of_pairs),
            // As in SEC-DED, no pair can then look like a correctable error.
            Some(Doubles::Detect) if are_all_odd => adds_parity = true,
            Some(_) => return None,
        }
        let spacing = [Spacing { strides, arcs, detected }];
        Some(Self { classes: Classes::new(&spacing, COFACTOR_DEGREE), spacing, adds_parity })
    }

    fn shares(&self, rows: u32, cells: u64, work: u64) -> Vec<Share> {
        self.all_moduli(rows, cells, work).unwrap_or_else(|| {
            let families = self.classes.families(rows, cells, LEAST_FINDS / work as f64);
            schedule(families, &self.spacing[0], rows, work)
        })
    }

    /// Every root with every cofactor, if the `work` is enough for that.
    fn all_moduli(&self, rows: u32, cells: u64, work: u64) -> Option<Vec<Share>> {
        if rows > EXHAUSTED_DEGREE {
            return None;
        }
        let [spacing] = &self.spacing;
        let mut left = work;
        let mut shares = Vec::new();
        for (degree, cosets) in main_factors(rows, cells, COFACTOR_DEGREE) {
            let cofactors = cofactors(rows - degree).collect();
            let family = Family { degree, cosets, cofactors, spacing: 0, chance: 0.0 };
            let roots = family.root_count();
            let work_per_root = work_per_root(&family, spacing, rows);
            left = left.checked_sub(work_to_set_up(&family, spacing, rows))?;
            left = left.checked_sub(roots * work_per_root)?;
            shares.push(Share { family, roots, work_per_root });
        }
        Some(shares)
    }
}
