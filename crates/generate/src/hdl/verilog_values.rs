//! Values in Verilog-2005, which SystemVerilog reads alike.

use super::lines::{BREAK, index_bits, is_plain, pieces};
use crate::circuit::{Expr, Gate, Node, Width};

/// Tools take a wider vector only as a concatenation.
const NUMBER_BITS: u64 = 4096;

pub(super) fn value(expr: &Expr) -> String {
    let binary = |left: &Expr, operator: &str, right: &Expr| {
        format!("{} {operator}{BREAK}{}", operand(left), operand(right))
    };
    match expr.node() {
        Node::Signal(name) => name.clone(),
        Node::Literal(bits) => {
            let mut parts =
                Vec::from_iter(pieces(bits).map(|(width, digits)| format!("{width}'h{digits}")));
            if parts.len() == 1 { parts.remove(0) } else { braced(parts) }
        }
        Node::Number(number) => self::number(expr.width(), *number),
        Node::Integer(name) => format!("{name}[{}-1:0]", index_bits(expr)),
        Node::Extended(vector) => {
            format!("{{{{({} - {}){{1'b0}}}}, {}}}", index_bits(expr), vector.bits(), value(vector))
        }
        Node::Slice(signal, low) if *expr.width() == Width::Flag => {
            format!("{}[{low}]", signal.name())
        }
        Node::Slice(signal, low) => format!("{}[{}:{low}]", signal.name(), low + expr.bits() - 1),
        Node::Pick(signal, index) => format!("{}[{}]", signal.name(), value(index)),
        Node::Concat(parts) => braced(parts.iter().rev().map(value).collect()),
        Node::Not(inner) => match inner.node() {
            Node::Equal(left, right) => binary(left, "!=", right),
            _ => format!("~{}", operand(inner)),
        },
        Node::Gate(gate, operands) => {
            Vec::from_iter(operands.iter().map(operand)).join(&format!(" {}{BREAK}", symbol(*gate)))
        }
        Node::Reduce(gate, vector) => format!("{}{}", symbol(*gate), operand(vector)),
        Node::Equal(left, right) => binary(left, "==", right),
        Node::Less(left, right) => binary(left, "<", right),
        Node::Add(left, right) => binary(left, "+", right),
        Node::Subtract(left, right) => binary(left, "-", right),
        Node::Divide(dividend, divisor) => binary(dividend, "/", &dividend.like(*divisor)),
        Node::Remainder(dividend, divisor) => binary(dividend, "%", &dividend.like(*divisor)),
        Node::ShiftUp(vector, places) => format!("{} << {places}", operand(vector)),
        Node::ShiftUpBy(vector, places) => binary(vector, "<<", places),
        Node::Deferred(deferred) => value(&deferred.make()),
    }
}

pub(super) fn operand(expr: &Expr) -> String {
    let is_inverted_name = matches!(expr.node(), Node::Not(inner) if is_plain(inner));
    if is_plain(expr) || is_inverted_name { value(expr) } else { format!("({})", value(expr)) }
}

fn symbol(gate: Gate) -> char {
    match gate {
        Gate::And => '&',
        Gate::Or => '|',
        Gate::Xor => '^',
    }
}

fn number(width: &Width, number: u64) -> String {
    match width {
        Width::Flag => format!("1'b{number}"),
        Width::Bits(bits @ ..=NUMBER_BITS) => format!("{bits}'d{number}"),
        Width::Bits(bits) => {
            let high = self::number(&Width::Bits(bits - NUMBER_BITS), 0);
            braced(vec![high, format!("{NUMBER_BITS}'d{number}")])
        }
        Width::Index(count) if number == 0 => format!("{{{}{{1'b0}}}}", count.bits_name),
        // An unsized number takes the width of the other operand.
        Width::Index(_) => number.to_string(),
    }
}

fn braced(parts: Vec<String>) -> String {
    format!("{{{}}}", parts.join(&format!(",{BREAK}")))
}
