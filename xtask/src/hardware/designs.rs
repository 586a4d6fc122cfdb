//! What is proved, and what is measured.

use burst_generate::Language::{self, SystemVerilog, Verilog, Vhdl};

const ALL: &[Language] = &[SystemVerilog, Verilog, Vhdl];

/// The languages, and the options. Each is linted and simulated, and then again with faults put in.
pub(super) const PROVED: &[(&[Language], &str)] = &[
    // Combinational.
    (ALL, "--shape 72 --burst 2 --invert --inject --corrected-codeword --fusesoc"),
    (&[SystemVerilog], "--data-bits 64 --burst 2 --minimize gates --proof"),
    (&[Verilog], "--data-bits 32 --burst 2 --doubles detect --invert --corrected-codeword --proof"),
    (&[SystemVerilog], "--data-bits 16 --box 3 --doubles correct --detect-box 5 --proof"),
    (&[SystemVerilog], "--shape 7x9 --box 2x2 --spare-bits 2 --inject --proof"),
    (&[SystemVerilog], "--shape 72 --burst 2 --detect-only --proof"),
    (&[SystemVerilog], "--shape 8x8 --burst 2 --construction linf --invert --proof"),
    // One of its checks has a single cell.
    (
        &[Verilog],
        "--shape 3x2 --model straight --burst 2 --doubles correct --corrected-codeword --detect-only --proof",
    ),
    (ALL, "--shape 72 --burst 2 --stages 2"),
    (&[Vhdl], "--shape 3 --box 1 --stages 8"),
    // The paper's decoders.
    (ALL, "--shape 12x13 --construction linf-long --spare-bits 2 --stages 5"),
    (&[Vhdl], "--shape 20x20 --construction linf"),
    (&[Vhdl], "--shape 16x16 --burst 4 --construction linf-pow2"),
    (&[Vhdl], "--shape 16x16 --burst 2 --construction linf-long-pow2"),
    (&[Vhdl], "--shape 5x6x7 --model l1 --construction l1-b3"),
    (&[Vhdl], "--shape 16x17 --construction lattice"),
    // Scrubbers.
    (ALL, "--arch scrubber --shape 9x11 --burst 2 --word-bits 16 --invert --fusesoc"),
    (&[SystemVerilog], "--arch scrubber"),
    (
        &[Vhdl],
        "--arch scrubber --word-bits 48 --code cyclic:shape=64x64:model=linf:burst=3:poly=0x331:cofactor=0x1c9:strides=71,1",
    ),
    (
        &[Verilog],
        "--arch scrubber --word-bits 12 --code cyclic:shape=3x4x5:model=linf:burst=2:poly=0x1053:strides=40,7,1",
    ),
    (
        &[SystemVerilog],
        "--arch scrubber --word-bits 7 --shape 6x7 --box 2x2 --doubles correct --construction cyclic --spare-bits 2",
    ),
    (&[Vhdl], "--arch scrubber --word-bits 32 --shape 16x32 --box 2x3 --doubles correct"),
    (&[Verilog], "--arch scrubber --word-bits 64 --data-bits 64 --burst 2 --doubles detect"),
    (&[Verilog], "--arch scrubber --word-bits 1 --shape 24 --burst 2 --detect-only"),
    // Its testbench's memory fills the whole range of addresses.
    (&[Vhdl], "--arch scrubber --word-bits 32 --shape 64x64 --burst 2 --doubles detect"),
    // Streams.
    (ALL, "--arch stream --shape 9x11 --burst 2 --word-bits 16 --invert --inject --fusesoc"),
    (&[Vhdl], "--arch stream"),
    (
        &[Verilog],
        "--arch stream --word-bits 10 --code cyclic:shape=13x9:model=linf:burst=3:poly=0x1593:spare=3",
    ),
    // Their last data bits stand between check cells.
    (ALL, "--arch stream --shape 16x32 --box 2x2 --spare-bits 4 --word-bits 32 --invert"),
    (
        ALL,
        "--arch stream --word-bits 3 --code cyclic:shape=3x4x5:model=linf:burst=2:poly=0x1053:strides=40,7,1",
    ),
    (&[SystemVerilog], "--arch stream --word-bits 72 --shape 72 --burst 2"),
    (ALL, "--arch stream --word-bits 8 --shape 8x8 --burst 2 --construction linf"),
    (&[Vhdl], "--arch stream --word-bits 16 --shape 9x11 --burst 2 --bit-order msb --inject"),
];

/// A row of the table in the manual.
pub(super) struct Measured {
    pub(super) title: &'static str,
    pub(super) options: &'static str,
    /// How many of the design stand side by side, as in interleaving.
    pub(super) copies: u32,
    pub(super) most_encoder_gates: u32,
    pub(super) most_gates: u32,
    pub(super) most_depth: u32,
    /// In MHz. Placement is random, so a miss is marked and is no failure.
    pub(super) target_clock: f64,
}

const fn row(title: &'static str, options: &'static str) -> Measured {
    Measured {
        title,
        options,
        copies: 1,
        most_encoder_gates: u32::MAX,
        most_gates: u32::MAX,
        most_depth: u32::MAX,
        target_clock: 0.0,
    }
}

pub(super) const MEASURED: &[Measured] = &[
    row("SEC-DED", "--data-bits 64 --box 1 --doubles detect --minimize gates"),
    Measured {
        copies: 2,
        ..row(
            "SEC-DED, interleaved twice",
            "--data-bits 32 --box 1 --doubles detect --minimize gates",
        )
    },
    row("adjacent pairs", "--data-bits 64 --burst 2"),
    Measured {
        most_encoder_gates: 170,
        most_gates: 620,
        most_depth: 15,
        target_clock: 110.0,
        ..row("adjacent pairs", "--data-bits 64 --burst 2 --minimize gates")
    },
    Measured {
        target_clock: 138.0,
        ..row("adjacent pairs", "--data-bits 64 --burst 2 --minimize gates --stages 2")
    },
    row("and doubles detected", "--data-bits 64 --burst 2 --doubles detect --minimize gates"),
    row("any within 3 cells", "--data-bits 64 --box 3 --minimize gates"),
    row("tile, matching", "--shape 16x16 --burst 2"),
    Measured {
        most_gates: 15 * 400,
        ..row("tile, the paper's decoder", "--shape 20x20 --burst 3 --construction linf")
    },
    Measured { most_gates: 2000, ..row("64x64, scrubber", "--arch scrubber") },
    row("64x64, stream", "--arch stream"),
];
