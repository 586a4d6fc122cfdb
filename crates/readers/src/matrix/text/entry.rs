//! The entries that one word stands for.

use crate::matrix::error::{Parsed, quote, refuse};
use crate::matrix::numbers::zero_or_one;
use crate::text::is_rounded;

const ELLIPSES: [&str; 5] = ["..", "…", "⋯", "⋮", "⋱"];

/// One entry, or several whose digits run together.
pub(super) fn read(word: &str) -> Parsed<'_, Vec<u8>> {
    let truth_value = || word.to_ascii_lowercase().parse::<bool>().ok().map(u8::from);
    if let Some(entry) = zero_or_one(word).or_else(truth_value) {
        return Ok(vec![entry]);
    }
    if !word.is_empty() && word.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
        return Ok(word.bytes().map(|digit| digit - b'0').collect());
    }
    refuse(word, reason_against(word))
}

/// Why `word` has no place in a row.
pub(super) fn reason_against(word: &str) -> String {
    let fault = if ELLIPSES.iter().any(|ellipsis| word.contains(ellipsis)) {
        "leaves entries out; save the whole matrix, as numpy.savetxt does"
    } else if is_rounded(word) {
        "is a rounded number; in a spreadsheet, give each entry its own cell"
    } else {
        "is not 0 or 1; remove titles, headers and row numbers, or make them comments"
    };
    format!("{} {fault}", quote(word))
}
