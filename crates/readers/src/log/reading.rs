//! What was understood of a log, for the user to check.

use super::{Caution, Column, Dialect, Role, Source};
use burst_codes::text::counted;
use std::fmt;

/// So many numbers of skipped lines are enough for the user to find them.
const LISTED_LINES: usize = 5;
/// In fewer rows, chance alone may give each its own time.
const SIGNIFICANT_ROWS: u64 = 20;
/// Repeats are reported once they make up one flip in this many.
const FLIPS_PER_REPEAT: u64 = 20;
/// More flips than this in the average row are seldom those of a strike.
const USUAL_FLIPS: u64 = 4;

#[derive(Clone, Default)]
pub(super) struct SkippedLines {
    pub(super) count: u64,
    pub(super) first: Vec<u64>,
}

impl SkippedLines {
    pub(super) fn add(&mut self, line: u64) {
        self.count += 1;
        if self.first.len() < LISTED_LINES {
            self.first.push(line);
        }
    }
}

/// What was understood of a log. It displays as a few lines.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// Where the roles came from.
    pub roles_from: Source,
    /// All columns, in their order.
    pub columns: Vec<Column>,
    /// The bits of a word.
    pub word_bits: u32,
    /// The rows that were read.
    pub rows: u64,
    /// Those of them in which nothing had flipped.
    pub rows_without_flips: u64,
    /// Titles, comments and other output. Blank lines, horizontal lines and headers are not counted.
    pub skipped_lines: u64,
    /// The numbers of the first few of those.
    pub first_skipped: Vec<u64>,
    /// The flips, each counted once in its event.
    pub flips: u64,
    /// The flips that were logged again in the same event.
    pub repeated_flips: u64,
    /// The flips of a cell that an earlier event had too.
    pub recurring_flips: u64,
    /// The first of the lines between the rows that separate events, if there are any.
    pub heading: Option<String>,
    /// The distinct runs, cycles or times that have a flip.
    pub events: u64,
    /// An example of each kind of number that stands in a row and is in no column.
    pub unused_numbers: Vec<String>,
    /// It includes the cautions that came up during the reading.
    #[serde(skip)]
    pub(super) dialect: Dialect,
}

impl Reading {
    /// Whether so many cells flip in several events that they may be stuck, or never rewritten.
    pub fn has_many_recurring_flips(&self) -> bool {
        self.flips >= SIGNIFICANT_ROWS && FLIPS_PER_REPEAT * self.recurring_flips >= self.flips
    }

    /// The signs that it is not what the user meant.
    pub fn cautions(&self) -> Vec<Caution> {
        let rows = self.rows - self.rows_without_flips;
        let is_long = rows >= SIGNIFICANT_ROWS;
        let has_events = self.heading.is_some() || self.dialect.has_cycle_or_time();
        let ignores_something = self.dialect.has(Role::Ignored) || !self.unused_numbers.is_empty();
        let has_repeats = FLIPS_PER_REPEAT * self.repeated_flips >= self.flips.max(1);
        let of_counts = [
            (is_long && self.events == rows).then_some(Caution::EventForEachRow),
            (is_long && !has_events).then_some(Caution::NoEvents),
            (self.flips > USUAL_FLIPS * rows).then_some(Caution::ManyFlips),
            (has_repeats && ignores_something).then_some(Caution::LoggedTwice),
        ];
        self.dialect.cautions.iter().cloned().chain(of_counts.into_iter().flatten()).collect()
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} used", counted(self.rows, "row"))?;
        if self.rows_without_flips > 0 {
            write!(f, " ({} with no flip)", self.rows_without_flips)?;
        }
        write!(f, ", {} skipped", counted(self.skipped_lines, "line"))?;
        if self.skipped_lines > 0 {
            let lines: Vec<String> = self.first_skipped.iter().map(u64::to_string).collect();
            let more = if self.skipped_lines > lines.len() as u64 { ", ..." } else { "" };
            write!(f, " ({}{more})", lines.join(", "))?;
        }
        write!(f, "; {} in {}", counted(self.flips, "flip"), counted(self.events, "event"))?;
        if self.repeated_flips > 0 {
            write!(f, ", and {} logged twice", self.repeated_flips)?;
        }
        write!(f, "\n  {}", self.dialect)?;
        if !self.unused_numbers.is_empty() {
            write!(f, "\n  numbers that are not used: {}", self.unused_numbers.join(", "))?;
        }
        if let Some(heading) = &self.heading {
            write!(f, "\n  lines like {heading:?} separate the events")?;
        }
        self.cautions().iter().try_for_each(|caution| write!(f, "\n  caution: {caution}"))
    }
}
