//! A module as an entity and its architecture.
//!
//! Some synthesis tools know only a part of VHDL-2008, so all but a testbench is VHDL-93 too.

use super::lines::{BREAK, comment, line};
use super::vhdl_values::{binary, condition, keyword, unsigned, value};
use crate::circuit::{
    Arm, CLOCK, Count, Direction, Expr, Gate, Instance, Memory, Module, Port, RESET, Statement,
    Width,
};
use crate::output::Output;
use std::io::{self, Write};

const LIBRARIES: &str = "library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;";
const FLAG_FUNCTION: &str = "  function flag(condition : boolean) return std_logic is
  begin
    if condition then
      return '1';
    end if;
    return '0';
  end function;
";

pub(super) fn print(out: &mut Output<'_>, module: &Module) -> io::Result<()> {
    comment(out, 0, "--", &module.header.join("\n"))?;
    entity(out, module)?;

    writeln!(out, "\narchitecture rtl of {} is\n", module.name)?;
    declarations(out, module)?;
    writeln!(out, "\nbegin")?;
    if module.is_testbench {
        writeln!(out, "\n  {CLOCK} <= not {CLOCK} after 5 ns;\n  {RESET} <= '1' after 22 ns;")?;
    }
    module.statements.iter().try_for_each(|statement| concurrent(out, statement))?;
    if module.is_testbench {
        checks(out, module)?;
    }
    writeln!(out, "\nend architecture;")
}

fn type_of(width: &Width) -> String {
    match width {
        Width::Flag => "std_logic".into(),
        Width::Bits(bits) => format!("std_logic_vector({} downto 0)", bits - 1),
        Width::Index(count) => format!("std_logic_vector({} - 1 downto 0)", count.bits_name),
    }
}

fn total(parameter: &str, count: &Count) -> String {
    if count.factor == 1 { parameter.into() } else { format!("{parameter} * {}", count.factor) }
}

/// The quarter keeps a rounding of the logarithm from mattering at a power of two. For a total of 1
/// the logarithm is a negative fraction, which `abs` turns into the one bit that is wanted.
fn index_bits(parameter: &str, count: &Count) -> String {
    format!("integer(ceil(abs(log2(real({}) - 0.25))))", total(parameter, count))
}

fn entity(out: &mut Output<'_>, module: &Module) -> io::Result<()> {
    let math = if module.parameter.is_some() { "\nuse ieee.math_real.all;" } else { "" };
    writeln!(out, "\n{LIBRARIES}{math}\n\nentity {} is", module.name)?;
    let parameter = module.parameter.as_ref().map_or("", |parameter| parameter.name);
    if let Some(declared) = &module.parameter {
        writeln!(out, "  generic ({parameter} : positive := {});", declared.default)?;
    }
    let declare = |Port { direction, signal }: &Port| {
        let kind = match signal.width() {
            Width::Index(count) => {
                format!("std_logic_vector({} - 1 downto 0)", index_bits(parameter, count))
            }
            width => type_of(width),
        };
        format!(
            "    {:<15} : {:<3} {kind}",
            signal.name(),
            if *direction == Direction::In { "in" } else { "out" }
        )
    };
    if !module.ports.is_empty() {
        writeln!(
            out,
            "  port (\n{}\n  );",
            module.ports.iter().map(declare).collect::<Vec<_>>().join(";\n")
        )?;
    }
    writeln!(out, "end entity;")
}

/// VHDL-93 has no operator that applies a gate to all bits of a vector.
fn reduction_function(gate: Gate) -> String {
    let (operator, start) = (keyword(gate), u8::from(gate == Gate::And));
    format!(
        "  function {operator}_of(bits : std_logic_vector) return std_logic is
    variable result : std_logic := '{start}';
  begin
    for position in bits'range loop
      result := result {operator} bits(position);
    end loop;
    return result;
  end function;
"
    )
}

