//! The formats with a byte for each entry: text and numpy.

use super::Matrix;
use crate::output::Output;
use std::io::{self, Write};

/// The magic string, and version 1.0.
const NUMPY_MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
/// The format wants a multiple of 64, and this one fits the header of any shape within the limits.
const NUMPY_DATA_START: usize = 128;

pub(super) fn write_text(out: &mut Output<'_>, matrix: &Matrix) -> io::Result<()> {
    for row in 0..matrix.rows() {
        out.write_all(&row_bytes(matrix, row, *b"01"))?;
        writeln!(out)?;
    }
    Ok(())
}

// One fixed header is all that is needed, and the crates for the format bring a C build.
pub(super) fn write_numpy(out: &mut Output<'_>, matrix: &Matrix) -> io::Result<()> {
    let header = format!(
        "{{'descr': '|u1', 'fortran_order': False, 'shape': ({}, {})}}",
        matrix.rows(),
        matrix.columns()
    );
    let header_bytes = NUMPY_DATA_START - NUMPY_MAGIC.len() - size_of::<u16>();
    out.write_all(NUMPY_MAGIC)?;
    out.write_all(&(header_bytes as u16).to_le_bytes())?;
    writeln!(out, "{header:width$}", width = header_bytes - "\n".len())?;

    (0..matrix.rows()).try_for_each(|row| out.write_all(&row_bytes(matrix, row, [0, 1])))
}

fn row_bytes(matrix: &Matrix, row: u64, [zero, one]: [u8; 2]) -> Vec<u8> {
    let mut bytes = vec![zero; matrix.columns() as usize];
    for column in matrix.ones.in_row(&matrix.code, row) {
        bytes[column as usize] = one;
    }
    bytes
}
