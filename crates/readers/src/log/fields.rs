//! Splits a line of a table into fields, and tells the kinds of line apart.

use super::number::{is_date, is_number, is_time, may_be_number};
use crate::text::{is_spreadsheet_error, regex};
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};
use std::{cell::RefCell, collections::BTreeMap};

/// This limit keeps a line of nothing but separators from filling the memory.
const MOST_FIELDS: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    /// Each one ends a field, which may be empty.
    Each(u8),
    /// Any run of spaces and tabs.
    Blanks,
    /// The same, but a date and the time behind it are one field.
    BlanksOutsideTimes,
}

/// A line as one delimiter splits it.
pub(super) struct Split {
    pub(super) delimiter: Delimiter,
    /// Empty fields and a comment at the end of the line are left out.
    pub(super) fields: Vec<String>,
    /// Whether the last field has an open quote, and so goes on in the next line.
    pub(super) is_open: bool,
}

impl Delimiter {
    pub(super) const TAB: Self = Self::Each(b'\t');

    pub(super) fn is_blank(self) -> bool {
        !matches!(self, Self::Each(_))
    }

    pub(super) fn split(self, line: &str) -> Split {
        let is_comment = |(_, rest): &(_, &str)| !rest.contains([',', ';', '|', '\t', '"']);
        let line = line.split_once(" # ").filter(is_comment).map_or(line, |(row, _)| row);
        let (mut fields, is_open) = match self {
            Self::Each(byte) if line.contains('"') => split_quoted(line, byte),
            Self::Each(byte) => (bare_fields(line.split(char::from(byte))), false),
            _ if !line.contains('"') => (bare_fields(line.split_whitespace()), false),
            _ => {
                let words =
                    || regex!(r#"("[^"]*")+\S*|\S+"#).find_iter(line).map(|word| word.as_str());
                let is_open = |word: &str| word.starts_with('"') && !word[1..].contains('"');
                (bare_fields(words()), words().any(is_open))
            }
        };
        if self == Self::BlanksOutsideTimes {
            fields.dedup_by(|clock, date| {
                let is_joined = is_date(date) && is_time(clock);
                if is_joined {
                    *date = format!("{date} {clock}");
                }
                is_joined
            });
        }
        while fields.pop_if(|last| last.is_empty()).is_some() {}
        Split { delimiter: self, fields, is_open }
    }
}

/// The fields, and whether the last quote is still open.
fn split_quoted(line: &str, delimiter: u8) -> (Vec<String>, bool) {
    // Building a reader takes far longer than reading a line.
    thread_local!(static READERS: RefCell<BTreeMap<u8, Reader>> = RefCell::default());
    let input = [line.as_bytes(), b"\n"].concat();
    let (mut bytes, mut ends) = (vec![0; input.len()], vec![0; MOST_FIELDS.min(input.len())]);
    let (result, _, written, count) = READERS.with_borrow_mut(|readers| {
        let build = || ReaderBuilder::new().delimiter(delimiter).build();
        let reader = readers.entry(delimiter).or_insert_with(build);
        reader.reset();
        reader.read_record(&input, &mut bytes, &mut ends)
    });
    let is_open = result == ReadRecordResult::InputEmpty && written > 0;
    let bounds = [&[0], &ends[..count], is_open.then_some(written).as_slice()].concat();
    let field = |ends: &[usize]| str::from_utf8(&bytes[ends[0]..ends[1]]).unwrap_or_default();
    (bare_fields(bounds.windows(2).map(field)), is_open)
}

/// Trims blanks and quotes. A lone apostrophe stays, since only the whole column shows its meaning.
fn bare_fields<'a>(fields: impl Iterator<Item = &'a str>) -> Vec<String> {
    let bare = |field: &str| {
        let field = field.trim();
        let field = field.strip_prefix("=\"").unwrap_or(field).trim_matches('"').trim();
        if field.ends_with('\'') { field.trim_matches('\'') } else { field }.to_owned()
    };
    fields.take(MOST_FIELDS).map(bare).collect()
}

/// The line as each delimiter that it has splits it.
pub(super) fn splits(line: &str) -> impl Iterator<Item = Split> {
    // A semicolon goes first, since the commas beside it are decimal points.
    let signs = b";,|\t".iter().filter(|&&sign| line.contains(char::from(sign)));
    let blanks = [Delimiter::Blanks, Delimiter::BlanksOutsideTimes];
    signs.copied().map(Delimiter::Each).chain(blanks).map(|delimiter| delimiter.split(line))
}

/// The ways to split a header, whose names may hold single spaces. There is none if it has a number.
pub(super) fn header_splits(line: &str) -> Vec<Split> {
    let line = comment(line).unwrap_or(line);
    let line = regex!(r"(?i)^\s*(columns|fields|format)\s*:").replace(line, "");
    let spaced = line.split("  ").map(str::trim).filter(|name| !name.is_empty());
    let spaced: Vec<String> = spaced.take(MOST_FIELDS).map(String::from).collect();

    let mut splits: Vec<Split> = splits(&line).collect();
    // The words of a name are no columns.
    match splits.iter().find(|split| !split.delimiter.is_blank() && split.fields.len() > 1) {
        Some(split) if split.delimiter == Delimiter::TAB => {}
        Some(_) => splits.retain(|split| !split.delimiter.is_blank()),
        None if spaced.len() > 1 => {
            splits
                .insert(0, Split { delimiter: Delimiter::Blanks, fields: spaced, is_open: false });
        }
        None => {}
    }
    let has_number = splits.iter().flat_map(|split| &split.fields).any(|name| is_number(name));
    if has_number { Vec::new() } else { splits }
}

/// The fields of a line whose delimiter is not yet known.
pub(super) fn loose_fields(line: &str) -> Vec<String> {
    let pieces = line.split(|c: char| c.is_whitespace() || ",;|\"".contains(c));
    bare_fields(pieces.filter(|piece| !piece.trim_matches('\'').is_empty()))
}

/// Whether it is empty, or only a horizontal line like the one under a header.
pub(super) fn is_blank(line: &str) -> bool {
    regex!(r#"^[\s,;|"=+_*:~─-╿-]*$"#).is_match(line)
}

/// The text of a comment.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start().trim_start_matches('"');
    // A spreadsheet fills a cell that is too narrow with `#`.
    let is_row =
        || is_spreadsheet_error(line) || regex!("^##+[,;]").is_match(line) && has_numbers(line);
    let is_comment = ["#", "//", "%"].iter().any(|sign| line.starts_with(sign)) && !is_row();
    is_comment.then(|| line.trim_start_matches(['#', '/', '%']))
}

/// Whether it has enough numbers to be a row.
pub(super) fn has_numbers(line: &str) -> bool {
    let is_marked = regex!(r#"^[\s,;|"']*0[xX]"#).is_match(line);
    is_marked || loose_fields(line).iter().filter(|field| is_number(field)).count() >= 2
}

pub(super) fn is_word(field: &str) -> bool {
    field.trim_end_matches(':').chars().all(char::is_alphabetic) && !may_be_number(field)
}
