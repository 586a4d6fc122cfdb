//! A basis of the parity checks with few ones, since each one is an XOR gate.

use crate::{Error, rows};
use burst_codes::Code;
use burst_codes::bitvec::prelude::*;

/// Each row is tried with every sum of this many others, so one more doubles the work.
const PARTNERS: usize = 14;
/// A second pass gains from the rows that the first made sparser.
const PASSES: usize = 2;

pub(super) struct SparseChecks {
    /// The cells of each check.
    pub(super) rows: Vec<BitVec>,
    /// For each of the library's rows, the rows here that add up to it; `None` if they are the same.
    pub(super) to_library: Option<Vec<BitVec>>,
}

impl SparseChecks {
    pub(super) fn new(code: &Code) -> Result<Self, Error> {
        let original = rows::parity_checks(code)?;
        let count = original.len();
        let mut rows = original.clone();
        let mut to_library: Vec<BitVec> =
            (0..count).map(|row| (0..count).map(|other| other == row).collect()).collect();

        for target in (0..PASSES).flat_map(|_| 0..count) {
            let partners: Vec<usize> =
                (1..count).map(|ahead| (target + ahead) % count).take(PARTNERS).collect();
            for partner in sparsest_sum(&rows, target, &partners) {
                let other = rows[partner].clone();
                rows[target] ^= other;
                // A sum that held the old target now needs the partner too, to cancel it.
                for sum in to_library.iter_mut().filter(|sum| sum[target]) {
                    let flipped = !sum[partner];
                    sum.set(partner, flipped);
                }
            }
        }

        let gates_to_convert = weight(&to_library) - count;
        Ok(if weight(&rows) + gates_to_convert < weight(&original) {
            Self { rows, to_library: Some(to_library) }
        } else {
            Self { rows: original, to_library: None }
        })
    }
}

fn weight(rows: &[BitVec]) -> usize {
    rows.iter().map(|row| row.count_ones()).sum()
}

/// A set of partners, ordered by the ones in its sum and then by its mask.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    ones: u32,
    mask: usize,
}

/// The partners whose sum with the target has the fewest ones.
fn sparsest_sum(rows: &[BitVec], target: usize, partners: &[usize]) -> Vec<usize> {
    let ones = |words: &[usize]| words.iter().map(|word| word.count_ones()).sum();
    let mut sum = rows[target].as_raw_slice().to_vec();
    let mut best = Candidate { ones: ones(&sum), mask: 0 };

    // In Gray-code order, each set differs from the one before by one partner.
    for step in 1..1_usize << partners.len() {
        let other = rows[partners[step.trailing_zeros() as usize]].as_raw_slice();
        sum.iter_mut().zip(other).for_each(|(word, other)| *word ^= other);
        best = best.min(Candidate { ones: ones(&sum), mask: step ^ (step >> 1) });
    }
    best.mask.view_bits::<Lsb0>().iter_ones().map(|at| partners[at]).collect()
}
