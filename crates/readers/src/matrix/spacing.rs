//! The empty lines between rows.

use super::comments::PLACEHOLDER;
use super::error::{Parsed, refuse};
use crate::text::offset;

/// Empty lines may follow every row. After only some, they may separate two matrices, or the left and
/// the right half of one. The `rows` are slices of `text`.
pub(super) fn check<'text>(text: &'text str, rows: &[&'text str]) -> Parsed<'text, ()> {
    let gaps: Vec<usize> =
        rows.windows(2).map(|pair| empty_lines_between(text, pair[0], pair[1])).collect();
    let narrowest = gaps.iter().min();
    match gaps.iter().position(|gap| Some(gap) != narrowest) {
        Some(above) => refuse(
            rows[above + 1],
            "a second matrix may start here; if it is the same one, remove the empty line above",
        ),
        None => Ok(()),
    }
}

fn empty_lines_between(text: &str, upper: &str, lower: &str) -> usize {
    let between = &text[offset(text, upper)..offset(text, lower)];
    let whole_lines = between.split_inclusive('\n').filter_map(|line| line.strip_suffix('\n'));
    whole_lines.skip(1).filter(|&line| line != PLACEHOLDER).count()
}
