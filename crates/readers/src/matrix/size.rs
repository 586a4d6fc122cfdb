//! The sizes that a parity-check matrix may have, and its rank.

use burst_codes::Syndrome;
use burst_codes::ndarray::{Array2, ArrayView2};

pub(super) const MOST_CHECKS: usize = burst_codes::limits::ROWS as usize;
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

/// The rank over GF(2) of a matrix with at most [`MOST_CHECKS`] rows.
pub(super) fn rank(matrix: ArrayView2<'_, u8>) -> usize {
    let mut basis: Vec<Syndrome> = Vec::new();
    for column in matrix.columns() {
        let mut bytes = [0; MOST_CHECKS / 8];
        column.indexed_iter().for_each(|(row, &entry)| bytes[row / 8] |= entry << (row % 8));
        let bits = Syndrome::from_bytes(&bytes).expect("a syndrome has a bit for each check");
        // Each vector of the basis clears its own most significant bit, which no later one has.
        let rest = basis.iter().fold(bits, |rest, &vector| rest.min(rest ^ vector));
        basis.extend((!rest.is_zero()).then_some(rest));
    }
    basis.len()
}
