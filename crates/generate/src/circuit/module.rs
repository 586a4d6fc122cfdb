//! Builds a module, statement by statement.

use super::expr::{Arm, Count, Expr, Node, Width};
use super::statement::{Direction, Instance, Memory, Port, Statement, Storage, TableEntries};

/// The clock of every register, and their reset, which is asynchronous and active low.
pub(crate) const CLOCK: &str = "clk_i";
pub(crate) const RESET: &str = "rst_ni";

pub(crate) struct Design {
    /// The modules to synthesise.
    pub(crate) modules: Vec<Module>,
    pub(crate) testbench: Module,
}

pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    pub(crate) default: u64,
    /// The widths that depend on it.
    pub(crate) counts: Vec<Count>,
}

#[derive(Default)]
pub(crate) struct Module {
    pub(crate) name: String,
    /// What the opening comment of its file says of it.
    pub(crate) about: String,
    pub(crate) parameter: Option<Parameter>,
    pub(crate) ports: Vec<Port>,
    pub(crate) statements: Vec<Statement>,
    /// A testbench has only a clock and a reset as its ports, and drives them itself.
    pub(crate) is_testbench: bool,
}

impl Module {
    pub(crate) fn new(name: String, about: &str) -> Self {
        Self { name, about: about.into(), ..Self::default() }
    }

    pub(crate) fn testbench(name: String, about: &str) -> Self {
        let mut module = Self { is_testbench: true, ..Self::new(name, about) };
        module.clock_and_reset();
        module
    }

    pub(crate) fn reset() -> Expr {
        Expr::signal(RESET, Width::Flag)
    }

    pub(crate) fn clock_and_reset(&mut self) {
        self.input(CLOCK, Width::Flag);
        self.input(RESET, Width::Flag);
    }

    pub(crate) fn input(&mut self, name: &str, width: impl Into<Width>) -> Expr {
        self.port(Direction::In, name, width.into())
    }

    pub(crate) fn output(&mut self, name: &str, width: impl Into<Width>) -> Expr {
        self.port(Direction::Out, name, width.into())
    }

    fn port(&mut self, direction: Direction, name: &str, width: Width) -> Expr {
        let signal = Expr::signal(name, width);
        self.ports.push(Port { direction, signal: signal.clone() });
        signal
    }

    pub(crate) fn comment(&mut self, text: impl Into<String>) {
        self.statements.push(Statement::Comment(text.into()));
    }

    pub(crate) fn constant(&mut self, name: &str, value: Expr) -> Expr {
        let signal = Expr::signal(name, value.width().clone());
        self.statements.push(Statement::Constant { signal: signal.clone(), value });
        signal
    }

    /// A named number, as an index of `count`.
    pub(crate) fn integer(&mut self, name: &'static str, value: u64, count: &Count) -> Expr {
        self.statements.push(Statement::Integer { name, value });
        Expr::new(Node::Integer(name), Width::Index(count.clone()))
    }

    /// A signal for [`Module::assign`] or an instance to drive.
    pub(crate) fn net(&mut self, name: &str, width: impl Into<Width>) -> Expr {
        self.declare(name, width.into(), Storage::Net)
    }

    /// A signal for [`Module::update`] or a memory to drive.
    pub(crate) fn register(&mut self, name: &str, width: impl Into<Width>) -> Expr {
        self.declare(name, width.into(), Storage::Register)
    }

    pub(super) fn declare(&mut self, name: &str, width: Width, storage: Storage) -> Expr {
        let signal = Expr::signal(name, width);
        self.statements.push(Statement::Declare { signal: signal.clone(), storage });
        signal
    }

    /// Names a value. A constant flag stays as it is, so that what depends on it folds away.
    pub(crate) fn wire(&mut self, name: &str, value: Expr) -> Expr {
        if value.as_flag().is_some() { value } else { self.choice(name, [], value) }
    }

    /// A vector of these flags, the lowest first, with a line for each.
    pub(crate) fn vector(&mut self, name: &str, flags: Vec<Expr>) -> Expr {
        let signal = self.net(name, flags.len() as u64);
        (0..).zip(flags).for_each(|(at, flag)| self.assign(&signal.bit(at), flag));
        signal
    }

    /// Names the value of the first arm that holds, or else `otherwise`.
    pub(crate) fn choice(
        &mut self,
        name: &str,
        arms: impl IntoIterator<Item = Arm>,
        otherwise: Expr,
    ) -> Expr {
        let signal = Expr::signal(name, otherwise.width().clone());
        let last = Expr::flag(true).then(otherwise);
        let mut arms = reachable_arms(&signal, arms.into_iter().chain([last]));
        let (_, otherwise) = arms.pop().expect("the last arm always holds");
        while arms.pop_if(|(_, value)| *value == otherwise).is_some() {}
        self.statements.push(Statement::Wire { signal: signal.clone(), arms, otherwise });
        signal
    }

    pub(crate) fn assign(&mut self, target: &Expr, value: Expr) {
        value.assert_width(target.width());
        self.statements.push(Statement::Assign { target: target.clone(), value });
    }

