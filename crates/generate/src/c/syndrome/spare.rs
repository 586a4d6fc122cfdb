//! The spare rows: a linear map of `x^cell` in GF(2^64), as `docs/formats.md` defines them.
//!
//! That field's modulus has five terms, so the block is reduced a word at a time with no table.

use crate::c::matrix::PackedMatrix;
use crate::c::source::Source;
use crate::c::tables::{Digit, LinearMap};
use crate::text::Values;
use burst_codes::BitOrder;
use std::ops::Range;

const WORD_BYTES: usize = 8;

/// Writes `spare_rows(block)`.
pub(super) fn write(
    source: &mut Source,
    matrix: &PackedMatrix<'_>,
    rows: &Range<u32>,
    digit: Digit,
) {
    let order = matrix.code.bit_order();
    // The first cells have the powers that need no reduction, so their columns are the map.
    let mut images: Vec<u64> = matrix.rows(rows).take(8 * WORD_BYTES).collect();
    images.resize(8 * WORD_BYTES, 0);
    if order == BitOrder::Msb {
        images.reverse();
    }
    let about = "The spare rows of each of the first 64 cells.";
    LinearMap { name: "spare_rows_of_word", about, images, digit }.write_for_words(source);

    let last_byte = matrix.code.block_bytes() - 1;
    let whole: Vec<String> = (0..WORD_BYTES).map(|index| format!("bytes[{index}]")).collect();
    let mut last = whole[..last_byte % WORD_BYTES].to_vec();
    last.push("(block[LAST_BYTE] & LAST_BYTE_MASK)".into());
    let values: &Values<'_> = &[
        ("FIRST_CELL", &if order == BitOrder::Lsb { "UINT64_C(1)" } else { "(UINT64_C(1) << 63)" }),
        ("WORD", &word_of(&whole, order)),
        ("LAST_WORD", &word_of(&last, order)),
    ];
    source.add(include_str!("spare.c.in"), values);
}

/// An expression with the cells of these bytes in order, which compilers turn into one load.
fn word_of(bytes: &[String], order: BitOrder) -> String {
    let term = |(index, byte)| {
        let place = if order == BitOrder::Lsb { index } else { WORD_BYTES - 1 - index };
        format!("(uint64_t){byte} << {}", 8 * place)
    };
    bytes.iter().enumerate().map(term).collect::<Vec<_>>().join(" |\n        ")
}
