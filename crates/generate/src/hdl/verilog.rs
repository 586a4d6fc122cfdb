//! A module in SystemVerilog or in Verilog-2005. They differ in a few keywords.

use super::Hdl;
use super::lines::{BREAK, comment, line};
use super::verilog_values::{operand, value};
use crate::circuit::{
    Arm, CLOCK, Count, Direction, Entries, Expr, Instance, Memory, Module, Port, RESET, Statement,
    Width,
};
use crate::output::Output;
use std::io::{self, Write};

struct Keywords {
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

const SYSTEM_VERILOG: Keywords = Keywords {
    net: "logic",
    variable: "logic",
    integer: "int",
    constant: "localparam logic",
    clocked: "always_ff",
    combinational: "always_comb",
    fail: &["$fatal(1);"],
};

const VERILOG: Keywords = Keywords {
    net: "wire",
    variable: "reg",
    integer: "integer",
    constant: "localparam",
    clocked: "always",
    combinational: "always @*",
    // The language has no exit status, and `vvp -n`, which FuseSoC runs, exits 0 after `$stop`.
    fail: &["`ifdef __ICARUS__", "  $finish_and_return(1);", "`else", "  $stop;", "`endif"],
};

struct Printer<'a, 'b> {
    out: &'a mut Output<'b>,
    keywords: &'static Keywords,
}

pub(super) fn print(out: &mut Output<'_>, module: &Module, hdl: Hdl) -> io::Result<()> {
    let keywords = if hdl == Hdl::SystemVerilog { &SYSTEM_VERILOG } else { &VERILOG };
    comment(out, 0, "//", &module.header.join("\n"))?;
    let mut printer = Printer { out, keywords };
    printer.open(module)?;
    module.statements.iter().try_for_each(|statement| printer.statement(statement))?;
    if module.is_testbench {
        printer.checks(module)?;
    }
    writeln!(out, "\nendmodule")
}

/// With a space after it, unless it is empty.
fn range(width: &Width) -> String {
    match width {
        Width::Flag => String::new(),
        Width::Bits(bits) => format!("[{}:0] ", bits - 1),
        Width::Index(count) => format!("[{}-1:0] ", count.bits_name),
    }
}

fn total(parameter: &str, count: &Count) -> String {
    if count.factor == 1 { parameter.into() } else { format!("{parameter} * {}", count.factor) }
}

fn index_bits(parameter: &str, count: &Count) -> String {
    let total = total(parameter, count);
    if count.factor == 1 {
        format!("({total} > 1 ? $clog2({total}) : 1)")
    } else {
        format!("$clog2({total})")
    }
}

impl Printer<'_, '_> {
    fn line(&mut self, level: usize, text: impl AsRef<str>) -> io::Result<()> {
        line(self.out, level, text.as_ref())
    }

