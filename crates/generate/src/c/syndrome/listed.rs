//! Rows whose columns are stored: for the whole block, or for one period of it.

use crate::c::matrix::PackedMatrix;
use crate::c::source::Source;
use crate::c::tables::{Digit, LinearMap};
use burst_codes::{BitOrder, Code};
use std::ops::Range;

/// With this many periods in a block, their sum is so short that it can be read bit by bit.
const MANY_PERIODS: usize = 32;

/// Writes `listed_rows(block)` and `listed_column(cell)` from the column of every cell.
pub(super) fn write_all(
    source: &mut Source,
    matrix: &PackedMatrix<'_>,
    columns: &[u64],
    digit: Digit,
) {
    let about = "The columns of the cells of each byte.";
    let images = matrix.by_bit(columns.iter().copied());
    LinearMap { name: "listed", about, images, digit }.write_for_bytes(source);
    if digit == Digit::Byte {
        // Only a short block has a table for each byte, and a loop would double its work.
        let term = |place| format!("        listed({place}, block[{place}]) ^\n");
        let terms: String = (0..matrix.code.block_bytes() - 1).map(term).collect();
        source.add(include_str!("listed_word.c.in"), &[("TERMS", &terms)]);
    } else {
        source.add(include_str!("listed.c.in"), &[]);
    }
    write_column(source, matrix.code, "cell / 8", digit);
}

/// Writes the same for rows that may repeat.
pub(super) fn write_periodic(
    source: &mut Source,
    matrix: &PackedMatrix<'_>,
    rows: &Range<u32>,
    digit: Digit,
) {
    let columns: Vec<u64> = matrix.rows(rows).collect();
    let period_cells = num_integer::lcm(shortest_period(&columns), 8);
    let periods = columns.len() / period_cells;
    if periods < 2 {
        return write_all(source, matrix, &columns, digit);
    }
    let about = "The top rows of the columns of each byte. They repeat after the last.";
    let images = matrix.by_bit(columns.into_iter().take(period_cells));
    let digit = if periods >= MANY_PERIODS { Digit::Bit } else { digit };
    LinearMap { name: "listed", about, images, digit }.write_for_bytes(source);
    source.add(include_str!("periodic.c.in"), &[("PERIOD", &(period_cells / 8))]);
    write_column(source, matrix.code, "cell / 8 % LISTED_LENGTH", digit);
}

fn write_column(source: &mut Source, code: &Code, place: &str, digit: Digit) {
    if code.is_detect_only() {
        return;
    }
    let bit = if code.bit_order() == BitOrder::Lsb { "cell % 8" } else { "7 - cell % 8" };
    let column = match digit {
        Digit::Bit => "FETCH(listed_table[place][bit])",
        Digit::Nibble | Digit::Byte => "listed(place, (uint8_t)(1U << bit))",
    };
    let template = include_str!("listed_column.c.in");
    source.add(template, &[("PLACE", &place), ("BIT", &bit), ("COLUMN", &column)]);
}

/// Found from the borders of Knuth, Morris and Pratt: the prefixes that are also suffixes.
fn shortest_period(values: &[u64]) -> usize {
    let mut borders = vec![0; values.len()];
    let mut border = 0;
    for (end, value) in values.iter().enumerate().skip(1) {
        while border > 0 && *value != values[border] {
            border = borders[border - 1];
        }
        border += usize::from(*value == values[border]);
        borders[end] = border;
    }
    values.len() - border
}

#[test]
fn the_period_is_the_first_shift_that_changes_nothing() {
    for length in 1..=12 {
        for bits in 0..1_u64 << length {
            let values: Vec<u64> = (0..length).map(|at| bits >> at & 1).collect();
            let expected = (1..).find(|&shift| values.starts_with(&values[shift..]));
            assert_eq!(Some(shortest_period(&values)), expected, "{values:?}");
        }
    }
}
