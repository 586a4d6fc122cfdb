//! The parity-check matrix by rows, a bit for each entry.

use crate::Error;
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Syndrome};
use std::ops::Range;

/// The cells of each check. Bits past the last cell are zero, so whole words can be counted.
pub(crate) fn parity_checks(code: &Code) -> Result<Vec<BitVec>, Error> {
    let mut rows = vec![bitvec![0; code.cells() as usize]; code.check_bits() as usize];
    let mut columns = Vec::new();
    // A word of each row at a time: setting single bits across long rows would miss the cache.
    for (index, first) in (0..code.cells()).step_by(usize::BITS as usize).enumerate() {
        columns.clear();
        for cell in (first..code.cells()).take(usize::BITS as usize) {
            columns.push(code.column(cell)?);
        }
        for (row, cells) in (0..).zip(&mut rows) {
            cells.as_raw_mut_slice()[index] = word_of_row(&columns, row);
        }
    }
    Ok(rows)
}

fn word_of_row(columns: &[Syndrome], row: u32) -> usize {
    columns.iter().rev().fold(0, |word, column| word << 1 | usize::from(column.bit(row)))
}

/// Up to 64 `rows` of a syndrome or a column, the first in bit 0.
pub(crate) fn of_syndrome(syndrome: &Syndrome, rows: Range<u32>) -> u64 {
    rows.rfold(0, |bits, row| bits << 1 | u64::from(syndrome.bit(row)))
}