    fn open(&mut self, module: &Module) -> io::Result<()> {
        let Keywords { net, variable, integer, .. } = self.keywords;
        if module.is_testbench {
            writeln!(self.out, "module {};\n", module.name)?;
            self.line(1, format!("{variable} {CLOCK} = 1'b0;"))?;
            self.line(1, format!("{variable} {RESET} = 1'b0;"))?;
            self.line(1, format!("initial forever #5 {CLOCK} = ~{CLOCK};"))?;
            return self.line(1, format!("initial #22 {RESET} = 1'b1;"));
        }

        write!(self.out, "\nmodule {} ", module.name)?;
        let parameter = module.parameter.as_ref().map_or("", |parameter| parameter.name);
        if let Some(declared) = &module.parameter {
            write!(self.out, "#(\n  parameter {integer} {parameter} = {}\n) ", declared.default)?;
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
        writeln!(self.out, "(\n{}\n);", ports.join(",\n"))?;

        for count in module.parameter.iter().flat_map(|parameter| &parameter.counts) {
            let Count { bits_name, last_name, .. } = count;
            self.line(
                1,
                format!("localparam {integer} {bits_name} = {};", index_bits(parameter, count)),
            )?;
            self.line(
                1,
                format!("localparam {integer} {last_name} = {} - 1;", total(parameter, count)),
            )?;
        }
        Ok(())
    }

    fn declare(&mut self, kind: &str, signal: &Expr) -> io::Result<()> {
        self.line(1, format!("{kind} {}{};", range(signal.width()), signal.name()))
    }

    fn statement(&mut self, statement: &Statement) -> io::Result<()> {
        let Keywords { net, variable, constant, .. } = self.keywords;
        match statement {
            Statement::Comment(text) => {
                writeln!(self.out)?;
                comment(self.out, 1, "//", text)
            }
            Statement::Constant { signal, value: bits } => self.line(
                1,
                format!(
                    "{constant} {}{} ={BREAK}{};",
                    range(signal.width()),
                    signal.name(),
                    value(bits)
                ),
            ),
            Statement::Integer { name, value } => {
                self.line(1, format!("localparam {} {name} = {value};", self.keywords.integer))
            }
            Statement::Declare { signal, is_register } => {
                self.declare(if *is_register { variable } else { net }, signal)
            }
            Statement::Wire { signal, arms, otherwise } => {
                let arms: String = arms
                    .iter()
                    .map(|(when, then)| format!("{} ? {} :{BREAK}", operand(when), operand(then)))
                    .collect();
                self.line(
                    1,
                    format!(
                        "wire {}{} ={BREAK}{arms}{};",
                        range(signal.width()),
                        signal.name(),
                        value(otherwise)
                    ),
                )
            }
            Statement::Assign { target, value: source } => {
                self.line(1, format!("assign {} ={BREAK}{};", value(target), value(source)))
            }
            Statement::Table { signal, index, entries } => self.table(signal, index, entries),
            Statement::Register { signal, reset, arms } => {
                self.register(signal, reset.as_ref(), arms)
            }
            Statement::Memory(memory) => self.memory(memory),
            Statement::Instance(instance) => self.instance(instance),
            Statement::Check { .. } | Statement::Finish { .. } => Ok(()),
        }
    }

    fn table(&mut self, signal: &Expr, index: &Expr, entries: &Entries) -> io::Result<()> {
        let name = signal.name();
        self.declare(self.keywords.variable, signal)?;
        self.line(1, format!("{} begin", self.keywords.combinational))?;
        self.line(2, format!("case ({})", value(index)))?;
        for (number, entry) in entries.iter() {
            self.line(
                3,
                format!("{}: {name} ={BREAK}{};", value(&index.like(number)), value(&entry)),
            )?;
        }
        self.line(3, format!("default: {name} = {};", value(&signal.zero())))?;
        self.line(2, "endcase")?;
        self.line(1, "end")
    }

    fn register(&mut self, signal: &Expr, reset: Option<&Expr>, arms: &[Arm]) -> io::Result<()> {
        let name = signal.name();
        let edge = if reset.is_some() { format!(" or negedge {RESET}") } else { String::new() };
        self.line(1, format!("{} @(posedge {CLOCK}{edge}) begin", self.keywords.clocked))?;
        if let Some(reset) = reset {
            self.line(2, format!("if (!{RESET}) {name} <= {};", value(reset)))?;
        }
        for (index, (when, next)) in arms.iter().enumerate() {
            let otherwise = if index > 0 || reset.is_some() { "else " } else { "" };
            let condition = if when.as_flag().is_some() {
                String::new()
            } else {
                format!("if ({}){BREAK}", value(when))
            };
            self.line(2, format!("{otherwise}{condition}{name} <= {};", value(next)))?;
        }
        self.line(1, "end")
    }

    fn memory(&mut self, memory: &Memory) -> io::Result<()> {
        let Memory {
            name,
            write_enable,
            write_address,
            write_data,
            read_enable,
            read_address,
            output,
        } = memory;
        let last = (1_u64 << write_address.bits()) - 1;
        self.line(
            1,
            format!("{} {}{name} [0:{last}];", self.keywords.variable, range(output.width())),
        )?;
        self.line(1, format!("{} @(posedge {CLOCK}) begin", self.keywords.clocked))?;
        self.line(
            2,
            format!(
                "if ({}) {name}[{}] <= {};",
                value(write_enable),
                value(write_address),
                value(write_data)
            ),
        )?;
        self.line(
            2,
            format!(
                "if ({}) {} <= {name}[{}];",
                value(read_enable),
                output.name(),
                value(read_address)
            ),
        )?;
        self.line(1, "end")
    }

    fn instance(
        &mut self,
        Instance { module, label, parameter, connections }: &Instance,
    ) -> io::Result<()> {
        let parameter =
            parameter.map(|(name, number)| format!("#(.{name}({number})) ")).unwrap_or_default();
        let connections: Vec<String> = connections
            .iter()
            .map(|(port, signal)| format!("    .{}({})", port.signal.name(), value(signal)))
            .collect();
        writeln!(self.out, "  {module} {parameter}{label} (\n{}\n  );", connections.join(",\n"))
    }

    /// One chain, so that a failure is never followed by a pass. It runs between the rising edges,
    /// when all has settled.
    fn checks(&mut self, module: &Module) -> io::Result<()> {
        writeln!(self.out)?;
        self.line(1, format!("initial forever @(negedge {CLOCK}) begin"))?;
        self.line(2, format!("if (!{RESET}) begin"))?;
        self.line(3, "// Nothing counts before the reset ends.")?;
        for statement in &module.statements {
            if let Statement::Check { holds, message, shown } = statement {
                let labels: String =
                    shown.iter().map(|signal| format!(", {} %0d", signal.name())).collect();
                let values: String =
                    shown.iter().map(|signal| format!(", {}", value(signal))).collect();
                self.line(2, format!("end else if ({} !== 1'b1) begin", operand(holds)))?;
                self.line(3, format!("$display(\"FAIL: {message}{labels}\"{values});"))?;
                self.keywords.fail.iter().try_for_each(|text| self.line(3, text))?;
            }
        }
        for statement in &module.statements {
            if let Statement::Finish { when, message } = statement {
                self.line(2, format!("end else if ({}) begin", value(when)))?;
                self.line(3, format!("$display(\"PASS: {message}\");"))?;
                self.line(3, "$finish;")?;
            }
        }
        self.line(2, "end")?;
        self.line(1, "end")
    }
}
