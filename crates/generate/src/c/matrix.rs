//! The parity-check matrix, and the structure in it that saves storing every column.

use crate::Error;
use crate::axes::{self, Axis};
use burst_codes::{BitOrder, Code, PowerRows};
use burst_fields::BinaryRing;
use burst_fields::gf2::Basis;
use std::ops::Range;

/// The polynomial `x`.
const X: u64 = 0b10;

/// The matrix with each column in one integer.
pub(super) struct PackedMatrix<'a> {
    pub(super) code: &'a Code,
    pub(super) columns: Vec<u64>,
    /// The rows before these repeat along the block, and those after them are the spare rows.
    pub(super) powers: Option<Powers>,
}

/// Rows in which, in some basis, a cell has a power of `x`. Its exponent grows by a stride along
/// each axis.
pub(super) struct Powers {
    pub(super) rows: Range<u32>,
    pub(super) ring: BinaryRing,
    /// The fastest first, with a stride of 1. Axes with no gap between them count as one.
    pub(super) axes: Vec<Axis>,
}

impl<'a> PackedMatrix<'a> {
    /// For a code within the limits on cells and check bits.
    pub(super) fn new(code: &'a Code) -> Result<Self, Error> {
        let column = |cell| Ok(code.column(cell)?.to_u64().expect("there are at most 64 rows"));
        let columns = (0..code.cells()).map(column).collect::<Result<_, Error>>()?;
        let mut matrix = Self { code, columns, powers: None };
        let powers = code.power_rows().map(|rows| Powers::new(code, rows));
        matrix.powers = powers.map(|powers| matrix.with_top_rows(&powers).unwrap_or(powers));
        Ok(matrix)
    }

    /// `powers` extended to the rows before them, if that is possible. Some `lattice` codes are one
    /// CRC in another basis, and their top rows hardly repeat.
    fn with_top_rows(&self, powers: &Powers) -> Option<Powers> {
        if powers.rows.start == 0 {
            return None;
        }
        let rows = 0..powers.rows.end;
        let mut first_columns = self.rows(&rows).take(powers.line_length() as usize);
        let mut basis = Basis::default();
        for _ in rows.clone() {
            basis.insert([first_columns.next()?]).then_some(())?;
        }
        let [feedback] = basis.express([first_columns.next()?]).filter(|[low]| low % 2 == 1)?;
        let ring = BinaryRing::new(1 << rows.end | u128::from(feedback)).ok()?;
        let merged = Powers { rows: rows.clone(), ring, axes: powers.axes.clone() };

        let agrees = |(cell, column)| basis.express([column]) == Some([merged.column(cell)]);
        (0..).zip(self.rows(&rows)).all(agrees).then_some(merged)
    }

    /// Each column cut down to some of its rows.
    pub(super) fn rows(&self, rows: &Range<u32>) -> impl Iterator<Item = u64> + use<'_> {
        let (start, mask) = (rows.start, low_bits(rows.len() as u32));
        self.columns.iter().map(move |column| column >> start & mask)
    }

    /// Where a cell is in a block, counted from the lowest bit of each byte.
    pub(super) fn bit_in_memory(&self, cell: u64) -> u64 {
        match self.code.bit_order() {
            BitOrder::Lsb => cell,
            BitOrder::Msb => cell ^ 7,
        }
    }

    /// The columns of consecutive cells, in the order of their bits in memory.
    pub(super) fn by_bit(&self, columns: impl Iterator<Item = u64>) -> Vec<u64> {
        let mut columns: Vec<u64> = columns.collect();
        columns.resize(columns.len().next_multiple_of(8), 0);
        if self.code.bit_order() == BitOrder::Msb {
            columns.chunks_mut(8).for_each(<[u64]>::reverse);
        }
        columns
    }

    /// The bits of the last byte that are cells.
    pub(super) fn last_byte_mask(&self) -> u8 {
        let cells = 8 * (self.code.block_bytes() as u64 - 1)..self.code.cells();
        cells.map(|cell| 1 << (self.bit_in_memory(cell) % 8)).sum()
    }

    /// The check cells, in the order of their bits in memory.
    pub(super) fn check_cells(&self) -> Vec<u64> {
        let mut cells = self.code.check_cells().to_vec();
        cells.sort_by_key(|&cell| self.bit_in_memory(cell));
        cells
    }
}

impl Powers {
    fn new(code: &Code, PowerRows { rows, modulus, strides, .. }: PowerRows) -> Self {
        let mut axes = vec![Axis { length: 1, stride: 1 }];
        for Axis { length, stride } in axes::with_strides(code, strides) {
            match axes.last_mut() {
                Some(last) if last.length * last.stride == stride => last.length *= length,
                _ => axes.push(Axis { length, stride }),
            }
        }
        let ring = BinaryRing::new(modulus).expect("its degree is its number of rows");
        Self { rows, ring, axes }
    }

    pub(super) fn degree(&self) -> u32 {
        self.ring.degree()
    }

    /// The cells of a line, along which the exponent grows by 1.
    pub(super) fn line_length(&self) -> u64 {
        self.axes[0].length
    }

    /// `value · x^exponent`.
    pub(super) fn raised(&self, value: u64, exponent: u64) -> u64 {
        self.ring.mul(self.ring.pow(self.ring.reduce(X), exponent), value)
    }

    /// `value / x^exponent`.
    pub(super) fn lowered(&self, value: u64, exponent: u64) -> u64 {
        // The modulus is `x · inverse + 1`.
        let inverse = (self.ring.modulus() >> 1) as u64;
        self.ring.mul(self.ring.pow(inverse, exponent), value)
    }

    /// The exponent of a cell.
    pub(super) fn exponent(&self, cell: u64) -> u64 {
        axes::exponent(&self.axes, cell) as u64
    }

    pub(super) fn column(&self, cell: u64) -> u64 {
        self.raised(1, self.exponent(cell))
    }
}

/// A word with its lowest `count` bits set.
pub(super) fn low_bits(count: u32) -> u64 {
    u64::MAX.unbounded_shr(u64::BITS - count)
}

/// The sum of the `values` that the bits of `selection` pick.
pub(super) fn sum_of(values: &[u64], selection: u64) -> u64 {
    let picked = (0..u64::BITS).zip(values).filter(|(bit, _)| selection >> bit & 1 == 1);
    picked.fold(0, |sum, (_, value)| sum ^ value)
}

#[test]
fn the_powers_of_the_cells_of_a_codeword_sum_to_zero() {
    for (spec, has_top_rows, axes) in [
        ("cyclic:shape=13x9:model=linf:burst=3:poly=0x1593:spare=3:order=msb", false, 1),
        ("cyclic:shape=3x4x5:model=linf:burst=2:poly=0x1053:strides=40,7,1", false, 3),
        ("linf-long:shape=20x20:model=linf:burst=3", true, 2),
        ("lattice:shape=30x41:model=linf:burst=3:colours=31:degree=6:strides=43,1", false, 2),
    ] {
        let code: Code = spec.parse().unwrap();
        let powers = PackedMatrix::new(&code).unwrap().powers.unwrap();
        assert_eq!((powers.rows.start > 0, powers.axes.len()), (has_top_rows, axes), "{spec}");
        for row in code.generator_matrix().unwrap().rows() {
            let ones = (0..).zip(row).filter(|&(_, &bit)| bit == 1);
            assert_eq!(ones.fold(0, |sum, (cell, _)| sum ^ powers.column(cell)), 0, "{spec}");
        }
    }
}
