//! One mask with what stands around it, from `7AB1` to `assign chk[0] = ^(d & 16'h7AB1);`.

use super::literal;
use crate::matrix::error::{Parsed, quote, refuse};
use crate::matrix::size::MOST_CHECKS;
use crate::text::regex;

pub(super) struct Item<'text> {
    pub(super) number: &'text str,
    pub(super) index: Option<u64>,
    /// The name before and after the index, and the data that the mask is applied to.
    names: [&'text str; 3],
}

/// All of `text`, as items that differ only in their indices and their numbers.
pub(super) fn read_all(text: &str) -> Parsed<'_, Vec<Item<'_>>> {
    let mut items: Vec<Item<'_>> = Vec::new();
    let mut rest = skip_frame(text);
    while !rest.is_empty() {
        let Some((item, after)) = labelled(rest).or_else(|| value(rest)) else {
            return refuse(rest, reason_against(rest));
        };
        let first = items.first().unwrap_or(&item);
        if (item.names, item.index.is_some()) != (first.names, first.index.is_some()) {
            let reason = "this mask is named or applied differently from the first; keep the \
                          masks of one encoder, all written alike";
            return refuse(rest, reason);
        }
        if item.index.is_none() && item.names != [""; 3] {
            return refuse(rest, "it is not clear which check bit this is; assign it, as chk[0]");
        }
        if items.len() == MOST_CHECKS {
            return refuse(rest, format!("the masks are above the limit of {MOST_CHECKS} checks"));
        }
        items.push(item);
        rest = skip_frame(after);
    }
    Ok(items)
}

/// Skips separators, and the parts of a Verilog module that assign nothing.
fn skip_frame(text: &str) -> &str {
    let frame = regex!(
        r"(?x) ^ (?: [\s,;]
        | (?: module | input | output | wire | logic | reg ) (?-u:\b) [^;=]* ;
        | always \s* @ \s* (?: \* | \(\*\) )
        | begin \s* : \s* [A-Za-z0-9_]+
        | (?: always_comb | begin | endmodule | end ) (?-u:\b) )*"
    );
    &text[frame.find(text).map_or(0, |found| found.end())..]
}

/// An item that starts like `assign chk[0] =`, `localparam MASK_0 =`, `0 =>` or `c0:`.
fn labelled(text: &str) -> Option<(Item<'_>, &str)> {
    let label = regex!(
        r"(?ix) ^
        (?: (?: assign | localparam | parameter | logic | bit | wire | `define | constant | pub
              | static | const | constexpr | unsigned | long | int | uint[0-9]+_t ) (?-u:\b) \s*
          | \[ [^\[\]:]+ : \s* 0 \s* \] \s* )*
        (?<name> [a-z_] [a-z0-9_]*? )? [\x20\t]*
        (?: \[ \s* (?<square> [0-9]+ ) \s* \] | \( \s* (?<round> [0-9]+ ) \s* \) | (?<plain> [0-9]+ ) )
        (?<suffix> _ [a-z_]+ )?
        (?: \s* : \s* [a-z_] [a-z0-9_]* \s* (?: \( [^()]* \) \s* )? :? = \s*  # a type
          | \s* (?: => | <= | := | = | : ) \s*
          | [\x20\t]* [,;\x20\t] [\x20\t]* )"
    );
    let parts = label.captures(text)?;
    let part = |name| parts.name(name).map(|part| part.as_str());
    let index = part("square").or(part("round")).or(part("plain"))?.parse().ok()?;
    let (mut item, after) = value(&text[parts.get(0)?.end()..])?;
    item.index = Some(index);
    item.names[..2].copy_from_slice(&["name", "suffix"].map(|name| part(name).unwrap_or("")));
    Some((item, after))
}

/// A number, or the parity of the data under it, up to the end of the item.
fn value(text: &str) -> Option<(Item<'_>, &str)> {
    let (number, data, after) = parity(text).or_else(|| number(text))?;
    let after = after.trim_start_matches(|space: char| space.is_whitespace() && space != '\n');
    let is_end = after.is_empty() || after.starts_with([',', ';', '\n']);
    is_end.then_some((Item { number, index: None, names: ["", "", data] }, after))
}

/// The number, no data, and the text after it.
fn number(text: &str) -> Option<(&str, &str, &str)> {
    let number = regex!(
        r#"(?ix) ^ (?: ( [0-9]* x" [0-9a-z_]* " | [0-9]* \x20* '[hb] \x20* [0-9a-z_?]+ | [0-9a-f] [0-9a-z_']* )
        | ["'] ( [0-9a-f] [0-9a-z_']*? ) (?: " | ' (?-u:\B) )
        | (?: uint[0-9]+_c )? \( ( 0x [0-9a-z_']+ ) \) )"#
    );
    let parts = number.captures(text)?;
    let word = parts.iter().skip(1).flatten().next()?.as_str();
    Some((word, "", &text[parts.get(0)?.end()..]))
}

/// The number, the data and the text after `^(d & 16'h7AB1)` or `xor_reduce(d and x"7AB1")`.
fn parity(text: &str) -> Option<(&str, &str, &str)> {
    let parity = regex!(
        r"(?ix) ^ (?: \^ | xor | xor_reduce | parity (?: 32 | 64 )? | __builtin_parity l{0,2} ) \s*
        \( \s* ( [^&;()]+? (?: \( [^()]* \) )? ) \s* (?: & | \s and \s )
           \s* ( [^&;()]+? (?: \( [^()]* \) )? ) \s* \)"
    );
    // A slice that starts above bit 0 would move the data bits.
    let data = regex!(
        r"(?ix) ^ [a-z_] [a-z0-9_.]* \s*
        (?: \[ [^\[\]:+]+ : \s* 0 \s* \] | \( [^()]+ \s downto \s+ 0 \s* \) )? $"
    );
    let parts = parity.captures(text)?;
    let (left, right) = (parts.get(1)?.as_str(), parts.get(2)?.as_str());
    let (number, operand) = if data.is_match(left) { (right, left) } else { (left, right) };
    let is_masked_data = data.is_match(operand) && literal::find(number).is_some();
    is_masked_data.then_some((number, operand, &text[parts.get(0)?.end()..]))
}

fn reason_against(text: &str) -> String {
    let line = text.lines().next().unwrap_or(text);
    let inverts = regex!(r"(?i)[~!]|(?-u:\b)(not|xnor|xnor_reduce)(?-u:\b)|\^=|\^ *1");
    let fault = if inverts.is_match(line) {
        "inverts something; keep only the masks, and give the inverted check bits separately"
    } else {
        "is not a mask, nor like chk[0] = ^(d & MASK); remove it, or make it a comment"
    };
    format!("{} {fault}", quote(line.trim_end()))
}
