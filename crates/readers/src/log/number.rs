//! Numbers and times as people and their tools write them.

use super::{Fault, Radix};
use crate::text::{SPREADSHEET_DIGITS, excerpt, is_rounded, regex};
use num_bigint::BigUint;
use std::borrow::Cow;

/// A number that is not yet read in a base.
pub(super) struct Literal<'a> {
    /// One or more hexadecimal digits.
    pub(super) digits: Cow<'a, str>,
    /// The base that it shows.
    pub(super) radix: Option<Radix>,
    /// The bits that a Verilog literal declares.
    size: Option<u64>,
}

impl<'a> Literal<'a> {
    /// What could be a mark depends on the column: among bare hexadecimal numbers `0b10` is one of
    /// them, and `10.0` is not decimal.
    pub(super) fn of(field: &'a str, bare: Radix) -> Option<Self> {
        let text = field.strip_prefix('+').unwrap_or(field);
        let after = |prefixes: &[&str]| prefixes.iter().find_map(|one| text.strip_prefix(one));
        let is_binary = |digits: &&str| {
            bare != Radix::Hexadecimal && is_all(digits, |byte| b"01_".contains(&byte))
        };
        let before_b = text.strip_suffix(['b', 'B']).filter(|_| bare == Radix::Binary);

        // VHDL's closing quote was trimmed with the quotes around the field.
        if let Some(digits) = after(&["0x", "0X", "x\"", "X\"", "$"]) {
            Self::new(digits, Some(Radix::Hexadecimal))
        } else if let Some(digits) = after(&["0b", "0B"]).or(before_b).filter(is_binary) {
            Self::new(digits, Some(Radix::Binary))
        } else if is_marked_as_text(text) {
            Self::of(text.trim_start_matches(['\'', '+']), bare)
        } else if let Some((size, rest)) = text.split_once('\'') {
            Self::verilog(size, rest)
        } else if let Some(digits) = text.strip_suffix(['h', 'H']) {
            Self::new(digits, Some(Radix::Hexadecimal))
        } else if text.contains('.') {
            Self::whole_float(text).filter(|one| bare == Radix::Decimal || one.digits.len() == 1)
        } else {
            Self::new(text, None)
        }
    }

    fn new(digits: &'a str, radix: Option<Radix>) -> Option<Self> {
        let digits: Cow<'_, str> =
            if digits.contains('_') { digits.replace('_', "").into() } else { digits.into() };
        let is_sound = is_all(&digits, |byte| byte.is_ascii_hexdigit());
        is_sound.then_some(Self { digits, radix, size: None })
    }

    fn verilog(size: &str, rest: &'a str) -> Option<Self> {
        let size = if size.is_empty() { None } else { Some(size.parse().ok()?) };
        let (letter, digits) = rest.trim_start_matches(['s', 'S']).split_at_checked(1)?;
        let radix = match letter {
            "b" | "B" => Radix::Binary,
            "d" | "D" => Radix::Decimal,
            "h" | "H" => Radix::Hexadecimal,
            _ => return None,
        };
        Some(Self { size, ..Self::new(digits, Some(radix))? })
    }

    /// A data frame's `84.0`, or numpy's `8.400000000000000000e+01`. In `84.000` the point may separate thousands.
    fn whole_float(text: &str) -> Option<Self> {
        let value: f64 = text.parse().ok()?;
        let digits = (value as u64).to_string();
        let is_exact = value.fract() == 0.0 && value >= 0.0 && digits.len() <= SPREADSHEET_DIGITS;
        let shows_all_digits = match text.split_once(['e', 'E']) {
            Some((mantissa, _)) => mantissa.len() > SPREADSHEET_DIGITS,
            None => text.ends_with(".0") || text.ends_with(".00"),
        };
        let literal = Self { digits: digits.into(), radix: Some(Radix::Decimal), size: None };
        (is_exact && shows_all_digits).then_some(literal)
    }

    pub(super) fn has_letter(&self) -> bool {
        self.digits.bytes().any(|byte| byte.is_ascii_alphabetic())
    }

    pub(super) fn without_padding(&self) -> &str {
        self.digits.trim_start_matches('0')
    }

    pub(super) fn is_one_bit(&self) -> bool {
        ["", "1"].contains(&self.without_padding())
    }

    /// Whether it is marked as hexadecimal or binary, as words are and counts are not.
    pub(super) fn shows_bits(&self) -> bool {
        self.radix.is_some_and(|radix| radix != Radix::Decimal)
    }

