//! The power rows, with any strides: the sums of runs of cells, joined by Horner's rule.
//!
//! A long line is a run, and is summed as a CRC. Short lines would spend their time on joining sums,
//! so several of them make a run, whose bytes are looked up.

use super::crc;
use super::register::CrcRegister;
use crate::axes::Axis;
use crate::c::matrix::Powers;
use crate::c::source::Source;
use crate::c::tables::{Digit, LinearMap, TableSize};
use crate::text::Values;

/// A line of whole bytes counts as long from this many cells. Any other line takes shifts, and so
/// needs twice as many.
const LONG_LINE_CELLS: u64 = 16;

/// One loop of Horner's rule, over pieces whose columns differ by a constant factor.
struct Level {
    /// The cells of all its pieces.
    cells: u64,
    /// The cells of each piece. Only the last of the innermost level may have fewer.
    piece_cells: u64,
}

pub(super) fn has_long_lines(powers: &Powers) -> bool {
    let length = powers.line_length();
    let least = if length.is_multiple_of(8) { LONG_LINE_CELLS } else { 2 * LONG_LINE_CELLS };
    length >= least || powers.axes.len() == 1
}

/// The cells of a run of short lines: whole slices, near `target`, and whole bytes if they can be.
fn cells_of_short_lines(axes: &[Axis], target: u64) -> u64 {
    let mut slice_cells = 1;
    for axis in axes {
        if slice_cells * axis.length > 2 * target {
            let whole_bytes = num_integer::lcm(slice_cells, 8);
            let unit = if whole_bytes <= target { whole_bytes } else { slice_cells };
            return (target / unit).max(1) * unit;
        }
        slice_cells *= axis.length;
    }
    slice_cells
}

/// The loops, the innermost first. A run is a piece of that loop, or the whole block if there is none.
fn levels(axes: &[Axis], run_cells: u64) -> Vec<Level> {
    let mut levels = Vec::new();
    let (mut cells, mut piece_cells) = (1, run_cells);
    for axis in axes {
        cells *= axis.length;
        if cells > piece_cells {
            levels.push(Level { cells, piece_cells });
            piece_cells = cells;
        }
    }
    levels
}

/// Writes `power_rows(block)`, which gives them as a [`CrcRegister`] holds them.
pub(super) fn write(source: &mut Source, register: &CrcRegister<'_>, size: TableSize) {
    let powers = register.powers;
    let is_crc = has_long_lines(powers);
    let (short_run_target, horner_digit) = match size {
        TableSize::Fast => (128, if is_crc { Digit::Byte } else { Digit::Nibble }),
        TableSize::Small => (32, Digit::Bit),
    };
    let run_cells = if is_crc {
        powers.line_length()
    } else {
        cells_of_short_lines(&powers.axes, short_run_target)
    };
    let levels = levels(&powers.axes, run_cells);
    let is_aligned = levels.iter().all(|level| level.piece_cells.is_multiple_of(8));
    if is_crc {
        crc::write(source, register, is_aligned, size);
    } else {
        // This writes `sum_of_run(block, first, count)`, with a table for each byte of a run.
        let columns = (0..run_cells).map(|cell| register.holding(powers.column(cell)));
        let images = register.matrix.by_bit(columns);
        let about = "The powers of x for each byte of the first run of cells.";
        LinearMap { name: "first_run", about, images, digit: size.digit() }.write_for_bytes(source);
        source.add(include_str!("cells_at.c.in"), &[]);
        let phase = if is_aligned { "0" } else { "(unsigned)(first % 8)" };
        source.add(include_str!("run.c.in"), &[("PHASE", &phase)]);
    }

    let sum_of_piece = |depth: usize, first: &str, cells: u64| match depth {
        _ if cells == 0 => "0".into(),
        0 if is_crc => format!("sum_of_line(block, {first})"),
        0 => format!("sum_of_run(block, {first}, {cells})"),
        _ => format!("sum_of_level_{depth}(block, {first})"),
    };
    for (depth, &Level { cells, piece_cells }) in levels.iter().enumerate() {
        let step = powers.exponent(piece_cells);
        let map = LinearMap {
            name: &format!("advance_{}", depth + 1),
            about: &format!("Multiplies by x^{step}, which moves a sum on by {piece_cells} cells."),
            images: register.times_power_of_x(step),
            digit: horner_digit,
        };
        map.write_for_words(source);
        let values: &Values<'_> = &[
            ("LEVEL", &(depth + 1)),
            ("PIECE_CELLS", &piece_cells),
            ("WHOLE_CELLS", &(cells - cells % piece_cells)),
            ("REST", &sum_of_piece(depth, "start", cells % piece_cells)),
            ("PIECE", &sum_of_piece(depth, "start", piece_cells)),
        ];
        source.add(include_str!("level.c.in"), values);
    }
    let sum = sum_of_piece(levels.len(), "0", run_cells);
    source.add(include_str!("power_rows.c.in"), &[("SUM", &sum)]);
}

#[test]
fn a_run_of_short_lines_is_whole_slices_and_whole_bytes_where_it_can_be() {
    let pieces = |lengths: &[u64]| -> Vec<u64> {
        let axes: Vec<Axis> = lengths.iter().map(|&length| Axis { length, stride: 1 }).collect();
        let run_cells = cells_of_short_lines(&axes, 128);
        levels(&axes, run_cells).iter().map(|level| level.piece_cells).collect()
    };
    assert!(pieces(&[15, 16]).is_empty());
    assert_eq!(pieces(&[8, 64]), [128]);
    assert_eq!(pieces(&[3, 1000]), [120]);
    assert_eq!(pieces(&[21, 30]), [126]);
    assert_eq!(pieces(&[20, 10, 9, 2]), [200, 1800]);
}
