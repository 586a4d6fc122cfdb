//! The rows of a log that the user's rules describe.

use super::{Fields, LineContent, RowSplitter};
use crate::log::fields::is_blank;
use crate::log::lines::Line;
use crate::log::options::column_of_group;
use crate::log::{Caution, Column, Dialect, Fault, LogError, Role, Rule};
use regex::Regex;

/// A match with one of these is a row.
const FLIP_ROLES: [Role; 4] = [Role::Bit, Role::Mask, Role::Cell, Role::Read];
/// This limit keeps a rule that matches everywhere from filling the memory. A real line has far fewer.
const MOST_MATCHES: usize = 1 << 12;
/// What a group may have beyond a word in binary: marks and underscores, or a name.
const SPARE_CHARACTERS: usize = 1024;

/// The column and the text of each group that took part in a match.
type Groups<'a> = Vec<(usize, &'a str)>;

pub(super) struct RuleSplitter<'a> {
    columns: &'a [Column],
    rules: Vec<(Regex, &'a Rule)>,
    flip_roles: &'static [Role],
    /// Every row repeats what a group has set, and so its length must be bounded.
    longest_group: usize,
    /// What the matches so far have set for the rows that follow.
    values: Fields,
    /// The columns that gave a place since the last row.
    unused_places: Vec<usize>,
    records_without_flips: u64,
    events: u64,
}

impl RowSplitter for RuleSplitter<'_> {
    fn split(&mut self, line: &Line) -> Result<LineContent, LogError> {
        let mut matches = self.matches(&line.text).map_err(|fault| fault.at(line.number))?;
        if matches.is_empty() {
            return Ok(if is_blank(&line.text) {
                LineContent::Nothing
            } else {
                LineContent::Skipped
            });
        }
        // All that stands in a line with one row belongs to that row.
        if matches.iter().filter(|groups| self.is_row(groups)).count() == 1 {
            matches.sort_by_key(|groups| self.is_row(groups));
        }
        let mut rows = Vec::new();
        for groups in matches {
            let is_row = self.is_row(&groups);
            let mut own = Vec::new();
            for (index, text) in groups {
                match self.columns[index].name.eq_ignore_ascii_case(Rule::EVENT) {
                    true => self.start_event(index),
                    false if is_row => own.push((index, text)),
                    false => self.set(index, text),
                }
            }
            if is_row {
                let mut row = self.values.clone();
                own.into_iter().for_each(|(index, text)| row[index] = text.into());
                rows.push(row);
                self.unused_places.clear();
            }
        }
        Ok(LineContent::Rows(rows))
    }

    fn finish(&self) -> Result<Option<Caution>, LogError> {
        let records = self.records_without_flips + u64::from(!self.unused_places.is_empty());
        Ok((records > 0).then_some(Caution::RecordsWithoutFlips(records)))
    }
}

impl<'a> RuleSplitter<'a> {
    pub(super) fn new(dialect: &'a Dialect, rules: &'a [Rule]) -> Self {
        let columns = &dialect.columns;
        let gives_flips = columns.iter().any(|column| FLIP_ROLES.contains(&column.role));
        // Rows before the first cycle are an event too.
        let initial =
            |column: &Column| if column.role.separates_events() { "0" } else { "" }.into();
        Self {
            columns,
            rules: rules.iter().map(|rule| (rule.compile(), rule)).collect(),
            flip_roles: if gives_flips { &FLIP_ROLES } else { &[Role::Column] },
            longest_group: dialect.word_bits as usize + SPARE_CHARACTERS,
            values: columns.iter().map(initial).collect(),
            unused_places: Vec::new(),
            records_without_flips: 0,
            events: 0,
        }
    }

    /// The matches of all rules, from left to right.
    fn matches<'t>(&self, line: &'t str) -> Result<Vec<Groups<'t>>, Fault> {
        let mut matches = Vec::new();
        for (regex, rule) in &self.rules {
            for captures in regex.captures_iter(line).filter(|one| !one.get_match().is_empty()) {
                let mut groups = Vec::new();
                for (name, group) in regex.capture_names().flatten().zip(&rule.columns) {
                    match captures.name(name).map(|group| with_mark(line, group)) {
                        Some("") if group.role.places_flips() => Err(Fault::Missing(group.role))?,
                        Some(text) if text.len() > self.longest_group => {
                            Err(Fault::LongGroup(name.into()))?
                        }
                        text => groups.extend(column_of_group(self.columns, group).zip(text)),
                    }
                }
                matches.push((captures.get_match().start(), groups));
                if matches.len() > MOST_MATCHES {
                    return Err(Fault::TooManyMatches);
                }
            }
        }
        matches.sort_by_key(|&(start, _)| start);
        Ok(matches.into_iter().map(|(_, groups)| groups).collect())
    }

    fn is_row(&self, groups: &Groups<'_>) -> bool {
        groups.iter().any(|&(index, _)| self.flip_roles.contains(&self.columns[index].role))
    }

    fn start_event(&mut self, index: usize) {
        self.events += 1;
        self.values[index] = self.events.to_string();
    }

    fn set(&mut self, index: usize, text: &str) {
        let role = self.columns[index].role;
        if self.unused_places.contains(&index) {
            self.records_without_flips += 1;
            self.unused_places.clear();
        }
        self.unused_places.extend((role.places_flips() && !role.is_value()).then_some(index));
        self.values[index] = text.into();
    }
}

/// The text of a group, with a mark like `0x` that the rule has left just before it.
fn with_mark<'t>(line: &'t str, group: regex::Match<'t>) -> &'t str {
    let before = &line[..group.start()];
    let mark = ["0x", "0X", "0b", "'h", "$"].into_iter().find(|mark| before.ends_with(mark));
    line[group.start() - mark.map_or(0, str::len)..group.end()].trim()
}
