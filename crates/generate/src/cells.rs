//! What each cell of a codeword holds.

use crate::Error;
use burst_codes::{Code, Syndrome};

#[derive(Clone, Copy)]
pub(crate) enum Content {
    DataBit(u64),
    CheckBit(u32),
}

impl Content {
    pub(crate) fn data_bit(self) -> Option<u64> {
        match self {
            Self::DataBit(bit) => Some(bit),
            Self::CheckBit(_) => None,
        }
    }
}

/// The cell of each data bit.
pub(crate) fn data_cells(code: &Code) -> impl Iterator<Item = u64> {
    (0..).map_while(|bit| code.data_cell(bit))
}

/// The content of each cell.
pub(crate) fn contents(code: &Code) -> Vec<Content> {
    let mut contents = vec![Content::DataBit(0); code.cells() as usize];
    for (bit, cell) in (0..).zip(data_cells(code)) {
        contents[cell as usize] = Content::DataBit(bit);
    }
    for (check, &cell) in (0..).zip(code.check_cells()) {
        contents[cell as usize] = Content::CheckBit(check);
    }
    contents
}

/// For each data bit, the check bits that flip with it.
pub(crate) fn checks_of_data_bits(code: &Code) -> Result<Vec<Syndrome>, Error> {
    data_cells(code).map(|cell| Ok(code.check_bits_for(code.column(cell)?))).collect()
}

/// The cells of the check bits that are set in `checks`.
pub(crate) fn of_check_bits(code: &Code, checks: Syndrome) -> Vec<u64> {
    let cells = (0..).zip(code.check_cells());
    cells.filter_map(|(check, &cell)| checks.bit(check).then_some(cell)).collect()
}
