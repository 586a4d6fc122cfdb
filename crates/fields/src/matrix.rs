//! Linear algebra over a field, on `ndarray` matrices of element values.
//!
//! Every function takes any [`Field`]. For one of up to 2^16 elements, a
//! [`TableField`](crate::TableField) is the fastest.
//!
//! ```
//! use burst_fields::{GaloisField, matrix, ndarray::array};
//!
//! let field = GaloisField::new(5, 1)?;
//! let a = array![[1, 2], [3, 4]];
//! assert_eq!(matrix::solve(&field, &a, &[0, 1])?, [1, 2]);
//! let inverse = matrix::inverse(&field, &a)?;
//! assert_eq!(matrix::product(&field, &a, &inverse)?, array![[1, 0], [0, 1]]);
//! # Ok::<(), burst_fields::Error>(())
//! ```
//!
//! A matrix of [`Gf256`](crate::Gf256) or of another fixed type has `ndarray`'s own `dot`. For the
//! rest, convert its entries to their values and back:
//!
//! ```
//! use burst_fields::{Gf256, matrix, ndarray::{Array2, array}};
//!
//! type Byte = Gf256<0x11d>;
//! let a = array![[1, 1], [2, 4]].mapv(Byte::new);
//! let inverse = matrix::inverse(&Byte::field(), &a.mapv(u64::from))?;
//! assert_eq!(a.dot(&inverse.mapv(|value| Byte::new(value as u8))), Array2::eye(2));
//! # Ok::<(), burst_fields::Error>(())
//! ```

use crate::field::check_elements;
use crate::{Error, Field};
use alloc::vec::Vec;
use ndarray::{Array2, ArrayRef1, ArrayRef2, Axis, Slice, Zip};

/// Brings `matrix` to reduced row echelon form, and gives its pivot columns.
///
/// Their number is the rank. They are the columns that are independent of those to their left,
/// and every other column ends up holding its coefficients in terms of them. Like the methods of
/// [`Field`], this does not check that the entries are elements.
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
        if top == rows {
            break;
        }
        let Some((found, scale)) =
            (top..rows).find_map(|row| Some((row, field.inv(matrix[[row, column]])?)))
        else {
            continue;
        };
        for at in column..columns {
            matrix.swap([top, at], [found, at]);
            matrix[[top, at]] = field.mul(matrix[[top, at]], scale);
        }
        let mut unreduced = matrix.slice_axis_mut(Axis(1), Slice::from(column..));
        let pivot_row = unreduced.row(top).to_owned();
        for (_, mut row) in unreduced.outer_iter_mut().enumerate().filter(|&(row, _)| row != top) {
            let factor = field.neg(row[0]);
            add_multiple(field, &mut row, factor, &pivot_row);
        }
        pivots.push(column);
    }
    pivots
}

/// The number of independent rows, which is also the number of independent columns.
///
/// # Errors
/// [`Error::NotAnElement`] for an entry that is not in the field.
pub fn rank(field: &impl Field, matrix: &ArrayRef2<u64>) -> Result<usize, Error> {
    Ok(reduced(field, matrix, 0, |_, _| 0)?.1.len())
}

/// A vector `x` for which `matrix` times `x` is `right_side`. The matrix need not be square.
///
/// **There are other solutions if the [`rank`] is below the number of columns.** This one then has
/// zero in every free unknown, and the others differ from it by a vector of the [`null_space`].
///
/// # Errors
/// [`Error::NoSolution`], [`Error::NotAnElement`], or [`Error::Shapes`] unless `right_side` has an
/// entry for each row.
pub fn solve(
    field: &impl Field,
    matrix: &ArrayRef2<u64>,
    right_side: &[u64],
) -> Result<Vec<u64>, Error> {
    let (rows, columns) = matrix.dim();
    if right_side.len() != rows {
        return Err(Error::Shapes { left: matrix.dim(), right: (right_side.len(), 1) });
    }
    let (echelon, pivots) = reduced(field, matrix, 1, |row, _| right_side[row])?;
    let mut solution = zeros(columns, 1)?.into_raw_vec_and_offset().0;
    for (row, &pivot) in pivots.iter().enumerate() {
        // A pivot in the right side is the equation 0 = 1.
        *solution.get_mut(pivot).ok_or(Error::NoSolution)? = echelon[[row, columns]];
    }
    Ok(solution)
}

/// The inverse of a square matrix.
///
/// # Errors
/// [`Error::NoInverse`] if it is singular or not square, or [`Error::NotAnElement`].
pub fn inverse(field: &impl Field, matrix: &ArrayRef2<u64>) -> Result<Array2<u64>, Error> {
    let (rows, columns) = matrix.dim();
    if rows != columns {
        return Err(Error::NoInverse { rows, columns, rank: rank(field, matrix)? });
    }
    let (echelon, pivots) = reduced(field, matrix, rows, |row, column| (row == column).into())?;
    let rank = pivots.partition_point(|&pivot| pivot < columns);
    if rank < rows {
        return Err(Error::NoInverse { rows, columns, rank });
    }
    Ok(echelon.slice_axis(Axis(1), Slice::from(columns..)).to_owned())
}

