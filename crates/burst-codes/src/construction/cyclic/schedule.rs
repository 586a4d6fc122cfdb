//! Shares the work of one degree out among its families. A unit of work is one arc placed.
//!
//! The costs are rough fits to measured times. They need only rank the families sensibly.

use super::families::{Family, Spacing};
use alloc::vec::Vec;

/// A family that should find this many codes with all the work is as good as certain.
const CERTAIN_FINDS: f64 = 30.0;
/// A family is tried until it should have found this many codes, which fails once in e^3 = 20.
const EXPECTED_FINDS: f64 = 3.0;
/// Logarithms are not truly random and can rule a family out, so each gets at most a third.
const SHARES: u64 = 3;
/// A degree is passed over unless its candidates should hold this many codes.
const LEAST_EXPECTED: f64 = 0.03;

/// The work to start on a family, beside the tables of its cofactors.
const FAMILY_WORK: u64 = 100;
/// The work to find the next root, and the cycles of its powers.
const ROOT_WORK: u64 = 6;
/// Below this degree a logarithm is one look-up.
const SEARCHED_LOGARITHMS: u32 = 20;
/// From that degree on, a logarithm takes one exponentiation for about every this many bits of it.
const BITS_PER_PART: u32 = 10;
/// The work for that many bits of one exponentiation.
const PART_WORK: u64 = 3;
/// For every this many arcs, inserting one and summing its pattern's cells costs a unit more.
const CROWD: u64 = 256;

/// How much of one family to try.
pub(super) struct Share {
    pub(super) family: Family,
    pub(super) roots: u64,
    pub(super) work_per_root: u64,
}

/// The families worth some of the `work`, the most promising first.
pub(super) fn schedule(
    mut families: Vec<Family>,
    spacing: &Spacing,
    rows: u32,
    work: u64,
) -> Vec<Share> {
    // Among families that should succeed at once, the plainest goes first: its code runs fastest.
    let certain = CERTAIN_FINDS / work as f64;
    let promise =
        |family: &Family| certain.min(family.chance / work_per_root(family, spacing, rows) as f64);
    families.sort_by(|a, b| promise(b).total_cmp(&promise(a)).then(a.spacing.cmp(&b.spacing)));

    let mut shares = Vec::new();
    let mut left = work;
    let mut expected = 0.0;
    for family in families {
        let work_per_root = work_per_root(&family, spacing, rows);
        let setup = work_to_set_up(&family, spacing, rows);
        let wanted = (EXPECTED_FINDS / family.chance) as u64 + 1;
        let affordable = (left / SHARES).saturating_sub(setup) / work_per_root;
        if affordable > 0 {
            let roots = wanted.min(affordable).min(family.root_count());
            left -= setup + roots * work_per_root;
            expected += family.chance * roots as f64;
            shares.push(Share { family, roots, work_per_root });
        }
    }
    if expected < LEAST_EXPECTED { Vec::new() } else { shares }
}

/// Each cofactor needs the residue of every arc, and the orbit of every residue.
pub(super) fn work_to_set_up(family: &Family, spacing: &Spacing, rows: u32) -> u64 {
    let residues = 1 << (rows - family.degree);
    let arcs = (spacing.arcs.len() + spacing.detected.len()) as u64;
    FAMILY_WORK + family.cofactors.len() as u64 * (arcs + residues)
}

/// Each arc until the first clash needs a logarithm, and is placed once for each cofactor.
pub(super) fn work_per_root(family: &Family, spacing: &Spacing, rows: u32) -> u64 {
    let arcs = spacing.arcs.len() as u64;
    // The birthday problem, and the two arcs that any clash takes.
    let capacity = (1_u64 << rows) / spacing.arcs[0].length;
    let until_clash = (capacity.isqrt() + 2).min(arcs);
    // Each detected arc meets one of the others with a chance of about twice their share of the capacity.
    let until_clash = until_clash + (capacity / (2 * arcs)).min(spacing.detected.len() as u64);

    let parts = u64::from(family.degree / BITS_PER_PART);
    let logarithm = if family.degree < SEARCHED_LOGARITHMS { 1 } else { parts * parts * PART_WORK };
    let crowding = arcs / CROWD;
    // An insertion moves half of the list, on average.
    let placing = 1 + crowding / 2;
    ROOT_WORK + until_clash * (logarithm + crowding + placing * family.cofactors.len() as u64)
}
