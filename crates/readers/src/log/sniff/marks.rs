//! Decides what an apostrophe means in each column: `'d5555555` is a decimal number in Verilog, and
//! eight hexadecimal digits that a spreadsheet was told to keep as text.

use super::survey::{SampleRow, Survey};
use crate::log::number::{has_doubtful_apostrophe, is_marked_as_text};
use crate::log::{Dialect, Fault, LogError, Radix, Role};
use crate::text::{excerpt, regex};

/// Sets `is_verilog` for each column, and takes a spreadsheet's apostrophes off the sample, as the reading will.
pub(super) fn decide_apostrophes(
    dialect: &mut Dialect,
    sample: &mut [SampleRow],
    stated: Option<Radix>,
) -> Result<(), LogError> {
    let is_verilog = |field: &str| regex!("^([0-9]+'|'[hs])").is_match(field);
    let places = dialect.indices(|role| role.places_flips() && !role.is_value());
    let has_text = sample.iter().flat_map(|row| &row.fields).any(|field| is_marked_as_text(field));
    // One program prints all values, and so they are decided together.
    for group in places.chunks(1).chain([&dialect.indices(Role::is_value)[..]]) {
        let fields = || {
            sample.iter().flat_map(|row| group.iter().map(move |&one| (row, one, row.field(one))))
        };
        let doubtful = || fields().filter(|(.., field)| has_doubtful_apostrophe(field));
        let Some((first, index, field)) = doubtful().next() else { continue };
        let (role, stated) = (dialect.columns[index].role, dialect.columns[index].radix.or(stated));
        let lengths = || doubtful().map(|(.., field)| field.len() - 1);
        let fits_hex_word = !role.is_value() || lengths().all(|one| one <= dialect.hex_digits());
        let fills_hex_word = role.is_value() && lengths().all(|one| one == dialect.hex_digits());
        let has_bare = || group.iter().any(|&index| Survey::of(sample, index).needs_base());

        let is_text = match stated {
            _ if fields().any(|(.., field)| is_marked_as_text(field)) => true,
            _ if fields().any(|(.., field)| is_verilog(field)) => false,
            Some(radix) => radix == Radix::Hexadecimal && fits_hex_word,
            None if fills_hex_word || has_bare() || has_text && !role.is_value() => {
                let own = if field.starts_with("'b") { Radix::Binary } else { Radix::Decimal };
                let (field, either) = (excerpt(field), [own, Radix::Hexadecimal]);
                return Err(Fault::UnknownRadix { role, field, either }.at(first.line));
            }
            None => false,
        };
        for &index in group {
            dialect.columns[index].is_verilog = !is_text;
            let fields = sample.iter_mut().filter_map(|row| row.fields.get_mut(index));
            for field in fields.filter(|field| is_text && has_doubtful_apostrophe(field)) {
                field.remove(0);
            }
        }
    }
    Ok(())
}
