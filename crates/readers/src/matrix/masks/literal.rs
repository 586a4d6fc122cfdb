//! The ways to write the number that is a mask.

use crate::matrix::error::{Parsed, TextError, quote, refuse};
use crate::text::regex;
use num_bigint::BigUint;

/// The language that a literal belongs to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// `16'h7A_B1`, `'h7AB1` or `4'b1011`.
    Verilog,
    /// `x"7AB1"` or `15x"7AB1"`.
    Vhdl,
    /// `0x7AB1ULL` or `0b1011`, which Python and Rust write too.
    C,
}

/// The first literal that states its base.
pub(super) fn find(text: &str) -> Option<&str> {
    let literal = regex!(
        r#"(?ix) (?: ^ | [^0-9a-z_] )
        ( [0-9]+ 's?[bodh] \x20* [0-9a-z_]+ | 'h [0-9a-f_]+ (?-u:\b) | 'b [01][01_]*
        | [0-9]* x" [0-9a-f_]+ "
        | 0x [0-9a-z_]+ | 0b [01_]+ [ul]* (?-u:\b) )"#
    );
    Some(literal.captures(text)?.get(1)?.as_str())
}

/// `None` for bare digits, and for what is no number.
pub(super) fn notation(word: &str) -> Option<Notation> {
    Literal::parse(word).map(|literal| literal.notation)
}

/// The values of all masks of a file. Either all state their base, or all are bare hexadecimal digits.
pub(super) fn values<'text>(words: &[&'text str]) -> Parsed<'text, Vec<BigUint>> {
    // Among bare numbers, `0b10` is hexadecimal too.
    let is_bare = |word: &&str| word.chars().all(|digit| digit.is_ascii_hexdigit() || digit == '_');
    if words.iter().all(is_bare) && words.iter().any(|word| notation(word).is_none()) {
        return bare_values(words);
    }
    words.iter().map(|word| value(word)).collect()
}

fn value(word: &str) -> Parsed<'_, BigUint> {
    let unknown = || {
        let reason = "is no mask like 16'h7AB1, x\"7AB1\" or 0x7AB1";
        TextError::new(word, format!("{} {reason}", quote(word)))
    };
    let literal = Literal::parse(word).ok_or_else(unknown)?;
    let value = number(literal.digits, literal.radix).ok_or_else(unknown)?;
    match literal.width {
        Some(width) if value.bits() > width => {
            refuse(word, format!("{} does not fit in its {width} bits", quote(word)))
        }
        _ => Ok(value),
    }
}

fn bare_values<'text>(words: &[&'text str]) -> Parsed<'text, Vec<BigUint>> {
    let has_letter = |word: &&str| word.contains(|digit: char| digit.is_ascii_alphabetic());
    if !words.iter().any(has_letter) {
        let reason = "these numbers may be decimal or hexadecimal; write hexadecimal ones with 0x";
        return refuse(words[0], reason);
    }
    if let [first, second, ..] = words
        && first.len() != second.len()
        && !first.contains(|digit: char| digit.is_ascii_digit())
    {
        let reason = "may be a title or a mask; make it a comment, or write the masks with 0x";
        return refuse(first, format!("{} {reason}", quote(first)));
    }
    let value = |word: &&'text str| {
        number(word, 16).ok_or_else(|| TextError::new(word, "this mask has no digits"))
    };
    words.iter().map(value).collect()
}

fn number(digits: &str, radix: u32) -> Option<BigUint> {
    BigUint::parse_bytes(digits.replace(['_', '\''], "").as_bytes(), radix)
}

struct Literal<'text> {
    notation: Notation,
    width: Option<u64>,
    radix: u32,
    digits: &'text str,
}

impl<'text> Literal<'text> {
    fn parse(word: &'text str) -> Option<Self> {
        let forms = [
            (
                Notation::Verilog,
                regex!(r"(?i)^(?<width>[0-9]+)? *'(?<base>[hb]) *(?<digits>[0-9a-f_]+)$"),
            ),
            (Notation::Vhdl, regex!(r#"(?i)^(?<width>[0-9]+)?(?<base>x)"(?<digits>[0-9a-f_]+)"$"#)),
            (
                Notation::C,
                regex!(r"(?i)^0(?<base>x)(?<digits>[0-9a-f_']+)(u(16|32|64|128)|[ul]{0,3})$"),
            ),
            (Notation::C, regex!(r"(?i)^0(?<base>b)(?<digits>[01_']+)[ul]{0,3}$")),
        ];
        let (notation, parts) = forms
            .into_iter()
            .find_map(|(notation, form)| Some((notation, form.captures(word)?)))?;
        let width = parts.name("width").map(|width| width.as_str().parse()).transpose().ok()?;
        let radix = if parts["base"].eq_ignore_ascii_case("b") { 2 } else { 16 };
        Some(Self { notation, width, radix, digits: parts.name("digits")?.as_str() })
    }
}
