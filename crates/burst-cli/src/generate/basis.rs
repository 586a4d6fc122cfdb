//! A basis of the parity checks with few ones, since each one is an XOR gate.

use anyhow::Result;
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Syndrome};

/// Each row is tried with every sum of this many others.
const PARTNERS: usize = 14;

pub(super) struct Basis {
    /// The cells of each check.
    pub(super) rows: Vec<BitVec>,
    /// For each of the library's rows, the rows here that add up to it; `None` if they are the same.
    pub(super) to_library: Option<Vec<BitVec>>,
}

fn weight(rows: &[BitVec]) -> usize {
    rows.iter().map(|row| row.count_ones()).sum()
}

impl Basis {
    pub(super) fn new(code: &Code) -> Result<Self> {
        let columns: Vec<Syndrome> =
            (0..code.cells()).map(|cell| code.column(cell)).collect::<Result<_, _>>()?;
        let count = code.check_bits() as usize;
        let row = |row: usize| {
            let mut cells: BitVec = columns.iter().map(|column| column.bit(row as u32)).collect();
            cells.set_uninitialized(false);
            cells
        };
        let original: Vec<BitVec> = (0..count).map(row).collect();
        let mut rows = original.clone();
        let mut to_library: Vec<BitVec> =
            (0..count).map(|row| (0..count).map(|other| other == row).collect()).collect();
        for target in (0..count).chain(0..count) {
            let partners: Vec<usize> =
                (1..count).map(|ahead| (target + ahead) % count).take(PARTNERS).collect();
            for partner in lightest_sum(&rows, target, &partners) {
                let other = rows[partner].clone();
                rows[target] ^= other;
                for sum in to_library.iter_mut().filter(|sum| sum[target]) {
                    let flipped = !sum[partner];
                    sum.set(partner, flipped);
                }
            }
        }
        Ok(if weight(&rows) + weight(&to_library) - count < weight(&original) {
            Self { rows, to_library: Some(to_library) }
        } else {
            Self { rows: original, to_library: None }
        })
    }
}

/// The partners whose sum with the target has the fewest ones, by a walk in Gray-code order.
fn lightest_sum(rows: &[BitVec], target: usize, partners: &[usize]) -> Vec<usize> {
    let mut sum = rows[target].as_raw_slice().to_vec();
    let mut best = (rows[target].count_ones() as u32, 0);
    for step in 1..1_usize << partners.len() {
        let other = rows[partners[step.trailing_zeros() as usize]].as_raw_slice();
        sum.iter_mut().zip(other).for_each(|(word, other)| *word ^= other);
        best = best.min((sum.iter().map(|word| word.count_ones()).sum(), step ^ step >> 1));
    }
    (0..)
        .zip(partners)
        .filter(|(at, _)| best.1 >> at & 1 == 1)
        .map(|(_, &partner)| partner)
        .collect()
}
