//! The Matrix Market format, as coordinates or as a whole array.

use super::error::{Parsed, TextError, end_of, quote, refuse};
use super::numbers::{count, exactly, zero_or_one};
use super::size;
use crate::text::{offset, regex};
use burst_codes::ndarray::Array2;
use std::collections::HashSet;

/// scipy adds the last for its wide unsigned types.
const NUMBER_FIELDS: [&str; 4] = ["integer", "real", "double", "unsigned-integer"];

/// What a line after the sizes holds.
#[derive(Clone, Copy, PartialEq)]
enum Storage {
    /// A value. They fill one column after another.
    Array,
    /// A row, a column and a value.
    Coordinates,
    /// The row and the column of a one.
    Pattern,
}

/// The text from its banner on, if there is one among the opening comments.
pub(super) fn find_banner(text: &str) -> Option<&str> {
    let is_banner = |line: &&str| regex!(r"^%%\s*(?i-u:MatrixMarket)(\s|$)").is_match(line);
    let lines = text.lines().map(str::trim);
    let banner =
        lines.take_while(|line| line.is_empty() || line.starts_with('%')).find(is_banner)?;
    Some(&text[offset(text, banner)..])
}

pub(super) fn read(text: &str) -> Parsed<'_, Array2<u8>> {
    let storage = read_banner(text.lines().next().unwrap_or(text))?;
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));

    let size_line = lines.next().unwrap_or(end_of(text));
    let [rows, columns, declared] = read_sizes(size_line, storage)?;
    let mut matrix = size::zeros(rows, columns).map_err(|why| TextError::new(size_line, why))?;

    let mut given = HashSet::new();
    for index in 0..declared {
        let Some(line) = lines.next() else {
            let reason = format!("the file ends after {index} of its {declared} entries");
            return refuse(end_of(text), reason);
        };
        let words: Vec<&str> = line.split_whitespace().collect();
        let place = |row, column| Ok([read_index(row, rows)?, read_index(column, columns)?]);
        let (place, value) = match (storage, words.as_slice()) {
            (Storage::Array, &[value]) => ([index % rows, index / rows], read_value(value)?),
            (Storage::Coordinates, &[row, column, value]) => {
                (place(row, column)?, read_value(value)?)
            }
            (Storage::Pattern, &[row, column]) => (place(row, column)?, 1),
            (Storage::Array, _) => return refuse(line, "expected one value"),
            (Storage::Coordinates, _) => {
                return refuse(line, "expected a row, a column and a value");
            }
            (Storage::Pattern, _) => return refuse(line, "expected a row and a column"),
        };
        if storage != Storage::Array && !given.insert(place) {
            return refuse(line, "this entry is given twice");
        }
        matrix[place] = value;
    }

    match lines.next() {
        Some(line) => refuse(line, format!("the file goes on after its {declared} entries")),
        None => Ok(matrix),
    }
}

fn read_banner(banner: &str) -> Parsed<'_, Storage> {
    let lower_case = banner.to_ascii_lowercase();
    let words: Vec<&str> = lower_case.split_whitespace().skip(1).collect();
    let is_number = |field| NUMBER_FIELDS.contains(&field);
    match words[..] {
        ["matrix", "array", field, "general"] if is_number(field) => Ok(Storage::Array),
        ["matrix", "coordinate", field, "general"] if is_number(field) => Ok(Storage::Coordinates),
        ["matrix", "coordinate", "pattern", "general"] => Ok(Storage::Pattern),
        _ => refuse(banner, "only a general matrix of integers, reals or a pattern can be read"),
    }
}

/// The rows, the columns and the number of lines that follow.
fn read_sizes(line: &str, storage: Storage) -> Parsed<'_, [usize; 3]> {
    if storage == Storage::Array {
        let [rows, columns] = exactly(line, "the numbers of rows and columns")?;
        return Ok([rows, columns, rows.saturating_mul(columns)]);
    }
    exactly(line, "the numbers of rows, columns and entries")
}

fn read_index(word: &str, length: usize) -> Parsed<'_, usize> {
    let index = count(word)?;
    if !(1..=length).contains(&index) {
        return refuse(word, format!("index {index} is not within 1 to {length}"));
    }
    Ok(index - 1)
}

fn read_value(word: &str) -> Parsed<'_, u8> {
    zero_or_one(word).ok_or_else(|| TextError::new(word, format!("{} is not 0 or 1", quote(word))))
}
