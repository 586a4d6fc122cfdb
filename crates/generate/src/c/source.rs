//! The C source, gathered piece by piece.

use super::array::{Array, Unsigned};
use crate::Name;
use crate::output::Output;
use crate::text::{Values, fill};
use burst_codes::{BitOrder, Code};
use std::fmt::Display;
use std::io::{self, Write};

/// Up to here the sum of two cells fits the 16 bits that C promises for `unsigned`.
const CELLS_OF_AN_INT: u64 = 1 << 15;
/// `pgm_read_byte` and its like reach this far into the flash of an AVR.
const AVR_NEAR_BYTES: usize = 1 << 16;
/// The largest array that avr-gcc takes, since its `ptrdiff_t` has 16 bits.
const AVR_ARRAY_BYTES: usize = i16::MAX as usize;

pub(super) struct Source {
    /// What every template may use.
    common_values: Vec<(&'static str, String)>,
    pieces: Vec<Piece>,
}

enum Piece {
    Text(String),
    /// As text it is several times larger, so it is printed only while it is written.
    Array(Array),
}

impl Source {
    pub(super) fn new(name: &Name, code: &Code, banner: String) -> Self {
        let (later, earlier) = match code.bit_order() {
            BitOrder::Lsb => ("<<", ">>"),
            BitOrder::Msb => (">>", "<<"),
        };
        let cell_type = if code.cells() <= CELLS_OF_AN_INT { "unsigned" } else { "uint32_t" };
        let common_values = vec![
            ("NAME", name.to_string()),
            ("UPPER", name.as_str().to_ascii_uppercase()),
            ("BANNER", banner),
            ("CELL_TYPE", cell_type.into()),
            ("SYNDROME_TYPE", Unsigned::with_bits(code.check_bits()).to_string()),
            // The shifts that move a bit to a later or an earlier cell.
            ("LATER", later.into()),
            ("EARLIER", earlier.into()),
        ];
        Self { common_values, pieces: Vec::new() }
    }

    pub(super) fn add(&mut self, template: &str, values: &Values<'_>) {
        self.pieces.push(Piece::Text(self.filled(template, values)));
    }

    pub(super) fn add_array(&mut self, table: Array) {
        self.pieces.push(Piece::Array(table));
    }

    pub(super) fn table_bytes(&self) -> usize {
        self.bytes_of_each_table().sum()
    }

    fn bytes_of_each_table(&self) -> impl Iterator<Item = usize> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Text(_) => None,
            Piece::Array(table) => Some(table.bytes()),
        })
    }

    pub(super) fn filled(&self, template: &str, values: &Values<'_>) -> String {
        let common = self.common_values.iter().map(|(key, value)| (*key, value as &dyn Display));
        let values: Vec<_> = values.iter().copied().chain(common).collect();
        fill(template, &values)
    }

    /// Why the codec cannot work on an AVR, if it cannot.
    fn obstacle_on_avr(&self, code: &Code, has_small_tables: bool) -> Option<String> {
        let too_large = |what: &str, bytes: usize| {
            format!("{what} takes {bytes} bytes, and an array can have {AVR_ARRAY_BYTES}.")
        };
        let advice = if has_small_tables { "" } else { " With --small-tables it may fit." };
        let total = self.table_bytes();
        let largest_table = self.bytes_of_each_table().max().unwrap_or(0);
        if code.block_bytes() > AVR_ARRAY_BYTES {
            Some(too_large("a block", code.block_bytes()))
        } else if largest_table > AVR_ARRAY_BYTES {
            Some(too_large("one table", largest_table) + advice)
        } else if total >= AVR_NEAR_BYTES {
            Some(format!(
                "the tables take {total} bytes, and must lie in the first 64 KiB.{advice}"
            ))
        } else {
            None
        }
    }

    /// The start of the file. It depends on the size of all tables, so it is made last.
    pub(super) fn opening(&self, code: &Code, has_small_tables: bool) -> String {
        let on_avr = match self.obstacle_on_avr(code, has_small_tables) {
            Some(obstacle) => format!("#error \"This codec does not fit an AVR: {obstacle}\"\n"),
            None => include_str!("avr.c.in").into(),
        };
        self.filled(include_str!("opening.c.in"), &[("ON_AVR", &on_avr)])
    }

    pub(super) fn write(&self, out: &mut Output<'_>, opening: &str) -> io::Result<()> {
        write!(out, "{opening}")?;
        self.pieces.iter().try_for_each(|piece| match piece {
            Piece::Text(text) => write!(out, "\n{text}"),
            Piece::Array(array) => write!(out, "\n{array}"),
        })
    }
}
