//! A row on each line.

use super::row::{Row, is_filler};
use crate::matrix::error::{Parsed, refuse};
use crate::matrix::spacing;

pub(super) fn read(text: &str) -> Parsed<'_, Vec<Row<'_>>> {
    let mut rows = Vec::new();
    for line in text.lines().filter(|line| !has_no_entries(line)) {
        Row::in_table(line)?.add_to(&mut rows)?;
    }
    check_spacing(text, &rows)?;
    check_margins(&rows)?;
    check_not_numbered(&rows)?;
    Ok(rows)
}

fn check_margins<'text>(rows: &[Row<'text>]) -> Parsed<'text, ()> {
    match rows.iter().find(|row| row.margin != rows[0].margin) {
        Some(row) => refuse(row.text, "this row or the first starts with an empty cell"),
        None => Ok(()),
    }
}

/// The numbers of just two rows or two columns pass for entries. A third is a 2, which does not.
fn check_not_numbered<'text>(rows: &[Row<'text>]) -> Parsed<'text, ()> {
    let [first, second, others @ ..] = rows else { return Ok(()) };
    let is_numbered = if others.is_empty() {
        first.entries.starts_with(&[0]) && second.entries.starts_with(&[1])
    } else {
        first.entries == [0, 1]
    };
    if is_numbered && !first.is_one_word() {
        let reason = "the first 0 and 1 may number the checks; if not, put each row in brackets";
        return refuse(first.text, reason);
    }
    Ok(())
}

pub(super) fn check_spacing<'text>(text: &'text str, rows: &[Row<'text>]) -> Parsed<'text, ()> {
    spacing::check(text, &rows.iter().map(|row| row.text).collect::<Vec<_>>())
}

fn has_no_entries(line: &str) -> bool {
    line.chars().all(|character| is_filler(character) || character == '"')
}
