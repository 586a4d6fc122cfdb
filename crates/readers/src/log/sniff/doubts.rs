//! Finds what speaks against the roles that the names gave.

use super::survey::{SampleRow, holds_words};
use crate::log::column::position;
use crate::log::names::{DRAM_PARTS, NOTES, NUMBERING, Name, PARTS_OF_DRAM_AND_SRAM, meaning};
use crate::log::number::is_fraction;
use crate::log::{Caution, Column, Dialect, Fault, LogError, Role, Source};
use crate::text::regex;
use std::collections::HashSet;

/// In fewer rows, the banks may all differ by chance.
const SIGNIFICANT_ROWS: usize = 20;
/// The most ignored columns that are watched. Each takes memory for every row that is compared.
const MOST_WATCHED: usize = 16;

pub(super) fn raise(dialect: &mut Dialect, sample: &[SampleRow]) -> Result<(), LogError> {
    let caution = check_cells(dialect, sample)?;
    dialect.cautions.extend(caution);
    if dialect.is_stated() {
        return Ok(());
    }
    let address = position(&dialect.columns, Role::Address).map(|index| &dialect.columns[index]);
    let ignores_a_value = dialect.columns.iter().any(is_ignored_value);
    for (index, Column { name, role, .. }) in dialect.columns.iter().enumerate() {
        let is_address = regex!("(?i-u)^([pv]_?a(ddr|ddress)?|phys(ical)?)$").is_match(name);
        if *role != Role::Ignored {
            // An "error pattern" may be the pattern that was written.
            let may_be_written = ignores_a_value && Name::new(name).has("pattern");
            if may_be_written || is_doubtful(name, *role) {
                dialect.cautions.push(Caution::DoubtfulName(name.clone(), *role));
            }
        } else if let Some(used) = address.filter(|_| is_address) {
            dialect.cautions.push(Caution::SecondAddress(used.name.clone(), name.clone()));
        } else if may_name_memory(name, index, sample) {
            dialect.possible_memories.push(index);
        }
    }
    dialect.possible_memories.truncate(MOST_WATCHED);
    Ok(())
}

fn is_doubtful(name: &str, role: Role) -> bool {
    !name.is_empty() && (meaning(name).is_none() || Name::new(name).is_doubtful_as(role))
}

fn is_ignored_value(column: &Column) -> bool {
    column.role == Role::Ignored && meaning(&column.name).is_some_and(|one| one.role.is_value())
}

/// A row and a column with no bit are one cell of an SRAM, but a whole word of a DRAM.
fn check_cells(dialect: &Dialect, sample: &[SampleRow]) -> Result<Option<Caution>, LogError> {
    let gives_bits = dialect.columns.iter().any(|one| one.role.is_value() || one.role == Role::Bit);
    let is_in_doubt = !gives_bits && dialect.source != Source::List;
    let across = position(&dialect.columns, Role::Column).filter(|_| is_in_doubt);
    let Some((across, first)) = across.zip(sample.first()) else { return Ok(None) };
    let name = &dialect.columns[across].name;
    let with_word = |list| dialect.columns.iter().find(|column| Name::new(&column.name).has(list));
    // Alone, `bg` may be the data background of an SRAM's test.
    let has_several_parts = dialect.columns.iter().filter(|column| column.is_memory).count() > 1;
    if let Some(Column { name: part, .. }) = with_word(DRAM_PARTS)
        && (has_several_parts || part.len() > "bg".len())
        && !dialect.is_stated()
    {
        let reason = format!(
            "{part:?} shows a DRAM, whose column {name:?} is a whole word, and nothing says which \
             of its bits flipped"
        );
        return Err(Fault::Roles(reason).at(first.line));
    }
    let holds_words = |(index, column)| is_ignored_value(column) && holds_words(sample, index);
    let is_verdict = |field: &String| regex!("^(CE|UE[A-Z]?)$").is_match(field);
    let may_be_word = with_word(DRAM_PARTS).or(with_word(PARTS_OF_DRAM_AND_SRAM)).is_some()
        || sample.iter().flat_map(|row| &row.fields).any(is_verdict)
        || dialect.columns.iter().enumerate().any(holds_words);
    Ok(may_be_word.then(|| Caution::PossibleWord(name.clone())))
}

/// A bank or a device has few values, and they are neither fractions nor the contents of words.
fn may_name_memory(text: &str, index: usize, sample: &[SampleRow]) -> bool {
    let name = Name::new(text);
    // "Die x" is not the column that its last word suggests.
    let is_clear = |role| role != Role::Frame && !name.is_doubtful_as(role) && !name.has("bram");
    let has_other_meaning = meaning(text).is_some_and(|one| is_clear(one.role))
        || name.is_about_other_things() && !name.has("name")
        || name.has(NOTES);
    let values: HashSet<&str> = sample.iter().map(|row| row.field(index)).collect();
    let is_word = regex!("^'?(0x)?[[:xdigit:]]{8,}$");
    let only_numbers_rows = name.has_only(NUMBERING) || name.has("entry line seq unnamed");
    let repeats = 2 * values.len() <= sample.len();
    !has_other_meaning
        && !values.iter().any(|value| is_fraction(value) || is_word.is_match(value))
        && (repeats || sample.len() < SIGNIFICANT_ROWS && !only_numbers_rows)
}
