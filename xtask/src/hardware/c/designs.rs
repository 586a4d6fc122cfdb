//! The codes whose C is tried. Each is tried with both sizes of tables.

pub(super) const ON_THIS_MACHINE: &[&str] = &[
    "--shape 72 --burst 2",
    "--shape 72 --burst 2 --invert",
    "--shape 72 --burst 2 --detect-only",
    "--data-bits 64 --box 1",
    "--data-bits 64 --box 3",
    "--data-bits 64 --burst 2 --minimize gates",
    "--data-bits 32 --burst 2 --doubles detect --invert",
    "--data-bits 16 --box 3 --doubles correct --detect-box 5",
    "--shape 8x8 --burst 2 --construction linf --invert",
    "--shape 8x8 --burst 3 --minimize bits --spare-bits 2 --bit-order msb",
    "--shape 7x9 --box 2x2 --spare-bits 2",
    "--shape 12x13 --box 2x2 --doubles correct",
    "--shape 16x32 --box 2x2",
    "--shape 64x64 --burst 3",
    "--shape 5x6x7 --model l1 --construction lee",
    "--shape 41x4 --burst 4 --bit-order msb",
    // Lines that start within a byte, with a gap for each axis.
    "--code lattice:shape=3x4x35:model=linf:burst=2:colours=30:degree=5:strides=170,37,1",
    // Short lines, of which several are looked up at once.
    "--shape 230x5 --burst 2 --spare-bits 3 --bit-order msb",
    // Rows that repeat, and 64 check bits.
    "--shape 40x33 --burst 2 --construction linf-long --spare-bits 48",
    // A lattice that is one CRC, and one that is not.
    "--code lattice:shape=30x41:model=linf:burst=3:colours=31:degree=6:strides=43,1",
    "--shape 24x24 --burst 4 --construction lattice",
    // Its fast tables fit an AVR's flash, but one is larger than any array there.
    "--shape 128x160 --burst 2 --doubles correct",
    // Cells past 16 bits.
    "--shape 300x300 --box 1",
];

/// Targets for checking with fast tables: the instructions of a bytewise CRC, over the codec's.
const CRC_SPEED: f64 = 0.8;
pub(super) const ANY_SPEED: f64 = 0.0;

/// The rows of the table in the manual: the options, and the least speed.
pub(super) const ON_MICROCONTROLLERS: &[(&str, f64)] = &[
    ("--shape 64x64", CRC_SPEED),
    ("--shape 64x64 --spare-bits 4", CRC_SPEED),
    ("--shape 16x32 --box 2x3", CRC_SPEED),
    ("--shape 16x32 --box 2x3 --doubles correct", CRC_SPEED),
    ("--data-bits 64 --burst 2", CRC_SPEED),
    ("--data-bits 64 --burst 2 --minimize gates", CRC_SPEED),
    ("--shape 20x21 --construction linf --spare-bits 16 --bit-order msb", ANY_SPEED),
];
