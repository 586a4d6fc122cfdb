//! Finds the top of a table, and the roles of its columns: from its header, or from their order.

use super::Sniffer;
use crate::log::dialect::Form;
use crate::log::fields::{
    Delimiter, Split, comment, has_numbers, header_splits, is_blank, is_word, loose_fields, splits,
};
use crate::log::lines::Line;
use crate::log::names::{self, meaning};
use crate::log::number::{Literal, is_number, is_time, may_be_number};
use crate::log::read::{is_nearly_row, is_row};
use crate::log::{Caution, Column, Columns, Dialect, Fault, LogError, Radix, Role, Source};
use crate::text::{excerpt, regex};

/// The most lines between a header and its first row: horizontal lines, units and remarks.
const LINES_BELOW_HEADER: usize = 50;
/// The columns of a log that names none. The cycle may be left out.
const USUAL_ORDER: [Role; 4] = [Role::Address, Role::Read, Role::Written, Role::Cycle];

impl Sniffer<'_> {
    fn content(&self) -> impl Iterator<Item = (usize, &Line)> {
        self.lines.iter().enumerate().filter(|(_, line)| is_content(line))
    }

    pub(super) fn count_bare_rows(&self) -> usize {
        self.content()
            .filter(|(_, line)| splits(&line.text).any(|split| is_all_values(&split)))
            .count()
    }

    /// The table under a header that is understood. Of several above the first row, it is the last.
    pub(super) fn named_table(&self) -> Result<Option<Dialect>, LogError> {
        let has_number = |row: &&Line| loose_fields(&row.text).iter().any(|one| may_be_number(one));
        let (mut found, mut first_row) = (None, u64::MAX);
        for (index, line) in self.lines.iter().enumerate() {
            if line.number >= first_row {
                break;
            }
            let headers =
                if has_numbers(&line.text) { Vec::new() } else { header_splits(&line.text) };
            let mut names = headers.iter().flat_map(|header| &header.fields);
            if !names.any(|name| names_a_place_or_value(name)) {
                continue;
            }
            let below = self.lines[index + 1..]
                .iter()
                .take(LINES_BELOW_HEADER)
                .filter(|row| is_content(row));
            let fitted = |row: &Line| Some((row.number, self.fit(&headers, row)?));
            if let Some((row, table)) = below.filter(has_number).find_map(fitted) {
                (found, first_row) = (Some((line.number, table)), row);
            }
        }
        let Some((first_line, (columns, delimiter))) = found else { return Ok(None) };

        let is_other_table = |line: &&Line| {
            delimiter.split(&line.text).fields.len() == columns.len()
                && loose_fields(&line.text).iter().all(|field| is_number(field))
        };
        let mut above =
            self.content().map(|(_, line)| line).take_while(|line| line.number < first_line);
        if let Some(line) = above.find(is_other_table) {
            return Err(Fault::OtherForm.at(line.number));
        }
        let form = Form::Table { delimiter, first_line };
        Ok(Some(Dialect::new(Source::Header(first_line), form, columns)))
    }

    fn fit(&self, headers: &[Split], row: &Line) -> Option<(Vec<Column>, Delimiter)> {
        let splits: Vec<Split> = splits(&row.text).collect();
        let pairs =
            || headers.iter().flat_map(|names| splits.iter().map(move |split| (names, split)));
        let under = |(names, split): (&Split, &Split)| {
            let columns = self.columns_over(&names.fields, &split.fields, &row.text)?;
            is_nearly_row(&columns, split).then_some((columns, split.delimiter))
        };
        let is_exact = |(names, split): &(&Split, &Split)| names.fields.len() == split.fields.len();
        pairs().filter(is_exact).find_map(under).or_else(|| pairs().find_map(under))
    }

    /// A header may be one name short, or name a cycle that the rows do not have.
    fn columns_over(&self, names: &[String], fields: &[String], row: &str) -> Option<Vec<Column>> {
        use Role::{Address, Cycle, Read, Written};
        // R puts the number of each row first, in quotes, and gives it no name.
        let has_row_names = row.starts_with('"') && row.matches('"').count() < 2 * fields.len();
        let unnamed = (fields.len() == names.len() + 1 && has_row_names).then(String::new);
        let names = [unnamed.as_slice(), names].concat();
        let mut columns = names::columns(&names, fields, self.is_written_stated()).ok()?;
        match (&columns.iter().map(|column| column.role).collect::<Vec<_>>()[..], fields.len()) {
            ([Address, Read | Written, Read | Written], 4) => columns.push(Column::unnamed(Cycle)),
            ([Address, Read | Written, Read | Written, Cycle], 3) => columns.truncate(3),
            _ => {}
        }
        Some(columns)
    }

    /// The table whose columns the user has listed, or that has no header which is understood.
    pub(super) fn unnamed_table(&self) -> Result<Option<Dialect>, LogError> {
        let listed = self.options.columns.as_ref().map(|Columns(columns)| columns);
        let fits_list = |split: &Split| {
            listed.is_some_and(|columns| is_row(columns, split))
                && split.fields.iter().any(|field| is_number(field))
        };
        let is_mostly_numbers = |split: &Split| {
            let numbers = split.fields.iter().filter(|field| is_number(field)).count();
            numbers >= 2 && (2 * numbers > split.fields.len() || !split.delimiter.is_blank())
        };
        let first = |needs_numbers: bool, test: &dyn Fn(&Split) -> bool| {
            let mut rows =
                self.content().filter(|(_, line)| !needs_numbers || has_numbers(&line.text));
            rows.find_map(|(index, line)| Some((index, splits(&line.text).find(test)?)))
        };
        // Where the list fits no row, the reading of the likeliest one says what is wrong.
        let row = listed.and_then(|_| first(false, &fits_list));
        let row =
            row.or_else(|| first(true, &is_all_values)).or_else(|| first(true, &is_mostly_numbers));
        let Some((index, row)) = row else { return Ok(None) };

        let above = || {
            self.lines[..index]
                .iter()
                .rev()
                .filter(|line| !is_blank(&line.text))
                .take(LINES_BELOW_HEADER)
        };
        let refuse = |line: &Line, reason| Fault::Roles(reason).at(line.number);
        let (source, columns) = if let Some(listed) = listed {
            (Source::List, with_names(listed.clone(), above().next()))
        } else {
            for line in above() {
                self.check_no_header(line, &row).map_err(|reason| refuse(line, reason))?;
            }
            let columns = self.in_usual_order(&row.fields);
            (Source::Order, columns.map_err(|reason| refuse(&self.lines[index], reason))?)
        };
        let is_first = |&(other, line): &(usize, &Line)| {
            other == index || is_meant_as_row(&line.text, &columns, row.delimiter)
        };
        let first_line = self.content().find(is_first).map_or(0, |(_, line)| line.number);
        let form = Form::Table { delimiter: row.delimiter, first_line };
        let has_names = |line: &&Line| {
            loose_fields(&line.text).iter().filter(|one| names_a_place_or_value(one)).count() > 1
        };
        let header = above().find(has_names).filter(|_| listed.is_none());
        let cautions = Vec::from_iter(header.map(|line| Caution::PossibleHeader(line.number)));
        Ok(Some(Dialect { cautions, ..Dialect::new(source, form, columns) }))
    }

    /// A title is passed over, but a header that is not understood must not be.
    fn check_no_header(&self, line: &Line, row: &Split) -> Result<(), String> {
        let names = header_splits(&line.text)
            .into_iter()
            .find(|names| is_meant_as_header(line, names, row));
        // Hexadecimal numbers may have no digit at all.
        let is_names = |names: &Split| {
            is_single_letters(names) || !names.fields.iter().all(|one| may_be_number(one))
        };
        let Some(names) = names.filter(is_names) else { return Ok(()) };

        let not_understood = |reason| format!("the header is not understood: {reason}");
        let columns = names::columns(&names.fields, &row.fields, self.is_written_stated());
        let columns = columns.map_err(not_understood)?;
        let (names, fields) = (columns.len(), row.fields.len());
        let is_faulty = |(column, field): &(&Column, &String)| {
            column.role.places_flips() && !may_be_number(field)
        };
        Err(match columns.iter().zip(&row.fields).find(is_faulty) {
            Some((Column { role, .. }, field)) if names == fields => {
                let field = excerpt(field);
                format!("the first {role} under this header, {field:?}, is no whole number")
            }
            _ => not_understood(format!("its {names} names do not fit rows of {fields} fields")),
        })
    }

    /// The columns of [`USUAL_ORDER`], after any date and time.
    fn in_usual_order(&self, fields: &[String]) -> Result<Vec<Column>, String> {
        let times = fields.iter().take_while(|field| is_time(field)).count();
        let shows_bits =
            |field| Literal::of(field, Radix::Decimal).is_some_and(|one| one.shows_bits());
        let untimed = &fields[times..];
        if matches!(untimed, [first, _, _, last] if !shows_bits(first) && shows_bits(last)) {
            let reason = "its first column looks more like a cycle than its last";
            return Err(format!("it has no header, and {reason}"));
        }
        let fewest = if self.is_written_stated() { 2 } else { 3 };
        if !(fewest..=USUAL_ORDER.len()).contains(&untimed.len()) {
            return Err(format!(
                "with no header, a row is the address, the value read, the value written and \
                 perhaps the cycle, but this has {} fields",
                fields.len()
            ));
        }
        let roles = std::iter::repeat_n(Role::Time, times).chain(USUAL_ORDER).take(fields.len());
        Ok(roles.map(Column::unnamed).collect())
    }
}

