//! The strict pass over a log. It follows a [`Dialect`], and refuses a line that does not fit.

mod events;
mod labels;
mod row;
mod rules;
mod table;
mod unused;

pub(super) use events::is_absent;
pub(super) use row::{Field, RowReader};
pub(super) use table::{is_nearly_row, is_row};

use super::dialect::Form;
use super::lines::Line;
use super::reading::SkippedLines;
use super::{Caution, Dialect, Fault, Flip, Log, LogError, Reading};
use events::Events;
use unused::UnusedValues;

/// Values that are all this long are padded. Shorter ones may be equally long by chance.
const PADDED_LENGTH: usize = 8;

/// A field for each column, or for all but ignored ones at the end.
pub(super) type Fields = Vec<String>;

/// What one line held.
pub(super) enum LineContent {
    /// A line may also hold only the first part of a row, and so none.
    Rows(Vec<Fields>),
    /// Text that the user should hear of.
    Skipped,
    /// A blank line, a horizontal line or a header.
    Nothing,
}

/// Splits the lines of one form of log into rows.
pub(super) trait RowSplitter {
    fn split(&mut self, line: &Line) -> Result<LineContent, LogError>;

    /// Fails if the log ends inside a row.
    fn finish(&self) -> Result<Option<Caution>, LogError>;
}

pub(super) fn splitter(dialect: &Dialect) -> Box<dyn RowSplitter + '_> {
    match &dialect.form {
        &Form::Table { delimiter, first_line } => {
            Box::new(table::TableSplitter::new(dialect, delimiter, first_line))
        }
        Form::Labels(form) => Box::new(labels::LabelSplitter::new(dialect, form)),
        Form::Rules(rules) => Box::new(rules::RuleSplitter::new(dialect, rules)),
    }
}

/// `skipped` has the lines that came before `lines`.
pub(super) fn read(
    dialect: &Dialect,
    lines: impl Iterator<Item = Result<Line, LogError>>,
    mut skipped: SkippedLines,
) -> Result<Log, LogError> {
    let mut splitter = splitter(dialect);
    let mut reader = RowReader::new(dialect);
    let mut events = Events::new(dialect);
    let mut unused = UnusedValues::new(dialect);
    let mut usual_lengths = Vec::new();
    let (mut flips, mut rows, mut rows_without_flips) = (Vec::new(), 0, 0);
    for line in lines {
        let line = line?;
        let at_line = |fault: Fault| fault.at(line.number);
        let found = match splitter.split(&line)? {
            LineContent::Rows(found) => found,
            LineContent::Skipped => {
                events.notice_heading(&line.text, rows > 0);
                skipped.add(line.number);
                continue;
            }
            LineContent::Nothing => continue,
        };
        unused.notice_line(&line.text, &found);
        for fields in found {
            check_whole(dialect, &line, &fields, &mut usual_lengths).map_err(at_line)?;
            let row = reader.flips(&fields).map_err(at_line)?;
            let key = events.key(&fields).map_err(at_line)?;
            if flips.len() + row.bits.count_ones() as usize > Log::FLIPS {
                return Err(at_line(Fault::TooManyFlips));
            }
            let flip = |place| Flip { event: events.segment(key), line: row.line, place };
            flips.extend(row.places().map(flip));
            unused.notice_row(key, row.line, &fields);
            rows += 1;
            rows_without_flips += u64::from(row.bits.bits() == 0);
        }
    }
    let caution = splitter.finish()?;
    if rows == 0 {
        return Err(LogError::NoRows);
    }

    let mut with_cautions = dialect.clone();
    with_cautions.cautions.extend(unused.cautions.into_iter().chain(caution));
    let reading = Reading {
        roles_from: dialect.source,
        columns: dialect.columns.clone(),
        word_bits: dialect.word_bits,
        rows,
        rows_without_flips,
        skipped_lines: skipped.count,
        first_skipped: skipped.first,
        heading: events.first_heading.take(),
        unused_numbers: unused.examples.into_iter().map(|(_, example)| example).collect(),
        dialect: with_cautions,
        // The log counts these.
        flips: 0,
        repeated_flips: 0,
        recurring_flips: 0,
        events: 0,
    };
    let memories = events.join(&mut flips);
    Ok(Log::new(flips, memories, reading))
}

/// A capture that was stopped may end inside a value, and that shows if all others in its column are
/// longer. `lengths` has the length of each column so far, or 0 if that varies.
fn check_whole(
    dialect: &Dialect,
    line: &Line,
    fields: &[String],
    lengths: &mut Vec<Option<usize>>,
) -> Result<(), Fault> {
    lengths.resize(lengths.len().max(fields.len()), None);
    for ((column, field), usual) in dialect.columns.iter().zip(fields).zip(lengths) {
        let is_shorter = usual.is_some_and(|usual| usual >= PADDED_LENGTH && usual > field.len());
        if column.role.is_value() && is_shorter && !line.is_ended && line.text.ends_with(field) {
            return Err(Fault::CutShort);
        }
        *usual = Some(if usual.is_none_or(|usual| usual == field.len()) { field.len() } else { 0 });
    }
    Ok(())
}
