//! Where the ones of a matrix are, one line at a time.

use crate::cells::{self, Content};
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Syndrome};

pub(super) enum Ones {
    ParityCheck {
        rows: Vec<BitVec>,
    },
    /// A row has its data bit's own cell, and that bit's check cells.
    Generator {
        checks_of_data_bits: Vec<Syndrome>,
        contents: Vec<Content>,
    },
}

impl Ones {
    /// The columns with a one in this row, ascending.
    pub(super) fn in_row(&self, code: &Code, row: u64) -> Vec<u64> {
        match self {
            Self::ParityCheck { rows } => set_bits(&rows[row as usize]),
            Self::Generator { checks_of_data_bits, .. } => {
                let mut cells = cells::of_check_bits(code, checks_of_data_bits[row as usize]);
                cells.extend(code.data_cell(row));
                cells.sort_unstable();
                cells
            }
        }
    }

    /// The rows with a one in this column, ascending.
    pub(super) fn in_column(&self, code: &Code, column: u64) -> Vec<u64> {
        match self {
            Self::ParityCheck { .. } => {
                let syndrome = code.column(column).expect("each column is a cell");
                (0..code.check_bits()).filter(|&row| syndrome.bit(row)).map(u64::from).collect()
            }
            Self::Generator { checks_of_data_bits, contents } => match contents[column as usize] {
                Content::DataBit(bit) => vec![bit],
                Content::CheckBit(check) => (0..)
                    .zip(checks_of_data_bits)
                    .filter_map(|(bit, checks)| checks.bit(check).then_some(bit))
                    .collect(),
            },
        }
    }

    /// The number of ones in this row.
    pub(super) fn row_weight(&self, code: &Code, row: u64) -> usize {
        match self {
            Self::ParityCheck { rows } => rows[row as usize].count_ones(),
            Self::Generator { .. } => self.in_row(code, row).len(),
        }
    }
}

/// It goes a word at a time, since a matrix can hold 2^29 ones.
fn set_bits(row: &BitVec) -> Vec<u64> {
    let mut cells = Vec::with_capacity(row.count_ones());
    let first_cells = (0..).step_by(usize::BITS as usize);
    for (first, &word) in first_cells.zip(row.as_raw_slice()) {
        let mut rest = word;
        while rest != 0 {
            cells.push(first + u64::from(rest.trailing_zeros()));
            rest &= rest - 1;
        }
    }
    cells
}
