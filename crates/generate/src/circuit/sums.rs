//! Many sums of the same inputs, with the terms that they share computed once.
//!
//! A few inputs go by Paar's method: the two terms that most sums have in common become one. Many
//! inputs are first sorted into buckets, by the sums that they are in.

use super::{Expr, Gate, Module};
use burst_codes::Syndrome;
use burst_codes::bitvec::prelude::*;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

/// Paar's method takes the cube of the number of its terms.
const PAIRED_TERMS: usize = 200;
/// The sums of one term are kept as the bits of an integer.
const SUMS_AT_ONCE: usize = u128::BITS as usize;
/// Even a periodic layer rarely has more rows, and the choice of groups takes time for each.
const GROUP_ROWS: usize = 24;

#[derive(Clone)]
struct Term {
    value: Expr,
    /// The gates on its longest path.
    depth: u32,
    /// The sums that it is in.
    sums: u128,
}

struct Network<'a> {
    module: &'a mut Module,
    gate: Gate,
    name: &'a str,
    wires: usize,
}

/// For each of `rows`, the XOR or the OR of the `inputs` that it selects. Shared terms become wires
/// that are named after `name`. An empty sum is the flag 0.
pub(crate) fn sums(
    module: &mut Module,
    name: &str,
    gate: Gate,
    inputs: &[Expr],
    rows: &[BitVec],
) -> Vec<Expr> {
    let mut network = Network { module, gate, name, wires: 0 };
    let groups = if inputs.len() <= PAIRED_TERMS {
        (0..rows.len())
            .step_by(SUMS_AT_ONCE)
            .map(|first| first..rows.len().min(first + SUMS_AT_ONCE))
            .collect()
    } else {
        groups(rows, inputs.len())
    };
    groups.into_iter().flat_map(|group| network.group(inputs, &rows[group])).collect()
}

/// Names these `rows` of a vector over GF(2): `constant` plus the `images` of the `inputs` that are set.
pub(crate) fn linear(
    module: &mut Module,
    name: &str,
    inputs: &[Expr],
    images: &[Syndrome],
    rows: Range<u32>,
    constant: Syndrome,
) -> Expr {
    let masks: Vec<BitVec> =
        rows.clone().map(|row| images.iter().map(|image| image.bit(row)).collect()).collect();
    let parities = sums(module, name, Gate::Xor, inputs, &masks);
    let bits =
        parities.into_iter().zip(rows).map(|(parity, row)| parity ^ Expr::flag(constant.bit(row)));
    module.vector(name, bits.collect())
}

/// Cuts the rows into groups for the fewest gates. A group takes one for each input, to sort them
/// into its buckets, and then a few for each bucket.
fn groups(rows: &[BitVec], inputs: usize) -> Vec<Range<usize>> {
    // For the rows before each: the gates, and the start of the last group.
    let mut best = vec![(usize::MAX, 0); rows.len() + 1];
    best[0].0 = 0;
    for start in 0..rows.len() {
        let mut buckets = vec![0; inputs];
        for end in start + 1..=rows.len().min(start + GROUP_ROWS) {
            let count = refine(&mut buckets, &rows[end - 1]);
            if count > PAIRED_TERMS {
                break;
            }
            let sorted = buckets.iter().filter(|&&bucket| bucket != 0).count();
            // A bucket is in half of the rows, and sharing saves about a third of that.
            let gates = sorted + count * ((end - start) / 3).max(1);
            best[end] = best[end].min((best[start].0 + gates, start));
        }
    }
    let ends = std::iter::successors(Some(rows.len()), |&end| Some(best[end].1));
    let mut groups: Vec<_> = ends.take_while(|&end| end > 0).map(|end| best[end].1..end).collect();
    groups.reverse();
    groups
}

/// Splits each bucket by `row`, and gives their number. Bucket 0 holds the inputs that are in no sum.
fn refine(buckets: &mut [usize], row: &BitSlice) -> usize {
    let mut numbers = [None; 2 * (PAIRED_TERMS + 1)];
    numbers[0] = Some(0);
    let mut count = 0;
    for (bucket, is_in_row) in buckets.iter_mut().zip(row.iter().by_vals()) {
        *bucket = *numbers[2 * *bucket + usize::from(is_in_row)].get_or_insert_with(|| {
            count += 1;
            count
        });
    }
    count
}

