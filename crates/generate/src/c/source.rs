//! The C source, gathered piece by piece.

use super::tables::{Table, TableSize, Unsigned};
use super::{Codec, macro_prefix};
use crate::output::Output;
use crate::text::fill;
use crate::{Error, Name};
use burst_codes::{BitOrder, Code};
use std::fmt::Display;
use std::io::Write;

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
    Table(Table),
}

impl Source {
    pub(super) fn new(name: &Name, code: &Code) -> Self {
        let (later, earlier) = match code.bit_order() {
            BitOrder::Lsb => ("<<", ">>"),
            BitOrder::Msb => (">>", "<<"),
        };
        let cell_type = if code.cells() <= CELLS_OF_AN_INT { "unsigned" } else { "uint32_t" };
        let common_values = vec![
            ("NAME", name.to_string()),
            ("UPPER", macro_prefix(name)),
            ("CELL_TYPE", cell_type.into()),
            ("SYNDROME_TYPE", Unsigned::with_bits(code.check_bits()).to_string()),
            // The shifts that move a bit to a later or an earlier cell.
            ("LATER", later.into()),
            ("EARLIER", earlier.into()),
        ];
        Self { common_values, pieces: Vec::new() }
    }

    pub(super) fn add(&mut self, template: &str, values: &[(&str, &dyn Display)]) {
        self.pieces.push(Piece::Text(self.filled(template, values)));
    }

    pub(super) fn add_table(&mut self, table: Table) {
        self.pieces.push(Piece::Table(table));
    }

    pub(super) fn table_bytes(&self) -> usize {
        self.bytes_of_each_table().sum()
    }

    fn bytes_of_each_table(&self) -> impl Iterator<Item = usize> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Text(_) => None,
            Piece::Table(table) => Some(table.bytes()),
        })
    }

    fn filled(&self, template: &str, values: &[(&str, &dyn Display)]) -> String {
        let common = self.common_values.iter().map(|(key, value)| (*key, value as &dyn Display));
        let values: Vec<_> = values.iter().copied().chain(common).collect();
        fill(template, &values).to_string()
    }
}

/// Why the codec cannot work on an AVR, if it cannot.
fn obstacle_on_avr(codec: &Codec) -> Option<String> {
    let too_large = |what: &str, bytes: usize| {
        format!("{what} takes {bytes} bytes, and an array can have {AVR_ARRAY_BYTES}.")
    };
    let advice =
        if codec.size == TableSize::Fast { " With --small-tables it may fit." } else { "" };
    let all_tables = codec.source.table_bytes();
    let largest_table = codec.source.bytes_of_each_table().max().unwrap_or(0);
    if codec.code.block_bytes() > AVR_ARRAY_BYTES {
        Some(too_large("a block", codec.code.block_bytes()))
    } else if largest_table > AVR_ARRAY_BYTES {
        Some(too_large("one table", largest_table) + advice)
    } else if all_tables >= AVR_NEAR_BYTES {
        Some(format!(
            "the tables take {all_tables} bytes, and must lie in the first 64 KiB.{advice}"
        ))
    } else {
        None
    }
}

pub(super) fn write(out: &mut Output<'_>, codec: &Codec) -> Result<(), Error> {
    let source = &codec.source;
    let on_avr = match obstacle_on_avr(codec) {
        Some(obstacle) => format!("#error \"This codec does not fit an AVR: {obstacle}\"\n"),
        None => include_str!("avr.c.in").into(),
    };
    let values: &[(&str, &dyn Display)] = &[("BANNER", &codec.banner), ("ON_AVR", &on_avr)];
    write!(out, "{}", source.filled(include_str!("opening.c.in"), values))?;
    for piece in &source.pieces {
        match piece {
            Piece::Text(text) => write!(out, "\n{text}")?,
            Piece::Table(table) => write!(out, "\n{table}")?,
        }
    }
    Ok(())
}
