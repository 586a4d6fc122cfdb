//! The sizes that a parity-check matrix may have, and its rank.

use burst_codes::ndarray::{Array2, ArrayView2};
use num_bigint::BigUint;

pub(super) const MOST_CHECKS: usize = 256;
pub(super) const MOST_CELLS: usize = 1 << 20;

/// A matrix to fill in, or the reason against its size. Every reader gets its matrix here.
pub(super) fn zeros(rows: usize, columns: usize) -> Result<Array2<u8>, String> {
    let checks = rows.min(columns);
    let cells = rows.max(columns);
    let fault = if checks == 0 {
        "is empty".into()
    } else if checks > MOST_CHECKS {
        format!("is above the limit of {MOST_CHECKS} checks")
    } else if cells > MOST_CELLS {
        format!("is above the limit of {MOST_CELLS} cells")
    } else if checks == cells {
        "is square, so its checks cannot be told from its cells".into()
    } else {
        return Ok(Array2::zeros((rows, columns)));
    };
    Err(format!("a matrix of {rows} by {columns} {fault}"))
}

/// The rank over GF(2).
pub(super) fn rank(matrix: ArrayView2<'_, u8>) -> usize {
    let mut basis: Vec<BigUint> = Vec::new();
    for row in matrix.rows() {
        let mut rest = BigUint::from_radix_le(&row.to_vec(), 2).expect("the entries are 0 or 1");
        // Each vector of the basis clears its own highest bit, which no later one has.
        for vector in &basis {
            if rest.bit(vector.bits() - 1) {
                rest ^= vector;
            }
        }
        basis.extend((rest != BigUint::ZERO).then_some(rest));
    }
    basis.len()
}
