//! What the printers share: breaking long statements, and the digits of literals.

use crate::circuit::{Count, Expr, Node, Width};
use crate::output::Output;
use burst_codes::bitvec::prelude::*;
use std::io::{self, Write};

/// Stands in a statement for a space at which the line may break.
pub(super) const BREAK: char = '\t';
const LINE_WIDTH: usize = 100;
/// How much further a statement's later lines are indented.
const CONTINUATION: usize = 4;
/// A literal of this many bits fills a line. Tools also limit the length of one.
const LITERAL_BITS: usize = 256;
/// Four hexadecimal digits.
const GROUP_BITS: usize = 16;

/// Writes `text` at a depth of two spaces for each level.
pub(super) fn line(out: &mut Output<'_>, level: usize, text: impl AsRef<str>) -> io::Result<()> {
    let indent = 2 * level;
    let mut pieces = text.as_ref().split(BREAK);
    let first = pieces.next().unwrap_or_default();
    write!(out, "{:indent$}{first}", "")?;
    let mut width = indent + first.len();
    for piece in pieces {
        if width + 1 + piece.len() > LINE_WIDTH {
            width = indent + CONTINUATION;
            write!(out, "\n{:width$}{piece}", "")?;
        } else {
            width += 1;
            write!(out, " {piece}")?;
        }
        width += piece.len();
    }
    writeln!(out)
}

/// The width and the hexadecimal digits of each piece of a literal, the highest first.
pub(super) fn pieces(bits: &BitSlice) -> impl Iterator<Item = (usize, String)> {
    let group = |bits: &BitSlice| {
        format!("{:0digits$x}", bits.load_le::<u16>(), digits = bits.len().div_ceil(4))
    };
    bits.chunks(LITERAL_BITS).rev().map(move |piece| {
        let groups: Vec<String> = piece.chunks(GROUP_BITS).rev().map(group).collect();
        (piece.len(), if piece.any() { groups.join("_") } else { "0".into() })
    })
}

/// The expression for `count`, which is the same in each language.
pub(super) fn total(parameter: &str, count: &Count) -> String {
    if count.factor == 1 { parameter.into() } else { format!("{parameter} * {}", count.factor) }
}

/// The name of the constant with the width of an index.
pub(super) fn index_bits(index: &Expr) -> &'static str {
    match index.width() {
        Width::Index(count) => count.bits_name,
        _ => unreachable!("it is built as an index"),
    }
}

/// Whether it needs no brackets as an operand in any language.
pub(super) fn is_plain(value: &Expr) -> bool {
    use Node::{Concat, Extended, Integer, Literal, Number, Pick, Signal, Slice};
    matches!(
        value.node(),
        Signal(_)
            | Literal(_)
            | Number(_)
            | Integer(_)
            | Extended(_)
            | Slice(..)
            | Pick(..)
            | Concat(_)
    )
}
