//! A matrix in the basis in which its check cells have the identity.

use crate::linear::rows_in;
use alloc::vec::Vec;
use burst_fields::gf2::Basis;

/// The same code, with the last independent columns as the unit vectors in ascending order.
pub(super) fn standard_form(columns: &[u64]) -> Vec<u64> {
    let mut basis = Basis::<1>::default();
    for &column in columns.iter().rev() {
        basis.insert([column]);
    }
    let unused_rows = u64::BITS - basis.rank() as u32;
    let in_basis = |&column: &u64| {
        let [parts] = basis.express([column]).expect("the basis spans every column");
        parts.reverse_bits() >> unused_rows
    };
    columns.iter().map(in_basis).collect()
}

/// From a standard form, trades one check cell at a time for another cell while that saves ones.
pub(super) fn with_light_check_cells(mut columns: Vec<u64>) -> Vec<u64> {
    /// Later passes gain little, and each costs the square of the cells.
    const PASSES: usize = 2;
    let rows = rows_in(&columns);
    for cell in (0..columns.len()).cycle().take(PASSES * columns.len()) {
        // Makes this cell's column the unit vector of `row`.
        let pivot = columns[cell];
        let traded = |row: u32, column: u64| column ^ ((column >> row & 1) * (pivot ^ 1 << row));
        let ones_after = |row: u32| -> u32 {
            columns.iter().map(|&column| traded(row, column).count_ones()).sum()
        };
        let best = (0..rows).filter(|row| pivot >> row & 1 == 1).min_by_key(|&row| ones_after(row));
        if let Some(row) = best.filter(|&row| ones_after(row) < ones(&columns)) {
            columns.iter_mut().for_each(|column| *column = traded(row, *column));
        }
    }
    columns
}

pub(super) fn ones(columns: &[u64]) -> u32 {
    columns.iter().map(|column| column.count_ones()).sum()
}
