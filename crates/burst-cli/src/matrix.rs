//! A code's matrices in the formats that other tools read.

use anyhow::{Result, ensure};
use burst_codes::{Code, Syndrome};
use std::io::{self, Write};

const CELL_LIMIT: u64 = 1 << 22;
const ENTRY_LIMIT: u64 = 1 << 32;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Format {
    /// A line of 0 and 1 for each row
    Txt,
    /// MacKay's sparse format
    Alist,
    /// Matrix Market coordinates
    #[value(aliases = ["mm", "matrix-market"])]
    Mtx,
    /// A numpy array of uint8
    Npy,
}

pub(crate) struct Matrix<'a> {
    code: &'a Code,
    generator: bool,
    /// The column of each cell, or for the generator the check bits of each data bit.
    vectors: Vec<Syndrome>,
    rows: u64,
}

impl<'a> Matrix<'a> {
    pub(crate) fn new(code: &'a Code, generator: bool) -> Result<Self> {
        let (cells, rows) =
            (code.cells(), if generator { code.data_bits() } else { code.check_bits().into() });
        ensure!(
            cells <= CELL_LIMIT && rows * cells <= ENTRY_LIMIT,
            "a matrix of {rows} by {cells} is above the limit of 2^22 columns or 2^32 entries"
        );
        let vectors = if generator {
            let cells = (0..rows).filter_map(|bit| code.data_cell(bit));
            cells.map(|cell| Ok(code.check_bits_for(code.column(cell)?))).collect::<Result<_>>()?
        } else {
            (0..cells).map(|cell| code.column(cell)).collect::<Result<_, _>>()?
        };
        Ok(Self { code, generator, vectors, rows })
    }

    /// The columns with a 1 in this row, ascending.
    fn row(&self, row: u64) -> Vec<u64> {
        if !self.generator {
            return (0..)
                .zip(&self.vectors)
                .filter(|(_, column)| column.bit(row as u32))
                .map(|(cell, _)| cell)
                .collect();
        }
        let checks = (0..)
            .zip(self.code.check_cells())
            .filter(|(check, _)| self.vectors[row as usize].bit(*check));
        let mut cells: Vec<u64> =
            checks.map(|(_, &cell)| cell).chain(self.code.data_cell(row)).collect();
        cells.sort_unstable();
        cells
    }

    fn dense_row(&self, row: u64, [zero, one]: [u8; 2]) -> Vec<u8> {
        let mut entries = vec![zero; self.code.cells() as usize];
        self.row(row).into_iter().for_each(|cell| entries[cell as usize] = one);
        entries
    }

    pub(crate) fn write(&self, format: Format, out: &mut impl Write) -> io::Result<()> {
        let (mut rows, cells) = (0..self.rows, self.code.cells());
        match format {
            Format::Txt => rows.try_for_each(|row| {
                out.write_all(&self.dense_row(row, *b"01")).and_then(|()| writeln!(out))
            }),
            Format::Npy => {
                // One fixed header is all that is needed, and the crates for it bring a C build.
                let header = format!(
                    "{{'descr': '|u1', 'fortran_order': False, 'shape': ({}, {cells})}}",
                    self.rows
                );
                out.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
                writeln!(out, "{header:117}")?;
                rows.try_for_each(|row| out.write_all(&self.dense_row(row, [0, 1])))
            }
            Format::Mtx => {
                let ones: usize = rows.clone().map(|row| self.row(row).len()).sum();
                writeln!(
                    out,
                    "%%MatrixMarket matrix coordinate integer general\n% {}\n{} {cells} {ones}",
                    self.code, self.rows
                )?;
                rows.try_for_each(|row| {
                    self.row(row)
                        .iter()
                        .try_for_each(|cell| writeln!(out, "{} {} 1", row + 1, cell + 1))
                })
            }
            Format::Alist => self.write_alist(out),
        }
    }

    fn write_alist(&self, out: &mut impl Write) -> io::Result<()> {
        let mut columns = vec![Vec::<u32>::new(); self.code.cells() as usize];
        let mut row_weights = Vec::new();
        for row in 0..self.rows {
            let cells = self.row(row);
            cells.iter().for_each(|&cell| columns[cell as usize].push(row as u32));
            row_weights.push(cells.len() as u64);
        }
        let column_weights = || columns.iter().map(|column| column.len() as u64);
        let most = [column_weights().max(), row_weights.iter().copied().max()]
            .map(Option::unwrap_or_default);
        write_line(out, [self.code.cells(), self.rows], 0)?;
        write_line(out, most, 0)?;
        write_line(out, column_weights(), 0)?;
        write_line(out, row_weights, 0)?;
        columns.iter().try_for_each(|column| {
            write_line(out, column.iter().map(|&row| u64::from(row) + 1), most[0])
        })?;
        (0..self.rows).try_for_each(|row| {
            write_line(out, self.row(row).into_iter().map(|cell| cell + 1), most[1])
        })
    }
}

/// Filled up with zeros to `width` numbers.
fn write_line(
    out: &mut impl Write,
    numbers: impl IntoIterator<Item = u64>,
    width: u64,
) -> io::Result<()> {
    let mut numbers: Vec<String> = numbers.into_iter().map(|number| number.to_string()).collect();
    numbers.resize(numbers.len().max(width as usize), "0".into());
    writeln!(out, "{}", numbers.join(" "))
}
