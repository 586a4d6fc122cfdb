//! How a log is written: all that sniffing decides, and all that reading needs.

use super::column::position;
use super::fields::Delimiter;
use super::{Caution, Column, Role, Rule};
use burst_codes::text::counted;
use num_bigint::BigUint;
use std::fmt;

/// Where the roles of the columns came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Source {
    /// The header in this line.
    Header(u64),
    /// The labels before the values.
    Labels,
    /// The usual order, since nothing names them.
    Order,
    /// The user's list.
    List,
    /// The groups of the user's rules.
    Rules,
}

/// What the line and the place of a [`Flip`](super::Flip) are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// The address of a word, and a bit of it.
    Words,
    /// A row of the memory, and `word * word_bits + bit`.
    RowsOfWords,
    /// A row of the memory, and a cell of it.
    RowsOfCells,
}

/// How lines are split into fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// What stands above `first_line` is a title. That line is the header, if there is one.
    Table {
        delimiter: Delimiter,
        first_line: u64,
    },
    Labels(LabelForm),
    Rules(Vec<Rule>),
}

/// Console output in which each value follows the name of its column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct LabelForm {
    /// The first word of a row, which tells one that was cut short from other output.
    pub(super) opening: String,
    /// Whether each value has a line of its own.
    pub(super) spans_lines: bool,
    /// Whether the rows stand behind `#`, as a simulator's output does.
    pub(super) reads_comments: bool,
}

/// How a log is written: how its lines are split, and each column's role and notation.
///
/// It displays as a line for each column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub(super) source: Source,
    pub(super) form: Form,
    pub(super) columns: Vec<Column>,
    pub(super) geometry: Geometry,
    pub(super) word_bits: u32,
    /// The value that every word held, if the user stated it.
    pub(super) written: Option<BigUint>,
    /// The ignored columns that look as if they named a bank or a device.
    pub(super) possible_memories: Vec<usize>,
    pub(super) cautions: Vec<Caution>,
}

impl Dialect {
    /// A dialect that has only its roles so far. The first rows then settle the rest.
    pub(super) fn new(source: Source, form: Form, columns: Vec<Column>) -> Self {
        let (word_bits, written, possible_memories, cautions) = Default::default();
        let geometry = Geometry::Words;
        Self { source, form, columns, geometry, word_bits, written, possible_memories, cautions }
    }

    pub(super) fn has(&self, role: Role) -> bool {
        position(&self.columns, role).is_some()
    }

    /// The indices of the columns whose role is wanted.
    pub(super) fn indices(&self, is_wanted: impl Fn(Role) -> bool) -> Vec<usize> {
        (0..self.columns.len()).filter(|&index| is_wanted(self.columns[index].role)).collect()
    }

    /// The hexadecimal digits of a whole word.
    pub(super) fn hex_digits(&self) -> usize {
        self.word_bits.div_ceil(4) as usize
    }

    pub(super) fn has_cycle_or_time(&self) -> bool {
        self.has(Role::Cycle) || self.has(Role::Time)
    }

    /// Whether the user gave the roles.
    pub(super) fn is_stated(&self) -> bool {
        matches!(self.source, Source::List | Source::Rules)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "words of {}", counted(self.word_bits.into(), "bit"))?;
        if let Some(written) = &self.written {
            write!(f, " that held {written:#x}")?;
        }
        match self.source {
            Source::Header(line) => write!(f, "; columns from the header in line {line}:"),
            Source::Labels => write!(f, "; columns from their labels:"),
            Source::Order => write!(f, "; columns in the usual order, as there is no header:"),
            Source::List => write!(f, "; columns as listed:"),
            Source::Rules => write!(f, "; columns from the groups of the rules:"),
        }?;
        for (number, column) in (1..).zip(&self.columns) {
            let Column { name, role, radix, .. } = column;
            let name = if name.is_empty() { String::new() } else { format!(" {name:?}") };
            let names_memory = column.is_memory && *role == Role::Run;
            let role = if names_memory { "separates memories".into() } else { role.to_string() };
            let radix = radix.map(|radix| format!(", {radix}")).unwrap_or_default();
            let notation = if column.is_verilog { ", as in Verilog" } else { "" };
            write!(f, "\n    {number}{name}: {role}{radix}{notation}")?;
        }
        Ok(())
    }
}
