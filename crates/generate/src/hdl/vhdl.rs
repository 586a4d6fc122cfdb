//! A module as an entity and its architecture.
//!
//! Some synthesis tools know only a part of VHDL-2008, so all but a testbench is VHDL-93 too.

use super::lines::{BREAK, line, total};
use super::vhdl_values::{binary, condition, keyword, unsigned, value};
use crate::circuit::{
    Arm, CLOCK, Count, Direction, Expr, Gate, Instance, Memory, Module, Port, RESET, Statement,
    Storage, Width,
};
use crate::output::Output;
use crate::text::comment;
use std::collections::BTreeSet;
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
    entity(out, module)?;

    writeln!(out, "\narchitecture rtl of {} is\n", module.name)?;
    declarations(out, module)?;
    writeln!(out, "\nbegin")?;
    if module.is_testbench {
        writeln!(out, "\n  {CLOCK} <= not {CLOCK} after 5 ns;\n  {RESET} <= '1' after 22 ns;")?;
    }
    module.statements.iter().try_for_each(|statement| concurrent(out, module, statement))?;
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
        let mode = if *direction == Direction::In { "in" } else { "out" };
        format!("    {:<15} : {mode:<3} {kind}", signal.name())
    };
    if !module.is_testbench {
        let ports: Vec<String> = module.ports.iter().map(declare).collect();
        writeln!(out, "  port (\n{}\n  );", ports.join(";\n"))?;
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
            let (bits, total) = (index_bits(parameter.name, count), total(parameter.name, count));
            writeln!(out, "  constant {} : positive := {bits};", count.bits_name)?;
            writeln!(out, "  constant {} : natural := {total} - 1;", count.last_name)?;
        }
    }
    if module.is_testbench {
        writeln!(out, "  signal {CLOCK}, {RESET} : std_logic := '0';")?;
    }
    let mut state_registers = Vec::new();
    for statement in &module.statements {
        declaration(out, statement)?;
        if let Statement::Declare { signal, storage: Storage::State } = statement {
            state_registers.push(signal.name());
        }
    }
    if !state_registers.is_empty() {
        let names = state_registers.join(", ");
        writeln!(out, "  attribute fsm_encoding : string;")?;
        writeln!(out, "  attribute fsm_encoding of {names} : signal is \"none\";")?;
    }
    Ok(())
}

fn declaration(out: &mut Output<'_>, statement: &Statement) -> io::Result<()> {
    let with_type = |signal: &Expr| format!("{} : {}", signal.name(), type_of(signal.width()));
    match statement {
        Statement::Constant { signal, value: bits } => {
            line(out, 1, format!("constant {} :={BREAK}{};", with_type(signal), value(bits)))
        }
        Statement::Integer { name, value } => {
            writeln!(out, "  constant {name} : natural := {value};")
        }
        Statement::Memory(memory) => {
            let (name, word) = (memory.name, type_of(memory.output.width()));
            let last = (1_u64 << memory.write_address.bits()) - 1;
            writeln!(out, "  type {name}_type is array (0 to {last}) of {word};")?;
            writeln!(out, "  signal {name} : {name}_type;")
        }
        _ => match statement.declared() {
            Some(signal) => writeln!(out, "  signal {};", with_type(signal)),
            None => Ok(()),
        },
    }
}

fn concurrent(out: &mut Output<'_>, module: &Module, statement: &Statement) -> io::Result<()> {
    match statement {
        Statement::Comment(text) => write!(out, "\n{}", comment("  --", text)),
        Statement::Wire { signal, arms, otherwise } => {
            let arm = |(when, then): &Arm| {
                format!("{} when {} else{BREAK}", value(then), condition(when))
            };
            let source = arms.iter().map(arm).collect::<String>() + &value(otherwise);
            line(out, 1, format!("{} <={BREAK}{source};", signal.name()))
        }
        Statement::Assign { target, value: source } => {
            line(out, 1, format!("{} <={BREAK}{};", value(target), value(source)))
        }
        Statement::Table { signal, index, entries } => {
            line(out, 1, format!("with {} select {} <=", value(index), signal.name()))?;
            for (number, entry) in entries.of(signal) {
                line(out, 2, format!("{} when {},", value(&entry), binary(number, index.bits())))?;
            }
            line(out, 2, "(others => '0') when others;")
        }
        Statement::Case { signal, selector, branches, otherwise } => {
            line(out, 1, format!("process ({}) begin", sensitivity_list(module, statement)))?;
            line(out, 2, format!("case {} is", value(selector)))?;
            for (key, arms) in branches {
                line(out, 3, format!("when {} =>", value(key)))?;
                if_chain(out, 4, signal.name(), arms)?;
            }
            line(out, 3, format!("when others => {} <= {};", signal.name(), value(otherwise)))?;
            writeln!(out, "    end case;\n  end process;")
        }
        Statement::Register { signal, reset, arms } => register(out, signal.name(), reset, arms),
        Statement::Memory(memory) => self::memory(out, memory),
        Statement::Instance(instance) => self::instance(out, instance),
        _ => Ok(()),
    }
}

