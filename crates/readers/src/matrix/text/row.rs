//! One row, split at its separators.

use super::entry;
use crate::matrix::error::{Parsed, quote, refuse};
use crate::matrix::size::MOST_CELLS;
use std::ops::Range;

pub(super) struct Row<'text> {
    pub(super) text: &'text str,
    pub(super) entries: Vec<u8>,
    /// Where each word of several digits lies among the entries.
    pub(super) groups: Vec<Range<usize>>,
    words: usize,
    /// The empty cells before the first entry.
    pub(super) margin: usize,
}

impl<'text> Row<'text> {
    /// A line of a table. It may have empty cells at both ends.
    pub(super) fn in_table(line: &'text str) -> Parsed<'text, Self> {
        let content = line.trim_matches(is_filler);
        // A spreadsheet that took the whole row for one cell has put it in quotes.
        let content = between_quotes(content).unwrap_or(content);
        let separator = table_separator(content);
        let mut row = Self::read(content, separator)?;
        if let Some(separator) = separator {
            let before = &line[..line.len() - line.trim_start_matches(is_filler).len()];
            row.margin = before.matches(separator).count();
        }
        Ok(row)
    }

    /// What stands between brackets. It may be wrapped, and may end in a comma.
    pub(super) fn in_list(text: &'text str) -> Parsed<'text, Self> {
        let content = text.trim();
        let content = content.strip_suffix(',').unwrap_or(content);
        Self::read(content, content.contains(',').then_some(','))
    }

    /// Adds it to `rows`, unless they are already too many for any matrix.
    pub(super) fn add_to(self, rows: &mut Vec<Self>) -> Parsed<'text, ()> {
        if rows.len() == MOST_CELLS {
            let reason = format!("the rows are above the limit of {MOST_CELLS} cells");
            return refuse(self.text, reason);
        }
        rows.push(self);
        Ok(())
    }

    pub(super) fn is_one_word(&self) -> bool {
        self.words == 1
    }

    /// Whether it is like `1011 0010`: neither one word, nor a word for each entry.
    pub(super) fn is_grouped(&self) -> bool {
        !self.is_one_word() && !self.groups.is_empty()
    }

    fn read(text: &'text str, separator: Option<char>) -> Parsed<'text, Self> {
        let mut row = Self { text, entries: Vec::new(), groups: Vec::new(), words: 0, margin: 0 };
        match separator {
            Some(separator) => cells(text, separator).try_for_each(|cell| row.push_cell(cell))?,
            None => words(text).try_for_each(|word| row.push_word(word))?,
        }
        Ok(row)
    }

    fn push_word(&mut self, word: &'text str) -> Parsed<'text, ()> {
        let entries = entry::read(unquoted(word))?;
        if entries.len() > 1 {
            self.groups.push(self.entries.len()..self.entries.len() + entries.len());
        }
        self.words += 1;
        self.entries.extend(entries);
        Ok(())
    }

    /// A cell holds one entry, or one on each side of a bar. Any more may be a row's number, or a
    /// group that has lost its zeros.
    fn push_cell(&mut self, cell: &'text str) -> Parsed<'text, ()> {
        let content = unquoted(cell.trim());
        if content.trim().is_empty() {
            return refuse(content, "a cell in this row is empty");
        }
        for side in content.split('|').map(str::trim) {
            let length_before = self.entries.len();
            words(side).try_for_each(|word| self.push_word(word))?;
            if self.entries.len() > length_before + 1 {
                let reason = format!("{} is one cell, and must be one 0 or 1", quote(side));
                return refuse(side, reason);
            }
        }
        Ok(())
    }
}

/// What a line holds besides its entries.
pub(super) fn is_filler(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';')
}

/// Commas come last, since beside semicolons or tabs they are decimal marks.
fn table_separator(content: &str) -> Option<char> {
    let tabs_only_align = content.contains(",\t");
    let separates =
        |&mark: &char| cells(content, mark).nth(1).is_some() && !(mark == '\t' && tabs_only_align);
    [';', '\t', ','].into_iter().find(separates)
}

/// Splits at each `separator` outside double quotes.
fn cells(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    text.split(move |character| {
        is_quoted ^= character == '"';
        character == separator && !is_quoted
    })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let separates_words =
        |character: char| character.is_whitespace() || matches!(character, '_' | '|');
    text.split(separates_words).filter(|word| !word.is_empty())
}

/// The inside of `text`, if it is one quoted string.
pub(super) fn between_quotes(text: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|mark| {
        text.strip_prefix(mark)?.strip_suffix(mark).filter(|inside| !inside.contains(mark))
    })
}

/// Without quotes, or the apostrophe that keeps a spreadsheet from dropping zeros.
fn unquoted(text: &str) -> &str {
    between_quotes(text).or_else(|| text.strip_prefix('\'')).unwrap_or(text)
}
