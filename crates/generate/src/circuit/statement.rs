//! What a module is made of.

use super::expr::{Arm, Expr};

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    Net,
    Register,
    /// The register of a state machine. Synthesis must keep its encoding, or the way back from an
    /// illegal code would be lost.
    State,
}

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
        storage: Storage,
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
        entries: TableEntries,
    },
    /// A signal with a list of arms for each constant that `selector` may equal. The last arm of
    /// each list always holds.
    Case {
        signal: Expr,
        selector: Expr,
        branches: Vec<(Expr, Vec<Arm>)>,
        otherwise: Expr,
    },
    /// The driver of a register, which keeps its value if no arm holds.
    Register {
        signal: Expr,
        reset: Option<Expr>,
        arms: Vec<Arm>,
    },
    Memory(Box<Memory>),
    Instance(Instance),
    /// Makes a testbench fail in a cycle in which `holds` is false.
    Check {
        holds: Expr,
        message: String,
        shown: Vec<Expr>,
    },
    /// Makes a testbench pass, unless a check fails in the same cycle.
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
    /// Each port with its signal.
    pub(crate) connections: Vec<(Port, Expr)>,
}

impl Statement {
    /// The signal that it declares.
    pub(crate) fn declared(&self) -> Option<&Expr> {
        match self {
            Self::Declare { signal, .. }
            | Self::Constant { signal, .. }
            | Self::Wire { signal, .. }
            | Self::Table { signal, .. }
            | Self::Case { signal, .. } => Some(signal),
            _ => None,
        }
    }

    /// The signals and slices that it drives.
    pub(super) fn driven(&self) -> Vec<&Expr> {
        match self {
            Self::Declare { .. } => Vec::new(),
            Self::Assign { target, .. } | Self::Register { signal: target, .. } => vec![target],
            Self::Memory(memory) => vec![&memory.output],
            Self::Instance(instance) => instance.signals(Direction::Out),
            _ => self.declared().into_iter().collect(),
        }
    }

    /// The values that it reads.
    pub(crate) fn inputs(&self) -> Vec<&Expr> {
        fn of_arms(arms: &[Arm]) -> impl Iterator<Item = &Expr> {
            arms.iter().flat_map(|(when, value)| [when, value])
        }
        match self {
            Self::Comment(_) | Self::Integer { .. } | Self::Declare { .. } => Vec::new(),
            Self::Constant { value, .. } | Self::Assign { value, .. } => vec![value],
            Self::Wire { arms, otherwise, .. } => of_arms(arms).chain([otherwise]).collect(),
            Self::Table { index, .. } => vec![index],
            Self::Case { selector, branches, otherwise, .. } => {
                let branches = branches.iter().flat_map(|(key, arms)| of_arms(arms).chain([key]));
                [selector, otherwise].into_iter().chain(branches).collect()
            }
            Self::Register { reset, arms, .. } => of_arms(arms).chain(reset).collect(),
            Self::Memory(ram) => {
                let read_port = [&ram.read_enable, &ram.read_address];
                [&[&ram.write_enable, &ram.write_address, &ram.write_data], &read_port[..]].concat()
            }
            Self::Instance(instance) => instance.signals(Direction::In),
            Self::Check { holds, shown, .. } => shown.iter().chain([holds]).collect(),
            Self::Finish { when, .. } => vec![when],
        }
    }
}

impl Instance {
    fn signals(&self, direction: Direction) -> Vec<&Expr> {
        let connections = self.connections.iter().filter(|(port, _)| port.direction == direction);
        connections.map(|(_, signal)| signal).collect()
    }
}

/// An index, and the constant that a table has there.
type Entry = (u64, Expr);

/// The entries of a table. They are made when they are printed, since there can be millions.
pub(crate) struct TableEntries {
    count: usize,
    make: Box<dyn Fn(usize) -> Entry + Send + Sync>,
}

impl TableEntries {
    /// An entry for each of `items`, which may take far less memory than their entries.
    pub(crate) fn new<T: Send + Sync + 'static>(
        items: Vec<T>,
        entry: impl Fn(&T) -> Entry + Send + Sync + 'static,
    ) -> Self {
        Self { count: items.len(), make: Box::new(move |number| entry(&items[number])) }
    }

    /// Makes the entries of the table `signal`, and checks their width.
    pub(crate) fn of(&self, signal: &Expr) -> impl Iterator<Item = Entry> {
        (0..self.count).map(&self.make).inspect(|(_, value)| value.assert_width(signal.width()))
    }
}

impl<I: Iterator<Item = Entry>> From<I> for TableEntries {
    fn from(entries: I) -> Self {
        Self::new(entries.collect(), Entry::clone)
    }
}
