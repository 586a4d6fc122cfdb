//! Why a log is refused.

use super::{Radix, Role};

/// Why a log could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LogError {
    /// Its bytes could not be read.
    #[error(transparent)]
    Read(#[from] std::io::Error),
    /// A word has no bits, or more than [`Log::WORD_BITS`](super::Log::WORD_BITS).
    #[error("a word of {0} bits is outside the range of 1 to 65536")]
    WordBits(u32),
    /// It has nothing but titles, comments and other text.
    #[error("it has no row that gives the place of a flip")]
    NoRows,
    /// A list of columns is malformed.
    #[error("{0}")]
    Columns(String),
    /// One line is at fault.
    #[error("line {line}: {fault}")]
    Line {
        /// Counted from 1.
        line: u64,
        /// What is wrong with it.
        fault: Fault,
    },
    /// A [`Rule`](super::Rule) is malformed, or the rules together place no flip.
    #[error("{0}")]
    Rules(String),
    /// The value written, as it was stated, is at fault.
    #[error("the stated value written is refused: {0}")]
    Written(Fault),
}

/// A [`LogError`], with help to get past it.
#[derive(Debug, thiserror::Error)]
#[error("{error}")]
#[non_exhaustive]
pub struct Refusal {
    /// Why the log could not be read.
    pub error: LogError,
    /// A regular expression for the log's commonest kind of line, if a [`Rule`](super::Rule) could
    /// help. The groups whose labels are unknown have no names yet. It holds no quotation marks.
    pub rule: Option<String>,
}

/// What is wrong with one line of a log.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The roles of the columns cannot be told, for this reason.
    #[error("{0}")]
    Roles(String),
    /// It does not have the log's columns.
    #[error("it has {found} fields, where the log has {expected}")]
    Fields {
        /// The fields in this line.
        found: usize,
        /// The fields in the header, the list of columns or the first row.
        expected: usize,
    },
    /// It is a row, but lacks a value.
    #[error("it lacks the {0}")]
    Missing(Role),
    /// It gives a value again before its row is complete.
    #[error("it gives the {0} a second time")]
    Repeated(Role),
    /// It holds flips, but in another form than the rest.
    #[error("it has other columns than the rest of the log; put each form in a file of its own")]
    OtherForm,
    /// This field is no number in any base.
    #[error("{0:?} is no whole number")]
    NoNumber(String),
    /// A column or a word lies past the 2^32 cells that a row may have.
    #[error("its {0} is past the limit of 2^32 cells in a row")]
    TooFarAcross(Role),
    /// A number with no label follows a value, and may be a part of it.
    #[error("its {0} is followed by a number with no label")]
    Continued(Role),
    /// The log ends inside this line's last value.
    #[error("the log ends inside its last value")]
    CutShort,
    /// A field is no number in its column's base, or is too large.
    #[error("{field:?} is not a whole {radix} number in range")]
    NotANumber {
        /// The start of the field.
        field: String,
        /// The base that it was read in.
        radix: Radix,
    },
    /// Nothing in the log settles the base of a column.
    #[error("the {role} {field:?} could be {} or {}", .either[0], .either[1])]
    UnknownRadix {
        /// The role of the column.
        role: Role,
        /// The start of one of its fields.
        field: String,
        /// The two likeliest bases.
        either: [Radix; 2],
    },
    /// This field was rounded.
    #[error("{0:?} has lost digits, as in a spreadsheet; take the log as it was before that")]
    LostDigits(String),
    /// A value or a bit number is past a word, which has this many bits.
    #[error("it does not fit the {0} bits of a word")]
    TooWide(u32),
    /// A column that should repeat what the others say does not.
    #[error("its {0} disagrees with its other columns")]
    Disagrees(Role),
    /// A quote hides the rows behind it.
    #[error("its quote is not closed")]
    OpenQuote,
    /// The flips up to here are too many to hold.
    #[error("the log is above the limit of 2^24 flips")]
    TooManyFlips,
    /// It is too long to hold.
    #[error("it is above the limit of 4 MiB")]
    LongLine,
    /// The rules match too often to hold.
    #[error("it is above the limit of 4096 matches")]
    TooManyMatches,
    /// This group of a rule matches more than 1024 bytes beyond the bits of a word.
    #[error("what the group {0:?} matches is too long for a value or a name")]
    LongGroup(String),
}

impl Fault {
    pub(super) fn at(self, line: u64) -> LogError {
        LogError::Line { line, fault: self }
    }
}
