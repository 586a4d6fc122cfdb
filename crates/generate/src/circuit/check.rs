//! Checks a finished module: its names, its drivers, and that it has no combinational loop.
//!
//! A large decoder has millions of terms, so each is visited only once. The same walk finds the bits
//! that nothing reads.

use super::expr::{Expr, Gate, Node, Width};
use super::module::{CLOCK, Module, RESET};
use super::statement::{Direction, Statement, Storage};
use burst_codes::bitvec::prelude::*;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

struct Signal<'a> {
    is_register: bool,
    undriven: BitVec,
    unread: BitVec,
    /// What its combinational drivers read. The walk takes them when it first gets here.
    inputs: Vec<&'a Expr>,
    /// Whether the walk is within those inputs.
    is_on_path: bool,
}

struct Signals<'a>(HashMap<&'a str, Signal<'a>>);

impl Module {
    /// Checks the module, and gathers its unread bits in a signal whose name tells linters that they
    /// are unused on purpose. Synthesis drops that signal.
    ///
    /// # Panics
    /// If a name is declared twice or never, a bit has no driver or two, or a signal depends on itself
    /// with no register between. That dependence is of whole signals, and is not followed through
    /// an instance.
    pub(crate) fn checked(mut self) -> Self {
        self.check_names();
        let unread = self.check_signals();
        if !unread.is_empty() {
            self.comment("Nothing reads these bits. The name tells linters that this is intended.");
            self.wire("unused_bits", Expr::concat(unread).reduce(Gate::Xor));
        }
        self
    }

    fn check_names(&self) {
        let ports = self.ports.iter().map(|port| port.signal.name());
        let counts = self.parameter.iter().flat_map(|parameter| &parameter.counts);
        let constants = counts.flat_map(|count| [count.bits_name, count.last_name]);
        let parameter = self.parameter.iter().map(|parameter| parameter.name);
        let others = self.statements.iter().filter_map(|statement| match statement {
            Statement::Integer { name, .. } => Some(*name),
            Statement::Memory(memory) => Some(memory.name),
            Statement::Instance(instance) => Some(&instance.label),
            _ => statement.declared().map(Expr::name),
        });
        let mut seen = HashSet::new();
        for name in ports.chain(parameter).chain(constants).chain(others) {
            // VHDL ignores letter case.
            assert!(seen.insert(name.to_ascii_lowercase()), "{name} is declared twice");
        }
    }

    /// Gives the bits that nothing reads.
    fn check_signals(&self) -> Vec<Expr> {
        let mut signals = Signals(HashMap::new());
        for port in &self.ports {
            signals.declare(&port.signal, false);
        }
        let inputs = self.ports.iter().filter(|port| port.direction == Direction::In);
        let inputs = inputs.map(|port| &port.signal);
        inputs.clone().for_each(|input| signals.drive(input, false));
        self.statements.iter().for_each(|statement| signals.add(statement));
        for (name, signal) in &signals.0 {
            assert!(signal.undriven.not_any(), "{name} has a bit with no driver");
        }

        for statement in &self.statements {
            match combinational_target(statement) {
                Some(target) => signals.trace(target),
                None => statement.inputs().into_iter().for_each(|value| signals.read(value)),
            }
        }
        let inputs = inputs.filter(|input| ![CLOCK, RESET].contains(&input.name()));
        let declared = self.statements.iter().filter_map(Statement::declared);
        inputs.chain(declared).flat_map(|signal| signals.unread_bits(signal)).collect()
    }
}

impl<'a> Signals<'a> {
    fn get(&mut self, part: &Expr) -> &mut Signal<'a> {
        let name = part.name();
        self.0.get_mut(name).unwrap_or_else(|| panic!("{name} is not declared"))
    }

    fn declare(&mut self, whole: &'a Expr, is_register: bool) {
        let unread = bitvec![1; bit_range(whole).end];
        let undriven = unread.clone();
        let signal =
            Signal { is_register, undriven, unread, inputs: Vec::new(), is_on_path: false };
        self.0.insert(whole.name(), signal);
    }

    fn add(&mut self, statement: &'a Statement) {
        if let Statement::Declare { signal, storage } = statement {
            self.declare(signal, *storage != Storage::Net);
        } else if let Some(signal) = statement.declared() {
            self.declare(signal, false);
        }
        let is_clocked = matches!(statement, Statement::Register { .. } | Statement::Memory(_));
        statement.driven().into_iter().for_each(|part| self.drive(part, is_clocked));
        if let Some(target) = combinational_target(statement) {
            self.get(target).inputs.extend(statement.inputs());
        }
    }

    fn drive(&mut self, part: &Expr, is_clocked: bool) {
        let (name, signal) = (part.name(), self.get(part));
        assert!(signal.is_register == is_clocked, "{name} has the wrong kind of driver");
        let undriven = &mut signal.undriven[bit_range(part)];
        assert!(undriven.all(), "{name} has a bit with two drivers");
        undriven.fill(false);
    }

    fn read(&mut self, value: &Expr) {
        value.for_each_signal(&mut |part| {
            let signal = self.get(part);
            signal.unread[bit_range(part)].fill(false);
            assert!(!signal.is_on_path, "{} is in a combinational loop", part.name());
            if !signal.inputs.is_empty() {
                self.trace(part);
            }
        });
    }

    /// Reads the inputs of a signal, and theirs in turn, back to the registers and ports.
    fn trace(&mut self, part: &Expr) {
        let signal = self.get(part);
        signal.is_on_path = true;
        std::mem::take(&mut signal.inputs).into_iter().for_each(|input| self.read(input));
        self.get(part).is_on_path = false;
    }

    fn unread_bits(&self, whole: &Expr) -> Vec<Expr> {
        let bit = |at: usize| match whole.width() {
            Width::Flag => whole.clone(),
            Width::Bits(_) => whole.bit(at as u64),
            Width::Index(_) => whole.any(),
        };
        self.0[whole.name()].unread.iter_ones().map(bit).collect()
    }
}

/// The signal that follows the statement's inputs within a cycle, if there is one.
fn combinational_target(statement: &Statement) -> Option<&Expr> {
    match statement {
        Statement::Assign { target, .. } => Some(target),
        _ => statement.declared(),
    }
}

/// The bits of its signal that `part` covers. A signal whose width is a parameter counts as one bit.
fn bit_range(part: &Expr) -> Range<usize> {
    match (part.node(), part.width()) {
        (_, Width::Index(_)) => 0..1,
        (Node::Slice(_, low), _) => *low as usize..(low + part.bits()) as usize,
        _ => 0..part.bits() as usize,
    }
}
