//! Looks for the modulus of least degree whose arcs are disjoint.
//!
//! For each degree, `families` sorts the moduli by their chance, `schedule` shares the work out
//! among the families, and `trial` tries their members. The numbers in all four files decide which
//! code a request gives, so none may change: a better search needs a new option.

use super::MAX_DEGREE;
use super::families::{self, Classes, Spacing};
use super::orbits::COFACTOR_DEGREE;
use super::schedule::{Share, schedule};
use super::trial::{FieldCache, Trial};
use crate::search::{self, Effort, Progress};
use crate::spec::Cyclic;
use crate::{Bursts, Construction, Error, Model, Pattern, Shape};
use alloc::{format, vec::Vec};
use core::ops::Range;

/// The work that a thread takes at a time: enough to hide the cost of handing it over.
const PIECE_WORK: u64 = 40_000;
/// Pieces between two reports of progress: enough for all cores, and little is wasted after a find.
const PIECES_AT_ONCE: usize = 32;
/// A family is dropped if all the work, at one unit for each try, should find fewer codes than this.
pub(super) const LEAST_FINDS: f64 = 0.1;

/// How far a search goes for each degree.
struct SearchSize {
    /// A unit is one arc placed, which takes some tens of nanoseconds.
    work: u64,
    /// How many strides to try for the slowest axis, from the array's own upward.
    paddings: u64,
    /// Each further degree doubles both the cofactors to classify and the size of their tables.
    cofactor_degree: u32,
}

/// A fraction of a second for each degree.
const QUICK: SearchSize = SearchSize { work: 12_000_000, paddings: 24, cofactor_degree: 8 };
/// Up to half a minute for each degree.
const THOROUGH: SearchSize =
    SearchSize { work: 700_000_000, paddings: 96, cofactor_degree: COFACTOR_DEGREE };

pub(crate) fn search(
    shape: &Shape,
    model: &Model,
    effort: Effort,
    progress: &Progress,
) -> Result<Cyclic, Error> {
    let refuse = |reason| Construction::Cyclic.refuse(reason);
    let patterns = model.patterns(shape).map_err(|error| refuse(format!("{error}")))?;
    // The smallest field with a choice of logarithms has degree 2.
    let bound = Bursts::new(shape, model)?.counting_bound().max(2);

    let mut found = scan(shape, &patterns, bound..MAX_DEGREE + 1, &QUICK, &Progress::default());
    if effort == Effort::Thorough {
        // Only lower degrees are tried, so more effort never gives a worse code.
        let degree = |code: &Cyclic| code.main.ilog2() + code.cofactor.ilog2();
        let to_beat = found.as_ref().map_or(MAX_DEGREE + 1, degree);
        found = scan(shape, &patterns, bound..to_beat, &THOROUGH, progress).or(found);
    }
    found.ok_or_else(|| {
        refuse(format!(
            "{} patterns on {} cells are too many to search within {MAX_DEGREE} check bits; \
             cells times patterns squared should stay below about 2^{MAX_DEGREE}",
            patterns.len(),
            shape.cells()
        ))
    })
}

/// The first code found at the lowest of `degrees` that has one within the work allowed.
fn scan(
    shape: &Shape,
    patterns: &[Pattern],
    degrees: Range<u32>,
    size: &SearchSize,
    progress: &Progress,
) -> Option<Cyclic> {
    let spacings = families::spacings(shape, patterns, size.paddings);
    let classes = Classes::new(&spacings, size.cofactor_degree);
    let least_chance = LEAST_FINDS / size.work as f64;
    let mut fields = FieldCache::default();

    for rows in degrees {
        let families = classes.families(rows, shape.cells(), least_chance);
        let shares = schedule(families, &spacings[0], rows, size.work);
        let found = try_shares(&shares, &spacings, &mut fields, |done| progress.report(rows, done));
        if found.is_some() {
            return found;
        }
    }
    None
}

/// The first code in any of the `shares`. `report` is told how far it is, from 0 to 1.
pub(super) fn try_shares(
    shares: &[Share],
    spacings: &[Spacing],
    fields: &mut FieldCache,
    report: impl Fn(f64),
) -> Option<Cyclic> {
    let total: u64 = shares.iter().map(|share| share.roots * share.work_per_root).sum();
    let mut done = 0;
    let mut report = |work: u64| {
        done += work;
        report(done as f64 / total as f64);
    };
    shares.iter().find_map(|share| {
        let family = &share.family;
        let trial = Trial::new(fields.of_degree(family.degree), family, &spacings[family.spacing]);
        try_share(&trial, share, &mut report)
    })
}

/// Tries the roots of one family on all cores, and gives the code of the first that is valid.
fn try_share(trial: &Trial<'_>, share: &Share, report: &mut impl FnMut(u64)) -> Option<Cyclic> {
    let mut roots =
        families::roots(share.family.degree, share.family.cosets).take(share.roots as usize);
    let roots_per_piece = PIECE_WORK.div_ceil(share.work_per_root) as usize;
    loop {
        let batch: Vec<u64> = roots.by_ref().take(roots_per_piece * PIECES_AT_ONCE).collect();
        let pieces: Vec<&[u64]> = batch.chunks(roots_per_piece).collect();
        let found = search::first(0..pieces.len(), |index| trial.first_valid(pieces[index]));
        if found.is_some() {
            return found;
        }
        report(batch.len() as u64 * share.work_per_root);
        if pieces.len() < PIECES_AT_ONCE {
            return None;
        }
    }
}
