//! What is proved, and what is measured.

const ALL: &[&str] = &["systemverilog", "verilog", "vhdl"];
const SYSTEM_VERILOG: &[&str] = &["systemverilog"];
const VERILOG: &[&str] = &["verilog"];
const VHDL: &[&str] = &["vhdl"];

/// The languages, and the options. Each is linted and simulated, and then again with faults put in.
pub(super) const PROVED: &[(&[&str], &str)] = &[
    // Combinational.
    (ALL, "--shape 72 --burst 2 --invert --inject --corrected-codeword --fusesoc"),
    (SYSTEM_VERILOG, "--data-bits 64 --burst 2 --minimize gates --proof"),
    (VERILOG, "--data-bits 32 --burst 2 --doubles detect --invert --corrected-codeword --proof"),
    (SYSTEM_VERILOG, "--data-bits 16 --box 3 --doubles correct --detect-box 5 --proof"),
    (SYSTEM_VERILOG, "--shape 7x9 --box 2x2 --spare-bits 2 --inject --proof"),
    (SYSTEM_VERILOG, "--shape 72 --burst 2 --detect-only --proof"),
    (SYSTEM_VERILOG, "--shape 8x8 --burst 2 --construction linf --invert --proof"),
    // One of its checks has a single cell.
    (
        VERILOG,
        "--shape 3x2 --model straight --burst 2 --doubles correct --corrected-codeword --detect-only --proof",
    ),
    (ALL, "--shape 72 --burst 2 --stages 2"),
    (VHDL, "--shape 3 --box 1 --stages 8"),
    // The paper's decoders.
    (ALL, "--shape 12x13 --construction linf-long --spare-bits 2 --stages 5"),
    (VHDL, "--shape 20x20 --construction linf"),
    (VHDL, "--shape 16x16 --burst 4 --construction linf-pow2"),
    (VHDL, "--shape 16x16 --burst 2 --construction linf-long-pow2"),
    (VHDL, "--shape 5x6x7 --model l1 --construction l1-b3"),
    (VHDL, "--shape 16x17 --construction lattice"),
    // Scrubbers.
    (ALL, "--arch scrubber --shape 9x11 --burst 2 --word-bits 16 --invert --fusesoc"),
    (SYSTEM_VERILOG, "--arch scrubber"),
    (
        VHDL,
        "--arch scrubber --word-bits 48 --code cyclic:shape=64x64:model=linf:burst=3:poly=0x331:cofactor=0x1c9:strides=71,1",
    ),
    (
        VERILOG,
        "--arch scrubber --word-bits 12 --code cyclic:shape=3x4x5:model=linf:burst=2:poly=0x1053:strides=40,7,1",
    ),
    (
        SYSTEM_VERILOG,
        "--arch scrubber --word-bits 7 --shape 6x7 --box 2x2 --doubles correct --construction cyclic --spare-bits 2",
    ),
    (VHDL, "--arch scrubber --word-bits 32 --shape 16x32 --box 2x3 --doubles correct"),
    (VERILOG, "--arch scrubber --word-bits 64 --data-bits 64 --burst 2 --doubles detect"),
    (VERILOG, "--arch scrubber --word-bits 1 --shape 24 --burst 2 --detect-only"),
    // Its testbench's memory fills the whole range of addresses.
    (VHDL, "--arch scrubber --word-bits 32 --shape 64x64 --burst 2 --doubles detect"),
    // Streams.
    (ALL, "--arch stream --shape 9x11 --burst 2 --word-bits 16 --invert --inject --fusesoc"),
    (VHDL, "--arch stream"),
    (
        VERILOG,
        "--arch stream --word-bits 10 --code cyclic:shape=13x9:model=linf:burst=3:poly=0x1593:spare=3",
    ),
    // Their last data bits stand between check cells.
    (ALL, "--arch stream --shape 16x32 --box 2x2 --spare-bits 4 --word-bits 32 --invert"),
    (
        ALL,
        "--arch stream --word-bits 3 --code cyclic:shape=3x4x5:model=linf:burst=2:poly=0x1053:strides=40,7,1",
    ),
    (SYSTEM_VERILOG, "--arch stream --word-bits 72 --shape 72 --burst 2"),
    (ALL, "--arch stream --word-bits 8 --shape 8x8 --burst 2 --construction linf"),
    (VHDL, "--arch stream --word-bits 16 --shape 9x11 --burst 2 --bit-order msb --inject"),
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
