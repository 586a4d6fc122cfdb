//! Decides the base of each column from the first rows, or refuses where there is a real doubt.

use super::survey::{SampleRow, Survey};
use crate::log::read::RowReader;
use crate::log::{Column, Dialect, LogError, Radix, Role, Source};
use Radix::{Binary, Decimal, Hexadecimal};
use num_bigint::BigUint;
use std::collections::HashSet;

/// Nearly every row of a hexadecimal log has a letter, so one in this many rows is proof enough.
const ROWS_PER_LETTER: usize = 5;
/// A hexadecimal digit that is no zero is a letter with the chance 2/5. This many have none once
/// in a hundred times, and three times as many once in a million.
const DIGITS_FOR_DOUBT: usize = 9;
/// The other base raises a doubt if it gives this many fewer flips, or half as many beside hex columns.
const FLIPS_FOR_DOUBT: u64 = 4;

/// Evidence that is this many times as strong as a doubt decides the base.
const DECISIVE_FACTOR: u64 = 3;

struct RadixChoice<'a> {
    dialect: &'a Dialect,
    /// The base of each column, once it is decided.
    radices: Vec<Option<Radix>>,
    surveys: Vec<Survey>,
    rows: &'a [SampleRow],
    /// Whether some column is hexadecimal with no mark.
    has_bare_hex: bool,
}

/// Gives a base to each column of numbers that has none: `stated`, if the user gave one.
pub(super) fn decide(
    dialect: &mut Dialect,
    rows: &[SampleRow],
    stated: Option<Radix>,
) -> Result<(), LogError> {
    let surveys = (0..dialect.columns.len()).map(|column| Survey::of(rows, column)).collect();
    let mut choice =
        RadixChoice { dialect, radices: Vec::new(), surveys, rows, has_bare_hex: false };
    choice.radices =
        (0..dialect.columns.len()).map(|index| choice.stated_radix(index, stated)).collect();
    let was_undecided = choice.undecided(|_| true);

    choice.settle_by_letters();
    if let Some(radix) = choice.radix_of_values()? {
        choice.settle(Role::is_value, radix);
        choice.has_bare_hex |= radix == Hexadecimal;
    }
    for index in choice.undecided(|role| !role.is_value()) {
        choice.radices[index] = Some(choice.radix_of_places(index)?);
    }
    choice.settle(Role::is_value, if choice.has_bare_hex { Hexadecimal } else { Decimal });

    let RadixChoice { radices, surveys, .. } = choice;
    for index in was_undecided.into_iter().filter(|&index| radices[index] == Some(Decimal)) {
        surveys[index].check_digits_kept()?;
    }
    for ((column, radix), survey) in dialect.columns.iter_mut().zip(radices).zip(surveys) {
        column.bare = radix.unwrap_or(Decimal);
        // A column whose numbers all show their base is reported in that one.
        column.radix = radix.and(survey.marked.filter(|_| !survey.needs_base())).or(radix);
    }
    Ok(())
}

fn has_base(role: Role) -> bool {
    role.places_flips() || role == Role::Count
}

