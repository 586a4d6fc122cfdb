//! Zeros and ones as people keep them: lines of a table, or lists in a program.

mod brackets;
mod entry;
mod program;
mod row;
mod table;

use super::error::{Parsed, TextError, refuse};
use super::size;
use crate::text::SPREADSHEET_DIGITS;
use burst_codes::ndarray::{Array2, ArrayView1};
use row::Row;

pub(super) fn read(text: &str) -> Parsed<'_, Array2<u8>> {
    let body = program::skip_declaration(text);
    let rows = match program::find_list(body) {
        Some(list) => brackets::read(list)?,
        None => table::read(body)?,
    };

    let Some(first) = rows.first() else { return refuse(text, "the file holds no matrix") };
    check_lengths(first, &rows)?;
    check_grouping(&rows)?;
    check_not_rounded(first, &rows)?;
    if rows.len() == 1 || first.entries.len() == 1 {
        let reason = "a single row or column may be a flattened matrix; give each row its own line";
        return refuse(first.text, reason);
    }

    let mut matrix = size::zeros(rows.len(), first.entries.len())
        .map_err(|why| TextError::new(first.text, why))?;
    for (mut target, row) in matrix.rows_mut().into_iter().zip(&rows) {
        target.assign(&ArrayView1::from(&row.entries));
    }
    Ok(matrix)
}

fn check_lengths<'text>(first: &Row<'text>, rows: &[Row<'text>]) -> Parsed<'text, ()> {
    let expected = first.entries.len();
    let Some(ragged) = rows.iter().find(|row| row.entries.len() != expected) else { return Ok(()) };

    let is_number = |row: &Row<'_>| row.is_one_word() && matches!(row.entries[..], [0] | [1, ..]);
    let hint = if rows.iter().all(is_number) {
        "; a spreadsheet may have dropped leading zeros"
    } else {
        ""
    };
    let found = ragged.entries.len();
    refuse(ragged.text, format!("this row has length {found}, and the first has {expected}{hint}"))
}

/// Rows of one length can still be shifted against each other, if their groups have lost zeros.
fn check_grouping<'text>(rows: &[Row<'text>]) -> Parsed<'text, ()> {
    let mut grouped = rows.iter().filter(|row| row.is_grouped());
    let Some(first) = grouped.next() else { return Ok(()) };
    match grouped.find(|row| row.groups != first.groups) {
        Some(other) => refuse(other.text, "the digits are grouped differently in an earlier row"),
        None => Ok(()),
    }
}

/// Rounding leaves the last cell in no check, which no one intends.
fn check_not_rounded<'text>(first: &Row<'text>, rows: &[Row<'text>]) -> Parsed<'text, ()> {
    let looks_rounded = |row: &Row<'_>| {
        let significant = row.entries.iter().skip_while(|&&entry| entry == 0);
        let mut lost = significant.skip(SPREADSHEET_DIGITS);
        row.is_one_word() && row.entries.ends_with(&[0]) && lost.all(|&entry| entry == 0)
    };
    if first.entries.len() > SPREADSHEET_DIGITS && rows.iter().all(looks_rounded) {
        let reason =
            format!("a spreadsheet seems to have rounded the rows to {SPREADSHEET_DIGITS} digits");
        return refuse(first.text, reason);
    }
    Ok(())
}
