//! Rows in brackets. There are three arrangements:
//!
//! - a list of lists, as in Python and C: `[[1, 0, 1], [0, 1, 1]]`;
//! - one list, as in MATLAB: `[1 0 1; 0 1 1]`, or of strings: `["101", "011"]`;
//! - a list on each line, as Sage prints.

use super::program::{self, List, OPENING};
use super::row::{Row, between_quotes, is_filler};
use super::{entry, table};
use crate::matrix::error::{Parsed, quote, refuse};

/// In the order of [`OPENING`].
const CLOSING: [char; 3] = [']', '}', ')'];
/// MATLAB's mark for a statement that goes on in the next line.
const CONTINUATION: &str = "...";
const SECOND_MATRIX: &str = "a second matrix starts here; keep one in a file";
const NEVER_CLOSED: &str = "this bracket is never closed";

pub(super) fn read(list: List<'_>) -> Parsed<'_, Vec<Row<'_>>> {
    let (rows, rest) = if after_bracket(list.text).trim_start().starts_with(OPENING) {
        list_of_lists(list.text)?
    } else {
        let (inside, rest) = innermost(list.text)?;
        if is_one_row(inside) && rest.trim_start_matches(is_filler).starts_with(OPENING) {
            list_on_each_line(list.text)?
        } else {
            (one_list(inside)?, rest)
        }
    };

    let (gap, rest) = split_gap(program::close_calls(rest, list.calls)?);
    if !gap.is_empty() && program::find_list(program::skip_declaration(rest)).is_some() {
        return refuse(rest, SECOND_MATRIX);
    }
    if !rest.is_empty() {
        return refuse(rest, format!("{} follows the matrix", quote(rest)));
    }
    Ok(rows)
}

/// The rows, and the text after them.
fn list_of_lists(text: &str) -> Parsed<'_, (Vec<Row<'_>>, &str)> {
    let mut rows = Vec::new();
    let mut rest = after_bracket(text).trim_start();
    let mut first_mark = None;
    while rest.starts_with(OPENING) {
        let (inside, after) = innermost(rest)?;
        Row::in_list(inside)?.add_to(&mut rows)?;

        let (gap, next) = split_gap(after);
        if next.starts_with(OPENING) {
            // MATLAB joins lists side by side with a space or a comma, and stacks them otherwise.
            let mark = [';', ',', '\n'].into_iter().find(|&mark| gap.contains(mark));
            if mark.is_none() || *first_mark.get_or_insert(mark) != mark {
                return refuse(next, "these lists may be parts of one row; give each row one list");
            }
        }
        rest = next;
    }

    match rest.strip_prefix(closing_of(text)) {
        Some(after) => Ok((rows, after)),
        None if rest.is_empty() => refuse(text, NEVER_CLOSED),
        None => refuse(rest, entry::reason_against(rest.lines().next().unwrap_or(rest))),
    }
}

/// The rows, and the text after them.
fn list_on_each_line(text: &str) -> Parsed<'_, (Vec<Row<'_>>, &str)> {
    let mut rows = Vec::new();
    let mut rest = text;
    while rest.starts_with(OPENING) {
        let (inside, after) = innermost(rest)?;
        if !is_one_row(inside) {
            return refuse(rest, SECOND_MATRIX);
        }
        Row::in_list(inside)?.add_to(&mut rows)?;

        let (gap, next) = split_gap(after);
        if next.starts_with(OPENING) && !gap.contains('\n') {
            return refuse(next, "these lists may be parts of one row; give each row one line");
        }
        rest = next;
    }
    table::check_spacing(text, &rows)?;
    Ok((rows, rest))
}

fn one_list(inside: &str) -> Parsed<'_, Vec<Row<'_>>> {
    let mut rows = Vec::new();
    if let Some(strings) = strings_of_digits(inside) {
        strings.into_iter().try_for_each(|text| Row::in_list(text)?.add_to(&mut rows))?;
        return Ok(rows);
    }

    let has_semicolons = inside.contains(';');
    let parts = inside.split(if has_semicolons { ';' } else { '\n' });
    let mut follows_comma = false;
    for part in parts.map(skip_continuation).filter(|part| !part.is_empty()) {
        Row::in_list(part)?.add_to(&mut rows)?;
        // MATLAB ends a row at the end of a line, but other languages do not.
        if part.contains('\n') || follows_comma {
            return refuse(part, "it is not clear where the rows end; give each its own brackets");
        }
        follows_comma = !has_semicolons && part.ends_with(',');
    }
    Ok(rows)
}

/// The items of `"101", "011"`. Strings of one digit are entries instead.
fn strings_of_digits(inside: &str) -> Option<Vec<&str>> {
    let items = inside.trim_end().split_terminator(',');
    items.map(|item| between_quotes(item.trim()).filter(|digits| digits.len() > 1)).collect()
}

/// Trims what follows a semicolon. Dots on a line of their own stay, since they stand for rows.
fn skip_continuation(part: &str) -> &str {
    match part.split_once('\n') {
        Some((end_of_line, next_lines)) if end_of_line.trim() == CONTINUATION => next_lines.trim(),
        _ => part.trim(),
    }
}

/// The inside of the list that `text` starts with, and what follows. It may hold no other list.
fn innermost(text: &str) -> Parsed<'_, (&str, &str)> {
    let from_inside = after_bracket(text);
    let is_bracket = |character| OPENING.contains(&character) || CLOSING.contains(&character);
    let Some(end) = from_inside.find(is_bracket) else { return refuse(text, NEVER_CLOSED) };

    let (inside, from_bracket) = from_inside.split_at(end);
    match from_bracket.strip_prefix(closing_of(text)) {
        Some(after) => Ok((inside, after)),
        None => refuse(from_bracket, "this bracket has no place in a row of zeros and ones"),
    }
}

/// The separators that `text` starts with, and the rest.
fn split_gap(text: &str) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(is_filler).len())
}

fn is_one_row(inside: &str) -> bool {
    !inside.contains([';', '\n'])
}

fn after_bracket(text: &str) -> &str {
    text.strip_prefix(OPENING).expect("a list starts with a bracket")
}

fn closing_of(text: &str) -> char {
    let kind = OPENING.iter().position(|&bracket| text.starts_with(bracket));
    CLOSING[kind.expect("a list starts with a bracket")]
}
