//! Values: signals, constants and what is computed from them.

use burst_codes::bitvec::prelude::*;
use std::borrow::Borrow;
use std::sync::Arc;

/// A number of things that is a multiple of the module's parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    /// The name of the constant that holds the width of their index.
    pub(crate) bits_name: &'static str,
    /// The name of the constant that holds the last index.
    pub(crate) last_name: &'static str,
    pub(crate) factor: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Width {
    /// A single bit, as opposed to a vector of one.
    Flag,
    Bits(u64),
    /// Enough bits to number these, and at least one.
    Index(Count),
}

impl From<u64> for Width {
    fn from(bits: u64) -> Self {
        Self::Bits(bits)
    }
}

impl Width {
    /// Enough bits for the numbers below `count`, and at least one.
    pub(crate) fn below(count: u64) -> Self {
        Self::Bits(Self::bits_below(count))
    }

    pub(crate) fn bits_below(count: u64) -> u64 {
        count.next_power_of_two().ilog2().max(1).into()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gate {
    And,
    Or,
    Xor,
}

/// A condition, and the value that is taken if it holds. Of several, the first that holds is taken.
pub(crate) type Arm = (Expr, Expr);

/// A value in a circuit. Two are equal if they are built alike.
#[derive(Clone, PartialEq)]
pub(crate) struct Expr {
    node: Arc<Node>,
    width: Width,
}

#[derive(PartialEq)]
pub(crate) enum Node {
    Signal(String),
    /// A pattern of bits.
    Literal(BitVec),
    /// A count, or the value of a flag.
    Number(u64),
    /// An integer constant of the module, as a [`Width::Index`].
    Integer(&'static str),
    /// A vector with zeros on top, as a [`Width::Index`].
    Extended(Expr),
    /// The bits of a signal from this one up.
    Slice(Expr, u64),
    /// The bit of a signal at an index.
    Pick(Expr, Expr),
    /// The lowest part first.
    Concat(Vec<Expr>),
    Not(Expr),
    Gate(Gate, Vec<Expr>),
    /// Over all bits of a vector.
    Reduce(Gate, Expr),
    Equal(Expr, Expr),
    Less(Expr, Expr),
    Add(Expr, Expr),
    Subtract(Expr, Expr),
    /// The quotient or the remainder by a constant. Only testbenches divide.
    Divide(Expr, u64),
    Remainder(Expr, u64),
    ShiftUp(Expr, u64),
    ShiftUpBy(Expr, Expr),
    /// Made when it is needed. A large decoder has millions of terms, too many to hold at once.
    Deferred(Deferred),
}

pub(crate) struct Deferred(Box<dyn Fn() -> Expr + Send + Sync>);

impl Deferred {
    pub(crate) fn make(&self) -> Expr {
        (self.0)()
    }
}

impl PartialEq for Deferred {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Expr {
    pub(super) fn new(node: Node, width: Width) -> Self {
        Self { node: Arc::new(node), width }
    }

    pub(super) fn signal(name: &str, width: Width) -> Self {
        Self::new(Node::Signal(name.into()), width)
    }

    pub(crate) fn flag(value: bool) -> Self {
        Self::new(Node::Number(value.into()), Width::Flag)
    }

    pub(crate) fn literal(bits: &BitSlice) -> Self {
        Self::new(Node::Literal(bits.to_bitvec()), Width::Bits(bits.len() as u64))
    }

    /// A pattern of `width` bits with these set.
    pub(crate) fn with_ones(width: u64, ones: impl IntoIterator<Item = u64>) -> Self {
        let mut bits = bitvec![0; width as usize];
        ones.into_iter().for_each(|at| bits.set(at as usize, true));
        Self::literal(&bits)
    }

    pub(crate) fn number(width: impl Into<Width>, value: u64) -> Self {
        Self::new(Node::Number(value), width.into())
    }

    pub(crate) fn last_of(count: &Count) -> Self {
        Self::new(Node::Integer(count.last_name), Width::Index(count.clone()))
    }

    pub(crate) fn as_index(&self, count: &Count) -> Self {
        Self::new(Node::Extended(self.clone()), Width::Index(count.clone()))
    }

    pub(crate) fn deferred(width: u64, make: impl Fn() -> Self + Send + Sync + 'static) -> Self {
        let checked = move || {
            let value = make();
            value.assert_width(&width.into());
            value
        };
        Self::new(Node::Deferred(Deferred(Box::new(checked))), width.into())
    }

    pub(crate) fn node(&self) -> &Node {
        &self.node
    }

    pub(crate) fn width(&self) -> &Width {
        &self.width
    }

    #[track_caller]
    pub(super) fn assert_width(&self, expected: &Width) {
        assert!(self.width == *expected, "the width is {:?}, and must be {expected:?}", self.width);
    }

    /// The arm that takes `value` if this flag is set.
    pub(crate) fn then(&self, value: impl Borrow<Self>) -> Arm {
        (self.clone(), value.borrow().clone())
    }

    /// The number of bits, which must not depend on a parameter.
    pub(crate) fn bits(&self) -> u64 {
        match self.width {
            Width::Flag => 1,
            Width::Bits(bits) => bits,
            Width::Index(_) => unreachable!("the width of an index is not known"),
        }
    }

    /// The name of this signal, or of the signal that this is a slice of.
    pub(crate) fn name(&self) -> &str {
        match self.node() {
            Node::Signal(name) => name,
            Node::Slice(signal, _) => signal.name(),
            _ => unreachable!("only a signal has a name"),
        }
    }

    /// Its value, if it is a constant flag.
    pub(crate) fn as_flag(&self) -> Option<bool> {
        match (self.node(), &self.width) {
            (Node::Number(value), Width::Flag) => Some(*value == 1),
            _ => None,
        }
    }

    /// Whether it is a constant with no bit set.
    pub(super) fn is_zero(&self) -> bool {
        match self.node() {
            Node::Number(value) => *value == 0,
            Node::Literal(bits) => bits.not_any(),
            _ => false,
        }
    }

    /// A number as wide as this.
    pub(crate) fn like(&self, value: u64) -> Self {
        Self::number(self.width.clone(), value)
    }

    pub(crate) fn zero(&self) -> Self {
        self.like(0)
    }

    /// One bit of this signal or slice.
    pub(crate) fn bit(&self, at: u64) -> Self {
        self.part(at, 1, Width::Flag)
    }

    /// Some bits of this signal or slice.
    pub(crate) fn slice(&self, low: u64, bits: u64) -> Self {
        if (low, bits) == (0, self.bits()) {
            self.clone()
        } else {
            self.part(low, bits, bits.into())
        }
    }

    fn part(&self, low: u64, bits: u64, width: Width) -> Self {
        assert!(low + bits <= self.bits(), "a slice passes the width of {}", self.name());
        match self.node() {
            Node::Slice(signal, start) => signal.part(start + low, bits, width),
            _ => Self::new(Node::Slice(self.clone(), low), width),
        }
    }

    /// All bits of this signal or slice, the lowest first.
    pub(crate) fn flags(&self) -> Vec<Self> {
        (0..self.bits()).map(|at| self.bit(at)).collect()
    }

    /// The lowest part first. Neighbouring bits of one signal become a slice.
    pub(crate) fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut merged: Vec<Self> = Vec::new();
        for part in parts.into_iter().filter(|part| part.bits() > 0) {
            match merged.last().and_then(|last| last.joined(&part)) {
                Some(joined) => *merged.last_mut().expect("it was joined to") = joined,
                None => merged.push(part),
            }
        }
        match &merged[..] {
            [only] if only.width != Width::Flag => only.clone(),
            _ => {
                let bits: u64 = merged.iter().map(Self::bits).sum();
                Self::new(Node::Concat(merged), bits.into())
            }
        }
    }

    fn joined(&self, above: &Self) -> Option<Self> {
        let bits = self.bits() + above.bits();
        match (self.node(), above.node()) {
            (Node::Number(0), Node::Number(0)) => Some(Self::number(bits, 0)),
            (Node::Slice(signal, low), Node::Slice(other, next)) => {
                let follows = signal.name() == other.name() && low + self.bits() == *next;
                follows.then(|| signal.slice(*low, bits))
            }
            _ => None,
        }
    }

    /// With zeros on top.
    pub(crate) fn widened(&self, bits: u64) -> Self {
        Self::concat([self.clone(), Self::number(bits - self.bits(), 0)])
    }

    /// Visits each signal, and each slice of one, that this is computed from.
    pub(crate) fn for_each_signal(&self, visit: &mut impl FnMut(&Self)) {
        match self.node() {
            Node::Signal(_) | Node::Slice(..) => visit(self),
            Node::Literal(_) | Node::Number(_) | Node::Integer(_) => {}
            Node::Concat(parts) | Node::Gate(_, parts) => {
                parts.iter().for_each(|part| part.for_each_signal(visit))
            }
            Node::Not(one)
            | Node::Extended(one)
            | Node::Reduce(_, one)
            | Node::Divide(one, _)
            | Node::Remainder(one, _)
            | Node::ShiftUp(one, _) => one.for_each_signal(visit),
            Node::Pick(left, right)
            | Node::Equal(left, right)
            | Node::Less(left, right)
            | Node::Add(left, right)
            | Node::Subtract(left, right)
            | Node::ShiftUpBy(left, right) => {
                left.for_each_signal(visit);
                right.for_each_signal(visit);
            }
            Node::Deferred(deferred) => deferred.make().for_each_signal(visit),
        }
    }
}
