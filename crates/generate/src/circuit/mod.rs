//! Circuits as data. Nothing here knows a language or a code.

mod entries;
mod expr;
mod one_hot;
mod operators;
mod sums;
mod unread;

pub(crate) use entries::Entries;
pub(crate) use expr::{Count, Expr, Gate, Node, Width};
pub(crate) use one_hot::OneHot;
pub(crate) use sums::sums;

/// The clock of every register, and their reset, which is asynchronous and active low.
pub(crate) const CLOCK: &str = "clk_i";
pub(crate) const RESET: &str = "rst_ni";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    In,
    Out,
}

#[derive(Clone)]
pub(crate) struct Port {
    pub(crate) direction: Direction,
    pub(crate) signal: Expr,
}

pub(crate) struct Parameter {
    pub(crate) name: &'static str,
    pub(crate) default: u64,
    /// The widths that depend on it.
    pub(crate) counts: Vec<Count>,
}

/// A value, and the condition under which it is taken. Of several, the first that holds wins.
pub(crate) type Arm = (Expr, Expr);

pub(crate) enum Statement {
    /// It opens a paragraph.
    Comment(String),
    Constant {
        signal: Expr,
        value: Expr,
    },
    Integer {
        name: &'static str,
        value: u64,
    },
    /// A signal that later statements drive.
    Declare {
        signal: Expr,
        is_register: bool,
    },
    /// A signal with its driver.
    Wire {
        signal: Expr,
        arms: Vec<Arm>,
        otherwise: Expr,
    },
    Assign {
        target: Expr,
        value: Expr,
    },
    /// A signal that is zero for any index that is not listed.
    Table {
        signal: Expr,
        index: Expr,
        entries: Entries,
    },
    /// It keeps its value if no arm holds.
    Register {
        signal: Expr,
        reset: Option<Expr>,
        arms: Vec<Arm>,
    },
    Memory(Box<Memory>),
    Instance(Instance),
    /// In a testbench: fails at a clock edge at which it does not hold.
    Check {
        holds: Expr,
        message: String,
        shown: Vec<Expr>,
    },
    /// In a testbench: passes, unless a check fails at the same edge.
    Finish {
        when: Expr,
        message: String,
    },
}

/// A RAM with a port to write, and one to read into the register `output`.
pub(crate) struct Memory {
    pub(crate) name: &'static str,
    pub(crate) write_enable: Expr,
    pub(crate) write_address: Expr,
    pub(crate) write_data: Expr,
    pub(crate) read_enable: Expr,
    pub(crate) read_address: Expr,
    pub(crate) output: Expr,
}

pub(crate) struct Instance {
    pub(crate) module: String,
    pub(crate) label: String,
    pub(crate) parameter: Option<(&'static str, u64)>,
    /// Each port with a signal.
    pub(crate) connections: Vec<(Port, Expr)>,
}

pub(crate) struct Module {
    pub(crate) name: String,
    /// The lines of its opening comment.
    pub(crate) header: Vec<String>,
    pub(crate) parameter: Option<Parameter>,
    pub(crate) ports: Vec<Port>,
    pub(crate) statements: Vec<Statement>,
    /// It then makes its own clock and reset.
    pub(crate) is_testbench: bool,
}

impl Module {
    pub(crate) fn new(name: String, header: Vec<String>) -> Self {
        Self {
            name,
            header,
            parameter: None,
            ports: Vec::new(),
            statements: Vec::new(),
            is_testbench: false,
        }
    }

    pub(crate) fn testbench(name: String, header: Vec<String>) -> Self {
        Self { is_testbench: true, ..Self::new(name, header) }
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
        self.declare(name, width.into(), false)
    }

    /// A signal for [`Module::update`] or a memory to drive.
    pub(crate) fn register(&mut self, name: &str, width: impl Into<Width>) -> Expr {
        self.declare(name, width.into(), true)
    }

    fn declare(&mut self, name: &str, width: Width, is_register: bool) -> Expr {
        let signal = Expr::signal(name, width);
        self.statements.push(Statement::Declare { signal: signal.clone(), is_register });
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

    pub(crate) fn choice(
        &mut self,
        name: &str,
        arms: impl IntoIterator<Item = Arm>,
        otherwise: Expr,
    ) -> Expr {
        let signal = Expr::signal(name, otherwise.width().clone());
        let mut arms = possible(arms.into_iter().chain([(Expr::flag(true), otherwise)]));
        let (_, otherwise) = arms.pop().expect("the last arm always holds");
        while arms.pop_if(|(_, value)| *value == otherwise).is_some() {}
        self.statements.push(Statement::Wire { signal: signal.clone(), arms, otherwise });
        signal
    }

    pub(crate) fn assign(&mut self, target: &Expr, value: Expr) {
        debug_assert!(target.width() == value.width(), "{} has another width", target.name());
        self.statements.push(Statement::Assign { target: target.clone(), value });
    }

    pub(crate) fn table(
        &mut self,
        name: &str,
        width: u64,
        index: &Expr,
        entries: impl Into<Entries>,
    ) -> Expr {
        let signal = Expr::signal(name, width.into());
        let entries = entries.into();
        self.statements.push(Statement::Table {
            signal: signal.clone(),
            index: index.clone(),
            entries,
        });
        signal
    }

    /// Drives a register that is zero after a reset.
    pub(crate) fn update(&mut self, signal: &Expr, arms: impl IntoIterator<Item = Arm>) {
        let reset = Some(signal.zero());
        self.statements.push(Statement::Register {
            signal: signal.clone(),
            reset,
            arms: possible(arms),
        });
    }

    /// Drives a register that takes `value` in every cycle.
    pub(crate) fn follow(&mut self, signal: &Expr, value: Expr) {
        self.update(signal, [(Expr::flag(true), value)]);
    }

    /// Drives a register of data, which needs no reset.
    pub(crate) fn update_data(&mut self, signal: &Expr, arms: impl IntoIterator<Item = Arm>) {
        self.statements.push(Statement::Register {
            signal: signal.clone(),
            reset: None,
            arms: possible(arms),
        });
    }

    /// `value` a cycle later. A flag is reset, and a vector is data.
    pub(crate) fn delayed(&mut self, name: &str, value: Expr) -> Expr {
        let signal = self.register(name, value.width().clone());
        let arms = [(Expr::flag(true), value)];
        if *signal.width() == Width::Flag {
            self.update(&signal, arms)
        } else {
            self.update_data(&signal, arms)
        }
        signal
    }

    /// Drives a register that goes up at each `step`, from `last` back to zero. `first_arms` win.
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
            debug_assert!(listed.is_some() || [CLOCK, RESET].contains(&name), "{name} is open");
            (port.clone(), listed.map_or(&port.signal, |(_, signal)| signal).clone())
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
        if holds.as_flag() != Some(true) {
            let shown = shown.iter().map(|&signal| signal.clone()).collect();
            self.statements.push(Statement::Check { holds, message: message.into(), shown });
        }
    }

    pub(crate) fn memory(&mut self, memory: Memory) {
        self.statements.push(Statement::Memory(Box::new(memory)));
    }

    pub(crate) fn finish(&mut self, when: Expr, message: String) {
        self.statements.push(Statement::Finish { when, message });
    }
}

/// Without the arms that can never win.
fn possible(arms: impl IntoIterator<Item = Arm>) -> Vec<Arm> {
    let mut arms: Vec<Arm> =
        arms.into_iter().filter(|(when, _)| when.as_flag() != Some(false)).collect();
    if let Some(always) = arms.iter().position(|(when, _)| when.as_flag() == Some(true)) {
        arms.truncate(always + 1);
    }
    arms
}
