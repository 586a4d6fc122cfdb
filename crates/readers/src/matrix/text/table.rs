//! A row on each line.

use super::row::{Row, is_filler};
use crate::matrix::comments::PLACEHOLDER;
use crate::matrix::error::{Parsed, refuse};
use crate::text::offset;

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

/// Empty lines may follow every row. After only some, they may separate two matrices, or the left and
/// the right half of one.
pub(super) fn check_spacing<'text>(text: &'text str, rows: &[Row<'text>]) -> Parsed<'text, ()> {
    let gaps: Vec<usize> =
        rows.windows(2).map(|pair| empty_lines_between(text, &pair[0], &pair[1])).collect();
    let narrowest = gaps.iter().min();
    match gaps.iter().position(|gap| Some(gap) != narrowest) {
        Some(above) => refuse(
            rows[above + 1].text,
            "a second matrix may start here; if it is the same one, remove the empty line above",
        ),
        None => Ok(()),
    }
}

fn empty_lines_between(text: &str, upper: &Row<'_>, lower: &Row<'_>) -> usize {
    let between = &text[offset(text, upper.text)..offset(text, lower.text)];
    let whole_lines = between.split_inclusive('\n').filter_map(|line| line.strip_suffix('\n'));
    whole_lines.skip(1).filter(|&line| line != PLACEHOLDER).count()
}

fn has_no_entries(line: &str) -> bool {
    line.chars().all(|character| is_filler(character) || character == '"')
}