impl Network<'_> {
    fn group(&mut self, inputs: &[Expr], rows: &[BitVec]) -> Vec<Expr> {
        let mut sums_of_input = vec![0; inputs.len()];
        for (number, row) in rows.iter().enumerate() {
            row.iter_ones().for_each(|input| sums_of_input[input] |= 1_u128 << number);
        }
        let mut buckets = BTreeMap::<u128, Vec<Expr>>::new();
        for (input, sums) in inputs.iter().zip(sums_of_input).filter(|&(_, sums)| sums != 0) {
            buckets.entry(sums).or_default().push(input.clone());
        }

        let mut terms = Vec::new();
        for (sums, members) in buckets {
            // A small sum may have no depth to spare for a bucket of three, so pairs are made later.
            if inputs.len() <= PAIRED_TERMS {
                terms.extend(members.into_iter().map(|value| Term { value, depth: 0, sums }));
            } else {
                let value = Expr::tree(self.gate, &members);
                let value =
                    if members.len() > 1 && rows.len() > 1 { self.wire(value) } else { value };
                terms.push(Term { value, depth: members.len().next_power_of_two().ilog2(), sums });
            }
        }
        self.pair_up(&mut terms, rows.len());
        let sum = |row: usize| self.sum(terms.iter().filter(|term| term.sums >> row & 1 == 1));
        (0..rows.len()).map(sum).collect()
    }

    fn wire(&mut self, value: Expr) -> Expr {
        self.wires += 1;
        self.module.wire(&format!("{}_term{}", self.name, self.wires), value)
    }

    /// Paar's method, limited so that no sum gets deeper than the deepest must be. A tree of depth d
    /// has `2^d` leaves, and a term of depth e takes up `2^e` of them.
    fn pair_up(&mut self, terms: &mut Vec<Term>, rows: usize) {
        let leaves_used = |terms: &[Term], row: usize| -> u64 {
            terms.iter().filter(|term| term.sums >> row & 1 == 1).map(|term| 1 << term.depth).sum()
        };
        let leaves =
            (0..rows).map(|row| leaves_used(terms, row)).max().unwrap_or(0).next_power_of_two();
        loop {
            let left: Vec<u64> = (0..rows).map(|row| leaves - leaves_used(terms, row)).collect();
            let shared = |&(first, second): &(usize, usize)| {
                let (first, second) = (&terms[first], &terms[second]);
                let wasted = (1_u64 << first.depth).abs_diff(1 << second.depth);
                let both = first.sums & second.sums;
                let too_full =
                    || (0..rows).filter(|&row| both >> row & 1 == 1 && left[row] < wasted);
                if wasted == 0 || both.count_ones() < 2 {
                    both
                } else {
                    too_full().fold(both, |both, row| both ^ 1 << row)
                }
            };
            let pairs =
                (0..terms.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
            let rank = |pair: &(usize, usize)| {
                let (first, second) = (&terms[pair.0], &terms[pair.1]);
                // Terms that are in few other sums have the fewest chances elsewhere.
                let elsewhere = (first.sums ^ second.sums).count_ones();
                (
                    shared(pair).count_ones(),
                    Reverse(first.depth.abs_diff(second.depth)),
                    Reverse(elsewhere),
                )
            };
            let best = pairs.max_by_key(rank).map(|pair| (pair, shared(&pair)));
            let Some(((first, second), sums)) = best.filter(|(_, sums)| sums.count_ones() > 1)
            else {
                return;
            };

            let value = Expr::gate(self.gate, [first, second].map(|at| terms[at].value.clone()));
            let depth = terms[first].depth.max(terms[second].depth) + 1;
            terms[first].sums ^= sums;
            terms[second].sums ^= sums;
            terms.retain(|term| term.sums != 0);
            terms.push(Term { value: self.wire(value), depth, sums });
        }
    }

    /// The shallowest tree: the terms of each depth together, and those with the ones below.
    fn sum<'t>(&self, terms: impl Iterator<Item = &'t Term>) -> Expr {
        let mut by_depth = BTreeMap::<u32, Vec<Expr>>::new();
        terms.for_each(|term| by_depth.entry(term.depth).or_default().push(term.value.clone()));
        while let Some((depth, values)) = by_depth.pop_first() {
            let Some(&next) = by_depth.keys().next() else { return Expr::tree(self.gate, &values) };
            let trees =
                values.chunks(1 << (next - depth)).map(|chunk| Expr::tree(self.gate, chunk));
            by_depth.entry(next).or_default().extend(trees);
        }
        Expr::flag(false)
    }
}
