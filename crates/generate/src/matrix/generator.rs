//! The ones of the generator matrix: each data bit's own cell, and its check cells.

use super::ones::Ones;
use crate::Error;
use crate::cells::{self, Content};
use burst_codes::{Code, Syndrome};

pub(super) struct Generator {
    code: Code,
    checks_of_data_bits: Vec<Syndrome>,
    contents: Vec<Content>,
}

impl Generator {
    pub(super) fn new(code: &Code) -> Result<Self, Error> {
        Ok(Self {
            code: code.clone(),
            checks_of_data_bits: cells::checks_of_data_bits(code)?,
            contents: cells::contents(code),
        })
    }
}

impl Ones for Generator {
    fn in_row(&self, row: u64) -> Vec<u64> {
        let mut cells = cells::of_check_bits(&self.code, self.checks_of_data_bits[row as usize]);
        cells.extend(self.code.data_cell(row));
        cells.sort_unstable();
        cells
    }

    fn in_column(&self, column: u64) -> Vec<u64> {
        match self.contents[column as usize] {
            Content::DataBit(bit) => vec![bit],
            Content::CheckBit(check) => (0..)
                .zip(&self.checks_of_data_bits)
                .filter_map(|(bit, checks)| checks.bit(check).then_some(bit))
                .collect(),
        }
    }
}
