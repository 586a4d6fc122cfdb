//! Builds values from others. Constants and repeated operands fold away, so an absent feature
//! leaves no trace.

use super::{Expr, Gate, Node, Width};
use std::ops::{BitAnd, BitOr, BitXor, Not};

impl Expr {
    /// A chain of gates. With no operand it is the flag that the gate ignores.
    pub(crate) fn gate(gate: Gate, operands: impl IntoIterator<Item = Self>) -> Self {
        let mut kept = Vec::new();
        let mut is_inverted = false;
        // If all operands cancel, the result must still have their width.
        let mut if_none_is_kept = Self::flag(gate == Gate::And);
        for operand in operands {
            let constant = if operand.is_zero() { Some(false) } else { operand.as_flag() };
            if gate != Gate::And && *operand.width() != Width::Flag {
                if_none_is_kept = operand.zero();
            }
            match (constant, gate) {
                (Some(false), Gate::And) | (Some(true), Gate::Or) => return operand,
                (Some(value), Gate::Xor) => is_inverted ^= value,
                (Some(_), _) => {}
                (None, _) => match kept.iter().position(|earlier| *earlier == operand) {
                    None => kept.push(operand),
                    Some(twin) if gate == Gate::Xor => drop(kept.remove(twin)),
                    Some(_) => {}
                },
            }
        }
        let result = match &kept[..] {
            [] => if_none_is_kept,
            [only] => only.clone(),
            [first, rest @ ..] => {
                rest.iter().for_each(|other| other.assert_width(first.width()));
                let width = first.width().clone();
                Self::new(Node::Gate(gate, kept), width)
            }
        };
        if is_inverted { !result } else { result }
    }

    /// The same as [`Expr::gate`], as a balanced tree.
    pub(crate) fn tree(gate: Gate, operands: &[Self]) -> Self {
        /// From this many flags on, a reduction reads better than brackets.
        const REDUCED: usize = 4;
        let is_constant = |operand: &Self| operand.as_flag().is_some();
        match operands {
            [] | [_] | [_, _] => Self::gate(gate, operands.iter().cloned()),
            _ if operands.iter().any(is_constant) => {
                let (constants, others): (Vec<_>, Vec<_>) =
                    operands.iter().cloned().partition(is_constant);
                Self::gate(gate, constants.into_iter().chain([Self::tree(gate, &others)]))
            }
            [first, ..] if *first.width() == Width::Flag && operands.len() >= REDUCED => {
                Self::concat(operands.iter().cloned()).reduce(gate)
            }
            _ => {
                let (low, high) = operands.split_at(operands.len().div_ceil(2));
                Self::gate(gate, [Self::tree(gate, low), Self::tree(gate, high)])
            }
        }
    }

    pub(crate) fn reduce(&self, gate: Gate) -> Self {
        match self.node() {
            _ if self.is_zero() => Self::flag(false),
            Node::Concat(parts) if self.bits() == 1 && *parts[0].width() == Width::Flag => {
                parts[0].clone()
            }
            _ => Self::new(Node::Reduce(gate, self.clone()), Width::Flag),
        }
    }

    pub(crate) fn any(&self) -> Self {
        self.reduce(Gate::Or)
    }

    pub(crate) fn equals(&self, other: &Self) -> Self {
        other.assert_width(self.width());
        match (self.node(), other.node()) {
            _ if self == other => Self::flag(true),
            _ if *self.width() == Width::Flag => !(self ^ other),
            (Node::Number(_), Node::Number(_)) => Self::flag(false),
            _ => Self::new(Node::Equal(self.clone(), other.clone()), Width::Flag),
        }
    }

    pub(crate) fn is(&self, value: u64) -> Self {
        self.equals(&self.like(value))
    }

    pub(crate) fn is_less_than(&self, other: &Self) -> Self {
        other.assert_width(self.width());
        Self::new(Node::Less(self.clone(), other.clone()), Width::Flag)
    }

    pub(crate) fn is_below(&self, limit: u64) -> Self {
        match limit {
            0 => Self::flag(false),
            _ if limit.unbounded_shr(self.bits() as u32) != 0 => Self::flag(true),
            _ => self.is_less_than(&self.like(limit)),
        }
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        other.assert_width(self.width());
        if other.is_zero() {
            return self.clone();
        }
        Self::new(Node::Add(self.clone(), other.clone()), self.width().clone())
    }

