//! The ones of the parity-check matrix.

use super::ones::Ones;
use crate::{Error, rows};
use burst_codes::Code;
use burst_codes::bitvec::prelude::*;

pub(super) struct ParityCheck {
    code: Code,
    rows: Vec<BitVec>,
}

impl ParityCheck {
    pub(super) fn new(code: &Code) -> Result<Self, Error> {
        Ok(Self { code: code.clone(), rows: rows::parity_checks(code)? })
    }
}

impl Ones for ParityCheck {
    fn in_row(&self, row: u64) -> Vec<u64> {
        let mut cells = Vec::with_capacity(self.row_weight(row));
        let first_cells = (0..).step_by(usize::BITS as usize);
        // A word at a time, since a matrix can hold 2^29 ones.
        for (first, &word) in first_cells.zip(self.rows[row as usize].as_raw_slice()) {
            let mut rest = word;
            while rest != 0 {
                cells.push(first + u64::from(rest.trailing_zeros()));
                rest &= rest - 1;
            }
        }
        cells
    }

    fn in_column(&self, column: u64) -> Vec<u64> {
        let syndrome = self.code.column(column).expect("each column is a cell");
        (0..self.code.check_bits()).filter(|&row| syndrome.bit(row)).map(u64::from).collect()
    }

    fn row_weight(&self, row: u64) -> usize {
        self.rows[row as usize].count_ones()
    }
}
