//! MacKay's alist format: the sizes, the weights, then the ones of each column and of each row.

use super::Matrix;
use crate::output::Output;
use std::io::{self, Write};

pub(super) fn write(out: &mut Output<'_>, matrix: &Matrix) -> io::Result<()> {
    let Matrix { code, ones, .. } = matrix;
    let column_weights: Vec<usize> =
        (0..matrix.columns()).map(|column| ones.in_column(code, column).len()).collect();
    let row_weights: Vec<usize> =
        (0..matrix.rows()).map(|row| ones.row_weight(code, row)).collect();
    let heaviest_column = column_weights.iter().copied().max().unwrap_or(0);
    let heaviest_row = row_weights.iter().copied().max().unwrap_or(0);

    writeln!(out, "{} {}", matrix.columns(), matrix.rows())?;
    writeln!(out, "{heaviest_column} {heaviest_row}")?;
    for weights in [column_weights, row_weights] {
        write_numbers(out, weights)?;
        writeln!(out)?;
    }

    for column in 0..matrix.columns() {
        write_list(out, &ones.in_column(code, column), heaviest_column)?;
    }
    for row in 0..matrix.rows() {
        write_list(out, &ones.in_row(code, row), heaviest_row)?;
    }
    Ok(())
}

/// A line of places, counted from 1, and filled up with zeros to `length` numbers.
fn write_list(out: &mut Output<'_>, places: &[u64], length: usize) -> io::Result<()> {
    write_numbers(out, places.iter().map(|place| place + 1))?;
    let zeros = " 0".repeat(length - places.len());
    writeln!(out, "{}", if places.is_empty() { zeros.trim_start() } else { &zeros })
}

/// There can be 2^30 numbers in a file, so they bypass `write!`.
fn write_numbers(
    out: &mut Output<'_>,
    numbers: impl IntoIterator<Item: itoa::Integer>,
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    for (index, number) in numbers.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b" ")?;
        }
        out.write_all(digits.format(number).as_bytes())?;
    }
    Ok(())
}
