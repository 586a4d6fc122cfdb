//! Numbers the events of a log: rows belong together if their runs, cycles and times are equal, and
//! no heading like "round 3" or "# DUT 2" stands between them.

use crate::log::fields::comment;
use crate::log::number::{Literal, is_date, is_time};
use crate::log::pairs::{self, Pair};
use crate::log::{Dialect, Fault, Flip, Radix, Role, Source, names};
use crate::text::{excerpt, is_rounded, regex};
use std::collections::BTreeMap;
use std::sync::Arc;
use twox_hash::XxHash3_64;

/// A log has a few kinds of heading. More are other output.
const MOST_LABELS: usize = 16;

/// Hashes of what the rows of an event share. Ten million texts would not fit in memory.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct EventKey {
    /// The hash of the bank or device.
    memory: u64,
    /// The hash of the run, the cycle and the time.
    moment: u64,
}

pub(super) struct Events<'a> {
    dialect: &'a Dialect,
    /// The key of each segment, which is a series of consecutive rows with the same key.
    segments: Vec<EventKey>,
    /// The latest value of each kind of heading, and whether it names a memory.
    headings: BTreeMap<(String, bool), (String, bool)>,
    /// What those headings add to a key.
    section: EventKey,
    /// The first heading that separated rows.
    pub(super) first_heading: Option<String>,
}

fn hash(earlier: u64, text: &str) -> u64 {
    XxHash3_64::oneshot_with_seed(earlier, text.to_ascii_lowercase().as_bytes())
}

impl<'a> Events<'a> {
    pub(super) fn new(dialect: &'a Dialect) -> Self {
        let (headings, section) = Default::default();
        Self { dialect, segments: Vec::new(), headings, section, first_heading: None }
    }

    /// Starts a new event if a line that is no row is a heading. The user's rules mark their own events.
    pub(super) fn notice_heading(&mut self, line: &str, follows_rows: bool) {
        if self.dialect.source == Source::Rules {
            return;
        }
        let pairs = pairs::of(comment(line).unwrap_or(line));
        let separates_events =
            |pair: &Pair<'_>| names::column(&pair.label()).role.separates_events();
        for pair in &pairs {
            let column = names::column(&pair.label());
            let is_heading = match column.role {
                // Any output may start with a time.
                Role::Time if pair.word == Pair::TIME && !pair.is_marked => false,
                Role::Cycle | Role::Time => !self.dialect.has_cycle_or_time(),
                role => role == Role::Run && pairs.iter().all(separates_events),
            };
            let heading = (pair.value.to_owned(), column.is_memory);
            // A date and a time may share their label.
            let kind = (column.name, is_date(pair.value));
            let is_new = match self.headings.get(&kind) {
                Some(latest) => *latest != heading,
                None => self.headings.len() < MOST_LABELS,
            };
            if is_heading && is_new {
                self.headings.insert(kind, heading);
                let memories = self.headings.values().filter(|(_, is_memory)| *is_memory);
                self.section.memory = memories.fold(0, |earlier, (value, _)| hash(earlier, value));
                self.section.moment += 1;
                if follows_rows && self.first_heading.is_none() {
                    self.first_heading = Some(excerpt(line.trim()));
                }
            }
        }
    }

    pub(super) fn key(&self, fields: &[String]) -> Result<EventKey, Fault> {
        let mut key = self.section;
        for (index, column) in self.dialect.columns.iter().enumerate() {
            if column.role.separates_events() {
                let field = fields.get(index).map_or("", String::as_str);
                if column.is_memory && !column.name.is_empty() && is_absent(field) {
                    return Err(Fault::Roles(format!("its column {:?} has no value", column.name)));
                }
                let text = plain_text(field, column.role)?;
                let part = if column.is_memory { &mut key.memory } else { &mut key.moment };
                *part = hash(*part, &text);
            }
        }
        Ok(key)
    }

    /// The number of the segment of a row that has flips.
    pub(super) fn segment(&mut self, key: EventKey) -> u32 {
        if self.segments.last() != Some(&key) {
            self.segments.push(key);
        }
        self.segments.len() as u32 - 1
    }

    /// Joins the segments of each event under the number of its first. It gives the memory of each
    /// number, if there are several.
    pub(super) fn join(self, flips: &mut [Flip]) -> Arc<[u64]> {
        let key = |segment: u32| self.segments[segment as usize];
        let mut by_key: Vec<u32> = (0..self.segments.len() as u32).collect();
        by_key.sort_unstable_by_key(|&segment| (key(segment), segment));
        let mut first = vec![0; by_key.len()];
        for event in by_key.chunk_by(|&one, &other| key(one) == key(other)) {
            event.iter().for_each(|&segment| first[segment as usize] = event[0]);
        }
        flips.iter_mut().for_each(|flip| flip.event = first[flip.event as usize]);
        drop((by_key, first));

        let memories = || self.segments.iter().map(|key| key.memory);
        if memories().min() == memories().max() { Arc::default() } else { memories().collect() }
    }
}

/// Gives the same text for 1, 01 and 0x1, and for 2.5 and 2.50.
fn plain_text(field: &str, role: Role) -> Result<String, Fault> {
    if let Some(literal) = Literal::of(field, Radix::Decimal) {
        return Ok(literal.without_padding().into());
    }
    let field = field.trim_start_matches('\'');
    let is_sound = match role {
        _ if is_rounded(field) => return Err(Fault::LostDigits(excerpt(field))),
        _ if field.is_empty() || role == Role::Run && is_absent(field) => {
            return Err(Fault::Missing(role));
        }
        // Commas may separate thousands.
        Role::Cycle => is_time(&field.replace(',', ":")) || field.parse().is_ok_and(f64::is_finite),
        Role::Time => field.contains(|c: char| c.is_ascii_digit()) && !field.starts_with('#'),
        _ => true,
    };
    match field.matches('.').count() {
        _ if !is_sound => Err(Fault::NoNumber(excerpt(field))),
        1 => Ok(field.trim_end_matches('0').trim_end_matches('.').into()),
        _ => Ok(field.into()),
    }
}

/// Whether it is what spreadsheets and data frames write for a missing value.
pub(in crate::log) fn is_absent(field: &str) -> bool {
    regex!("^((?i-u:nan|inf|n/?a|null|none)|#.*[!?A])?$").is_match(field)
}