fn is_content(line: &Line) -> bool {
    !is_blank(&line.text) && comment(&line.text).is_none()
}

fn names_a_place_or_value(name: &str) -> bool {
    meaning(name).is_some_and(|one| one.role.places_flips())
}

fn is_all_values(Split { fields, .. }: &Split) -> bool {
    let is_value = |field: &String| may_be_number(field) || is_time(field);
    fields.len() > 1 && fields.iter().all(is_value) && fields.iter().any(|field| is_number(field))
}

/// Whether it is like `a,b,c`, which names columns though it could be hexadecimal.
fn is_single_letters(split: &Split) -> bool {
    split.fields.iter().all(|field| regex!("^[[:alpha:]]$").is_match(field))
}

/// Where the user has listed the roles, a header gives only the names.
fn with_names(mut columns: Vec<Column>, header: Option<&Line>) -> Vec<Column> {
    let splits = header.map(|line| header_splits(&line.text)).unwrap_or_default();
    if let Some(names) = splits.iter().find(|names| names.fields.len() == columns.len()) {
        for (column, name) in columns.iter_mut().zip(&names.fields) {
            column.name = excerpt(name);
        }
    }
    columns
}

/// Whether it looks like a row, so that a faulty first row is not passed over as a title.
fn is_meant_as_row(text: &str, columns: &[Column], delimiter: Delimiter) -> bool {
    let (split, loose) = (delimiter.split(text), loose_fields(text));
    let first = loose.first().map_or("", |first| first.trim_start_matches('\''));
    let numbers = loose.iter().filter(|field| is_number(field)).count();
    let is_title =
        split.fields.len() == 1 || delimiter.is_blank() && is_word(first) && !text.contains("0x");
    // After a word, one word in all is a faulty value, and more are a title.
    let most_words = if is_number(first) { numbers } else { 1 };
    is_row(columns, &split) && !is_single_letters(&split)
        || first.starts_with("0x")
        || has_numbers(text) && !is_title && loose.len() - numbers <= most_words
}

fn is_meant_as_header(line: &Line, names: &Split, row: &Split) -> bool {
    let mut words = line.text.split_whitespace();
    let is_sentence = words.next().is_some_and(|first| first.starts_with(char::is_uppercase))
        && words.all(|word| word.starts_with(char::is_lowercase));
    let is_split_like_rows = if names.delimiter.is_blank() {
        !is_sentence && (row.delimiter.is_blank() || row.delimiter == Delimiter::TAB)
    } else {
        names.delimiter == row.delimiter
    };
    // Titles speak of runs and devices too.
    let is_significant = |name: &&String| meaning(name).is_some_and(|one| one.role != Role::Run);
    let known = names.fields.iter().filter(is_significant).count();

    if names.fields.len() == row.fields.len() {
        known > usize::from(is_sentence) || is_split_like_rows && comment(&line.text).is_none()
    } else {
        known > 1 && 2 * known > names.fields.len() && is_split_like_rows
    }
}
