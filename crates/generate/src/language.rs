use crate::choice::{Label, named_by_label};

/// What an encoder and a decoder are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// A file for each module, such as `NAME_enc.sv` and `NAME_dec.sv`, and a testbench.
    SystemVerilog,
    /// The same in Verilog-2005, in `.v` files.
    Verilog,
    /// The same in VHDL-2008, in `.vhd` files. All but the testbench are VHDL-93 too.
    Vhdl,
    /// C99 with no heap, in `NAME.h` and `NAME.c`.
    C,
}

impl Language {
    /// Every language.
    pub const ALL: &[Self] = &[Self::SystemVerilog, Self::Verilog, Self::Vhdl, Self::C];

    fn label(self) -> Label {
        match self {
            Self::SystemVerilog => Label {
                name: "systemverilog",
                aliases: &["sv", "system-verilog"],
                summary: "Modules and a testbench in SystemVerilog",
            },
            Self::Verilog => {
                Label { name: "verilog", aliases: &["v"], summary: "The same in Verilog-2005" }
            }
            Self::Vhdl => Label {
                name: "vhdl",
                aliases: &["vhd"],
                summary: "The same in VHDL-93, with a testbench in VHDL-2008",
            },
            Self::C => Label {
                name: "c",
                aliases: &[],
                summary: "One C99 header and source, with no heap",
            },
        }
    }
}

named_by_label!(Language, "language");
