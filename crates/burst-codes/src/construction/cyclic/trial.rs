//! The proof of [`super::design`], arranged to try many moduli of one family quickly.

use super::arcs::Arcs;
use super::families::{Family, Spacing};
use super::orbits::{Cofactor, Cosets, FieldPlace};
use super::sweep::Sweep;
use crate::powers::Powers;
use crate::spec::Cyclic;
use alloc::{collections::BTreeMap, vec::Vec};
use burst_fields::primes::mul_mod;
use burst_fields::{BinaryField, Field, Logarithms};

/// One default field, in which every main factor of its degree has its roots.
pub(super) struct FieldTables {
    pub(super) logs: Logarithms<BinaryField>,
    pub(super) powers: Powers,
}

impl FieldTables {
    /// The sum of the powers at `steps` of the element whose logarithm is `root`.
    #[inline]
    pub(super) fn sum_of_powers(&self, root: u64, steps: &[u64]) -> u64 {
        let order = self.logs.field().group_order();
        let power = |step| if step == 0 { 1 } else { self.powers.get(mul_mod(root, step, order)) };
        steps.iter().fold(0, |sum, &step| sum ^ power(step))
    }
}

struct Candidate {
    modulus: u64,
    cofactor: Cofactor,
    /// The residue of each arc's start, modulo the cofactor.
    residues: Vec<u64>,
}

/// Tables for each degree that has been asked for.
#[derive(Default)]
pub(super) struct FieldCache(BTreeMap<u32, FieldTables>);

impl FieldCache {
    pub(super) fn of_degree(&mut self, degree: u32) -> &FieldTables {
        self.0.entry(degree).or_insert_with(|| {
            let field = BinaryField::new(degree).expect("the degree is in range");
            let logs = Logarithms::new(field).expect("binary fields have logarithms");
            FieldTables { logs, powers: Powers::of_field(&field) }
        })
    }
}

pub(super) struct Trial<'a> {
    tables: &'a FieldTables,
    spacing: &'a Spacing,
    candidates: Vec<Candidate>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(tables: &'a FieldTables, family: &Family, spacing: &'a Spacing) -> Self {
        let candidate = |&modulus: &u64| {
            let cofactor = Cofactor::new(modulus, family.order());
            let arcs = spacing.arcs.iter().chain(&spacing.detected);
            let residues = arcs.map(|arc| cofactor.residue(&arc.steps)).collect();
            Candidate { modulus, cofactor, residues }
        };
        Self { tables, spacing, candidates: family.cofactors.iter().map(candidate).collect() }
    }

    /// The code of the first of `roots`, given by their logarithms, that is valid with a cofactor.
    pub(super) fn first_valid(&self, roots: &[u64]) -> Option<Cyclic> {
        let FieldTables { logs, powers } = self.tables;
        let mut arcs = Arcs::default();
        // The logarithms are the expensive part, so the cofactors of one root share them.
        let mut starts = Vec::new();
        roots.iter().find_map(|&root| {
            let cosets = Cosets::new(logs.field().group_order(), root);
            starts.clear();
            starts.push(Some(FieldPlace::ONE));
            let mut start_of = |index: usize, arc: &Sweep| {
                if index == starts.len() {
                    let sum = self.tables.sum_of_powers(root, &arc.steps);
                    starts.push(logs.log(sum).map(|log| cosets.split(log)));
                }
                starts[index]
            };
            let mut candidates = self.candidates.iter();
            let valid = candidates.find(|one| self.is_valid(one, &mut arcs, &mut start_of))?;
            Some(Cyclic {
                main: logs.field().minimal_polynomial(powers.get(root)) as u64,
                cofactor: valid.modulus,
                strides: self.spacing.strides.clone(),
            })
        })
    }

    /// `start_of` gives the start of each arc in turn in the field, unless that is zero.
    #[inline]
    fn is_valid(
        &self,
        Candidate { cofactor, residues, .. }: &Candidate,
        arcs: &mut Arcs,
        mut start_of: impl FnMut(usize, &Sweep) -> Option<FieldPlace>,
    ) -> bool {
        let Spacing { arcs: claimed, detected, .. } = self.spacing;
        let mut place_of = |index: usize, arc: &Sweep| {
            start_of(index, arc).map(|start| cofactor.place(start, residues[index]))
        };
        arcs.clear();
        let are_disjoint = claimed.iter().enumerate().all(|(index, arc)| {
            place_of(index, arc).is_some_and(|place| arcs.claim(&place, arc.length, index))
        });
        are_disjoint
            && detected.iter().zip(claimed.len()..).all(|(arc, index)| match place_of(index, arc) {
                Some(place) => arcs.are_clear_of(&place, arc.length),
                None => residues[index] != 0,
            })
    }
}
