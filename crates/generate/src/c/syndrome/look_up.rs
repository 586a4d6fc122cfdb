//! The powers of a run of short lines, with a table for each of its bytes.

use super::register::CrcRegister;
use crate::c::source::Source;
use crate::c::tables::{Digit, LinearMap};

/// Writes `sum_of_run(block, first, count)`. With `is_aligned`, every run starts on a byte.
pub(super) fn write(
    source: &mut Source,
    register: &CrcRegister<'_>,
    run_cells: u64,
    is_aligned: bool,
    digit: Digit,
) {
    let columns = (0..run_cells).map(|cell| register.holding(register.powers.column(cell)));
    let about = "The powers of x for each byte of the first run of cells.";
    LinearMap { name: "first_run", about, images: register.matrix.by_bit(columns), digit }
        .write_for_bytes(source);
    source.add(include_str!("cells_at.c.in"), &[]);
    let phase = if is_aligned { "0" } else { "(unsigned)(first % 8)" };
    source.add(include_str!("run.c.in"), &[("PHASE", &phase)]);
}
