//! Masks in the initialiser of an array. In HDL its declaration says which check bit comes first.

use super::item::Item;
use super::literal::{self, Notation};
use crate::matrix::error::{Parsed, quote, refuse};
use crate::text::{offset, regex};

pub(super) struct Array<'text> {
    /// All that stands before the opening bracket.
    declaration: &'text str,
    pub(super) inside: &'text str,
}

impl<'text> Array<'text> {
    /// The array that `text` ends with, if it is a list of several items.
    pub(super) fn find(text: &'text str) -> Parsed<'text, Option<Self>> {
        let array = regex!(
            r"(?xs) ^ ( \s* | .*? = \s* ) '?
            (?: \{ ( [^{}]*,[^{}]* ) \} | \[ ( [^\[\]]*,[^\[\]]* ) \] | \( ( [^()]*,[^()]* ) \) )
            [\s;]* $"
        );
        let Some(parts) = array.captures(text) else { return Ok(None) };
        let mut parts = parts.iter().skip(1).flatten().map(|part| part.as_str());
        let (Some(declaration), Some(inside)) = (parts.next(), parts.next()) else {
            return Ok(None);
        };
        if let Some(other) = literal::find(declaration) {
            let reason = "stands before the array of masks; keep only one array";
            return refuse(other, format!("{} {reason}", quote(other)));
        }
        Ok(Some(Self { declaration, inside }))
    }

    /// Whether its items come without indices and in descending order. Checks their number too.
    pub(super) fn starts_with_last_check(&self, items: &[Item<'text>]) -> Parsed<'text, bool> {
        let first = &items[0];
        let notation = literal::notation(first.number);
        let range = match notation {
            Some(Notation::Vhdl) => self.vhdl_range(),
            _ => self.bracketed_range(),
        };
        let (before, after) = range.map_or((self.declaration, ""), |range| {
            let start = offset(self.declaration, range);
            (&self.declaration[..start], &self.declaration[start + range.len()..])
        });
        check_bits_descend(before)?;
        check_bits_descend(after)?;

        let order = range.and_then(Order::of);
        if let Some(Order { length: Some(declared), .. }) = order
            && declared != items.len()
        {
            let found = items.len();
            let reason = format!("the array is declared with {declared} masks, and has {found}");
            return refuse(first.number, reason);
        }
        match (first.index, order, notation) {
            (Some(_), ..) => Ok(false),
            (None, Some(order), _) => Ok(order.descends),
            (None, None, None | Some(Notation::C)) => Ok(false),
            (None, None, Some(Notation::Verilog | Notation::Vhdl)) => refuse(
                first.number,
                "the first mask may belong to the first check bit or to the last; give the masks \
                 their indices, or declare the array with a range like [0:5] or (0 to 5)",
            ),
        }
    }

    /// The range in `M : masks(0 to 5) :=`, or else in the only `array (0 to 5)`.
    fn vhdl_range(&self) -> Option<&'text str> {
        let constraint = regex!(r"(?i):\s*[a-z0-9_]+\s*\(([^()]*)\)[^;:]*:=\s*$");
        let mut types = regex!(r"(?i)array\s*\(([^()]*)\)").captures_iter(self.declaration);
        let only_type = types.next().filter(|_| types.next().is_none());
        Some(constraint.captures(self.declaration).or(only_type)?.get(1)?.as_str())
    }

    /// The range after the name, as in `M [6] =`, or the first of two before it, as in `[5:0][15:0] M =`.
    fn bracketed_range(&self) -> Option<&'text str> {
        let after_name = regex!(r"[A-Za-z0-9_]\s*\[([^\[\];]*)\]\s*=\s*$");
        let before_name = regex!(r"\[([^\[\]]*)\]\s*\[[^\[\]]*\]\s*[A-Za-z0-9_]+\s*=\s*$");
        let parts = after_name.captures(self.declaration);
        Some(parts.or_else(|| before_name.captures(self.declaration))?.get(1)?.as_str())
    }
}

/// Refuses a vector like `[0:15]`, whose bit 0 is the highest bit of a literal.
pub(super) fn check_bits_descend(text: &str) -> Parsed<'_, ()> {
    match regex!(r"(?i)\[\s*0\s*:\s*[^0\s][^\]]*\]|\(\s*0\s+to\s[^)]*\)").find(text) {
        Some(range) => {
            let reason = "numbers its bits from the left, so bit 0 may be at either end of a mask";
            refuse(range.as_str(), format!("{} {reason}", quote(range.as_str())))
        }
        None => Ok(()),
    }
}

#[derive(Clone, Copy)]
struct Order {
    descends: bool,
    /// `None` where it is given by a name.
    length: Option<usize>,
}

impl Order {
    /// Reads `6`, `0:5`, `5:0`, `0 to 5` or `5 downto 0`.
    fn of(range: &str) -> Option<Self> {
        let ends: Vec<&str> = regex!(r"(?i):|\s(down)?to\s").split(range).map(str::trim).collect();
        let up_to = |last: &str| last.parse::<usize>().ok()?.checked_add(1);
        match ends[..] {
            // VHDL's `natural range <>` leaves the direction open.
            [length] if length.contains("<>") => None,
            [length] => Some(Self { descends: false, length: length.parse().ok() }),
            ["0", last] => Some(Self { descends: false, length: up_to(last) }),
            [last, "0"] => Some(Self { descends: true, length: up_to(last) }),
            _ => None,
        }
    }
}
