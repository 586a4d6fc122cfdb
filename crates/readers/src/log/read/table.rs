//! The rows of a log that is a table.

use super::{LineContent, RowSplitter};
use crate::log::fields::{Delimiter, Split, comment, header_splits, is_blank, is_word};
use crate::log::lines::{LINE_BYTES, Line};
use crate::log::number::{is_number, is_time, may_be_number};
use crate::log::{Caution, Column, Dialect, Fault, LogError, Role, Source, names};

/// The most lines of a quoted field. A remark in a spreadsheet's cell has far fewer.
const QUOTED_LINES: u64 = 100;

pub(super) struct TableSplitter<'a> {
    dialect: &'a Dialect,
    delimiter: Delimiter,
    first_line: u64,
    has_rows: bool,
    /// A row whose last quote is still open.
    unfinished: Option<Line>,
}

impl RowSplitter for TableSplitter<'_> {
    fn split(&mut self, line: &Line) -> Result<LineContent, LogError> {
        let columns = &self.dialect.columns;
        let joined = self.unfinished.take().map(|start| self.join(start, line)).transpose()?;
        let row = joined.as_ref().unwrap_or(line);
        if is_blank(&row.text) || self.dialect.source == Source::Header(row.number) {
            return Ok(LineContent::Nothing);
        } else if row.number < self.first_line {
            return Ok(LineContent::Skipped);
        } else if comment(&row.text).is_some() {
            return Ok(if self.repeats_header(row)? {
                LineContent::Nothing
            } else {
                LineContent::Skipped
            });
        }

        let mut split = self.delimiter.split(&row.text);
        if split.is_open {
            self.unfinished = Some(row.clone());
            return Ok(LineContent::Nothing);
        }
        // Columns may be lined up with tabs and spaces alike.
        if self.delimiter == Delimiter::TAB && !fits(columns, &split) {
            split.fields = Delimiter::Blanks.split(&row.text).fields;
        }
        if !has_number(columns, &split) && self.repeats_header(row)? {
            Ok(LineContent::Nothing)
        } else if !has_number(columns, &split) && self.is_remark(&split) {
            Ok(LineContent::Skipped)
        } else if fits(columns, &split) {
            self.has_rows = true;
            split.fields.truncate(columns.len());
            Ok(LineContent::Rows(vec![split.fields]))
        } else {
            Err(Fault::Fields { found: split.fields.len(), expected: columns.len() }
                .at(line.number))
        }
    }

    fn finish(&self) -> Result<Option<Caution>, LogError> {
        self.unfinished.as_ref().map_or(Ok(None), |row| Err(Fault::OpenQuote.at(row.number)))
    }
}

impl<'a> TableSplitter<'a> {
    pub(super) fn new(dialect: &'a Dialect, delimiter: Delimiter, first_line: u64) -> Self {
        Self { dialect, delimiter, first_line, has_rows: false, unfinished: None }
    }

    /// Goes on with a quoted field, unless its quote would hide a row.
    fn join(&self, start: Line, line: &Line) -> Result<Line, LogError> {
        let is_long = line.number - start.number > QUOTED_LINES || start.text.len() > LINE_BYTES;
        if is_long || is_row(&self.dialect.columns, &self.delimiter.split(&line.text)) {
            return Err(Fault::OpenQuote.at(start.number));
        }
        Ok(Line { text: format!("{} {}", start.text, line.text), ..start })
    }

    /// Whether the header comes again, as where logs were joined. Another order of columns is refused.
    fn repeats_header(&self, line: &Line) -> Result<bool, LogError> {
        let columns = &self.dialect.columns;
        // In a sentence, other words stand between the names.
        let is_header = |split: &Split| {
            let has_only_names = || split.fields.iter().all(|name| names::meaning(name).is_some());
            split.fields.len().abs_diff(columns.len()) <= 1
                && (line.text.contains([',', ';', '\t', '|']) || has_only_names())
        };
        let named =
            |split: Split| names::columns(&split.fields, &[], self.dialect.written.is_some()).ok();
        let Some(others) = header_splits(&line.text).into_iter().filter(is_header).find_map(named)
        else {
            return Ok(false);
        };
        let is_same = |(own, other): (&Column, &Column)| {
            let both = |test: fn(Role) -> bool| test(own.role) && test(other.role);
            own.role == other.role
                || both(|role| matches!(role, Role::Read | Role::Written))
                || both(|role| !role.places_flips())
                || !own.name.is_empty() && own.name == other.name
        };
        let is_same = columns.iter().zip(&others).all(is_same);
        is_same.then_some(true).ok_or(Fault::OtherForm.at(line.number))
    }

    /// For a line with no number where a flip is due: whether it is text, and no damaged row.
    fn is_remark(&self, split: &Split) -> bool {
        let is_damaged_number = |field: &str| {
            let digits = field.trim_start_matches('\'');
            digits.starts_with(|c: char| c.is_ascii_digit())
                && !is_time(field)
                && !field.contains(' ')
        };
        let columns = &self.dialect.columns;
        // Above the first row it gives the units. Blanks separate the words of any sentence.
        let has_other_form = !self.has_rows || self.delimiter.is_blank() || !fits(columns, split);
        has_other_form && !placing_fields(columns, split).any(is_damaged_number)
    }
}

/// Ignored columns at the end may be empty, and where blanks separate the fields, they may be sentences.
fn fits(columns: &[Column], Split { delimiter, fields, .. }: &Split) -> bool {
    let needed =
        columns.iter().rposition(|column| column.role != Role::Ignored).map_or(0, |last| last + 1);
    let may_end_in_sentence = delimiter.is_blank() && needed < columns.len();
    let ends_in_sentence =
        || may_end_in_sentence && fields[needed..].iter().any(|one| is_word(one));
    fields.len() >= needed && (fields.len() <= columns.len() || ends_in_sentence())
}

fn placing_fields<'a>(columns: &'a [Column], split: &'a Split) -> impl Iterator<Item = &'a str> {
    let placing =
        columns.iter().zip(&split.fields).filter(|(column, _)| column.role.places_flips());
    placing.map(|(_, field)| field.as_str())
}

fn has_number(columns: &[Column], split: &Split) -> bool {
    let placing = || placing_fields(columns, split);
    placing().any(is_number) || placing().count() > 1 && placing().all(may_be_number)
}

/// Whether all that places a flip is there, and may be a number.
pub(in crate::log) fn is_row(columns: &[Column], split: &Split) -> bool {
    fits(columns, split) && placing_fields(columns, split).all(may_be_number)
}

/// Whether it is a row, though perhaps one with a faulty value.
pub(in crate::log) fn is_nearly_row(columns: &[Column], split: &Split) -> bool {
    let faulty = placing_fields(columns, split).filter(|field| !may_be_number(field)).count();
    fits(columns, split) && has_number(columns, split) && faulty <= 1
}
