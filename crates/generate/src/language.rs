use crate::choice::choices;

/// What an encoder and a decoder are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// A file for each module, such as `NAME_enc.sv` and `NAME_dec.sv`, a testbench, and a
    /// package with the widths.
    SystemVerilog,
    /// The same in Verilog-2005, in `.v` files.
    Verilog,
    /// The same in VHDL-2008, in `.vhd` files. All but the testbench are VHDL-93 too.
    Vhdl,
    /// C99 with no heap, in `NAME.h` and `NAME.c`.
    C,
}

choices! {
    Language, "language",
    SystemVerilog: "systemverilog", ["sv", "system-verilog"], "Modules and a testbench in SystemVerilog";
    Verilog: "verilog", ["v"], "The same in Verilog-2005";
    Vhdl: "vhdl", ["vhd"], "The same in VHDL-93, with a testbench in VHDL-2008";
    C: "c", [], "One C99 header and source, with no heap";
}
