//! Values in VHDL-93. A flag is a `std_logic`, and every vector a `std_logic_vector`.

use super::lines::{BREAK, index_bits, is_plain, pieces};
use crate::circuit::{Expr, Gate, Node, Width};
use burst_codes::bitvec::prelude::*;

/// A constant of up to this many bits is written in binary, and a wider one in hexadecimal.
const BINARY_BITS: usize = 16;
const HEX_DIGIT_BITS: usize = 4;

pub(super) fn value(expr: &Expr) -> String {
    let arithmetic =
        |left: &Expr, rest: String| format!("std_logic_vector({} {rest})", unsigned(left));
    match expr.node() {
        Node::Signal(name) => name.clone(),
        Node::Literal(bits) => literal(bits),
        Node::Number(number) => match expr.width() {
            Width::Flag => format!("'{number}'"),
            Width::Bits(bits) => {
                let mut digits: BitVec = number.view_bits::<Lsb0>().iter().by_vals().collect();
                digits.resize(*bits as usize, false);
                literal(&digits)
            }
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
        Node::Reduce(gate, vector) => format!("{}_of({})", keyword(*gate), value(vector)),
        Node::Equal(..) | Node::Less(..) => format!("flag({})", condition(expr)),
        Node::Add(left, right) => arithmetic(left, format!("+ {}", unsigned(right))),
        Node::Subtract(left, right) => arithmetic(left, format!("- {}", unsigned(right))),
        Node::Divide(dividend, divisor) => arithmetic(dividend, format!("/ {divisor}")),
        Node::Remainder(dividend, divisor) => arithmetic(dividend, format!("rem {divisor}")),
        Node::ShiftUp(vector, places) => shifted(vector, &places.to_string()),
        Node::ShiftUpBy(vector, places) => {
            shifted(vector, &format!("to_integer({})", unsigned(places)))
        }
        Node::Deferred(deferred) => value(&deferred.make()),
    }
}

fn shifted(vector: &Expr, places: &str) -> String {
    format!("std_logic_vector(shift_left(unsigned({}), {places}))", typed(vector))
}

pub(super) fn binary(number: u64, bits: u64) -> String {
    format!("\"{number:0width$b}\"", width = bits as usize)
}

fn literal(bits: &BitSlice) -> String {
    let in_binary = |bits: &BitSlice| binary(bits.load_le(), bits.len() as u64);
    if bits.len() <= BINARY_BITS {
        return in_binary(bits);
    }
    if bits.not_any() {
        return format!("std_logic_vector'({} downto 0 => '0')", bits.len() - 1);
    }
    // A hexadecimal literal has whole digits, so the bits above them are written apart.
    let (low, high) = bits.split_at(bits.len() - bits.len() % HEX_DIGIT_BITS);
    let in_hex = |(width, digits): (usize, String)| {
        format!("x\"{digits:0>count$}\"", count = width / HEX_DIGIT_BITS)
    };
    let high = (!high.is_empty()).then(|| in_binary(high));
    joined(high.into_iter().chain(pieces(low).map(in_hex)).collect())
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
        Node::Equal(..)
            | Node::Less(..)
            | Node::Add(..)
            | Node::Subtract(..)
            | Node::Reduce(..)
            | Node::ShiftUp(..)
            | Node::ShiftUpBy(..)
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

pub(super) fn keyword(gate: Gate) -> &'static str {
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
