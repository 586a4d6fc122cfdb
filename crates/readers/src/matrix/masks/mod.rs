//! One mask for each check bit, as HDL and C keep a code: bit `i` of a mask is data bit `i`.
//!
//! Nothing is searched for. All of the text must be understood, since a line that was skipped could
//! be a check bit, or could invert one.

mod array;
mod item;
mod literal;

use super::error::{MatrixErrorKind, Parsed, TextError, quote, refuse};
use super::{size, spacing};
use crate::text::regex;
use array::Array;
use burst_codes::ndarray::Array2;
use item::Item;
use num_bigint::BigUint;
use std::borrow::Cow;

/// Turns `#define` into Verilog's directive, so that it is not removed as a comment.
pub(super) fn keep_defines(text: &str) -> Cow<'_, str> {
    regex!(r"(?m)^([ \t]*)#define\b").replace_all(text, "$1`define")
}

/// Whether a text that is no ordinary matrix is meant as masks, even if they are faulty.
pub(super) fn are_meant(text: &str) -> bool {
    let is_bare = regex!(r#"(?i)^[\s"\[]*([a-z_]*[0-9]+[ \t:=,]+)?[0-9a-f_]{2,}[\s",;\]]*$"#);
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    let has_higher_digit = text.contains(|digit: char| digit.is_ascii_hexdigit() && digit > '1');
    literal::find(text).is_some()
        || has_higher_digit && lines.all(|line| is_bare.is_match(line))
        || parse(text).is_ok()
}

/// The refusal for a caller who gave no number of data bits, if the text holds masks.
pub(super) fn ask_for_data_bits(text: &str) -> Option<TextError<'_>> {
    let first = literal::find(text).or_else(|| Some(parse(text).ok()?.first()?.text))?;
    let reason = format!(
        "{} is a number, whose leftmost bit is the highest and so may be the last cell; give the \
         number of data bits to read one mask for each check bit, or write plain digits, with \
         cell 0 first",
        quote(first)
    );
    Some(TextError::new(first, reason).of_kind(MatrixErrorKind::NeedsDataBits))
}

/// The masks as rows, each followed by its row of the identity.
pub(super) fn read(text: &str, data_bits: u64) -> Parsed<'_, Array2<u8>> {
    let masks = in_order_of_checks(parse(text)?, data_bits)?;
    let wrong_data_bits =
        |place, reason| Err(TextError::new(place, reason).of_kind(MatrixErrorKind::WrongDataBits));

    for (check, mask) in (0_u64..).zip(&masks) {
        let own_cell = data_bits.saturating_add(check);
        let mut past_the_data = (data_bits..mask.bits.bits()).filter(|&bit| mask.bits.bit(bit));
        if let Some(bit) = past_the_data.find(|&bit| bit != own_cell) {
            let reason = format!(
                "{} has bit {bit} set, which is neither one of {data_bits} data bits nor this \
                 mask's own check bit, {own_cell}",
                quote(mask.text)
            );
            return wrong_data_bits(mask.text, reason);
        }
    }
    let first = masks[0].text;
    let Some(last_bit) = data_bits.checked_sub(1) else {
        return wrong_data_bits(first, "masks need at least 1 data bit, not 0".into());
    };
    if !masks.iter().any(|mask| mask.bits.bit(last_bit)) {
        let reason = format!("no mask has bit {last_bit} set, the last of {data_bits} data bits");
        return wrong_data_bits(first, reason);
    }

    // A mask in memory has that many bits, so the sum fits.
    let first_check = data_bits as usize;
    let mut matrix = size::zeros(masks.len(), first_check + masks.len())
        .map_err(|why| TextError::new(first, why))?;
    for ((check, cell), entry) in matrix.indexed_iter_mut() {
        *entry = u8::from(cell == first_check + check || masks[check].bits.bit(cell as u64));
    }
    Ok(matrix)
}

struct Mask<'text> {
    text: &'text str,
    /// The number that the file gives to its check bit.
    index: Option<u64>,
    bits: BigUint,
}

/// At least one mask. Either all have an index, or they come in the order of their check bits.
fn parse(text: &str) -> Parsed<'_, Vec<Mask<'_>>> {
    let array = Array::find(text)?;
    let items = item::read_all(array.as_ref().map_or(text, |array| array.inside))?;
    let Some(first) = items.first() else { return refuse(text, "the file holds no masks") };
    let numbers: Vec<&str> = items.iter().map(|item| item.number).collect();
    let values = literal::values(&numbers)?;
    let mask = |(item, bits): (&Item<'_>, _), text| Mask { text, index: item.index, bits };
    let pairs = items.iter().zip(values).zip(&numbers);
    let mut masks: Vec<Mask<'_>> = pairs.map(|(pair, text)| mask(pair, *text)).collect();

    match &array {
        Some(array) => {
            if array.starts_with_last_check(&items)? {
                masks.reverse();
            }
        }
        None => {
            array::check_bits_descend(text)?;
            if first.index.is_none() {
                check_one_list(text, &numbers)?;
            }
        }
    }
    Ok(masks)
}

/// Without indices or brackets, only the layout shows that each number is one whole mask of one code.
fn check_one_list<'text>(text: &'text str, numbers: &[&'text str]) -> Parsed<'text, ()> {
    if let [only] = numbers {
        return refuse(only, "a single number may be a flattened matrix; give each mask a line");
    }
    let lines = text.lines().filter(|line| line.contains(|digit: char| digit.is_ascii_hexdigit()));
    if ![1, numbers.len()].contains(&lines.count()) {
        let reason = "the numbers of one line may be parts of one mask; give each mask a line";
        return refuse(numbers[0], reason);
    }
    spacing::check(text, numbers)
}

/// Indices count the check bits from 0, or count the cells of the codeword.
fn in_order_of_checks(mut masks: Vec<Mask<'_>>, data_bits: u64) -> Parsed<'_, Vec<Mask<'_>>> {
    masks.sort_by_key(|mask| mask.index);
    let Some(lowest) = masks[0].index else { return Ok(masks) };
    if lowest != 0 && lowest != data_bits {
        let reason = format!(
            "the lowest index is {lowest}, so a mask may be missing; number the check bits from 0, \
             or as cells from {data_bits}"
        );
        return refuse(masks[0].text, reason);
    }
    for pair in masks.windows(2) {
        let (Some(lower), Some(upper)) = (pair[0].index, pair[1].index) else { continue };
        if upper == lower {
            return refuse(pair[1].text, format!("index {upper} has a second mask here"));
        }
        if upper - lower > 1 {
            return refuse(pair[1].text, format!("index {} has no mask", lower + 1));
        }
    }
    Ok(masks)
}
