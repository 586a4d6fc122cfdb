//! Prints circuits in each hardware language. Nothing here knows a code.

pub(crate) mod constants;
mod lines;
mod verilog;
mod verilog_values;
mod vhdl;
mod vhdl_values;

use crate::circuit::Module;
use crate::output::Output;
use crate::text::comment;
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hdl {
    SystemVerilog,
    Verilog,
    Vhdl,
}

impl Hdl {
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::SystemVerilog => "sv",
            Self::Verilog => "v",
            Self::Vhdl => "vhd",
        }
    }

    fn print_header(self, out: &mut Output<'_>, header: &str) -> io::Result<()> {
        write!(out, "{}", comment(if self == Self::Vhdl { "--" } else { "//" }, header))
    }

    pub(crate) fn print(
        self,
        out: &mut Output<'_>,
        header: &str,
        module: &Module,
    ) -> io::Result<()> {
        self.print_header(out, header)?;
        match self {
            Self::SystemVerilog => verilog::SYSTEM_VERILOG.print(out, module),
            Self::Verilog => verilog::VERILOG.print(out, module),
            Self::Vhdl => vhdl::print(out, module),
        }
    }
}
