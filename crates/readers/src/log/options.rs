//! What the user states about a log. It always wins over what the log suggests.

use super::column::{NAMES, check_complete, position};
use super::number::{self, Literal};
use super::{Column, Fault, LogError, Radix, Role, names};
use crate::text::excerpt;
use num_bigint::BigUint;
use regex::Regex;
use std::str::FromStr;

/// What the user knows of a log. The rest is told from the log itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogOptions {
    /// The bits of a word. The default is 32.
    pub word_bits: u32,
    /// The base of all numbers that show none.
    pub radix: Option<Radix>,
    /// The roles of the columns, in place of any header or labels.
    pub columns: Option<Columns>,
    /// The rules that find the rows, in place of columns, headers and labels.
    pub rules: Vec<Rule>,
    /// The value that every word held, like `0xaa`, for a log that gives only the value read.
    pub written: Option<String>,
}

impl Default for LogOptions {
    fn default() -> Self {
        Self { word_bits: 32, radix: None, columns: None, rules: Vec::new(), written: None }
    }
}

impl LogOptions {
    /// The value written. If its base matters, it must show it, or `radix` must give it.
    pub(super) fn written_value(&self) -> Result<Option<BigUint>, Fault> {
        let Some(text) = self.written.as_deref().map(str::trim) else { return Ok(None) };
        let bare = Literal::of(text, Radix::Decimal).filter(|literal| literal.radix.is_none());
        let radix = match (self.radix, bare) {
            (Some(radix), _) => radix,
            (None, Some(bare)) if bare.has_letter() => Radix::Hexadecimal,
            (None, Some(bare)) if bare.without_padding().len() > 1 => {
                let (field, either) = (excerpt(text), [Radix::Decimal, Radix::Hexadecimal]);
                return Err(Fault::UnknownRadix { role: Role::Written, field, either });
            }
            _ => Radix::Decimal,
        };
        number::parse_word(text, radix, self.word_bits).map(Some)
    }
}

/// The roles of all columns of a log in their order, like `addr,_,read:hex,written:hex`.
///
/// The names are `addr`, `read`, `written`, `mask`, `bit`, `row`, `col`, `frame`, `word`, `cell`,
/// `count`, `cycle`, `time` and `run`, or what a header could call them. `_` is ignored.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(super) Vec<Column>);

impl FromStr for Columns {
    type Err = LogError;

    fn from_str(text: &str) -> Result<Self, LogError> {
        let listed = |entry: &str| {
            let (name, radix) = match entry.split_once(':') {
                Some((name, radix)) => (name, Some(radix.trim().parse()?)),
                None => (entry, None),
            };
            Ok(Column { name: String::new(), radix, ..stated_column(name.trim())? })
        };
        let columns = text.split(',').map(listed).collect::<Result<Vec<_>, String>>();
        let columns = columns.map_err(LogError::Columns)?;
        // The value written may be stated apart, which only the reading can check.
        let may_state_written = position(&columns, Role::Read).is_some();
        check_complete(&columns, may_state_written).map_err(LogError::Columns)?;
        Ok(Self(columns))
    }
}

fn stated_column(name: &str) -> Result<Column, String> {
    match NAMES.iter().find(|(_, own, _)| name.eq_ignore_ascii_case(own)) {
        Some(&(role, ..)) => Ok(Column { name: name.into(), ..Column::unnamed(role) }),
        None if names::meaning(name).is_some() => Ok(names::column(name)),
        None => Err(format!("{name:?} is none of {}", NAMES.map(|(_, own, _)| own).join(", "))),
    }
}

/// A regular expression whose named groups are roles, like `^WD (?<word>\w+) BT (?<bit>\w+)`.
///
/// The names are those of [`Columns`], and a name like `addr_hex` states its base too. A match with
/// a `bit`, `mask`, `cell` or `read` is a row, or one with a `col` if no rule has those. Any other
/// match sets its roles for the rows that follow, so a record may span lines. A group named `event`
/// starts a new event.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pattern: String,
    /// One for each named group, in their order.
    pub(super) columns: Vec<Column>,
}

impl Rule {
    pub(super) const EVENT: &str = "event";

    pub(super) fn compile(&self) -> Regex {
        Regex::new(&self.pattern).expect("it compiled when it was parsed")
    }
}

impl FromStr for Rule {
    type Err = LogError;

    fn from_str(pattern: &str) -> Result<Self, LogError> {
        let regex = Regex::new(pattern).map_err(|error| LogError::Rules(error.to_string()))?;
        let columns = regex.capture_names().flatten().map(stated_column);
        let columns = columns.collect::<Result<Vec<_>, _>>();
        let columns =
            columns.map_err(|reason| LogError::Rules(format!("the group {reason}, event")))?;
        if columns.is_empty() {
            return Err(LogError::Rules(r"it needs a named group, like (?<addr>\w+)".into()));
        }
        for (index, &Column { role, .. }) in columns.iter().enumerate() {
            if role.places_flips() && position(&columns, role) != Some(index) {
                return Err(LogError::Rules(format!("two groups are the {role}")));
            }
        }
        Ok(Self { pattern: pattern.into(), columns })
    }
}

/// The column of a rule's group among those of all rules. Synonyms like `addr` and `address` share one.
pub(super) fn column_of_group(columns: &[Column], group: &Column) -> Option<usize> {
    columns.iter().position(|column| {
        column.role == group.role && (group.role.places_flips() || column.name == group.name)
    })
}
