//! Gives the named columns of a log their roles.

use super::meaning::{Name, column, meaning};
use super::words::PARTS_OF_WORDS;
use crate::log::column::{Column, check_complete, position};
use crate::log::number::{Literal, may_be_number};
use crate::log::{Radix, Role};

/// Columns that may place a flip in several ways, of which one is kept.
struct NamedColumns<'a> {
    columns: Vec<Column>,
    first_row: &'a [String],
}

/// The columns of these names over the fields of a first row, or why they place no flip.
pub(in crate::log) fn columns(
    names: &[String],
    first_row: &[String],
    is_written_stated: bool,
) -> Result<Vec<Column>, String> {
    let mut named =
        NamedColumns { columns: names.iter().map(|name| column(name)).collect(), first_row };
    for (index, field) in first_row.iter().enumerate().take(names.len()) {
        if named.is_vague(index) && !may_be_number(field) {
            named.columns[index].role = Role::Ignored;
        }
    }
    named.settle_values(is_written_stated);
    named.settle_place()?;

    // Beside a byte, a bit number counts within that byte, and so the byte cannot be ignored.
    let mut ignored = named.all(Role::Ignored).into_iter().map(|index| &named.columns[index].name);
    if let Some(name) = ignored.find(|name| Name::new(name).has(PARTS_OF_WORDS))
        && named.has(Role::Bit)
    {
        return Err(format!("{name:?} may say where its bit number counts from"));
    }
    check_complete(&named.columns, is_written_stated)?;
    Ok(named.columns)
}

impl NamedColumns<'_> {
    fn is_vague(&self, index: usize) -> bool {
        meaning(&self.columns[index].name).is_some_and(|meaning| meaning.is_vague)
    }

    fn first_number(&self, index: usize) -> Option<Literal<'_>> {
        Literal::of(self.first_row.get(index)?, Radix::Decimal)
    }

    fn has(&self, role: Role) -> bool {
        position(&self.columns, role).is_some()
    }

    fn has_bits(&self) -> bool {
        [Role::Read, Role::Mask, Role::Bit].iter().any(|&role| self.has(role))
    }

    fn all(&self, role: Role) -> Vec<usize> {
        (0..self.columns.len()).filter(|&index| self.columns[index].role == role).collect()
    }

    fn rename(&mut self, role: Role, to: Role) {
        self.all(role).into_iter().for_each(|index| self.columns[index].role = to);
    }

    fn prefer_plain(&mut self, role: Role) {
        let (vague, plain): (Vec<_>, Vec<_>) =
            self.all(role).into_iter().partition(|&index| self.is_vague(index));
        if !plain.is_empty() {
            vague.into_iter().for_each(|index| self.columns[index].role = Role::Ignored);
        }
    }

    fn settle_values(&mut self, is_written_stated: bool) {
        // Only their XOR counts, so "data" beside "read" is the other one.
        if let ([first, second], false) = (&self.all(Role::Read)[..], self.has(Role::Written))
            && let Some(&other) = [first, second].into_iter().find(|&&index| self.is_vague(index))
        {
            self.columns[other].role = Role::Written;
        }
        self.prefer_plain(Role::Read);
        self.prefer_plain(Role::Written);

        // Alone beside an address, "flips" in hexadecimal or binary are a mask.
        let is_mask =
            |&index: &usize| self.first_number(index).is_some_and(|number| number.shows_bits());
        if let Some(index) = self.all(Role::Count).into_iter().find(is_mask)
            && !self.has_bits()
        {
            self.columns[index].role = Role::Mask;
        }

        // Beside a column, a value of several bits says which of them flipped, and needs its partner.
        let is_wide =
            |&index: &usize| self.first_number(index).is_some_and(|one| !one.is_one_bit());
        let has_words =
            [self.all(Role::Read), self.all(Role::Written)].concat().iter().any(is_wide);
        let is_placed_otherwise =
            [Role::Mask, Role::Bit, Role::Cell].iter().any(|&role| self.has(role))
                || self.has(Role::Column) && !has_words;
        if self.has(Role::Read) != self.has(Role::Written)
            && is_placed_otherwise
            && !is_written_stated
        {
            self.rename(Role::Read, Role::Ignored);
            self.rename(Role::Written, Role::Ignored);
        }
        // With one flip in a row, a count is that of the whole event.
        if !self.has(Role::Read) && !self.has(Role::Mask) {
            self.rename(Role::Count, Role::Ignored);
        }
    }

    fn settle_place(&mut self) -> Result<(), String> {
        use Role::{Address, Cell, Column, Frame, Row, Word};
        self.prefer_plain(Address);
        let kept: &[Role] = if self.has(Frame) && self.has(Word) {
            &[Frame, Word]
        } else if self.has(Address) && self.has_bits() {
            if self.has(Word) {
                return Err("two columns could be the address".into());
            }
            // The same address in another frame is no neighbour.
            self.all(Frame).into_iter().for_each(|index| self.columns[index].is_memory = true);
            self.rename(Frame, Role::Run);
            &[Address]
        } else if self.has(Row) && self.has(Column) {
            &[Row, Column]
        } else if self.has(Cell) {
            &[Cell]
        } else if self.has(Word) && !self.has(Row) && !self.has(Address) {
            self.rename(Word, Address);
            &[Address]
        } else {
            return Ok(());
        };
        for role in [Address, Cell, Column, Frame, Row, Word] {
            if !kept.contains(&role) {
                self.rename(role, Role::Ignored);
            }
        }
        Ok(())
    }
}
