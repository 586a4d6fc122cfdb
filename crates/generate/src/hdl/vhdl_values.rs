//! Values in VHDL-2008. A flag is a `std_logic`, and every vector a `std_logic_vector`.

use super::lines::{BREAK, index_bits, is_plain, pieces};
use crate::circuit::{Expr, Gate, Node, Width};

pub(super) fn value(expr: &Expr) -> String {
    let arithmetic =
        |left: &Expr, rest: String| format!("std_logic_vector({} {rest})", unsigned(left));
    match expr.node() {
        Node::Signal(name) => name.clone(),
        Node::Literal(bits) => {
            joined(pieces(bits).map(|(width, digits)| format!("{width}x\"{digits}\"")).collect())
        }
        Node::Number(number) => match expr.width() {
            Width::Flag => format!("'{number}'"),
            Width::Bits(bits @ ..=64) => format!("{bits}d\"{number}\""),
            Width::Bits(bits) => format!("{bits}x\"{number:x}\""),
            Width::Index(count) => {
                format!("std_logic_vector(to_unsigned({number}, {}))", count.bits_name)
            }
        },
        Node::Integer(name) => {
            format!("std_logic_vector(to_unsigned({name}, {}))", index_bits(expr))
        }
        Node::Extended(vector) => {
            format!("std_logic_vector(resize({}, {}))", unsigned(vector), index_bits(expr))
        }
        Node::Slice(signal, low) if *expr.width() == Width::Flag => {
            format!("{}({low})", signal.name())
        }
        Node::Slice(signal, low) => {
            format!("{}({} downto {low})", signal.name(), low + expr.bits() - 1)
        }
        Node::Pick(signal, index) => format!("{}(to_integer({}))", signal.name(), unsigned(index)),
        Node::Concat(parts) => match &parts[..] {
            [only] => format!("std_logic_vector'(0 => {})", value(only)),
            _ => joined(parts.iter().rev().map(operand).collect()),
        },
        Node::Not(inner) => format!("not {}", operand(inner)),
        Node::Gate(gate, operands) => operands
            .iter()
            .map(gate_operand)
            .collect::<Vec<_>>()
            .join(&format!(" {}{BREAK}", keyword(*gate))),
        Node::Reduce(gate, vector) => format!("{} {}", keyword(*gate), operand(vector)),
        Node::Equal(..) | Node::Less(..) => format!("flag({})", condition(expr)),
        Node::Add(left, right) => arithmetic(left, format!("+ {}", unsigned(right))),
        Node::Subtract(left, right) => arithmetic(left, format!("- {}", unsigned(right))),
        Node::Divide(dividend, divisor) => arithmetic(dividend, format!("/ {divisor}")),
        Node::Remainder(dividend, divisor) => arithmetic(dividend, format!("rem {divisor}")),
        Node::ShiftUp(vector, places) => format!("{} sll {places}", operand(vector)),
        Node::ShiftUpBy(vector, places) => {
            let vector = typed(vector);
            format!(
                "std_logic_vector(shift_left(unsigned({vector}), to_integer({})))",
                unsigned(places)
            )
        }
        Node::Deferred(deferred) => value(&deferred.make()),
    }
}

/// A flag as a boolean.
pub(super) fn condition(expr: &Expr) -> String {
    match expr.node() {
        Node::Equal(left, right) => format!("{} ={BREAK}{}", typed(left), operand(right)),
        Node::Less(left, right) => format!("{} <{BREAK}{}", unsigned(left), unsigned(right)),
        Node::Not(inner) if is_plain(inner) => format!("{} = '0'", value(inner)),
        _ => format!("{} = '1'", operand(expr)),
    }
}

fn operand(expr: &Expr) -> String {
    let is_call = matches!(
        expr.node(),
        Node::Equal(..) | Node::Less(..) | Node::Add(..) | Node::Subtract(..)
    );
    if is_plain(expr) || is_call { value(expr) } else { format!("({})", value(expr)) }
}

fn gate_operand(expr: &Expr) -> String {
    if matches!(expr.node(), Node::Not(_)) { value(expr) } else { operand(expr) }
}

/// A literal alone could be of several types.
fn typed(expr: &Expr) -> String {
    match expr.node() {
        Node::Literal(_) | Node::Number(_) => format!("std_logic_vector'({})", value(expr)),
        _ => operand(expr),
    }
}

/// As an operand of arithmetic.
pub(super) fn unsigned(expr: &Expr) -> String {
    match (expr.node(), expr.width()) {
        (Node::Number(number), Width::Index(_) | Width::Bits(..=31)) => number.to_string(),
        (Node::Number(_) | Node::Literal(_), _) => format!("unsigned({})", typed(expr)),
        _ => format!("unsigned({})", value(expr)),
    }
}

fn keyword(gate: Gate) -> &'static str {
    match gate {
        Gate::And => "and",
        Gate::Or => "or",
        Gate::Xor => "xor",
    }
}

fn joined(parts: Vec<String>) -> String {
    match &parts[..] {
        [only] => only.clone(),
        _ => format!("std_logic_vector'({})", parts.join(&format!(" &{BREAK}"))),
    }
}
