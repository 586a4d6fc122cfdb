//! Looks for the modulus of least degree whose arcs are disjoint.

use super::families::{self, Classes, Family, Spacing};
use super::orbits::{Arcs, COFACTOR_DEGREE, Cofactor, Cosets};
use super::{Cyclic, MAX_DEGREE, Sweep};
use crate::layers::Powers;
use crate::linear::low_mask;
use crate::search::{self, Effort, Progress};
use crate::{Bursts, Construction, Error, Model, Pattern, Shape};
use alloc::collections::BTreeMap;
use alloc::{format, vec::Vec};
use burst_fields::primes::mul_mod;
use burst_fields::{BinaryField, BinaryRing, Field, Logarithms};
use core::ops::Range;
use num_integer::Integer;

/// The work of one piece that a thread takes.
const PIECE_WORK: u64 = 40_000;
const PIECES_AT_ONCE: usize = 32;
/// A degree is passed over unless its candidates should hold this many codes.
const LEAST_EXPECTED: f64 = 0.03;

/// The work for each degree (a unit is one arc placed), the strides to try, and the largest cofactor degree.
fn budget(effort: Effort) -> (u64, u64, u32) {
    match effort {
        Effort::Quick => (12_000_000, 24, 8),
        Effort::Thorough => (700_000_000, 96, COFACTOR_DEGREE),
    }
}

/// One default field, in which every main factor of its degree has its roots.
struct Tables {
    logs: Logarithms<BinaryField>,
    powers: Powers,
}

/// The work of one main factor: each arc until the first clash needs a logarithm, and is placed
/// once for each cofactor.
fn work_per_root(family: &Family, spacing: &Spacing, rows: u32) -> u64 {
    let until_clash =
        (((1_u64 << rows) / spacing.arcs[0].length).isqrt() + 2).min(spacing.arcs.len() as u64);
    let logarithm = if family.degree < 20 { 1 } else { u64::from(family.degree / 10).pow(2) * 3 };
    // Long lists of arcs are slower to insert into, and their patterns have more cells.
    let crowding = spacing.arcs.len() as u64 / 256;
    6 + until_clash * (logarithm + crowding + (1 + crowding / 2) * family.cofactors.len() as u64)
}

/// The root `g^(cosets * k)` for each `k` that gives a new polynomial, ascending.
///
/// Conjugate roots give the same polynomial. Inverse roots give the mirrored code.
fn roots(family: &Family) -> impl Iterator<Item = u64> + use<> {
    let (degree, cosets, all) = (family.degree, family.cosets, low_mask(family.degree));
    let is_least = move |&exponent: &u64| {
        let rotated = |by: u32| (exponent << by | exponent >> (degree - by)) & all;
        (0..degree).map(rotated).all(|other| exponent <= other.min(all - other))
    };
    let exponents = (1..=all / cosets / 2).step_by(2).map(move |k| k * cosets);
    exponents.filter(is_least).filter(move |exponent| exponent.gcd(&all) == cosets)
}

fn root_count(family: &Family) -> u64 {
    let order = low_mask(family.degree) / family.cosets;
    let totient = burst_fields::primes::factor(order)
        .iter()
        .fold(order, |n, (prime, _)| n / prime * (prime - 1));
    totient.div_ceil(2 * u64::from(family.degree))
}

/// Shares the work out, the most promising family first: each with its number of roots and their work.
fn schedule(
    mut families: Vec<Family>,
    spacing: &Spacing,
    rows: u32,
    mut left: u64,
) -> Vec<(Family, u64, u64)> {
    // Among families that should succeed at once, the plainest goes first: its code runs fastest.
    let ample = 30.0 / left as f64;
    let promise =
        |family: &Family| ample.min(family.chance / work_per_root(family, spacing, rows) as f64);
    families.sort_by(|a, b| promise(b).total_cmp(&promise(a)).then(a.spacing.cmp(&b.spacing)));
    let (mut expected, mut schedule) = (0.0, Vec::new());
    for family in families {
        let work = work_per_root(&family, spacing, rows);
        let setup = 100
            + family.cofactors.len() as u64
                * (spacing.arcs.len() as u64 + (1 << (rows - family.degree)));
        // Logarithms are not truly random and can rule a family out, so none gets all the work.
        let count = ((3.0 / family.chance) as u64 + 1).min((left / 3).saturating_sub(setup) / work);
        if count > 0 {
            let count = count.min(root_count(&family));
            left -= setup + count * work;
            expected += family.chance * count as f64;
            schedule.push((family, count, work));
        }
    }
    if expected < LEAST_EXPECTED { Vec::new() } else { schedule }
}

