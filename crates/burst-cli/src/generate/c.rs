//! The C99 codec, which trades time for small tables.

use super::{banner, fill, wrap};
use anyhow::{Context, Result, ensure};
use burst_codes::{BitOrder, Code, Syndrome};

const CELL_LIMIT: u64 = 1 << 20;

/// The name and the bytes of the smallest type with this many bits.
fn unsigned(bits: u32) -> (String, usize) {
    let bits = bits.next_power_of_two().max(8);
    (format!("uint{bits}_t"), bits as usize / 8)
}

/// The feedback of a shift register that steps through the columns of each row, if there is one.
fn feedback(columns: &[u64], row: usize, check_bits: u32) -> Option<u64> {
    let top = 1 << (check_bits - 1);
    let steps = || {
        columns
            .chunks(row)
            .flat_map(|row| row.windows(2))
            .map(|pair| (pair[0] & top != 0, (pair[0] & !top) << 1 ^ pair[1]))
    };
    let feedback = steps().find(|step| step.0)?.1;
    steps().all(|(carries, rest)| rest == if carries { feedback } else { 0 }).then_some(feedback)
}

/// For each pattern: its extent, fastest axis first; its weight; and the steps to its cells.
fn pattern_table(code: &Code) -> Result<Vec<Vec<u64>>> {
    let (shape, patterns) = (
        code.shape(),
        code.model().patterns(code.shape()).context("the C decoder lists the patterns")?,
    );
    let padded =
        |tail: Vec<u64>, with: u64| [vec![with; shape.dimensions() - tail.len()], tail].concat();
    let entry = |pattern: &burst_codes::Pattern| {
        let extent = padded(pattern.extent().lengths(), 1).into_iter().rev();
        let steps = pattern
            .cells()
            .iter()
            .filter_map(|&cell| shape.cell(&padded(pattern.extent().coordinates(cell)?, 0)));
        extent.chain([pattern.cells().len() as u64]).chain(steps).collect()
    };
    Ok(patterns.iter().map(entry).collect())
}

/// The header and the source.
pub(super) fn files(code: &Code, name: &str) -> Result<[String; 2]> {
    let (cells, checks) = (code.cells(), code.check_bits());
    ensure!(
        cells <= CELL_LIMIT && checks <= 64,
        "the C codec scans the block and keeps a syndrome in one integer, so the limit is 2^20 cells and 64 \
         check bits; this code has {cells} cells and {checks} check bits"
    );
    let word = |syndrome: Syndrome| syndrome.to_u64().expect("there are at most 64 check bits");
    let columns =
        (0..cells).map(|cell| code.column(cell).map(word)).collect::<Result<Vec<_>, _>>()?;
    let sides: Vec<u64> = code.shape().lengths().into_iter().rev().collect();
    let feedback = feedback(&columns, sides[0] as usize, checks);
    let spacing = if feedback.is_some() { sides[0] as usize } else { 1 };
    let patterns = pattern_table(code)?;
    let patterns_length: usize = patterns.iter().map(Vec::len).sum();

    let ((syndrome_type, syndrome_bytes), (cell_type, cell_bytes)) =
        (unsigned(checks), unsigned(cells.ilog2() + 1));
    let table_bytes = (columns.len() / spacing + checks as usize) * syndrome_bytes
        + (2 * checks as usize + sides.len() + patterns_length) * cell_bytes;
    let hex = |value: u64| format!("{value:#0width$x}U", width = 2 + checks.div_ceil(4) as usize);
    let decimals =
        |indent: &str, values: &[u64]| wrap(indent, ", ", values.iter().map(u64::to_string));
    let displaced: Vec<u64> =
        code.check_cells().iter().map(|&cell| code.data_cell(cell).unwrap_or(cell)).collect();
    let is_lsb = code.bit_order() == BitOrder::Lsb;
    let values: &[(&str, &dyn std::fmt::Display)] = &[
        ("BANNER", &banner(code)),
        ("NAME", &name),
        ("UPPER", &name.to_uppercase()),
        ("END", &if is_lsb { "lowest" } else { "highest" }),
        ("MASK", &if is_lsb { "1U << bit % 8" } else { "0x80U >> bit % 8" }),
        ("TABLE_BYTES", &table_bytes),
        ("CELLS", &cells),
        ("DATA_BITS", &code.data_bits()),
        ("CHECK_BITS", &checks),
        ("SYNDROME_TYPE", &syndrome_type),
        ("CELL_TYPE", &cell_type),
        ("SPACING", &spacing),
        ("FEEDBACK", &hex(feedback.unwrap_or(0))),
        ("COLUMNS", &wrap("    ", ", ", columns.iter().step_by(spacing).copied().map(hex))),
        ("CODEWORD_SUM", &hex(word(code.syndrome(&vec![0; code.block_bytes()])?))),
        ("CHECK_CELLS", &decimals("    ", code.check_cells())),
        ("DISPLACED", &decimals("    ", &displaced)),
        (
            "CANCEL",
            &wrap(
                "    ",
                ", ",
                (0..checks).map(|row| hex(word(code.check_bits_for((1 << row).into())))),
            ),
        ),
        ("AXES", &sides.len()),
        ("SIDES", &decimals("", &sides)),
        ("PATTERNS_LENGTH", &patterns_length),
        (
            "PATTERNS",
            &patterns.iter().map(|entry| decimals("    ", entry)).collect::<Vec<_>>().join(",\n"),
        ),
    ];
    Ok([include_str!("codec.h.in"), include_str!("codec.c.in")]
        .map(|template| fill(template, values)))
}
