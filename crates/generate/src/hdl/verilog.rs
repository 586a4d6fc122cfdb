//! A module in SystemVerilog or in Verilog-2005. They differ in a few keywords.

use super::lines::{BREAK, line, total};
use super::verilog_values::{operand, value};
use crate::circuit::{
    Arm, CLOCK, Count, Direction, Expr, Instance, Memory, Module, Port, RESET, Statement, Storage,
    Width,
};
use crate::output::Output;
use crate::text::comment;
use std::io::{self, Write};

/// The keywords of one of the two.
pub(super) struct Dialect {
    net: &'static str,
    variable: &'static str,
    integer: &'static str,
    /// Before the range of a constant vector.
    constant: &'static str,
    clocked: &'static str,
    combinational: &'static str,
    /// Ends a simulation in failure.
    fail: &'static [&'static str],
}

pub(super) const SYSTEM_VERILOG: Dialect = Dialect {
    net: "logic",
    variable: "logic",
    integer: "int",
    constant: "localparam logic",
    clocked: "always_ff",
    combinational: "always_comb",
    fail: &["$fatal(1);"],
};

pub(super) const VERILOG: Dialect = Dialect {
    net: "wire",
    variable: "reg",
    integer: "integer",
    constant: "localparam",
    clocked: "always",
    combinational: "always @*",
    // The language has no exit status, and `vvp -n`, which FuseSoC runs, exits 0 after `$stop`.
    fail: &["`ifdef __ICARUS__", "  $finish_and_return(1);", "`else", "  $stop;", "`endif"],
};

/// The range of a declaration, with a space after it. A flag has none.
fn range(width: &Width) -> String {
    match width {
        Width::Flag => String::new(),
        Width::Bits(bits) => format!("[{}:0] ", bits - 1),
        Width::Index(count) => format!("[{}-1:0] ", count.bits_name),
    }
}

fn index_bits(parameter: &str, count: &Count) -> String {
    let total = total(parameter, count);
    if count.factor == 1 {
        format!("({total} > 1 ? $clog2({total}) : 1)")
    } else {
        format!("$clog2({total})")
    }
}

impl Dialect {
    pub(super) fn print(&self, out: &mut Output<'_>, module: &Module) -> io::Result<()> {
        self.open(out, module)?;
        module.statements.iter().try_for_each(|statement| self.statement(out, statement))?;
        if module.is_testbench {
            self.checks(out, module)?;
        }
        writeln!(out, "\nendmodule")
    }

    fn open(&self, out: &mut Output<'_>, module: &Module) -> io::Result<()> {
        let Self { net, variable, integer, .. } = self;
        if module.is_testbench {
            writeln!(out, "module {};\n", module.name)?;
            writeln!(out, "  {variable} {CLOCK} = 1'b0;\n  {variable} {RESET} = 1'b0;")?;
            writeln!(out, "  initial forever #5 {CLOCK} = ~{CLOCK};")?;
            return writeln!(out, "  initial #22 {RESET} = 1'b1;");
        }

        write!(out, "\nmodule {} ", module.name)?;
        let parameter = module.parameter.as_ref().map_or("", |parameter| parameter.name);
        if let Some(declared) = &module.parameter {
            write!(out, "#(\n  parameter {integer} {parameter} = {}\n) ", declared.default)?;
        }
        let range_of = |signal: &Expr| match signal.width() {
            Width::Index(count) => format!("[{}-1:0] ", index_bits(parameter, count)),
            width => range(width),
        };
        let declare = |port: &Port| {
            let direction = if port.direction == Direction::In { "input" } else { "output" };
            format!("  {direction:<6} {net} {:<10}{}", range_of(&port.signal), port.signal.name())
        };
        let ports: Vec<String> = module.ports.iter().map(declare).collect();
        writeln!(out, "(\n{}\n);", ports.join(",\n"))?;

        for count in module.parameter.iter().flat_map(|parameter| &parameter.counts) {
            let Count { bits_name, last_name, .. } = count;
            let (bits, total) = (index_bits(parameter, count), total(parameter, count));
            writeln!(out, "  localparam {integer} {bits_name} = {bits};")?;
            writeln!(out, "  localparam {integer} {last_name} = {total} - 1;")?;
        }
        Ok(())
    }

    fn statement(&self, out: &mut Output<'_>, statement: &Statement) -> io::Result<()> {
        let Self { net, variable, integer, constant, .. } = self;
        match statement {
            Statement::Comment(text) => write!(out, "\n{}", comment("  //", text)),
            Statement::Constant { signal, value: bits } => {
                line(out, 1, format!("{constant} {} ={BREAK}{};", declared(signal), value(bits)))
            }
            Statement::Integer { name, value } => {
                writeln!(out, "  localparam {integer} {name} = {value};")
            }
            Statement::Declare { signal, storage } => {
                let keyword = if *storage == Storage::Net { net } else { variable };
                if *storage == Storage::State {
                    writeln!(out, "  (* fsm_encoding = \"none\" *)")?;
                }
                writeln!(out, "  {keyword} {};", declared(signal))
            }
            Statement::Wire { signal, arms, otherwise } => {
                let arm =
                    |(when, then): &Arm| format!("{} ? {} :{BREAK}", operand(when), operand(then));
                let source = arms.iter().map(arm).collect::<String>() + &value(otherwise);
                line(out, 1, format!("wire {} ={BREAK}{source};", declared(signal)))
            }
            Statement::Assign { target, value: source } => {
                line(out, 1, format!("assign {} ={BREAK}{};", value(target), value(source)))
            }
            Statement::Table { signal, index, entries } => {
                self.open_case(out, signal, index)?;
                for (number, entry) in entries.of(signal) {
                    let key = value(&index.like(number));
                    line(out, 3, format!("{key}: {} ={BREAK}{};", signal.name(), value(&entry)))?;
                }
                close_case(out, signal, &signal.zero())
            }
            Statement::Case { signal, selector, branches, otherwise } => {
                self.open_case(out, signal, selector)?;
                for (key, arms) in branches {
                    line(out, 3, format!("{}:", value(key)))?;
                    if_chain(out, 4, "", &format!("{} =", signal.name()), arms)?;
                }
                close_case(out, signal, otherwise)
            }
            Statement::Register { signal, reset, arms } => self.register(out, signal, reset, arms),
            Statement::Memory(memory) => self.memory(out, memory),
            Statement::Instance(instance) => self::instance(out, instance),
            Statement::Check { .. } | Statement::Finish { .. } => Ok(()),
        }
    }