impl RadixChoice<'_> {
    /// The base that the user or the column itself states.
    fn stated_radix(&self, index: usize, stated: Option<Radix>) -> Option<Radix> {
        let (&Column { role, radix, .. }, survey) =
            (&self.dialect.columns[index], &self.surveys[index]);
        let values_need_base = self.surveys_of(Role::is_value).any(Survey::needs_base);
        // `0b000000` is hexadecimal if it is as long as a word, and stands beside other such words.
        let digits = |row: &SampleRow| row.field(index).trim_start_matches('\'').len();
        let may_be_hex = role.is_value()
            && self.rows.iter().all(|row| digits(row) == self.dialect.hex_digits())
            && (stated == Some(Hexadecimal) || values_need_base);
        let shows_binary = survey.marked == Some(Binary) && !survey.needs_base() && !may_be_hex;
        let ends_in_b = survey.ends_in_b() && role.is_value();
        // `10.0` is decimal, unless a stated base can only have been meant for such numbers.
        let group_needs_base = survey.needs_base() || role.is_value() && values_need_base;
        let any_needs_base = self.surveys_of(has_base).any(Survey::needs_base);
        let shows_decimal = survey.marked == Some(Decimal)
            && !group_needs_base
            && (stated.is_none() || any_needs_base);
        let radix = radix.or(survey.marked.filter(|_| shows_binary || shows_decimal)).or(stated);
        radix.or(ends_in_b.then_some(Binary)).filter(|_| has_base(role))
    }

    fn surveys_of(&self, is_wanted: fn(Role) -> bool) -> impl Iterator<Item = &Survey> {
        self.dialect.indices(is_wanted).into_iter().map(|index| &self.surveys[index])
    }

    /// The columns of numbers with no base yet.
    fn undecided(&self, is_wanted: impl Fn(Role) -> bool) -> Vec<usize> {
        let wanted = self.dialect.indices(|role| has_base(role) && is_wanted(role));
        wanted.into_iter().filter(|&index| self.radices[index].is_none()).collect()
    }

    fn settle(&mut self, is_wanted: impl Fn(Role) -> bool, radix: Radix) {
        self.undecided(is_wanted).into_iter().for_each(|index| self.radices[index] = Some(radix));
    }

    /// One stray letter is a fault, and no sign of hexadecimal.
    fn settle_by_letters(&mut self) {
        let undecided = self.undecided(Role::places_flips);
        let letters = |row: &SampleRow| {
            let literals = undecided.iter().filter_map(|&index| row.literal(index));
            literals.filter(|literal| literal.radix.is_none() && literal.has_letter()).count()
        };
        let in_all: usize = self.rows.iter().map(letters).sum();
        let rows_with_letters = self.rows.iter().filter(|row| letters(row) > 0).count();
        let is_common = |count: usize, of: usize| ROWS_PER_LETTER * count >= of;
        let is_common_in = |survey: &Survey| {
            survey.with_letters >= 2 && is_common(survey.with_letters, survey.distinct())
        };
        let surveys = || undecided.iter().map(|&index| &self.surveys[index]);
        self.has_bare_hex = in_all >= 2 && is_common(rows_with_letters, self.rows.len())
            || surveys().any(is_common_in)
            || in_all > 0 && surveys().any(|survey| survey.is_padded);

        for index in self.undecided(|_| self.has_bare_hex) {
            if self.surveys[index].with_letters > 0 {
                self.radices[index] = Some(Hexadecimal);
                // No program prints the value read in one base and the value written in another.
                if self.dialect.columns[index].role.is_value() {
                    self.settle(Role::is_value, Hexadecimal);
                }
            }
        }
    }

    /// The base of the values that have no letter. In the wrong base, a few flips look like many.
    fn radix_of_values(&self) -> Result<Option<Radix>, LogError> {
        let mut undecided = self.undecided(Role::is_value);
        undecided.retain(|&index| self.surveys[index].needs_base());
        let Some(&first) = undecided.first() else { return Ok(None) };
        let surveys = || undecided.iter().map(|&index| &self.surveys[index]);
        let doubt =
            |either| Err(self.surveys[first].doubt(self.dialect.columns[first].role, either));
        let has_width = |digits: usize| surveys().all(|survey| survey.width() == Some(digits));
        let fills_hex_word = has_width(self.dialect.hex_digits());
        let [decimal, hex] = [Decimal, Hexadecimal].map(|radix| self.masks(radix));

        if surveys().all(Survey::has_only_bits) && has_width(self.dialect.word_bits as usize) {
            return Ok(Some(Binary));
        }
        if surveys().all(Survey::has_only_bits) && surveys().any(Survey::looks_binary) {
            return match (decimal, hex) {
                (None, None) => Ok(Some(Binary)),
                _ if self.has_bare_hex && fills_hex_word => Ok(Some(Hexadecimal)),
                _ => doubt([Binary, Hexadecimal]),
            };
        }

        let is_padded = surveys().any(|survey| survey.is_padded);
        let has_padded_place = self
            .undecided(Role::places_flips)
            .into_iter()
            .any(|index| self.surveys[index].is_padded);
        let usual = if self.has_bare_hex || is_padded || has_padded_place && fills_hex_word {
            Hexadecimal
        } else {
            Decimal
        };
        let (decimal, hex) = match (decimal, hex) {
            (Some(decimal), Some(hex)) if decimal != hex => (flips(&decimal), flips(&hex)),
            (Some(_), None) => return Ok(Some(Decimal)),
            // A rare letter among values of no fixed width is a fault, which will be named.
            (None, Some(_)) if !fills_hex_word && self.has_stray_letters(&undecided) => {
                return Ok(Some(Decimal));
            }
            (None, Some(_)) => return Ok(Some(Hexadecimal)),
            // Either it makes no difference, or a row is at fault and will be named.
            _ => return Ok(Some(usual)),
        };

        // Decimal numbers seldom have just the digits of a word, unless that is a byte.
        let is_like_hex =
            fills_hex_word && self.dialect.word_bits > u8::BITS || self.dialect.written.is_some();
        let only_padding_suggests_hex = is_padded && !self.has_bare_hex && !fills_hex_word;
        let better = if hex < decimal { Hexadecimal } else { Decimal };
        match self.evidence(decimal, hex) {
            DECISIVE_FACTOR.. => Ok(Some(better)),
            _ if self.has_bare_hex && fills_hex_word => Ok(Some(Hexadecimal)),
            1.. if better != usual => doubt([Decimal, Hexadecimal]),
            _ if usual == Decimal && hex < decimal && is_like_hex || only_padding_suggests_hex => {
                doubt([Decimal, Hexadecimal])
            }
            _ => Ok(Some(usual)),
        }
    }

    fn has_stray_letters(&self, columns: &[usize]) -> bool {
        let letters: usize = columns.iter().map(|&index| self.surveys[index].with_letters).sum();
        letters > 0 && !self.has_bare_hex && self.rows.len() > 1
    }

    /// How strongly the counts of flips favour one base, as a multiple of what raises a doubt.
    fn evidence(&self, decimal: u64, hex: u64) -> u64 {
        let saved = decimal.abs_diff(hex);
        let has_hex = self.has_bare_hex
            || self.surveys.iter().any(|survey| survey.marked == Some(Hexadecimal));
        let saving_for_doubt = if has_hex { FLIPS_FOR_DOUBT / 2 } else { FLIPS_FOR_DOUBT };
        let is_within_chance = 3 * saved < decimal.max(hex);
        if is_within_chance { 0 } else { saved / saving_for_doubt }
    }

    /// The flips of each distinct set of values, if the undecided ones are read in `radix` without a fault.
    fn masks(&self, radix: Radix) -> Option<Vec<BigUint>> {
        let mut dialect = self.dialect.clone();
        for (column, decided) in dialect.columns.iter_mut().zip(&self.radices) {
            column.bare = decided.unwrap_or(if column.role.is_value() { radix } else { Decimal });
        }
        let (mut reader, values) = (RowReader::new(&dialect), dialect.indices(Role::is_value));
        let (mut seen, mut masks) = (HashSet::new(), Vec::new());
        for row in self.rows {
            let mask = reader.bits(&row.fields).ok()?;
            let is_new =
                seen.insert(values.iter().map(|&index| row.field(index)).collect::<Vec<_>>());
            masks.extend(is_new.then_some(mask));
        }
        Some(masks)
    }

    /// The base of addresses, bit numbers and the like that have no letter.
    fn radix_of_places(&self, index: usize) -> Result<Radix, LogError> {
        let (role, survey) = (self.dialect.columns[index].role, &self.surveys[index]);
        let mut decided = self.radices.iter().zip(&self.surveys);
        let has_bare_bits = decided.any(|(&radix, one)| radix == Some(Binary) && one.needs_base());
        let doubts = survey.possible_letters() / DIGITS_FOR_DOUBT;
        let is_address = matches!(role, Role::Address | Role::Frame | Role::Cell);
        match role {
            // Output that is so unusual as to need rules may give even these in hexadecimal.
            Role::Bit | Role::Word
                if self.dialect.source == Source::Rules
                    && self.has_bare_hex
                    && survey.needs_base()
                    && doubts == 0 =>
            {
                Err(survey.doubt(role, [Decimal, Hexadecimal]))
            }
            // These are counted in decimal even beside hexadecimal addresses.
            Role::Bit | Role::Word | Role::Count => Ok(Decimal),
            _ if !survey.needs_base() => {
                Ok(if self.has_bare_hex && is_address { Hexadecimal } else { Decimal })
            }
            _ if has_bare_bits && survey.looks_binary() => Ok(Binary),
            _ if doubts >= DECISIVE_FACTOR as usize || survey.with_letters > 0 => Ok(Decimal),
            _ if self.has_bare_hex && is_address && doubts == 0 => Ok(Hexadecimal),
            _ if self.has_bare_hex && is_address || survey.is_padded => {
                Err(survey.doubt(role, [Decimal, Hexadecimal]))
            }
            _ => Ok(Decimal),
        }
    }
}

pub(super) fn flips(masks: &[BigUint]) -> u64 {
    masks.iter().map(BigUint::count_ones).sum()
}
