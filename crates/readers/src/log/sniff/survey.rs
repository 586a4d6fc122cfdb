//! What the first rows show of the numbers in one column.

use crate::log::number::Literal;
use crate::log::{Fault, LogError, Radix, Role};
use crate::text::{SPREADSHEET_DIGITS, excerpt};
use std::collections::HashSet;

/// Fewer bare numbers of only 0 and 1 than this, or shorter ones, may well be decimal.
const BINARY_VALUES: usize = 3;
const BINARY_DIGITS: usize = 5;
/// With fewer digits before it, a `b` may be the last digit of a 32-bit hexadecimal word.
const SUFFIXED_DIGITS: usize = 8;
/// A word with more ones than this is no burst on a background of zeros.
const BURST_ONES: u32 = 8;

/// One of the first rows.
pub(super) struct SampleRow {
    pub(super) line: u64,
    pub(super) fields: Vec<String>,
}

impl SampleRow {
    pub(super) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }

    pub(super) fn literal(&self, column: usize) -> Option<Literal<'_>> {
        Literal::of(self.field(column), Radix::Decimal)
    }
}

/// Whether a column has values of more than one bit.
pub(super) fn holds_words(rows: &[SampleRow], column: usize) -> bool {
    rows.iter().filter_map(|row| row.literal(column)).any(|number| !number.is_one_bit())
}

/// A number that shows no base, and whose value depends on it.
struct UnmarkedNumber {
    line: u64,
    digits: String,
}

pub(super) struct Survey {
    /// The distinct numbers that depend on the base.
    bare: Vec<UnmarkedNumber>,
    /// The base that other numbers of the column show.
    pub(super) marked: Option<Radix>,
    pub(super) is_padded: bool,
    pub(super) with_letters: usize,
}

impl Survey {
    pub(super) fn of(rows: &[SampleRow], column: usize) -> Self {
        let mut survey = Self { bare: Vec::new(), marked: None, is_padded: false, with_letters: 0 };
        let mut seen = HashSet::new();
        for (row, literal) in rows.iter().filter_map(|row| Some((row, row.literal(column)?))) {
            if literal.radix.is_some() {
                survey.marked = survey.marked.or(literal.radix);
                continue;
            }
            let significant = literal.without_padding().len();
            survey.is_padded |= (1..literal.digits.len()).contains(&significant);
            if (significant > 1 || literal.has_letter()) && seen.insert(literal.digits.clone()) {
                survey.with_letters += usize::from(literal.has_letter());
                survey.bare.push(UnmarkedNumber { line: row.line, digits: literal.digits.into() });
            }
        }
        survey
    }

    /// Whether any number depends on the base.
    pub(super) fn needs_base(&self) -> bool {
        !self.bare.is_empty()
    }

    pub(super) fn distinct(&self) -> usize {
        self.bare.len()
    }

    /// The digits of its bare numbers, if all have the same count.
    pub(super) fn width(&self) -> Option<usize> {
        let width = self.bare.first()?.digits.len();
        self.bare.iter().all(|one| one.digits.len() == width).then_some(width)
    }

    pub(super) fn has_only_bits(&self) -> bool {
        self.bare.iter().all(|one| one.digits.bytes().all(|digit| digit <= b'1'))
    }

    /// Whether all are like `00000100b`.
    pub(super) fn ends_in_b(&self) -> bool {
        let is_binary = |one: &UnmarkedNumber| {
            let bits = one.digits.strip_suffix(['b', 'B']).unwrap_or_default();
            bits.len() >= SUFFIXED_DIGITS && bits.bytes().all(|digit| digit <= b'1')
        };
        self.needs_base() && self.bare.iter().all(is_binary)
    }

    pub(super) fn looks_binary(&self) -> bool {
        let is_long = self.bare.iter().any(|one| one.digits.len() >= BINARY_DIGITS);
        self.has_only_bits() && (is_long || self.bare.len() >= BINARY_VALUES)
    }

    /// The digits that had a fair chance to be a letter: neither the first nor a zero.
    pub(super) fn possible_letters(&self) -> usize {
        let count =
            |one: &UnmarkedNumber| one.digits.bytes().filter(|&digit| digit != b'0').count() - 1;
        self.bare.iter().map(count).sum()
    }

    pub(super) fn doubt(&self, role: Role, either: [Radix; 2]) -> LogError {
        let UnmarkedNumber { line, digits } = &self.bare[0];
        Fault::UnknownRadix { role, field: excerpt(digits), either }.at(*line)
    }

    /// Refuses a decimal column in which a spreadsheet has zeroed every digit after the fifteenth.
    pub(super) fn check_digits_kept(&self) -> Result<(), LogError> {
        let unpadded = || self.bare.iter().filter(|one| !one.digits.starts_with('0'));
        let long = || unpadded().filter(|one| one.digits.len() > SPREADSHEET_DIGITS);
        let is_cut = |one: &UnmarkedNumber| {
            one.digits.bytes().skip(SPREADSHEET_DIGITS).all(|digit| digit == b'0')
        };
        let is_noise = |one: &&UnmarkedNumber| {
            one.digits.parse().map_or(true, |value: u128| value.count_ones() > BURST_ONES)
        };
        match long().find(is_noise) {
            Some(one) if long().all(is_cut) => {
                Err(Fault::LostDigits(excerpt(&one.digits)).at(one.line))
            }
            _ => Ok(()),
        }
    }
}