/// The signals that `statement` reads, since VHDL-93 has no `process (all)`.
fn sensitivity_list(module: &Module, statement: &Statement) -> String {
    let mut names = BTreeSet::new();
    for input in statement.inputs() {
        input.for_each_signal(&mut |signal| names.extend([signal.name().to_owned()]));
    }
    for statement in &module.statements {
        if let Statement::Constant { signal, .. } = statement {
            names.remove(signal.name());
        }
    }
    Vec::from_iter(names).join(&format!(",{BREAK}"))
}

fn register(
    out: &mut Output<'_>,
    name: &str,
    reset: &Option<Expr>,
    arms: &[Arm],
) -> io::Result<()> {
    if let Some(reset) = reset {
        writeln!(out, "  process ({CLOCK}, {RESET}) begin\n    if {RESET} = '0' then")?;
        writeln!(out, "      {name} <= {};\n    elsif rising_edge({CLOCK}) then", value(reset))?;
    } else {
        writeln!(out, "  process ({CLOCK}) begin\n    if rising_edge({CLOCK}) then")?;
    }
    if_chain(out, 3, name, arms)?;
    writeln!(out, "    end if;\n  end process;")
}

fn if_chain(out: &mut Output<'_>, level: usize, target: &str, arms: &[Arm]) -> io::Result<()> {
    let mut is_open = false;
    for (when, then) in arms {
        match (when.as_flag(), is_open) {
            (Some(_), false) => {}
            (Some(_), true) => line(out, level, "else")?,
            (None, false) => line(out, level, format!("if {} then", condition(when)))?,
            (None, true) => line(out, level, format!("elsif {} then", condition(when)))?,
        }
        is_open |= when.as_flag().is_none();
        line(out, level + usize::from(is_open), format!("{target} <= {};", value(then)))?;
    }
    if is_open { line(out, level, "end if;") } else { Ok(()) }
}

fn memory(out: &mut Output<'_>, memory: &Memory) -> io::Result<()> {
    let word = |address: &Expr| format!("{}(to_integer({}))", memory.name, unsigned(address));
    writeln!(out, "  process ({CLOCK}) begin\n    if rising_edge({CLOCK}) then")?;
    let ports = [
        (&memory.write_enable, word(&memory.write_address), value(&memory.write_data)),
        (&memory.read_enable, value(&memory.output), word(&memory.read_address)),
    ];
    for (enable, target, source) in ports {
        line(out, 3, format!("if {} then", condition(enable)))?;
        line(out, 4, format!("{target} <= {source};"))?;
        line(out, 3, "end if;")?;
    }
    writeln!(out, "    end if;\n  end process;")
}

fn instance(out: &mut Output<'_>, instance: &Instance) -> io::Result<()> {
    let Instance { module, label, parameter, connections } = instance;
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

/// The checks run between the rising edges, when all signals have settled.
fn checks(out: &mut Output<'_>, module: &Module) -> io::Result<()> {
    writeln!(out, "\n  process begin\n    wait until falling_edge({CLOCK}) and {RESET} = '1';")?;
    for statement in &module.statements {
        if let Statement::Check { holds, message, shown } = statement {
            let show = |signal: &Expr| {
                let number = format!("to_string(to_integer({}))", unsigned(signal));
                format!(" &{BREAK}\", {} \" & {number}", signal.name())
            };
            let values: String = shown.iter().map(show).collect();
            let report = format!("report \"FAIL: {message}\"{values}{BREAK}severity failure");
            line(out, 2, format!("assert {}{BREAK}{report};", condition(holds)))?;
        }
    }
    for statement in &module.statements {
        if let Statement::Finish { when, message } = statement {
            line(out, 2, format!("if {} then", condition(when)))?;
            writeln!(out, "      report \"PASS: {message}\";\n      std.env.finish;\n    end if;")?;
        }
    }
    writeln!(out, "  end process;")
}
