//! The numbers of the text formats.

use super::error::{Parsed, TextError, quote};
use crate::text::regex;

/// The value of `1`, `0.`, `-0.0`, `1,00` or `1.000e+00`, if it is exactly 0 or 1.
///
/// Parsing a float would round, and would take the two entries `01` for one.
pub(super) fn zero_or_one(word: &str) -> Option<u8> {
    // Nearly every entry of a large matrix is a plain digit, which needs no regular expression.
    let is_exact =
        matches!(word, "0" | "1") || regex!("^(-?0|1)([.,]0*)?([Ee][+-]?0+)?$").is_match(word);
    is_exact.then_some(u8::from(word.starts_with('1')))
}

/// A size, a weight or an index.
pub(super) fn count(word: &str) -> Parsed<'_, usize> {
    word.parse().map_err(|_| TextError::new(word, format!("{} is no size or index", quote(word))))
}

/// All the numbers of a line.
pub(super) fn counts(line: &str) -> Parsed<'_, Vec<usize>> {
    line.split_whitespace().map(count).collect()
}

/// The numbers of a line that must hold just the `N` that `what` names.
pub(super) fn exactly<'text, const N: usize>(
    line: &'text str,
    what: &str,
) -> Parsed<'text, [usize; N]> {
    counts(line)?.try_into().map_err(|_| TextError::new(line, format!("expected {what}")))
}
