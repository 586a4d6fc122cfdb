//! Reads a log of memory errors in two steps. Only a [`Dialect`] passes from the first to the second.
//!
//! `sniff` looks at the first lines and at the user's options, and makes every guess. `read` then
//! takes all lines in one pass, and refuses what does not fit. `sniff` tries its guesses out with
//! `read`, which knows nothing of it. The other modules serve both.

mod caution;
mod column;
mod dialect;
mod error;
mod fields;
mod flips;
mod lines;
mod names;
mod number;
mod options;
mod pairs;
mod radix;
mod read;
mod reading;
mod sniff;
mod suggestion;

pub use caution::Caution;
pub use column::{Column, Role};
pub use dialect::{Dialect, Geometry, Source};
pub use error::{Fault, LogError, Refusal};
pub use flips::{Flip, Log};
pub use options::{Columns, LogOptions, Rule};
pub use radix::Radix;
pub use reading::Reading;

use lines::Lines;
use sniff::Head;
use std::io::Read;

impl Log {
    /// Reads a table, `key=value` lines among other output, or what the rules of `options` match.
    ///
    /// Show [`Log::reading`] to the user, who alone can tell whether it is what they meant.
    ///
    /// # Errors
    /// If a row cannot be read, or there is a real doubt about a role or a base.
    pub fn read(source: impl Read, options: &LogOptions) -> Result<Self, LogError> {
        Self::read_or_suggest(source, options).map_err(|refusal| refusal.error)
    }

    /// The same as [`Log::read`], but a log that is not understood gets a rule to start from.
    ///
    /// # Errors
    /// Those of [`Log::read`].
    pub fn read_or_suggest(source: impl Read, options: &LogOptions) -> Result<Self, Refusal> {
        let (mut lines, mut head) = (Lines::new(source), Head::default());
        let log = sniff::sniff(&mut head, &mut lines, options).and_then(|dialect| {
            let all_lines = head.lines.iter().cloned().map(Ok).chain(lines);
            read::read(&dialect, all_lines, head.skipped.clone())
        });
        log.map_err(|error| {
            let has_better_rules = !options.rules.is_empty() && !matches!(error, LogError::NoRows);
            let rule = suggestion::rule_after(&error, &head.lines).filter(|_| !has_better_rules);
            Refusal { error, rule }
        })
    }
}

impl Dialect {
    /// Works out how a log is written, from its first lines and from what `options` state.
    ///
    /// # Errors
    /// If the log has no row, or there is a real doubt about a role or a base.
    pub fn sniff(source: impl Read, options: &LogOptions) -> Result<Self, LogError> {
        sniff::sniff(&mut Head::default(), &mut Lines::new(source), options)
    }

    /// Reads a log in this dialect, from its first line.
    ///
    /// # Errors
    /// If a line does not fit the dialect.
    pub fn read(&self, source: impl Read) -> Result<Log, LogError> {
        read::read(self, Lines::new(source), reading::SkippedLines::default())
    }
}