    fn open_case(&self, out: &mut Output<'_>, signal: &Expr, selector: &Expr) -> io::Result<()> {
        writeln!(out, "  {} {};\n  {} begin", self.variable, declared(signal), self.combinational)?;
        line(out, 2, format!("case ({})", value(selector)))
    }

    fn register(
        &self,
        out: &mut Output<'_>,
        signal: &Expr,
        reset: &Option<Expr>,
        arms: &[Arm],
    ) -> io::Result<()> {
        let target = format!("{} <=", signal.name());
        if let Some(reset) = reset {
            writeln!(out, "  {} @(posedge {CLOCK} or negedge {RESET}) begin", self.clocked)?;
            line(out, 2, format!("if (!{RESET}) {target} {};", value(reset)))?;
        } else {
            writeln!(out, "  {} @(posedge {CLOCK}) begin", self.clocked)?;
        }
        if_chain(out, 2, if reset.is_some() { "else " } else { "" }, &target, arms)?;
        writeln!(out, "  end")
    }

    fn memory(&self, out: &mut Output<'_>, memory: &Memory) -> io::Result<()> {
        let Memory { name, write_address, read_address, output, .. } = memory;
        let word = |address: &Expr| format!("{name}[{}]", value(address));
        let last = (1_u64 << write_address.bits()) - 1;
        writeln!(out, "  {} {}{name} [0:{last}];", self.variable, range(output.width()))?;
        writeln!(out, "  {} @(posedge {CLOCK}) begin", self.clocked)?;
        let ports = [
            (&memory.write_enable, word(write_address), value(&memory.write_data)),
            (&memory.read_enable, value(output), word(read_address)),
        ];
        for (enable, target, source) in ports {
            line(out, 2, format!("if ({}) {target} <= {source};", value(enable)))?;
        }
        writeln!(out, "  end")
    }

    /// The checks form one chain, so that a failure is never followed by a pass. It runs between the
    /// rising edges, when all signals have settled.
    fn checks(&self, out: &mut Output<'_>, module: &Module) -> io::Result<()> {
        writeln!(out, "\n  initial forever @(negedge {CLOCK}) begin\n    if (!{RESET}) begin")?;
        line(out, 3, "// Nothing is checked until the reset ends.")?;
        for statement in &module.statements {
            if let Statement::Check { holds, message, shown } = statement {
                let labels: String =
                    shown.iter().map(|signal| format!(", {} %0d", signal.name())).collect();
                let values: String =
                    shown.iter().map(|signal| format!(", {}", value(signal))).collect();
                line(out, 2, format!("end else if ({} !== 1'b1) begin", operand(holds)))?;
                line(out, 3, format!("$display(\"FAIL: {message}{labels}\"{values});"))?;
                self.fail.iter().try_for_each(|text| line(out, 3, text))?;
            }
        }
        for statement in &module.statements {
            if let Statement::Finish { when, message } = statement {
                line(out, 2, format!("end else if ({}) begin", value(when)))?;
                writeln!(out, "      $display(\"PASS: {message}\");\n      $finish;")?;
            }
        }
        writeln!(out, "    end\n  end")
    }
}

/// The range and the name of a signal.
fn declared(signal: &Expr) -> String {
    range(signal.width()) + signal.name()
}

fn close_case(out: &mut Output<'_>, signal: &Expr, default: &Expr) -> io::Result<()> {
    line(out, 3, format!("default: {} = {};", signal.name(), value(default)))?;
    writeln!(out, "    endcase\n  end")
}

/// A line for each arm, the first of which begins with `opening`. `target` ends with its operator.
fn if_chain(
    out: &mut Output<'_>,
    level: usize,
    mut opening: &str,
    target: &str,
    arms: &[Arm],
) -> io::Result<()> {
    for (when, then) in arms {
        let condition = match when.as_flag() {
            Some(_) => String::new(),
            None => format!("if ({}){BREAK}", value(when)),
        };
        line(out, level, format!("{opening}{condition}{target} {};", value(then)))?;
        opening = "else ";
    }
    Ok(())
}

fn instance(out: &mut Output<'_>, instance: &Instance) -> io::Result<()> {
    let Instance { module, label, parameter, connections } = instance;
    let parameter =
        parameter.map(|(name, number)| format!("#(.{name}({number})) ")).unwrap_or_default();
    let connections: Vec<String> = connections
        .iter()
        .map(|(port, signal)| format!("    .{}({})", port.signal.name(), value(signal)))
        .collect();
    writeln!(out, "  {module} {parameter}{label} (\n{}\n  );", connections.join(",\n"))
}
