//! Refuses a reading of the columns that the numbers themselves speak against.
//!
//! Most strikes flip one bit of a word, and the wrong two columns differ in many.

use super::bases::flips;
use super::survey::SampleRow;
use crate::log::column::position;
use crate::log::read::Field;
use crate::log::{Column, Dialect, Fault, LogError, Radix, Role, Source, number};
use num_bigint::BigUint;
use std::collections::HashSet;

/// Another reading is the better one only if it has this many times fewer flips.
const FEWER_FLIPS: u64 = 2;
/// Single flips in so many different bits cannot come from a column that only counts.
const SIGNIFICANT_BITS: usize = 5;
/// Enough to tell, and few enough to try every pair of a wide table.
const TRIED_ROWS: usize = 256;
const TRIED_COLUMNS: usize = 16;

/// Other ways to read the first rows.
struct Alternatives<'a> {
    dialect: &'a Dialect,
    rows: &'a [SampleRow],
}

pub(super) fn check(dialect: &Dialect, sample: &[SampleRow]) -> Result<(), LogError> {
    let alternatives = Alternatives { dialect, rows: &sample[..sample.len().min(TRIED_ROWS)] };
    let values =
        position(&dialect.columns, Role::Read).zip(position(&dialect.columns, Role::Written));
    let Some(own) = values.and_then(|pair| alternatives.masks(pair.into(), None)) else {
        return Ok(());
    };
    let reason = match (dialect.source, are_mostly_single(&own)) {
        (Source::Order, true) => alternatives.mask_for_cycle(&own),
        (_, true) => None,
        (Source::Order, false) => {
            alternatives.better_pair(&own).or_else(|| alternatives.misplaced_cycle(&own))
        }
        (_, false) => alternatives.better_pair(&own),
    };
    reason.map_or(Ok(()), |reason| Err(Fault::Roles(reason).at(sample[0].line)))
}

fn are_mostly_single(masks: &[BigUint]) -> bool {
    2 * masks.iter().filter(|mask| mask.count_ones() <= 1).count() >= masks.len()
}

impl Alternatives<'_> {
    /// The values of a column in `radix` or in its own, unless one is no word.
    fn words(&self, index: usize, radix: Option<Radix>) -> Option<Vec<BigUint>> {
        let own = &self.dialect.columns[index];
        let column = Column { bare: radix.unwrap_or(own.bare), ..own.clone() };
        let word = |row: &SampleRow| {
            Field::new(&column, row.field(index))?.parse_word(self.dialect.word_bits)
        };
        self.rows.iter().map(|row| word(row).ok()).collect()
    }

    /// The XOR of two columns in each row.
    fn masks(&self, [first, second]: [usize; 2], radix: Option<Radix>) -> Option<Vec<BigUint>> {
        let pairs = self.words(first, radix)?.into_iter().zip(self.words(second, radix)?);
        Some(pairs.map(|(one, other)| one ^ other).collect())
    }

    /// The XORs of two columns, if each row has a flip and all have far fewer than `own`.
    fn fewer_flips(&self, pair: [usize; 2], own: &[BigUint]) -> Option<Vec<BigUint>> {
        let is_better = |masks: &Vec<BigUint>| {
            masks.iter().all(|mask| mask.bits() > 0) && FEWER_FLIPS * flips(masks) < flips(own)
        };
        let in_base = |radix| self.masks(pair, Some(radix)).filter(is_better);
        in_base(Radix::Decimal).or_else(|| in_base(Radix::Hexadecimal))
    }

    fn better_pair(&self, own: &[BigUint]) -> Option<String> {
        let width = self.dialect.columns.len().min(TRIED_COLUMNS);
        let pairs = (0..width).flat_map(|second| (0..second).map(move |first| [first, second]));
        let is_named_cycle = |&index: &usize| {
            self.dialect.columns[index].role.separates_events()
                && !self.dialect.columns[index].name.is_empty()
        };
        pairs.filter(|pair| !pair.iter().any(is_named_cycle)).find_map(|pair| {
            let masks = self.fewer_flips(pair, own)?;
            let singles: HashSet<&BigUint> =
                masks.iter().filter(|mask| mask.count_ones() == 1).collect();
            (are_mostly_single(&masks) && singles.len() >= SIGNIFICANT_BITS)
                .then(|| describe_better_pair(pair, &masks, own))
        })
    }

    fn mask_for_cycle(&self, own: &[BigUint]) -> Option<String> {
        let cycle = position(&self.dialect.columns, Role::Cycle)?;
        let is_mask = |radix| self.words(cycle, Some(radix)).is_some_and(|words| words == own);
        let is_significant = own.iter().collect::<HashSet<_>>().len() >= SIGNIFICANT_BITS;
        (is_significant && (is_mask(Radix::Decimal) || is_mask(Radix::Hexadecimal))).then(|| {
            "it has no header, and its last column is the XOR of the values, not a cycle".into()
        })
    }

    /// For a log with no header, which may be too short for [`Alternatives::better_pair`].
    fn misplaced_cycle(&self, own: &[BigUint]) -> Option<String> {
        let roles: Vec<Role> = self.dialect.columns.iter().map(|column| column.role).collect();
        let distinct = |column: usize| {
            self.rows.iter().map(|row| row.field(column)).collect::<HashSet<_>>().len()
        };
        match roles[..] {
            [Role::Address, _, _] if counts_up(self.rows, 2) && distinct(2) >= SIGNIFICANT_BITS => Some(
                "it has no header, and its third column looks like a cycle, not a value written"
                    .into(),
            ),
            // A value written that keeps changing is rather the value read.
            [Role::Address, _, _, _] if distinct(2) > 1 => {
                Some(describe_better_pair([2, 3], &self.fewer_flips([2, 3], own)?, own))
            }
            _ => None,
        }
    }
}

fn describe_better_pair([first, second]: [usize; 2], masks: &[BigUint], own: &[BigUint]) -> String {
    let (own, other, first, second) = (flips(own), flips(masks), first + 1, second + 1);
    format!(
        "its first rows have {own} flips as the columns were understood, but only {other} between \
         columns {first} and {second}"
    )
}

/// Whether a column has plain numbers or times that never fall.
pub(super) fn counts_up(rows: &[SampleRow], column: usize) -> bool {
    let value = |row: &SampleRow| {
        let field = row.field(column).trim_start_matches('\'');
        let whole = || number::parse_u64(field, Radix::Hexadecimal).ok().map(|whole| whole as f64);
        field.parse::<f64>().ok().or_else(whole)
    };
    rows.iter().map(value).collect::<Option<Vec<f64>>>().is_some_and(|values| values.is_sorted())
}