    fn fits_size(&self, bits: u64) -> bool {
        self.size.is_none_or(|size| bits <= size)
    }
}

fn is_all(text: &str, test: impl Fn(u8) -> bool) -> bool {
    !text.is_empty() && text.bytes().all(test)
}

fn fault_of(field: &str, bare: Radix) -> Fault {
    let radix = Literal::of(field, bare).and_then(|literal| literal.radix).unwrap_or(bare);
    match field {
        _ if is_rounded(field) => Fault::LostDigits(excerpt(field)),
        _ if may_be_number(field) => Fault::NotANumber { field: excerpt(field), radix },
        _ => Fault::NoNumber(excerpt(field)),
    }
}

/// Reads an address, a bit number or a count.
pub(super) fn parse_u64(field: &str, bare: Radix) -> Result<u64, Fault> {
    let value = Literal::of(field, bare).and_then(|literal| {
        let value =
            u64::from_str_radix(&literal.digits, literal.radix.unwrap_or(bare) as u32).ok()?;
        literal.fits_size((u64::BITS - value.leading_zeros()).into()).then_some(value)
    });
    value.ok_or_else(|| fault_of(field, bare))
}

/// Reads the content of a word.
pub(super) fn parse_word(field: &str, bare: Radix, word_bits: u32) -> Result<BigUint, Fault> {
    let literal = Literal::of(field, bare).ok_or_else(|| fault_of(field, bare))?;
    // Each digit is a bit at least, and a long decimal number takes quadratic time.
    if literal.without_padding().len() > word_bits as usize {
        return Err(Fault::TooWide(word_bits));
    }
    let base = literal.radix.unwrap_or(bare) as u32;
    let value = u128::from_str_radix(&literal.digits, base).ok().map(BigUint::from);
    let value = value.or_else(|| BigUint::parse_bytes(literal.without_padding().as_bytes(), base));
    match value.filter(|value| literal.fits_size(value.bits())) {
        Some(value) if value.bits() > word_bits.into() => Err(Fault::TooWide(word_bits)),
        Some(value) => Ok(value),
        None => Err(fault_of(field, bare)),
    }
}

/// Whether it is a Verilog number with no size, or else hexadecimal digits after a spreadsheet's apostrophe.
pub(super) fn has_doubtful_apostrophe(field: &str) -> bool {
    field.starts_with('\'') && regex!("^'(d[0-9_]+|b[01_]+)$").is_match(field)
}

/// Whether it starts with an apostrophe that can only be a spreadsheet's mark for text.
pub(super) fn is_marked_as_text(field: &str) -> bool {
    let is_verilog = |rest: &str| rest.starts_with(['h', 's']) || has_doubtful_apostrophe(field);
    field.strip_prefix('\'').is_some_and(|rest| !is_verilog(rest))
}

/// Whether it could be a number, if it stands where one is due.
pub(super) fn may_be_number(field: &str) -> bool {
    Literal::of(field, Radix::Decimal).is_some() || is_rounded(field)
}

/// Whether it is meant as a number. A field like `face` may as well be a word, and does not count.
pub(super) fn is_number(field: &str) -> bool {
    field.bytes().any(|byte| byte.is_ascii_digit()) && may_be_number(field)
}

pub(super) fn is_date(field: &str) -> bool {
    regex!("^'?[0-9]+([-/.][0-9]+){2}$").is_match(field)
}

/// A date, a time of day, both, or seconds with a fraction.
pub(super) fn is_time(field: &str) -> bool {
    let clock = regex!("^'?[0-9][-0-9:/.,+ TZAPMUC]*:[-0-9:/.,+ TZAPMUC]*[0-9ZMC]$");
    clock.is_match(field) || is_date(field) || is_fraction(field)
}

pub(super) fn is_fraction(field: &str) -> bool {
    regex!("^'?[0-9]+[.,][0-9]+$").is_match(field) && !is_number(field)
}

/// Finds the numbers and the times in any text.
pub(super) fn numbers_in(text: &str) -> regex::Matches<'static, '_> {
    let time_or_number =
        regex!(r"(?i-u)\b(\d+([-/:.t]\d+)+z?|(0x|\d+'s?[bdh])[\da-f_]+|[a-f]*\d[\da-f_]*h?)\b");
    time_or_number.find_iter(text)
}