    pub(crate) fn plus(&self, value: u64) -> Self {
        self.sum(&self.like(value))
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        other.assert_width(self.width());
        Self::new(Node::Subtract(self.clone(), other.clone()), self.width().clone())
    }

    /// The quotient and the remainder.
    pub(crate) fn divided_by(&self, divisor: u64) -> [Self; 2] {
        [Node::Divide(self.clone(), divisor), Node::Remainder(self.clone(), divisor)]
            .map(|node| Self::new(node, self.width().clone()))
    }

    pub(crate) fn shifted_up(&self, places: u64) -> Self {
        match places {
            0 => self.clone(),
            _ => Self::new(Node::ShiftUp(self.clone(), places), self.width().clone()),
        }
    }

    pub(crate) fn shifted_up_by(&self, places: &Self) -> Self {
        Self::new(Node::ShiftUpBy(self.clone(), places.clone()), self.width().clone())
    }

    /// The bit at `index` of this signal, which has a bit for every value of `index`.
    pub(crate) fn pick(&self, index: &Self) -> Self {
        self.assert_width(&Width::Bits(1 << index.bits()));
        Self::new(Node::Pick(self.clone(), index.clone()), Width::Flag)
    }
}

impl Not for &Expr {
    type Output = Expr;

    fn not(self) -> Expr {
        match (self.as_flag(), self.node()) {
            (Some(value), _) => Expr::flag(!value),
            (None, Node::Not(inner)) => inner.clone(),
            (None, _) => Expr::new(Node::Not(self.clone()), self.width().clone()),
        }
    }
}

impl Not for Expr {
    type Output = Self;

    fn not(self) -> Self {
        !&self
    }
}

/// `a & b & c` becomes one gate with three operands, which prints without brackets.
fn chained(gate: Gate, left: &Expr, right: &Expr) -> Expr {
    match left.node() {
        Node::Gate(own, operands) if *own == gate => {
            Expr::gate(gate, operands.iter().chain([right]).cloned())
        }
        _ => Expr::gate(gate, [left.clone(), right.clone()]),
    }
}

/// An operator on values and on references to them.
macro_rules! operator {
    ($name:ident, $method:ident, $gate:expr) => {
        operator!($name, $method, $gate; Expr, Expr; Expr, &Expr; &Expr, Expr; &Expr, &Expr);
    };
    ($name:ident, $method:ident, $gate:expr; $($left:ty, $right:ty);*) => {$(
        impl $name<$right> for $left {
            type Output = Expr;

            fn $method(self, other: $right) -> Expr {
                chained($gate, &self, &other)
            }
        }
    )*};
}

operator!(BitAnd, bitand, Gate::And);
operator!(BitOr, bitor, Gate::Or);
operator!(BitXor, bitxor, Gate::Xor);

#[cfg(test)]
mod tests {
    use super::*;

    fn signals(width: Width) -> [Expr; 2] {
        ["a", "b"].map(|name| Expr::signal(name, width.clone()))
    }

    #[test]
    fn a_repeated_operand_folds_away() {
        for width in [Width::Flag, Width::Bits(5)] {
            let [a, b] = signals(width);
            assert!(&a | &b | &a == &a | &b);
            assert!(&a & &b & &b == &a & &b);
            assert!(&a ^ &b ^ &a == b);
            assert!(&a ^ &a.clone() == a.zero());
            assert!(a.equals(&a) == Expr::flag(true));
        }
    }

    #[test]
    fn a_vector_of_zeros_folds_away() {
        let [a, _] = signals(Width::Bits(5));
        for zero in [a.zero(), Expr::with_ones(5, [])] {
            assert!(&a | &zero == a && &zero ^ &a == a && a.sum(&zero) == a);
            assert!((&a & &zero).is_zero() && (&a & &zero).bits() == 5);
            assert!(zero.any() == Expr::flag(false));
        }
        assert!(a.like(3).is(4) == Expr::flag(false));
    }

    #[test]
    fn a_tree_keeps_no_constant() {
        let [a, b] = signals(Width::Flag);
        let operands = [a.clone(), Expr::flag(false), b.clone(), Expr::flag(true)];
        assert!(Expr::tree(Gate::Xor, &operands) == !(a ^ b));
        assert!(Expr::tree(Gate::Or, &operands) == Expr::flag(true));
    }
}
