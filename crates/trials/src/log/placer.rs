//! Finds the cell of each flip of one log.

use super::layout::Layout;
use crate::Error;
use burst_codes::BitOrder;
use burst_readers::{Flip, Geometry, Log};
use std::borrow::Cow;

/// A log that gives rows has its cells numbered in rows of this many, which no column reaches.
const GIVEN_ROW_BITS: u64 = 1 << 34;

pub(super) struct Placer<'a> {
    pub(super) log: &'a Log,
    layout: &'a Layout,
    order: BitOrder,
    pub(super) word_bits: u64,
    /// From one word's logged address to the next.
    address_step: u64,
}

impl<'a> Placer<'a> {
    pub(super) fn new(log: &'a Log, layout: &'a Layout, order: BitOrder) -> Result<Self, Error> {
        let refuse = |reason: &str| Err(Error::Layout(reason.into()));
        if layout.column_mux == 0 || layout.row_bits == Some(0) {
            return refuse("the column multiplexing and the cells of a row must be at least 1");
        }
        if layout.column_mux > 1 && log.geometry() == Geometry::RowsOfCells {
            return refuse("the log gives the column of each cell, so no multiplexing applies");
        }
        let word_bits = u64::from(log.reading().word_bits);
        let address_step = if layout.byte_addresses { byte_step(log)? } else { 1 };
        let placer = Self { log, layout, order, word_bits, address_step };
        placer.check_columns()?;
        Ok(placer)
    }

    /// The width of the rows that [`Placer::cell`] counts in, if the log gives rows.
    pub(super) fn given_row_bits(&self) -> Option<u64> {
        gives_rows(self.log).then_some(GIVEN_ROW_BITS)
    }

    /// The cells of the words that are interleaved. A row holds a whole number of these.
    pub(super) fn group_bits(&self) -> u64 {
        self.word_bits * u64::from(self.layout.column_mux)
    }

    /// The number of the flipped cell in the whole memory, counted row by row.
    pub(super) fn cell(&self, flip: &Flip) -> u128 {
        let line = flip.line / self.address_step;
        let line = self.layout.address_bits.as_ref().map_or(line, |bits| bits.physical(line));
        match self.log.geometry() {
            Geometry::Words => self.in_words(line, flip.place.into()),
            _ => u128::from(line) * u128::from(GIVEN_ROW_BITS) + self.column(flip),
        }
    }

    /// The cell's column, in a log that gives rows.
    fn column(&self, flip: &Flip) -> u128 {
        let place = u64::from(flip.place);
        match self.log.geometry() {
            Geometry::RowsOfCells => place.into(),
            _ => self.in_words(place / self.word_bits, place % self.word_bits),
        }
    }

    fn in_words(&self, word: u64, bit: u64) -> u128 {
        let mux = u64::from(self.layout.column_mux);
        let bit = if self.order == BitOrder::Lsb { bit } else { self.word_bits - 1 - bit };
        u128::from(word / mux) * u128::from(self.group_bits()) + u128::from(bit * mux + word % mux)
    }

    fn check_columns(&self) -> Result<(), Error> {
        let Some(row_bits) = self.given_row_bits().and(self.layout.row_bits) else { return Ok(()) };
        match self.log.flips().iter().map(|flip| self.column(flip)).max() {
            Some(column) if column >= row_bits.into() => Err(Error::Layout(format!(
                "the log has a flip in cell {column} of a row, but a row is said to have {row_bits}"
            ))),
            _ => Ok(()),
        }
    }
}

pub(crate) fn gives_rows(log: &Log) -> bool {
    log.geometry() != Geometry::Words
}

/// The log without the flips that recur, which would pass for a sign of the layout.
pub(super) fn for_statistics(log: &Log) -> Cow<'_, Log> {
    if log.reading().recurring_flips == 0 {
        Cow::Borrowed(log)
    } else {
        Cow::Owned(log.first_flips())
    }
}

/// The bytes of a word. Each address must be that of a word, or of a byte in it that has a flip.
fn byte_step(log: &Log) -> Result<u64, Error> {
    let word_bits = u64::from(log.reading().word_bits);
    let bytes = word_bits / 8;
    let reason = if gives_rows(log) {
        "the log gives rows, so it has no byte addresses".into()
    } else if word_bits % 8 != 0 {
        format!("a word of {word_bits} bits is no whole number of bytes")
    } else if let Some(address) = stray_address(log, bytes) {
        format!(
            "the byte address {address:#x} is no multiple of a word's {bytes} bytes, nor that of a \
             damaged byte"
        )
    } else {
        return Ok(bytes);
    };
    Err(Error::Layout(reason))
}

/// Some testers log the address of the first damaged byte, as stressapptest does.
fn stray_address(log: &Log, bytes: u64) -> Option<u64> {
    let unaligned = || log.flips().iter().filter(|flip| flip.line % bytes != 0);
    let in_own_byte = unaligned().filter(|flip| flip.line % bytes == u64::from(flip.place / 8));
    let mut of_damaged_bytes: Vec<u64> = in_own_byte.map(|flip| flip.line).collect();
    of_damaged_bytes.sort_unstable();
    unaligned().map(|flip| flip.line).find(|line| of_damaged_bytes.binary_search(line).is_err())
}
