//! The Matrix Market coordinate format.

use super::Matrix;
use crate::output::Output;
use crate::text::fold;
use std::io::{self, Write};

/// The format allows 1024 characters a line, and NIST's reader counts the line feed among them.
const LONGEST_LINE: usize = 1023;

pub(super) fn write(out: &mut Output<'_>, matrix: &Matrix) -> io::Result<()> {
    let Matrix { code, ones, .. } = matrix;
    let count: usize = (0..matrix.rows()).map(|row| ones.row_weight(code, row)).sum();
    writeln!(out, "%%MatrixMarket matrix coordinate integer general")?;
    write!(out, "{}", fold("% ", &code.spec(), LONGEST_LINE))?;
    writeln!(out, "{} {} {count}", matrix.rows(), matrix.columns())?;

    // There can be 2^29 lines, so they bypass `write!`.
    let mut digits = itoa::Buffer::new();
    for row in 0..matrix.rows() {
        let line_start = format!("{} ", row + 1);
        for column in ones.in_row(code, row) {
            out.write_all(line_start.as_bytes())?;
            out.write_all(digits.format(column + 1).as_bytes())?;
            out.write_all(b" 1\n")?;
        }
    }
    Ok(())
}
