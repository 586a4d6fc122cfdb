//! Named numbers that other files can use: a package, or in Verilog a header of macros.

use super::Hdl;
use crate::output::Output;
use std::io::{self, Write};

pub(crate) fn extension(hdl: Hdl) -> &'static str {
    if hdl == Hdl::Verilog { "vh" } else { hdl.extension() }
}

pub(crate) fn print(
    out: &mut Output<'_>,
    hdl: Hdl,
    header: &str,
    package: &str,
    constants: &[(String, u64)],
) -> io::Result<()> {
    hdl.print_header(out, header)?;
    let lines = |line: fn(&str, u64) -> String| -> String {
        constants.iter().map(|(name, value)| line(name, *value) + "\n").collect()
    };
    match hdl {
        Hdl::SystemVerilog => {
            let lines = lines(|name, value| format!("  localparam int {name} = {value};"));
            // A design need not use all of them.
            let [off, on] = ["off", "on"].map(|to| format!("  // verilator lint_{to} UNUSED"));
            writeln!(out, "\npackage {package};\n{off}\n{lines}{on}\nendpackage")
        }
        // Unlike a local parameter, a macro can size a port.
        Hdl::Verilog => {
            let lines = lines(|name, value| format!("`define {name} {value}"));
            let guard = format!("{}_VH", package.to_ascii_uppercase());
            writeln!(out, "\n`ifndef {guard}\n`define {guard}\n\n{lines}\n`endif")
        }
        Hdl::Vhdl => {
            let lines = lines(|name, value| format!("  constant {name} : natural := {value};"));
            writeln!(out, "\npackage {package} is\n{lines}end package;")
        }
    }
}
