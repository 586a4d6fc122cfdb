//! The labelled values in a line of console output.

use super::names::{self, meaning};
use super::number::{is_date, is_time, may_be_number};
use super::{Column, Role};
use crate::text::offset;

/// These stand between a label and its value, as in "address is 0x10" and "bit number 3".
const FILLERS: [&str; 6] = ["is", "no", "number", "of", "the", "was"];
/// This limit bounds the work on a long line. A real row has far fewer pairs.
const MOST_PAIRS: usize = 256;

/// A value and the words before it.
#[derive(Clone, Copy, Default)]
pub(super) struct Pair<'a> {
    pub(super) earlier_word: &'a str,
    pub(super) word: &'a str,
    /// Whether `=` or `:` follows the word.
    pub(super) is_marked: bool,
    pub(super) value: &'a str,
}

impl<'a> Pair<'a> {
    /// What a time is called, whatever stands before it.
    pub(super) const TIME: &'static str = "time";

    /// Its last word, or its last two where the one before changes the meaning.
    pub(super) fn label(&self) -> String {
        let both = format!("{} {}", self.earlier_word, self.word);
        let says_more = match (meaning(self.word), meaning(&both)) {
            (None, _) => false,
            // As in "start address".
            (Some(last), None) => last.role != Role::Run && self.word != "t",
            // In "mismatch read at", the address is not the value read.
            (Some(_), Some(_)) if self.word == "at" => false,
            // As in "read data".
            (Some(last), Some(both)) if last.is_vague => {
                both.role != last.role || !both.is_vague && both.role.is_value()
            }
            // As in "row address".
            (Some(last), Some(both)) => {
                last.role == Role::Address
                    && matches!(both.role, Role::Row | Role::Column | Role::Frame)
            }
        };
        if says_more { both } else { self.word.into() }
    }

    pub(super) fn has_label(&self, label: &str) -> bool {
        let (earlier, word) = label.rsplit_once(' ').unwrap_or((self.earlier_word, label));
        word.eq_ignore_ascii_case(self.word) && earlier.eq_ignore_ascii_case(self.earlier_word)
    }

    fn is_marked_date(&self) -> bool {
        self.is_marked && is_date(self.value) && names::column(self.word).role == Role::Time
    }

    fn push_word(&mut self, word: &'a str) {
        if !word.is_empty() && !FILLERS.iter().any(|filler| word.eq_ignore_ascii_case(filler)) {
            // In "Error: pattern", the first word is no part of the label.
            let earlier_word = if self.is_marked { "" } else { self.word };
            *self = Self { earlier_word, word, ..Self::default() };
        }
    }
}

pub(super) fn of(line: &str) -> Vec<Pair<'_>> {
    let mut pairs: Vec<Pair<'_>> = Vec::new();
    let mut next = Pair::default();
    let mut is_assigned = false;
    let pieces = line.split(|c: char| c.is_whitespace() || ",;|()[]{}<>\"".contains(c));
    for piece in pieces.filter(|piece| !piece.is_empty()) {
        let (word, mut rest) = split_at_mark(piece);
        if let Some(word) = word {
            next.push_word(word.trim_matches('\''));
            next.is_marked = true;
            is_assigned = piece.contains('=');
        }
        rest = rest.trim_start_matches('#').trim_end_matches([':', '.', '!', '\'']);
        if rest.is_empty() {
            continue;
        }

        let has_digit = rest.contains(|c: char| c.is_ascii_digit());
        // Further on in the line, a fraction may be a voltage.
        let is_leading = next.word.is_empty() && pairs.iter().all(|pair| pair.word == Pair::TIME);
        if is_time(rest) && (is_leading || rest.contains(':')) {
            // The clock in `time: 2024-05-01 10:00:00` has the label too.
            let is_marked = next.is_marked
                || next.word.is_empty() && pairs.last().is_some_and(Pair::is_marked_date);
            pairs.push(Pair { word: Pair::TIME, value: rest, is_marked, ..Pair::default() });
        } else if is_assigned
            || may_be_number(rest)
            || rest.starts_with(|c: char| c.is_ascii_digit())
        {
            pairs.push(Pair { value: rest, ..next });
        }
        // Letters alone may be a value and the start of the next label too.
        if has_digit || is_assigned {
            next = Pair::default();
        } else {
            next.push_word(rest);
        }
        is_assigned = false;
        if pairs.len() == MOST_PAIRS {
            break;
        }
    }
    pairs
}

/// The columns of pairs that place a flip, or why they place none.
pub(super) fn columns(pairs: &[Pair<'_>], is_written_stated: bool) -> Result<Vec<Column>, String> {
    let labelled = pairs.iter().map(|pair| (pair.label(), pair));
    let known = labelled.filter(|(label, pair)| pair.is_marked || meaning(label).is_some());
    let (labels, values): (Vec<_>, Vec<_>) =
        known.map(|(label, pair)| (label, pair.value.into())).unzip();
    names::columns(&labels, &values, is_written_stated)
}

/// The first word of a line.
pub(super) fn opening(line: &str) -> &str {
    let mut words = line.split(|c: char| !c.is_alphanumeric());
    words.find(|word| word.starts_with(char::is_alphabetic)).unwrap_or_default()
}

/// Whether `next` may be more of the value of `pair`, as in `bit=20,21` and `xor=0004 0000`.
pub(super) fn continues(line: &str, pair: &Pair<'_>, next: &Pair<'_>) -> bool {
    let between = &line[offset(line, pair.value) + pair.value.len()..offset(line, next.value)];
    may_be_number(next.value) && between.chars().all(|c| c == ',' || c.is_whitespace())
}

/// The label before any `=`, `:` or `@`, and the rest. A colon after a digit is part of a time.
fn split_at_mark(piece: &str) -> (Option<&str>, &str) {
    if let Some(address) = piece.strip_prefix('@') {
        return (Some("at"), address);
    }
    let is_name = !piece.starts_with(|first: char| first.is_ascii_digit());
    let split = piece.split_once('=').or_else(|| piece.split_once(':').filter(|_| is_name));
    match split {
        // As in "ERR:addr=0x10".
        Some((label, rest)) => (label.rsplit(':').next(), rest),
        None => (None, piece),
    }
}
