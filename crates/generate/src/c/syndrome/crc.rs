//! The powers of one line, by the usual table-driven CRC.

use super::register::CrcRegister;
use crate::c::matrix::low_bits;
use crate::c::source::Source;
use crate::c::tables::{Digit, LinearMap, TableSize};
use crate::text::Values;

/// The loop reads this many bytes in each iteration. The time saved pays for joining the lines.
const UNROLLED_BYTES: u64 = 8;

/// How the C reads a line.
struct LineReader {
    line_cells: u64,
    /// Whether every line starts on a byte.
    is_aligned: bool,
    bytes_per_iteration: u64,
    bytes_per_step: usize,
}

/// Writes `sum_of_line(block, first)`. With `is_aligned`, every line starts on a byte.
pub(super) fn write(
    source: &mut Source,
    register: &CrcRegister<'_>,
    is_aligned: bool,
    size: TableSize,
) {
    let (digit, bytes_per_iteration) = match size {
        TableSize::Fast => (Digit::Byte, UNROLLED_BYTES),
        TableSize::Small => (Digit::Nibble, 1),
    };
    let about = "What each byte that leaves the register of the CRC adds to it.";
    LinearMap { name: "feedback", about, images: register.feedback(1), digit }
        .write_for_words(source);

    // A second table wins back the time that the other rows take.
    let line_cells = register.powers.line_length();
    let has_other_rows = register.powers.degree() < register.matrix.code.check_bits();
    let reads_pairs = size == TableSize::Fast && has_other_rows && line_cells > 8;
    if reads_pairs {
        let about = "The same, once another byte has left after it.";
        LinearMap { name: "earlier_feedback", about, images: register.feedback(2), digit }
            .write_for_words(source);
        source.add(include_str!("two_steps.c.in"), &[]);
    }
    if !line_cells.is_multiple_of(8) {
        source.add(include_str!("cells_at.c.in"), &[]);
    }

    let bytes_per_step = if reads_pairs { 2 } else { 1 };
    let reading = LineReader { line_cells, is_aligned, bytes_per_iteration, bytes_per_step };
    let values: &Values<'_> =
        &[("STEPS", &reading.statements()), ("RESULT", &without_gap(register))];
    source.add(include_str!("line.c.in"), values);
}

impl LineReader {
    /// A loop over most of the line if that has at least two iterations, and then the rest.
    fn statements(&self) -> String {
        let iterations = self.line_cells / 8 / self.bytes_per_iteration;
        if iterations < 2 {
            return self.steps("    ", self.line_cells);
        }
        let looped_bytes = iterations * self.bytes_per_iteration;
        [
            format!("    const uint8_t *const end = bytes + {looped_bytes}U;\n"),
            format!("    for (; bytes != end; bytes += {}) {{\n", self.bytes_per_iteration),
            self.steps("        ", 8 * self.bytes_per_iteration),
            "    }\n".into(),
            self.steps("    ", self.line_cells - 8 * looped_bytes),
        ]
        .concat()
    }

    /// Statements that read this many cells at `bytes`.
    fn steps(&self, indent: &str, cells: u64) -> String {
        let byte = |index: u64| match (self.is_aligned, (cells - 8 * index).min(8)) {
            (true, 8) => format!("bytes[{index}]"),
            (true, count) => format!("cells_at(bytes + {index}, 0, {count})"),
            (false, count) => format!("cells_at(bytes + {index}, first % 8, {count})"),
        };
        let step = |bytes: &[String]| {
            let name = if bytes.len() == 1 { "CRC_STEP" } else { "TWO_STEPS" };
            format!("{indent}crc = {name}(crc, {});\n", bytes.join(", "))
        };
        let bytes: Vec<String> = (0..cells.div_ceil(8)).map(byte).collect();
        bytes.chunks(self.bytes_per_step).map(step).collect()
    }
}

fn without_gap(register: &CrcRegister<'_>) -> String {
    match (register.whole_bits(), register.gap()) {
        (_, 0) => "crc".into(),
        (whole, gap) => {
            let mask = low_bits(whole);
            format!("(power_t)((crc & {mask:#x}U) | crc >> {} << {whole})", whole + gap)
        }
    }
}