/// A basis of the vectors `x` for which `matrix` times `x` is zero, with one vector in each **row**.
///
/// So this turns the parity-check matrix of a code into a generator matrix. Each row has a 1 in one
/// column that is no pivot of [`row_reduce`], and zeros in the other such columns.
///
/// ```
/// use burst_fields::{GaloisField, matrix, ndarray::array};
///
/// let basis = matrix::null_space(&GaloisField::new(3, 1)?, &array![[1, 1, 1]])?;
/// assert_eq!(basis, array![[2, 1, 0], [2, 0, 1]]);
/// # Ok::<(), burst_fields::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotAnElement`], or [`Error::OutOfMemory`].
pub fn null_space(field: &impl Field, matrix: &ArrayRef2<u64>) -> Result<Array2<u64>, Error> {
    let columns = matrix.ncols();
    let (echelon, pivots) = reduced(field, matrix, 0, |_, _| 0)?;
    let mut basis = zeros(columns - pivots.len(), columns)?;
    let free_columns = (0..columns).filter(|column| pivots.binary_search(column).is_err());
    for (mut vector, free) in basis.outer_iter_mut().zip(free_columns) {
        vector[free] = 1;
        for (row, &pivot) in pivots.iter().enumerate() {
            vector[pivot] = field.neg(echelon[[row, free]]);
        }
    }
    Ok(basis)
}

/// The matrix product of `left` and `right`.
///
/// # Errors
/// [`Error::Shapes`] unless `right` has a row for each column of `left`; [`Error::NotAnElement`], or
/// [`Error::OutOfMemory`].
pub fn product(
    field: &impl Field,
    left: &ArrayRef2<u64>,
    right: &ArrayRef2<u64>,
) -> Result<Array2<u64>, Error> {
    if left.ncols() != right.nrows() {
        return Err(Error::Shapes { left: left.dim(), right: right.dim() });
    }
    check_elements(field, left.iter().chain(right))?;
    let mut product = zeros(left.nrows(), right.ncols())?;
    for ((row, inner), &factor) in left.indexed_iter() {
        add_multiple(field, &mut product.row_mut(row), factor, &right.row(inner));
    }
    Ok(product)
}

/// `matrix` times the column `vector`.
///
/// # Panics
/// Unless `vector` has an entry for each column. [`product`] returns an error instead.
pub fn apply(field: &impl Field, matrix: &ArrayRef2<u64>, vector: &[u64]) -> Vec<u64> {
    assert_eq!(matrix.ncols(), vector.len(), "the vector needs an entry for each column");
    let dot = |row: ndarray::ArrayView1<'_, u64>| {
        row.iter().zip(vector).fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)))
    };
    matrix.rows().into_iter().map(dot).collect()
}

/// Adds `factor * terms[i]` to each `sums[i]`.
#[inline]
fn add_multiple(
    field: &impl Field,
    sums: &mut ArrayRef1<u64>,
    factor: u64,
    terms: &ArrayRef1<u64>,
) {
    if factor != 0 {
        Zip::from(sums)
            .and(terms)
            .for_each(|sum, &term| *sum = field.add(*sum, field.mul(factor, term)));
    }
}

/// Checks and reduces a copy of `matrix`, with more columns on its right, and gives it with its pivots.
fn reduced(
    field: &impl Field,
    matrix: &ArrayRef2<u64>,
    more_columns: usize,
    more_entries: impl Fn(usize, usize) -> u64,
) -> Result<(Array2<u64>, Vec<usize>), Error> {
    let (rows, columns) = matrix.dim();
    let mut copy = zeros(rows, columns + more_columns)?;
    for ((row, column), entry) in copy.indexed_iter_mut() {
        *entry = match column.checked_sub(columns) {
            None => matrix[[row, column]],
            Some(further) => more_entries(row, further),
        };
    }
    check_elements(field, &copy)?;
    let pivots = row_reduce(field, &mut copy);
    Ok((copy, pivots))
}

/// A small input can ask for a huge result, such as the null space of one long row.
fn zeros(rows: usize, columns: usize) -> Result<Array2<u64>, Error> {
    let too_large = || Error::OutOfMemory { rows, columns };
    let length = rows.checked_mul(columns).ok_or_else(too_large)?;
    let mut entries = Vec::new();
    entries.try_reserve_exact(length).map_err(|_| too_large())?;
    entries.resize(length, 0);
    Array2::from_shape_vec((rows, columns), entries).map_err(|_| too_large())
}
