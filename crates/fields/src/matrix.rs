//! Linear algebra over a field, on `ndarray` matrices of element values.

use crate::Field;
use alloc::vec::Vec;
use ndarray::ArrayRef2;

/// Brings `matrix` to reduced row echelon form, and gives its pivot columns.
///
/// Their number is the rank. They are the columns that are independent of those to their left,
/// and every other column ends up holding its coefficients in terms of them.
///
/// ```
/// use burst_fields::{GaloisField, matrix, ndarray::array};
///
/// let mut rows = array![[1, 2, 3], [2, 4, 0]];
/// assert_eq!(matrix::row_reduce(&GaloisField::new(5, 1)?, &mut rows), [0, 2]);
/// assert_eq!(rows, array![[1, 2, 0], [0, 0, 1]]);
/// # Ok::<(), burst_fields::Error>(())
/// ```
pub fn row_reduce(field: &impl Field, matrix: &mut ArrayRef2<u64>) -> Vec<usize> {
    let (rows, columns) = matrix.dim();
    let mut pivots = Vec::new();
    for column in 0..columns {
        let top = pivots.len();
        let Some((found, scale)) =
            (top..rows).find_map(|row| Some((row, field.inv(matrix[[row, column]])?)))
        else {
            continue;
        };
        for at in column..columns {
            matrix.swap([top, at], [found, at]);
            matrix[[top, at]] = field.mul(matrix[[top, at]], scale);
        }
        for row in (0..rows).filter(|&row| row != top) {
            let factor = field.neg(matrix[[row, column]]);
            for at in column..columns {
                matrix[[row, at]] =
                    field.add(matrix[[row, at]], field.mul(factor, matrix[[top, at]]));
            }
        }
        pivots.push(column);
    }
    pivots
}

/// `matrix` times the column `vector`.
///
/// # Panics
/// Unless `vector` has an entry for each column.
pub fn apply(field: &impl Field, matrix: &ArrayRef2<u64>, vector: &[u64]) -> Vec<u64> {
    assert_eq!(matrix.ncols(), vector.len(), "the vector needs an entry for each column");
    let dot = |row: ndarray::ArrayView1<'_, u64>| {
        row.iter().zip(vector).fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)))
    };
    matrix.rows().into_iter().map(dot).collect()
}
