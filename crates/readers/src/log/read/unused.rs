//! Watches what the rows hold besides their flips, in case it matters.

use super::Fields;
use super::events::EventKey;
use crate::log::column::position;
use crate::log::dialect::Form;
use crate::log::lines::LINE_BYTES;
use crate::log::names::NAMED_MEMORY;
use crate::log::number::numbers_in;
use crate::log::{Caution, Dialect, Geometry, Role, Source};
use crate::text::{excerpt, regex};
use std::collections::BTreeMap;
use twox_hash::XxHash3_64;

/// The user would not read a longer list of unused numbers.
const MOST_EXAMPLES: usize = 8;
/// The numbers that are kept of one record. A real one has far fewer in all its lines.
const MOST_NUMBERS: usize = 256;
/// Only so many rows are kept for later ones to be compared with, so that memory stays bounded.
const KEPT_ROWS: usize = 1 << 17;
/// Rows of the memory that may share a block, and addresses that may lie above each other.
const NEAR_ROWS: u64 = 64;
const NEAR_ADDRESSES: u64 = 1024;

pub(super) struct UnusedValues<'a> {
    dialect: &'a Dialect,
    /// Each number of the record under way, with the text between it and the number before.
    numbers: Vec<(String, String)>,
    /// For each kind of unused number, the text before it and an example.
    pub(super) examples: Vec<(String, String)>,
    /// By event and place, a hash of each column that may name a memory.
    rows: BTreeMap<(EventKey, u64), Vec<u64>>,
    /// What first followed each word for a memory.
    memories: BTreeMap<String, String>,
    pub(super) cautions: Vec<Caution>,
}

impl<'a> UnusedValues<'a> {
    pub(super) fn new(dialect: &'a Dialect) -> Self {
        let (numbers, examples, rows, memories, cautions) = Default::default();
        Self { dialect, numbers, examples, rows, memories, cautions }
    }

    /// Lists the numbers of a record that are in none of its fields.
    pub(super) fn notice_line(&mut self, line: &str, rows: &[Fields]) {
        // All that a table holds is in its columns, up to a comment.
        if matches!(self.dialect.form, Form::Table { .. }) && !line.contains(" # ") {
            return;
        }
        if self.dialect.source == Source::Labels {
            self.notice_memories(line);
        }
        let mut end = 0;
        // A record may have many long lines, and must not fill the memory.
        let kept: usize = self.numbers.iter().map(|(before, one)| before.len() + one.len()).sum();
        let wanted = if kept < LINE_BYTES { MOST_NUMBERS - self.numbers.len() } else { 0 };
        for number in numbers_in(line).take(wanted) {
            self.numbers.push((line[end..number.start()].into(), number.as_str().into()));
            end = number.end();
        }
        if rows.is_empty() {
            // Only labels hold a record together. What rules set may never be used.
            self.numbers.retain(|_| matches!(self.dialect.form, Form::Labels(_)));
            return;
        }
        let in_fields = rows.iter().flatten().flat_map(|field| numbers_in(field));
        let mut used: Vec<&str> = in_fields.map(|number| number.as_str()).collect();
        let address = position(&self.dialect.columns, Role::Address);
        let mut previous = String::new();
        for (before, number) in std::mem::take(&mut self.numbers) {
            match used.iter().position(|&one| one == number) {
                Some(index) => drop(used.swap_remove(index)),
                None => {
                    let address = address.filter(|&index| rows[0][index] == previous);
                    self.add_example(&before, &number, address);
                }
            }
            previous = number;
        }
    }

    /// Words like `BANK0` are in no column, since they are no label with a number.
    fn notice_memories(&mut self, line: &str) {
        for found in NAMED_MEMORY.captures_iter(line) {
            let word = &found[1];
            let first =
                self.memories.entry(word.to_lowercase()).or_insert_with(|| excerpt(&found[2]));
            let is_column = self.dialect.columns.iter().any(|column| column.name == word);
            if *first != excerpt(&found[2]) && !is_column {
                self.warn(Caution::PossibleMemory(word.to_lowercase()));
            }
        }
    }

    fn warn(&mut self, caution: Caution) {
        if !self.cautions.contains(&caution) {
            self.cautions.push(caution);
        }
    }

    /// `address` is the column that the number follows, if that is the address.
    fn add_example(&mut self, before: &str, number: &str, address: Option<usize>) {
        let label = regex!(r"[[:graph:]]*\s*$").find(before).map_or("", |label| label.as_str());
        let kind = label.replace(|c: char| c.is_ascii_digit(), "");
        if self.examples.len() < MOST_EXAMPLES && self.examples.iter().all(|one| one.0 != kind) {
            let example = excerpt(format!("{label}{number}").trim_start_matches([' ', '(', '[']));
            self.examples.push((kind, format!("{example:?}")));
        }
        let is_address = regex!(r"(?i-u)^\s*[(\[<{/]\s*$|phys|\bpa\b|addr").is_match(before);
        let is_new = !self.cautions.iter().any(|one| matches!(one, Caution::SecondAddress(..)));
        if let Some(index) = address.filter(|_| is_address && is_new && !self.dialect.is_stated()) {
            let name = self.dialect.columns[index].name.clone();
            self.cautions.push(Caution::SecondAddress(name, excerpt(number)));
        }
    }

    /// Compares a row with its nearest neighbours in its event.
    pub(super) fn notice_row(&mut self, key: EventKey, line: u64, fields: &[String]) {
        let Dialect { possible_memories, columns, geometry, .. } = self.dialect;
        if possible_memories.is_empty() {
            return;
        }
        let field = |&index: &usize| fields.get(index).map_or("", String::as_str).as_bytes();
        let own: Vec<u64> = possible_memories.iter().map(field).map(XxHash3_64::oneshot).collect();
        let near = if *geometry == Geometry::Words { NEAR_ADDRESSES } else { NEAR_ROWS };
        let below = self.rows.range((key, line.saturating_sub(near))..=(key, line)).next_back();
        let above = self.rows.range((key, line)..=(key, line.saturating_add(near))).next();
        let differs = |&place: &usize| {
            below.iter().chain(&above).any(|(_, other)| own[place] != other[place])
        };
        for place in (0..own.len()).filter(differs).collect::<Vec<_>>() {
            self.warn(Caution::PossibleMemory(columns[possible_memories[place]].name.clone()));
        }
        if self.rows.len() < KEPT_ROWS {
            self.rows.insert((key, line), own);
        }
    }
}
