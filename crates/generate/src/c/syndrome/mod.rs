//! Writes `syndrome_of(block)`, in the way that suits the matrix.
//!
//! Each way has the basis of rows that costs it least, and [`SyndromeMethod::column`] tells which.

mod crc;
mod listed;
mod powers;
mod register;
mod spare;

use super::array::Unsigned;
use super::matrix::{PackedMatrix, low_bits, sum_of};
use super::source::Source;
use super::tables::{Digit, TableSize};
use crate::text::Values;
use burst_fields::gf2::Basis;
use register::CrcRegister;
use std::ops::Range;

/// Storing every column takes the least work for each byte. It is chosen up to these sizes, which
/// are about those of the tables and the code of the layers.
const FAST_LISTING_BYTES: usize = 8 << 10;
const SMALL_LISTING_BYTES: usize = 512;

pub(super) struct SyndromeMethod<'a> {
    pub(super) matrix: &'a PackedMatrix<'a>,
    pub(super) size: TableSize,
    strategy: Strategy<'a>,
}

enum Strategy<'a> {
    /// Every column is stored, in the basis of the check cells' columns.
    Listed { check_columns: Basis<1>, digit: Digit },
    /// The rows that repeat, the powers and the spare rows each take a pass over the block.
    Layered(CrcRegister<'a>),
}

impl<'a> SyndromeMethod<'a> {
    pub(super) fn choose(matrix: &'a PackedMatrix<'a>, size: TableSize) -> Self {
        let code = matrix.code;
        let entry_bytes = Unsigned::with_bits(code.check_bits()).bytes;
        let most_bytes = match size {
            TableSize::Fast => FAST_LISTING_BYTES,
            TableSize::Small => SMALL_LISTING_BYTES,
        };
        let fits = |digit: Digit| {
            code.block_bytes() * digit.entries_for_a_byte() * entry_bytes <= most_bytes
        };
        let listed = |digit| Strategy::Listed {
            check_columns: basis_of(matrix, |cell| matrix.columns[cell as usize]),
            digit,
        };
        let layered = |powers| Strategy::Layered(CrcRegister::new(matrix, powers));

        let strategy = match &matrix.powers {
            Some(powers) if powers.degree() == code.check_bits() && powers.axes.len() == 1 => {
                layered(powers)
            }
            _ if size == TableSize::Fast && fits(Digit::Byte) => listed(Digit::Byte),
            Some(powers) if powers::has_long_lines(powers) || !fits(size.digit()) => {
                layered(powers)
            }
            _ => listed(size.digit()),
        };
        Self { matrix, size, strategy }
    }

    /// The syndrome that the C computes for a flip of `cell`.
    pub(super) fn column(&self, cell: u64) -> u64 {
        let column = self.matrix.columns[cell as usize];
        match &self.strategy {
            Strategy::Listed { check_columns, .. } => {
                check_columns.express([column]).expect("the check cells span every column")[0]
            }
            Strategy::Layered(register) => {
                let powers = register.powers;
                let other_rows = column & !(low_bits(powers.degree()) << powers.rows.start);
                other_rows | register.holding(powers.column(cell)) << powers.rows.start
            }
        }
    }

    /// For each bit of a syndrome, the sum of `value` over the check cells that cancel it.
    pub(super) fn through_check_cells(&self, value: impl Fn(u64) -> u64) -> Vec<u64> {
        let basis = basis_of(self.matrix, |cell| self.column(cell));
        let values: Vec<u64> = self.matrix.check_cells().into_iter().map(value).collect();
        let image = |row| {
            let [cells] =
                basis.express([1_u64 << row]).expect("there is a check cell for each row");
            sum_of(&values, cells)
        };
        (0..self.matrix.code.check_bits()).map(image).collect()
    }

    /// The rows that `listed_column(cell)` gives. They are the lowest, and may be none.
    pub(super) fn listed_rows(&self) -> Range<u32> {
        match &self.strategy {
            Strategy::Listed { .. } => 0..self.matrix.code.check_bits(),
            Strategy::Layered(register) => 0..register.powers.rows.start,
        }
    }

    /// The rows that `spare_column(cell)` gives. They are the highest, and may be none.
    pub(super) fn spare_rows(&self) -> Range<u32> {
        match &self.strategy {
            Strategy::Listed { .. } => 0..0,
            Strategy::Layered(register) => register.powers.rows.end..self.matrix.code.check_bits(),
        }
    }

    pub(super) fn write(&self, source: &mut Source) {
        let matrix = self.matrix;
        if let Some(powers) = &matrix.powers {
            let values: &Values<'_> = &[
                ("MODULUS", &format!("{:#x}", powers.ring.modulus())),
                ("POWER_TYPE", &Unsigned::with_bits(powers.degree())),
            ];
            source.add(include_str!("power_type.c.in"), values);
        }
        if !self.listed_rows().is_empty() || !self.spare_rows().is_empty() {
            let mask = format!("{:#x}", matrix.last_byte_mask());
            source.add(include_str!("padding.c.in"), &[("MASK", &mask)]);
        }
        let terms = match &self.strategy {
            Strategy::Listed { digit, .. } => {
                let columns: Vec<u64> =
                    (0..matrix.code.cells()).map(|cell| self.column(cell)).collect();
                listed::write_all(source, matrix, &columns, *digit);
                vec!["listed_rows(block)".into()]
            }
            Strategy::Layered(register) => self.write_layers(source, register),
        };
        let values: &Values<'_> = &[
            ("CODEWORD_SUM", &format!("{:#x}U", self.codeword_sum())),
            ("TERMS", &terms.join(" ^\n        ")),
        ];
        source.add(include_str!("syndrome.c.in"), values);
    }

    /// Gives an expression for each layer, with its rows in their place.
    fn write_layers(&self, source: &mut Source, register: &CrcRegister<'_>) -> Vec<String> {
        let (listed_rows, spare_rows) = (self.listed_rows(), self.spare_rows());
        let mut terms = Vec::new();
        if !listed_rows.is_empty() {
            listed::write_periodic(source, self.matrix, &listed_rows, self.size.digit());
            terms.push("listed_rows(block)".into());
        }
        powers::write(source, register, self.size);
        terms.push(format!("(syndrome_t)power_rows(block) << {}", listed_rows.end));
        if !spare_rows.is_empty() {
            spare::write(source, self.matrix, &spare_rows, self.size.digit());
            terms.push(format!("(syndrome_t)spare_rows(block) << {}", spare_rows.start));
        }
        terms
    }

    fn codeword_sum(&self) -> u64 {
        let code = self.matrix.code;
        let columns: Vec<u64> = code.check_cells().iter().map(|&cell| self.column(cell)).collect();
        sum_of(&columns, code.inverted_checks())
    }
}

/// The columns of the check cells, numbered as in [`PackedMatrix::check_cells`].
fn basis_of(matrix: &PackedMatrix<'_>, column: impl Fn(u64) -> u64) -> Basis<1> {
    let mut basis = Basis::default();
    for cell in matrix.check_cells() {
        basis.insert([column(cell)]);
    }
    basis
}
