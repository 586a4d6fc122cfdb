//! Error trapping: moving an error back by a cell divides its power rows by a power of `x`.
//!
//! So one walk over the block, with one look-up for each cell, tries all patterns at once.

use crate::axes;
use crate::c::matrix::Powers;
use crate::c::source::Source;
use crate::c::syndrome::SyndromeMethod;
use crate::c::tables::{Digit, HashTable, LinearMap, TableSize};
use crate::patterns::PatternAtOrigin;
use crate::text::Values;

/// Writes `locate_pattern`. `starts` says where each pattern is in their list.
pub(super) fn write(
    source: &mut Source,
    method: &SyndromeMethod<'_>,
    powers: &Powers,
    patterns: &[PatternAtOrigin],
    starts: &[u64],
) {
    let map = LinearMap {
        name: "as_power",
        about: "The rows of a syndrome in which each cell has a power of x.",
        images: method.through_check_cells(|cell| powers.column(cell)),
        digit: Digit::Bit,
    };
    map.write_for_words(source);
    write_steps(source, powers);

    let entry = |(pattern, &start): (&PatternAtOrigin, &u64)| {
        (pattern.cells.iter().fold(0, |sum, &cell| sum ^ powers.column(cell)), start)
    };
    let table = HashTable {
        name: "trap",
        about_keys: "The sum of the powers of each pattern, with its corner at the first cell.",
        about_values: "Where those patterns are in their list.",
        entries: patterns.iter().zip(starts).map(entry).collect(),
    };
    let buckets = table.write(source, method.size);
    source.add(include_str!("trap.c.in"), &[("BUCKETS", &buckets)]);
}

/// Writes `over_x` and `over_gap`.
fn write_steps(source: &mut Source, powers: &Powers) {
    let values: &Values<'_> = &[
        ("LINE_LENGTH", &powers.line_length()),
        ("FEEDBACK", &format!("{:#x}U", powers.ring.modulus() >> 1)),
    ];
    source.add(include_str!("over_x.c.in"), values);

    // Each axis after the first has its own gap, before each of its slices.
    let slices = axes::slice_cells(&powers.axes);
    let Some((&line_cells, larger_slices)) = slices.split_first() else {
        return source.add(include_str!("no_gaps.c.in"), &[]);
    };
    let factor = |first: u64| {
        let over_gap =
            powers.lowered(powers.raised(powers.column(first - 1), 1), powers.exponent(first));
        format!("{:#x}U", powers.raised(over_gap, powers.degree().into()))
    };
    let case = |&cells: &u64| {
        format!("    if (line % {cells}U == 0) return scaled_product(value, {});\n", factor(cells))
    };
    let cases: String = larger_slices.iter().rev().map(case).collect();
    let values: &Values<'_> = &[
        ("DEGREE", &powers.degree()),
        ("CASES", &if cases.is_empty() { "    (void)line;\n" } else { &cases }),
        ("FACTOR", &factor(line_cells)),
    ];
    source.add(include_str!("gaps.c.in"), values);
}

/// Writes `locate_pair`, after [`write`].
pub(super) fn write_for_pairs(source: &mut Source, method: &SyndromeMethod<'_>, powers: &Powers) {
    // The table shrinks by this factor, and the search slows by it.
    let spacing: u64 = match method.size {
        TableSize::Fast => 4,
        TableSize::Small => 32,
    };
    let (cells, line_length) = (method.matrix.code.cells(), powers.line_length());
    let anchors = (0..cells).filter(|cell| (cell % line_length).is_multiple_of(spacing));
    let table = HashTable {
        name: "anchor",
        about_keys: &format!(
            "The powers of the anchors: the first of every {spacing} cells of a line."
        ),
        about_values: "Those cells.",
        entries: anchors.map(|cell| (powers.column(cell), cell)).collect(),
    };
    let buckets = table.write(source, method.size);
    let values: &Values<'_> = &[
        ("SPACING", &spacing.min(line_length)),
        ("BUCKETS", &buckets),
        ("LAST_POWER", &format!("{:#x}U", powers.column(cells - 1))),
    ];
    source.add(include_str!("power_pairs.c.in"), values);
}
