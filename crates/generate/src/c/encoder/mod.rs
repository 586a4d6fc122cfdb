//! Writes `NAME_encode` and `NAME_extract`.

mod moves;

use super::source::Source;
use super::syndrome::SyndromeMethod;
use super::tables::LinearMap;
use crate::cells::data_cells;
use crate::text::Values;
use moves::Moves;

pub(super) fn write(source: &mut Source, method: &SyndromeMethod<'_>) {
    let matrix = method.matrix;
    let code = matrix.code;
    let bit_in_memory = |cell: u64| matrix.bit_in_memory(cell);
    let data_to_block =
        || (0..).zip(data_cells(code)).map(|(bit, cell)| (bit_in_memory(bit), bit_in_memory(cell)));
    let placing = Moves::new(code.block_bytes(), data_to_block());
    let data_bytes = code.data_bits().div_ceil(8) as usize;
    let gathering = Moves::new(data_bytes, data_to_block().map(|(bit, cell)| (cell, bit)));
    if placing.has_long_copy() || gathering.has_long_copy() {
        source.add(include_str!("copy.c.in"), &[]);
    }

    let check_cells = matrix.check_cells();
    let check_bit = |cell| 1 << check_cells.iter().take_while(|&&other| other != cell).count();
    let images = method.through_check_cells(check_bit);
    let is_identity = (0..).zip(&images).all(|(bit, &image)| image == 1 << bit);
    let checks = if is_identity {
        "syndrome_of(block)"
    } else {
        let about = "The check bits that cancel a syndrome, in the order of their bits in memory.";
        LinearMap { name: "cancel", about, images, digit: method.size.digit() }
            .write_for_words(source);
        "cancel(syndrome_of(block))"
    };

    let check_bits: Vec<u64> = check_cells.iter().map(|&cell| bit_in_memory(cell)).collect();
    // A data bit never lies before its own place, so these orders work within one buffer.
    let values: &Values<'_> = &[
        ("PLACE_DATA", &placing.downwards("data", "block")),
        ("CHECKS", &checks),
        ("PLACE_CHECKS", &place_checks(&check_bits)),
        ("GATHER_DATA", &gathering.upwards("block", "data")),
    ];
    source.add(include_str!("encode.c.in"), values);
}

/// A statement for each run of neighbouring check bits within a byte.
fn place_checks(bits_in_memory: &[u64]) -> String {
    let mut statements = String::new();
    let mut placed = 0;
    for run in bits_in_memory.chunk_by(|bit, next| bit + 1 == *next && next % 8 != 0) {
        let (byte, shift) = (run[0] / 8, run[0] % 8);
        let mask = (1_u32 << run.len()) - 1;
        statements += &format!(
            "    block[{byte}] |= (uint8_t)((checks >> {placed} & {mask:#x}) << {shift});\n"
        );
        placed += run.len();
    }
    statements
}
