//! Makes every guess about a log, from its first lines. Each guess holds for a whole column.

mod bases;
mod doubts;
mod header;
mod labels;
mod marks;
mod order;
mod separators;
mod survey;

use super::column::check_complete;
use super::dialect::Form;
use super::fields::is_blank;
use super::lines::{Line, Lines};
use super::options::column_of_group;
use super::read::{self, LineContent};
use super::reading::SkippedLines;
use super::{Column, Dialect, Geometry, Log, LogError, LogOptions, Role, Source};
use std::io::Read;
use survey::{SampleRow, holds_words};

/// The first lines are this many, or this long. Hexadecimal shows a letter far sooner.
const HEAD_LINES: usize = 1 << 13;
const HEAD_BYTES: usize = 8 << 20;
/// If the lines so far have no row, the last few are kept, since a header may be among them.
const KEPT_LINES: usize = 64;

/// The first lines of a log that hold rows.
#[derive(Default)]
pub(super) struct Head {
    pub(super) lines: Vec<Line>,
    /// The lines before them, which hold no row.
    pub(super) skipped: SkippedLines,
}

impl Head {
    /// Adds the next lines, and gives whether the log has ended.
    fn fill(&mut self, lines: &mut Lines<impl Read>) -> Result<bool, LogError> {
        let mut bytes = 0;
        for _ in 0..HEAD_LINES {
            let Some(line) = lines.next().transpose()? else { return Ok(true) };
            bytes += line.text.len();
            self.lines.push(line);
            if bytes > HEAD_BYTES {
                break;
            }
        }
        Ok(false)
    }
}

/// The first lines, and what the user has stated.
struct Sniffer<'a> {
    lines: &'a [Line],
    options: &'a LogOptions,
}

/// Takes as many of `lines` into `head` as it needs.
pub(super) fn sniff(
    head: &mut Head,
    lines: &mut Lines<impl Read>,
    options: &LogOptions,
) -> Result<Dialect, LogError> {
    if !(1..=Log::WORD_BITS).contains(&options.word_bits) {
        return Err(LogError::WordBits(options.word_bits));
    }
    let written = options.written_value().map_err(LogError::Written)?;
    let stated = dialect_of_rules(options)?;
    if let Some(listed) = &options.columns {
        check_complete(&listed.0, written.is_some()).map_err(LogError::Columns)?;
    }
    let mut dialect = loop {
        let is_whole = head.fill(lines)?;
        let sniffer = Sniffer { lines: &head.lines, options };
        let found = match &stated {
            Some(stated) => Some(stated.clone()).filter(|stated| sniffer.matches(stated)),
            None => sniffer.roles()?,
        };
        match found {
            Some(dialect) => break Dialect { word_bits: options.word_bits, written, ..dialect },
            None if is_whole && stated.is_none() => return Err(sniffer.refusal_of_labels()),
            None if is_whole => return Err(LogError::NoRows),
            None => {}
        }
        let dropped = head.lines.drain(..head.lines.len() - KEPT_LINES.min(head.lines.len() / 2));
        dropped.filter(|line| !is_blank(&line.text)).for_each(|line| head.skipped.add(line.number));
    };
    // The rows may have begun in its last lines.
    head.fill(lines)?;

    let mut sample = sample(&dialect, &head.lines)?;
    marks::decide_apostrophes(&mut dialect, &mut sample, options.radix)?;
    dialect.geometry = geometry(&dialect, &sample);
    bases::decide(&mut dialect, &sample, options.radix)?;
    if !dialect.is_stated() {
        separators::choose(&mut dialect, &sample);
        order::check(&dialect, &sample)?;
    }
    doubts::raise(&mut dialect, &sample)?;
    Ok(dialect)
}

fn dialect_of_rules(options: &LogOptions) -> Result<Option<Dialect>, LogError> {
    if options.rules.is_empty() {
        return Ok(None);
    } else if options.columns.is_some() {
        return Err(LogError::Rules("rules and a list of columns do not go together".into()));
    }
    let mut columns: Vec<Column> = Vec::new();
    for group in options.rules.iter().flat_map(|rule| &rule.columns) {
        if column_of_group(&columns, group).is_none_or(|index| columns[index].radix != group.radix)
        {
            columns.push(group.clone());
        }
    }
    let refusal = |reason| LogError::Rules(format!("the rules place no flip: {reason}"));
    check_complete(&columns, options.written.is_some()).map_err(refusal)?;
    Ok(Some(Dialect::new(Source::Rules, Form::Rules(options.rules.clone()), columns)))
}

impl Sniffer<'_> {
    fn is_written_stated(&self) -> bool {
        self.options.written.is_some()
    }

    /// Whether any line is of use to the dialect, or at fault in it.
    fn matches(&self, dialect: &Dialect) -> bool {
        let mut splitter = read::splitter(dialect);
        self.lines
            .iter()
            .any(|line| matches!(splitter.split(line), Ok(LineContent::Rows(_)) | Err(_)))
    }

    /// The form of the log and the roles of its columns, unless these lines have no row.
    fn roles(&self) -> Result<Option<Dialect>, LogError> {
        if self.options.columns.is_none()
            && let Some(table) = self.named_table()?
        {
            return Ok(Some(table));
        }
        // A table's title may have labels, and console output may have a line of bare numbers.
        let outnumbers_bare_rows = |labelled: &Dialect| {
            let mut splitter = read::splitter(labelled);
            let is_row = |line: &&Line| matches!(splitter.split(line), Ok(LineContent::Rows(_)));
            self.lines.iter().filter(is_row).count().max(1) >= self.count_bare_rows()
        };
        if let Some(labelled) = self.labels_by_line(false).filter(outnumbers_bare_rows) {
            return Ok(Some(labelled));
        }
        let table = self.unnamed_table()?;
        Ok(table.or_else(|| self.labels_across_lines()).or_else(|| self.labels_by_line(true)))
    }
}

fn sample(dialect: &Dialect, lines: &[Line]) -> Result<Vec<SampleRow>, LogError> {
    let mut splitter = read::splitter(dialect);
    let (mut sample, mut bytes) = (Vec::new(), 0);
    for line in lines {
        let LineContent::Rows(rows) = splitter.split(line)? else { continue };
        bytes += rows.iter().flatten().map(|field| field.len() + 1).sum::<usize>();
        sample.extend(rows.into_iter().map(|fields| SampleRow { line: line.number, fields }));
        // A line may hold many rows, and each row repeats what earlier lines have set.
        if sample.len() > 2 * (HEAD_LINES + KEPT_LINES) || bytes > 2 * HEAD_BYTES {
            break;
        }
    }
    Ok(sample)
}

fn geometry(dialect: &Dialect, sample: &[SampleRow]) -> Geometry {
    let has_words =
        dialect.indices(Role::is_value).into_iter().any(|index| holds_words(sample, index))
            || dialect.written.as_ref().is_some_and(|written| written.bits() > 1);
    let has = |role| dialect.has(role);
    if has(Role::Address) || has(Role::Cell) {
        Geometry::Words
    } else if has(Role::Word) || has(Role::Column) && (has(Role::Bit) || has_words) {
        Geometry::RowsOfWords
    } else {
        Geometry::RowsOfCells
    }
}
