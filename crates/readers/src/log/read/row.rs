//! The flips of one row, with its redundant columns as a check on the reading.

use crate::log::number::{self, has_doubtful_apostrophe, is_marked_as_text};
use crate::log::{Column, Dialect, Fault, Geometry, Role, Source};
use crate::text::excerpt;
use num_bigint::BigUint;

/// The flips of a row: bit k of `bits` is the cell `first + k` of `line`.
pub(in crate::log) struct RowFlips {
    /// A word or a row of the memory, as the [`Geometry`] has it.
    pub(super) line: u64,
    first: u32,
    pub(super) bits: BigUint,
}

impl RowFlips {
    pub(super) fn places(&self) -> impl Iterator<Item = u32> {
        let set = self.bits.trailing_zeros().unwrap_or(0)..self.bits.bits();
        set.filter(|&bit| self.bits.bit(bit)).map(|bit| self.first + bit as u32)
    }
}

/// A field that is due to be a number, without a spreadsheet's apostrophe.
#[derive(Clone, Copy)]
pub(in crate::log) struct Field<'a> {
    column: &'a Column,
    text: &'a str,
}

impl<'a> Field<'a> {
    pub(in crate::log) fn new(column: &'a Column, text: &'a str) -> Result<Self, Fault> {
        match text {
            "" => Err(Fault::Missing(column.role)),
            _ if column.is_verilog && is_marked_as_text(text) => {
                Err(Fault::NoNumber(excerpt(text)))
            }
            _ if !column.is_verilog && has_doubtful_apostrophe(text) => {
                Self::new(column, &text[1..])
            }
            _ => Ok(Self { column, text }),
        }
    }

    fn parse_u64(self) -> Result<u64, Fault> {
        number::parse_u64(self.text, self.column.bare)
    }

    pub(in crate::log) fn parse_word(self, bits: u32) -> Result<BigUint, Fault> {
        number::parse_word(self.text, self.column.bare, bits)
    }
}

pub(in crate::log) struct RowReader<'a> {
    dialect: &'a Dialect,
    /// Each column of counts, with its value in the row before.
    counts: Vec<(usize, Option<u64>)>,
}

impl<'a> RowReader<'a> {
    pub(in crate::log) fn new(dialect: &'a Dialect) -> Self {
        let counts = dialect.indices(|role| role == Role::Count);
        Self { dialect, counts: counts.into_iter().map(|index| (index, None)).collect() }
    }

    /// The field of one of these roles, if the log has such a column.
    fn field(&self, fields: &'a [String], roles: &[Role]) -> Result<Option<Field<'a>>, Fault> {
        let mut columns = self.dialect.columns.iter().enumerate();
        let Some((index, column)) = columns.find(|(_, column)| roles.contains(&column.role)) else {
            return Ok(None);
        };
        let text = fields.get(index).map_or("", String::as_str);
        // One rule may give a mask and another a bit.
        let is_optional = self.dialect.source == Source::Rules
            && matches!(column.role, Role::Bit | Role::Mask | Role::Read);
        if is_optional && text.is_empty() { Ok(None) } else { Field::new(column, text).map(Some) }
    }

    pub(super) fn flips(&mut self, fields: &[String]) -> Result<RowFlips, Fault> {
        let line = self.field(fields, &[Role::Address, Role::Cell, Role::Row, Role::Frame])?;
        let line = line.expect("the columns are complete").parse_u64()?;
        let bits = self.bits(fields)?;
        let word_bits = u64::from(self.dialect.word_bits);
        let (across, cells) = match self.dialect.geometry {
            _ if self.dialect.has(Role::Cell) => {
                let (word, first) = (line / word_bits, (line % word_bits) as u32);
                return Ok(RowFlips { line: word, first, bits });
            }
            Geometry::Words => return Ok(RowFlips { line, first: 0, bits }),
            Geometry::RowsOfWords => (self.field(fields, &[Role::Column, Role::Word])?, word_bits),
            Geometry::RowsOfCells => (self.field(fields, &[Role::Column, Role::Bit])?, 1),
        };
        let across = across.ok_or(Fault::Missing(Role::Bit))?;
        let end = across.parse_u64()?.checked_add(1).and_then(|count| count.checked_mul(cells));
        let end = end.and_then(|end| u32::try_from(end).ok());
        let end = end.ok_or(Fault::TooFarAcross(across.column.role))?;
        Ok(RowFlips { line, first: end - cells as u32, bits })
    }

    /// The flipped bits of the word, or 1 for a flipped cell.
    pub(in crate::log) fn bits(&mut self, fields: &[String]) -> Result<BigUint, Fault> {
        let gives_cells = self.dialect.geometry == Geometry::RowsOfCells;
        let word_bits = if gives_cells { 1 } else { self.dialect.word_bits };
        let value =
            |role| self.field(fields, &[role])?.map(|one| one.parse_word(word_bits)).transpose();
        let values = match (value(Role::Read)?, &self.dialect.written) {
            (None, _) => None,
            (Some(read), None) => Some((read, value(Role::Written)?.unwrap_or_default())),
            (Some(read), Some(stated)) => match value(Role::Written)? {
                Some(written) if written != *stated => return Err(Fault::Disagrees(Role::Written)),
                _ => Some((read, stated.clone())),
            },
        };
        let has_words = values.iter().any(|(read, written)| read.max(written).bits() > 1);
        let logged_mask = value(Role::Mask)?;
        let is_of_one_bit = !has_words && logged_mask.is_none();
        let mask = match (values.map(|(read, written)| read ^ written), logged_mask) {
            (Some(differ), Some(mask)) if differ != mask => {
                return Err(Fault::Disagrees(Role::Mask));
            }
            (differ, mask) => differ.or(mask).unwrap_or_else(|| BigUint::from(1_u8)),
        };
        let bit = self.field(fields, &[Role::Bit])?.filter(|_| !gives_cells);
        let mask = match bit.map(Field::parse_u64).transpose()? {
            Some(bit) if bit >= word_bits.into() => return Err(Fault::TooWide(word_bits)),
            // Any values are then those of that one bit.
            Some(bit) if is_of_one_bit => mask << bit,
            Some(bit) if !mask.bit(bit) => return Err(Fault::Disagrees(Role::Bit)),
            _ => mask,
        };
        self.check_counts(fields, &mask)?;
        Ok(mask)
    }

    /// A column called "errors" may count this row's flips, or all flips or rows so far, or be the mask.
    fn check_counts(&mut self, fields: &[String], mask: &BigUint) -> Result<(), Fault> {
        let flips = mask.count_ones();
        for (index, previous) in &mut self.counts {
            let Some(text) = fields.get(*index).filter(|text| !text.is_empty()) else { continue };
            let field = Field::new(&self.dialect.columns[*index], text)?;
            let count = field.parse_u64().ok();
            let rise = count.and_then(|count| count.checked_sub(previous.unwrap_or(0)));
            let is_total = |count| count <= 1 || rise == Some(1) || rise == Some(flips);
            let is_running = count.is_some_and(is_total) && count != *previous;
            let is_mask = || field.parse_word(self.dialect.word_bits).as_ref() == Ok(mask);
            if count != Some(flips) && !is_running && !is_mask() {
                return Err(Fault::Disagrees(Role::Count));
            }
            *previous = count;
        }
        Ok(())
    }
}