pub(crate) fn search(
    shape: &Shape,
    model: &Model,
    effort: Effort,
    progress: &Progress,
) -> Result<Cyclic, Error> {
    let patterns =
        model.patterns(shape).map_err(|error| Construction::Cyclic.refuse(format!("{error}")))?;
    let bound = Bursts::new(shape, model)?.counting_bound().max(2);
    let mut found =
        scan(shape, &patterns, bound..MAX_DEGREE + 1, Effort::Quick, &Progress::default());
    if effort == Effort::Thorough {
        // Only lower degrees are tried, so more effort never gives a worse code.
        let to_beat =
            found.as_ref().map_or(MAX_DEGREE + 1, |code| code.main.ilog2() + code.cofactor.ilog2());
        found = scan(shape, &patterns, bound..to_beat, effort, progress).or(found);
    }
    found.ok_or_else(|| {
        Construction::Cyclic.refuse(format!(
            "{} patterns on {} cells are too many to search within {MAX_DEGREE} check bits; \
         cells times patterns squared should stay below about 2^{MAX_DEGREE}",
            patterns.len(),
            shape.cells()
        ))
    })
}

fn scan(
    shape: &Shape,
    patterns: &[Pattern],
    degrees: Range<u32>,
    effort: Effort,
    progress: &Progress,
) -> Option<Cyclic> {
    let (allowed, paddings, cofactor_degree) = budget(effort);
    let spacings = families::spacings(shape, patterns, paddings);
    let classes = Classes::new(&spacings, cofactor_degree);
    let mut fields = BTreeMap::new();
    for rows in degrees {
        let schedule = schedule(
            classes.families(rows, shape.cells(), 0.1 / allowed as f64),
            &spacings[0],
            rows,
            allowed,
        );
        let (total, mut done) =
            (schedule.iter().map(|(_, count, work)| count * work).sum::<u64>(), 0);
        for (family, count, work) in schedule {
            let tables = fields.entry(family.degree).or_insert_with(|| Tables::new(family.degree));
            let trial = Trial::new(tables, &family, &spacings[family.spacing]);
            let (mut roots, piece) =
                (roots(&family).take(count as usize), PIECE_WORK.div_ceil(work) as usize);
            loop {
                let batch: Vec<u64> = roots.by_ref().take(piece * PIECES_AT_ONCE).collect();
                let pieces: Vec<&[u64]> = batch.chunks(piece).collect();
                if let Some(found) =
                    search::first(0..pieces.len(), |index| trial.first_valid(pieces[index]))
                {
                    return Some(found);
                }
                done += batch.len() as u64 * work;
                progress.report(rows, done as f64 / total as f64);
                if pieces.len() < PIECES_AT_ONCE {
                    break;
                }
            }
        }
    }
    None
}

impl Tables {
    fn new(degree: u32) -> Self {
        let field = BinaryField::new(degree).expect("the degree is in range");
        let ring = BinaryRing::new(field.modulus()).expect("the degree is in range");
        let logs = Logarithms::new(field).expect("binary fields have logarithms");
        Self { logs, powers: Powers::new(ring, field.group_order()) }
    }
}

/// The proof of [`super::design`], arranged to share the logarithms between cofactors.
struct Trial<'a> {
    tables: &'a Tables,
    spacing: &'a Spacing,
    /// Each with its ring, and each pattern's residue in that.
    cofactors: Vec<(u64, Cofactor, Vec<u64>)>,
}

impl<'a> Trial<'a> {
    fn new(tables: &'a Tables, family: &Family, spacing: &'a Spacing) -> Self {
        let prepare = |&modulus: &u64| {
            let cofactor = Cofactor::new(modulus, low_mask(family.degree) / family.cosets);
            let residues = spacing.arcs.iter().map(|arc| cofactor.residue(&arc.steps)).collect();
            (modulus, cofactor, residues)
        };
        Self { tables, spacing, cofactors: family.cofactors.iter().map(prepare).collect() }
    }

    fn first_valid(&self, roots: &[u64]) -> Option<Cyclic> {
        let Tables { logs, powers } = self.tables;
        let (field, mut arcs, mut known) = (logs.field(), Arcs::default(), Vec::new());
        roots.iter().find_map(|&root| {
            let cosets = Cosets::new(field.group_order(), root);
            let power = |step: u64| {
                if step == 0 { 1 } else { powers.get(mul_mod(root, step, field.group_order())) }
            };
            // The single cell comes first, and its logarithm is 0.
            known.clear();
            known.push(Some((0, 0)));
            let (cofactor, ..) = self.cofactors.iter().find(|(_, cofactor, residues)| {
                arcs.clear();
                self.spacing.arcs.iter().zip(residues).enumerate().all(
                    |(index, (Sweep { steps, length, .. }, &residue))| {
                        if index == known.len() {
                            let syndrome = steps.iter().fold(0, |sum, &step| sum ^ power(step));
                            known.push(logs.log(syndrome).map(|log| cosets.split(log)));
                        }
                        known[index].is_some_and(|split| {
                            arcs.claim(&cofactor.place(split, residue), *length, index)
                        })
                    },
                )
            })?;
            let main = field.minimal_polynomial(powers.get(root)) as u64;
            Some(Cyclic { main, cofactor: *cofactor, strides: self.spacing.strides.clone() })
        })
    }
}
