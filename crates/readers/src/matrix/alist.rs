//! MacKay's alist format. It gives the matrix twice, by columns and by rows, and both must agree.

use super::error::{Parsed, TextError, end_of, refuse};
use super::numbers::{counts, exactly};
use super::size;
use burst_codes::ndarray::Array2;
use std::collections::VecDeque;

/// Whether the text starts with two pairs of numbers that are not rows of zeros and ones.
///
/// Sizes such as `100 10` could be a row, but then no line of 100 weights would follow.
pub(super) fn is_alist(text: &str) -> bool {
    let mut lines = filled_lines(text);
    let mut pair = || lines.next().and_then(|line| exactly::<2>(line, "a pair").ok());
    let (Some([columns, rows]), Some(_)) = (pair(), pair()) else { return false };

    let has_other_digit = |size: usize| size.to_string().contains(|digit| digit > '1');
    let has_weights = lines.next().is_some_and(|line| line.split_whitespace().count() == columns);
    has_other_digit(columns) || has_other_digit(rows) || (columns > 1 && has_weights)
}

pub(super) fn read(text: &str) -> Parsed<'_, Array2<u8>> {
    let mut lines = RemainingLines { rest: filled_lines(text).collect(), end: end_of(text) };
    let size_line = lines.take()?;
    let [columns, rows] = exactly(size_line, "the alist's two sizes")?;
    let mut matrix = size::zeros(rows, columns).map_err(|why| TextError::new(size_line, why))?;

    let [heaviest_column, heaviest_row] = exactly(lines.take()?, "the two largest weights")?;
    let column_weights = read_weights(lines.take()?, columns, heaviest_column)?;
    let row_weights = read_weights(lines.take()?, rows, heaviest_row)?;

    for (column, &weight) in column_weights.iter().enumerate() {
        for row in read_list(lines.take_list(weight)?, weight, rows)? {
            matrix[[row, column]] = 1;
        }
    }
    for (row, &weight) in row_weights.iter().enumerate() {
        let line = lines.take_list(weight)?;
        let listed = read_list(line, weight, columns)?;
        if !(0..columns).filter(|&column| matrix[[row, column]] == 1).eq(listed) {
            let number = row + 1;
            return refuse(line, format!("the alist's row {number} disagrees with its columns"));
        }
    }

    match lines.rest.front() {
        Some(line) => refuse(line, "the alist goes on after its last row"),
        None => Ok(matrix),
    }
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty())
}

struct RemainingLines<'text> {
    rest: VecDeque<&'text str>,
    end: &'text str,
}

impl<'text> RemainingLines<'text> {
    fn take(&mut self) -> Parsed<'text, &'text str> {
        self.rest.pop_front().ok_or_else(|| TextError::new(self.end, "the alist ends too early"))
    }

    /// Without padding, a list of no ones is an empty line, and those are left out.
    fn take_list(&mut self, weight: usize) -> Parsed<'text, &'text str> {
        let next = self.rest.front().copied().unwrap_or(self.end);
        let is_padding = next.split_whitespace().next() == Some("0");
        if weight == 0 && !is_padding { Ok(&next[..0]) } else { self.take() }
    }
}

fn read_weights(line: &str, expected: usize, heaviest: usize) -> Parsed<'_, Vec<usize>> {
    let weights = counts(line)?;
    if weights.len() != expected {
        let found = weights.len();
        return refuse(line, format!("the alist needs {expected} weights here, not {found}"));
    }
    match weights.iter().find(|&&weight| weight > heaviest) {
        Some(weight) => refuse(line, format!("weight {weight} is above the largest, {heaviest}")),
        None => Ok(weights),
    }
}

/// The places of the ones in a line of `length` entries, ascending and counted from 0.
fn read_list(line: &str, weight: usize, length: usize) -> Parsed<'_, Vec<usize>> {
    let mut places = counts(line)?;
    while places.last() == Some(&0) {
        places.pop();
    }
    places.sort_unstable();

    if let Some(place) = places.iter().find(|place| !(1..=length).contains(place)) {
        return refuse(line, format!("index {place} is not within 1 to {length}"));
    }
    if let Some(pair) = places.windows(2).find(|pair| pair[0] == pair[1]) {
        return refuse(line, format!("index {} is listed twice", pair[0]));
    }
    if places.len() != weight {
        let found = places.len();
        return refuse(line, format!("this list has weight {found}, but {weight} was declared"));
    }
    Ok(places.into_iter().map(|place| place - 1).collect())
}