fn declarations(out: &mut Output<'_>, module: &Module) -> io::Result<()> {
    writeln!(out, "{FLAG_FUNCTION}")?;
    for gate in [Gate::And, Gate::Or, Gate::Xor] {
        writeln!(out, "{}", reduction_function(gate))?;
    }
    if let Some(parameter) = &module.parameter {
        for count in &parameter.counts {
            writeln!(
                out,
                "  constant {} : positive := {};",
                count.bits_name,
                index_bits(parameter.name, count)
            )?;
            writeln!(
                out,
                "  constant {} : natural := {} - 1;",
                count.last_name,
                total(parameter.name, count)
            )?;
        }
    }
    if module.is_testbench {
        writeln!(out, "  signal {CLOCK}, {RESET} : std_logic := '0';")?;
    }
    for statement in &module.statements {
        match statement {
            Statement::Constant { signal, value: bits } => {
                line(
                    out,
                    1,
                    &format!(
                        "constant {} : {} :={BREAK}{};",
                        signal.name(),
                        type_of(signal.width()),
                        value(bits)
                    ),
                )?;
            }
            Statement::Integer { name, value } => {
                writeln!(out, "  constant {name} : natural := {value};")?
            }
            Statement::Declare { signal, .. }
            | Statement::Wire { signal, .. }
            | Statement::Table { signal, .. } => {
                writeln!(out, "  signal {} : {};", signal.name(), type_of(signal.width()))?;
            }
            Statement::Memory(memory) => {
                let Memory { name, write_address, output, .. } = &**memory;
                let last = (1_u64 << write_address.bits()) - 1;
                writeln!(
                    out,
                    "  type {name}_type is array (0 to {last}) of {};",
                    type_of(output.width())
                )?;
                writeln!(out, "  signal {name} : {name}_type;")?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn concurrent(out: &mut Output<'_>, statement: &Statement) -> io::Result<()> {
    match statement {
        Statement::Comment(text) => {
            writeln!(out)?;
            comment(out, 1, "--", text)
        }
        Statement::Wire { signal, arms, otherwise } => {
            let arms: String = arms
                .iter()
                .map(|(when, then)| format!("{} when {} else{BREAK}", value(then), condition(when)))
                .collect();
            line(out, 1, &format!("{} <={BREAK}{arms}{};", signal.name(), value(otherwise)))
        }
        Statement::Assign { target, value: source } => {
            line(out, 1, &format!("{} <={BREAK}{};", value(target), value(source)))
        }
        Statement::Table { signal, index, entries } => {
            line(out, 1, &format!("with {} select {} <=", value(index), signal.name()))?;
            for (number, entry) in entries.iter() {
                let choice = binary(number, index.bits());
                line(out, 2, &format!("{} when {choice},", value(&entry)))?;
            }
            line(out, 2, "(others => '0') when others;")
        }
        Statement::Register { signal, reset, arms } => register(out, signal, reset.as_ref(), arms),
        Statement::Memory(memory) => self::memory(out, memory),
        Statement::Instance(instance) => self::instance(out, instance),
        Statement::Constant { .. }
        | Statement::Integer { .. }
        | Statement::Declare { .. }
        | Statement::Check { .. }
        | Statement::Finish { .. } => Ok(()),
    }
}

fn register(
    out: &mut Output<'_>,
    signal: &Expr,
    reset: Option<&Expr>,
    arms: &[Arm],
) -> io::Result<()> {
    let name = signal.name();
    if let Some(reset) = reset {
        writeln!(out, "  process ({CLOCK}, {RESET}) begin\n    if {RESET} = '0' then")?;
        writeln!(out, "      {name} <= {};\n    elsif rising_edge({CLOCK}) then", value(reset))?;
    } else {
        writeln!(out, "  process ({CLOCK}) begin\n    if rising_edge({CLOCK}) then")?;
    }
    let mut is_open = false;
    for (when, next) in arms {
        match (when.as_flag(), is_open) {
            (Some(_), false) => {}
            (Some(_), true) => line(out, 3, "else")?,
            (None, false) => line(out, 3, &format!("if {} then", condition(when)))?,
            (None, true) => line(out, 3, &format!("elsif {} then", condition(when)))?,
        }
        is_open |= when.as_flag().is_none();
        line(out, 3 + usize::from(is_open), &format!("{name} <= {};", value(next)))?;
    }
    if is_open {
        line(out, 3, "end if;")?;
    }
    writeln!(out, "    end if;\n  end process;")
}

fn memory(out: &mut Output<'_>, memory: &Memory) -> io::Result<()> {
    let Memory { name, write_enable, write_address, write_data, read_enable, read_address, output } =
        memory;
    let word = |address: &Expr| format!("{name}(to_integer({}))", unsigned(address));
    writeln!(out, "  process ({CLOCK}) begin\n    if rising_edge({CLOCK}) then")?;
    let ports = [
        (write_enable, word(write_address), value(write_data)),
        (read_enable, value(output), word(read_address)),
    ];
    for (enable, target, source) in ports {
        line(out, 3, &format!("if {} then", condition(enable)))?;
        line(out, 4, &format!("{target} <= {source};"))?;
        line(out, 3, "end if;")?;
    }
    writeln!(out, "    end if;\n  end process;")
}

fn instance(
    out: &mut Output<'_>,
    Instance { module, label, parameter, connections }: &Instance,
) -> io::Result<()> {
    writeln!(out, "  {label} : entity work.{module}")?;
    if let Some((name, number)) = parameter {
        writeln!(out, "    generic map ({name} => {number})")?;
    }
    let connections: Vec<String> = connections
        .iter()
        .map(|(port, signal)| format!("      {} => {}", port.signal.name(), value(signal)))
        .collect();
    writeln!(out, "    port map (\n{}\n    );", connections.join(",\n"))
}

/// They run between the rising edges, when all has settled.
fn checks(out: &mut Output<'_>, module: &Module) -> io::Result<()> {
    writeln!(out, "\n  process begin\n    wait until falling_edge({CLOCK}) and {RESET} = '1';")?;
    for statement in &module.statements {
        if let Statement::Check { holds, message, shown } = statement {
            let show = |signal: &Expr| {
                format!(
                    " &{BREAK}\", {} \" & to_string(to_integer({}))",
                    signal.name(),
                    unsigned(signal)
                )
            };
            let values: String = shown.iter().map(show).collect();
            line(
                out,
                2,
                &format!(
                    "assert {}{BREAK}report \"FAIL: {message}\"{values}{BREAK}severity failure;",
                    condition(holds)
                ),
            )?;
        }
    }
    for statement in &module.statements {
        if let Statement::Finish { when, message } = statement {
            line(out, 2, &format!("if {} then", condition(when)))?;
            writeln!(out, "      report \"PASS: {message}\";\n      std.env.finish;\n    end if;")?;
        }
    }
    writeln!(out, "  end process;")
}