    pub(crate) fn table(
        &mut self,
        name: &str,
        width: u64,
        index: &Expr,
        entries: impl Into<TableEntries>,
    ) -> Expr {
        let signal = Expr::signal(name, width.into());
        let (index, entries) = (index.clone(), entries.into());
        self.statements.push(Statement::Table { signal: signal.clone(), index, entries });
        signal
    }

    pub(super) fn clocked(
        &mut self,
        signal: &Expr,
        reset: Option<Expr>,
        arms: impl IntoIterator<Item = Arm>,
    ) {
        let arms = reachable_arms(signal, arms);
        self.statements.push(Statement::Register { signal: signal.clone(), reset, arms });
    }

    /// Drives a register that is zero after a reset.
    pub(crate) fn update(&mut self, signal: &Expr, arms: impl IntoIterator<Item = Arm>) {
        self.clocked(signal, Some(signal.zero()), arms);
    }

    /// Drives a register of data, which needs no reset.
    pub(crate) fn update_data(&mut self, signal: &Expr, arms: impl IntoIterator<Item = Arm>) {
        self.clocked(signal, None, arms);
    }

    /// Drives a register that takes `value` in every cycle.
    pub(crate) fn follow(&mut self, signal: &Expr, value: Expr) {
        self.update(signal, [Expr::flag(true).then(value)]);
    }

    /// A new register that takes `value` in each cycle with `enable`, and is zero after a reset.
    pub(crate) fn sampled(&mut self, name: &str, enable: &Expr, value: &Expr) -> Expr {
        let signal = self.register(name, value.width().clone());
        self.update(&signal, [enable.then(value)]);
        signal
    }

    /// `value` a cycle later. A flag has a reset, and a vector has none.
    pub(crate) fn delayed(&mut self, name: &str, value: Expr) -> Expr {
        let signal = self.register(name, value.width().clone());
        let reset = (*signal.width() == Width::Flag).then(|| signal.zero());
        self.clocked(&signal, reset, [Expr::flag(true).then(value)]);
        signal
    }

    /// Drives a counter, which goes up at each `step` and wraps on `is_last`. `first_arms` have priority.
    pub(crate) fn count(
        &mut self,
        signal: &Expr,
        first_arms: impl IntoIterator<Item = Arm>,
        step: &Expr,
        is_last: &Expr,
    ) {
        let steps = [(step & is_last, signal.zero()), (step.clone(), signal.plus(1))];
        self.update(signal, first_arms.into_iter().chain(steps));
    }

    /// Instantiates a module. Its clock and reset are this one's, unless they are listed.
    pub(crate) fn instance(
        &mut self,
        of: &Module,
        label: &str,
        parameter: Option<u64>,
        signals: &[(&str, &Expr)],
    ) {
        let connect = |port: &Port| {
            let name = port.signal.name();
            let listed = signals.iter().find(|(port, _)| *port == name);
            assert!(listed.is_some() || [CLOCK, RESET].contains(&name), "the port {name} is open");
            let signal = listed.map_or(&port.signal, |(_, signal)| signal);
            signal.assert_width(&match (port.signal.width(), parameter) {
                (Width::Index(count), Some(value)) => Width::below(value * count.factor),
                (width, _) => width.clone(),
            });
            (port.clone(), signal.clone())
        };
        self.statements.push(Statement::Instance(Instance {
            module: of.name.clone(),
            label: label.into(),
            parameter: of.parameter.as_ref().map(|parameter| parameter.name).zip(parameter),
            connections: of.ports.iter().map(connect).collect(),
        }));
    }

    /// At any clock edge with `when`, `holds` must be true too. A check that cannot fail is left out.
    pub(crate) fn check(&mut self, when: &Expr, holds: Expr, message: &str, shown: &[&Expr]) {
        let holds = !when | holds;
        holds.assert_width(&Width::Flag);
        if holds.as_flag() != Some(true) {
            let shown = shown.iter().map(|&signal| signal.clone()).collect();
            self.statements.push(Statement::Check { holds, message: message.into(), shown });
        }
    }

    pub(crate) fn memory(&mut self, memory: Memory) {
        memory.write_enable.assert_width(&Width::Flag);
        memory.read_enable.assert_width(&Width::Flag);
        memory.read_address.assert_width(memory.write_address.width());
        memory.write_data.assert_width(memory.output.width());
        self.statements.push(Statement::Memory(Box::new(memory)));
    }

    pub(crate) fn finish(&mut self, when: Expr, message: String) {
        when.assert_width(&Width::Flag);
        self.statements.push(Statement::Finish { when, message });
    }
}

/// Checks the widths of the `arms` of `signal`, and leaves out those that can never be taken.
pub(super) fn reachable_arms(signal: &Expr, arms: impl IntoIterator<Item = Arm>) -> Vec<Arm> {
    let mut reachable = Vec::new();
    for (when, value) in arms {
        when.assert_width(&Width::Flag);
        value.assert_width(signal.width());
        match when.as_flag() {
            Some(false) => {}
            Some(true) => return [reachable, vec![(when, value)]].concat(),
            None => reachable.push((when, value)),
        }
    }
    reachable
}
