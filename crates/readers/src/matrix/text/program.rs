//! What a program writes around a matrix: `H = np.array(` before it and `, dtype=int);` after it.

use crate::matrix::error::{Parsed, quote, refuse};

pub(super) const OPENING: [char; 3] = ['[', '{', '('];

/// Functions that leave every entry in its place. Any other might not.
const CONSTRUCTORS: [&str; 9] =
    ["array", "asarray", "matrix", "tensor", "sparse", "logical", "uint8", "gf", "gf2"];
/// Sage's first argument.
const BINARY_FIELD: &str = "GF(2),";

/// Text that starts with the bracket of a list.
pub(super) struct List<'text> {
    pub(super) text: &'text str,
    /// The calls that are open at its start.
    pub(super) calls: usize,
}

/// What follows `H =` or `const int H[3][7] =`, if a list or a new line does. Else all of `text`.
pub(super) fn skip_declaration(text: &str) -> &str {
    let start = text.trim_start();
    let Some((name, value)) = start.split_once('=') else { return text };
    let is_name = name.starts_with(char::is_alphabetic) && !name.contains(['\n', '(', '{']);
    let ends_line = value.lines().next().is_none_or(|rest| rest.trim().is_empty());
    if is_name && (ends_line || find_list(value).is_some()) { value } else { text }
}

/// The list that `text` starts with, maybe inside calls of constructors.
pub(super) fn find_list(text: &str) -> Option<List<'_>> {
    let mut list = List { text: text.trim_start(), calls: 0 };
    while !list.text.starts_with(OPENING) {
        let (path, arguments) = list.text.split_at(name_length(list.text));
        let name = path.rsplit('.').next()?;
        if !CONSTRUCTORS.iter().any(|known| name.eq_ignore_ascii_case(known)) {
            return None;
        }
        let arguments = arguments.strip_prefix('(')?.trim_start();
        list.text = arguments.strip_prefix(BINARY_FIELD).unwrap_or(arguments).trim_start();
        list.calls += 1;
    }
    Some(list)
}

/// What follows the closing parentheses of `calls` calls.
pub(super) fn close_calls(text: &str, calls: usize) -> Parsed<'_, &str> {
    let mut rest = text;
    for _ in 0..calls {
        let after_comma = rest.trim_start().strip_prefix(',').unwrap_or(rest).trim_start();
        let end = skip_dtype(after_comma).unwrap_or(after_comma);
        let Some(after) = end.strip_prefix(')') else {
            let place = if end.is_empty() { text } else { end };
            return refuse(place, format!("expected \")\", not {}", quote(end)));
        };
        rest = after;
    }
    Ok(rest)
}

fn skip_dtype(text: &str) -> Option<&str> {
    let value = text.strip_prefix("dtype")?.trim_start().strip_prefix('=')?;
    let name = value.trim_start().trim_start_matches(['\'', '"']);
    let after = name[name_length(name)..].trim_start_matches(['\'', '"']).trim_start();
    Some(after.strip_prefix(',').unwrap_or(after).trim_start())
}

/// The length of a name such as `np.uint8` at the start of `text`.
fn name_length(text: &str) -> usize {
    let is_in_name = |character: char| character.is_alphanumeric() || "._".contains(character);
    text.find(|character| !is_in_name(character)).unwrap_or(text.len())
}
