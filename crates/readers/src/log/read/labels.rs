//! The rows of a log of `key=value` or `key: value` among other console output.

use super::{Fields, LineContent, RowSplitter};
use crate::log::dialect::LabelForm;
use crate::log::fields::{comment, is_blank};
use crate::log::lines::Line;
use crate::log::pairs::{self, Pair};
use crate::log::{Caution, Dialect, Fault, LogError, Role};

pub(super) struct LabelSplitter<'a> {
    dialect: &'a Dialect,
    form: &'a LabelForm,
    /// The latest value of each column. Those that separate events stay from line to line.
    values: Fields,
    is_given: Vec<bool>,
    /// Where the row under way began.
    first_line: Option<u64>,
}

impl RowSplitter for LabelSplitter<'_> {
    fn split(&mut self, line: &Line) -> Result<LineContent, LogError> {
        if is_blank(&line.text) {
            return Ok(LineContent::Nothing);
        }
        if comment(&line.text).is_some() && !self.form.reads_comments {
            return Ok(LineContent::Skipped);
        }
        if self.first_line.is_none() {
            self.is_given.fill(false);
        }
        let pairs = pairs::of(&line.text);
        let taken = self.take(&line.text, &pairs).map_err(|fault| fault.at(line.number))?;

        let Some(missing) = self.missing() else {
            self.first_line = None;
            return Ok(LineContent::Rows(vec![self.fields()]));
        };
        if self.form.spans_lines && (taken > 0 || self.first_line.is_some() && !pairs.is_empty()) {
            self.first_line.get_or_insert(line.number);
            return Ok(LineContent::Rows(Vec::new()));
        }
        if pairs.len() > 1 && pairs::columns(&pairs, self.dialect.written.is_some()).is_ok() {
            return Err(Fault::OtherForm.at(line.number));
        }
        let is_cut_short =
            taken > 1 || taken == 1 && pairs::opening(&line.text) == self.form.opening;
        if is_cut_short {
            Err(Fault::Missing(missing).at(line.number))
        } else {
            Ok(LineContent::Skipped)
        }
    }

    fn finish(&self) -> Result<Option<Caution>, LogError> {
        let unfinished = self.first_line.zip(self.missing());
        unfinished.map_or(Ok(None), |(line, role)| Err(Fault::Missing(role).at(line)))
    }
}

impl<'a> LabelSplitter<'a> {
    pub(super) fn new(dialect: &'a Dialect, form: &'a LabelForm) -> Self {
        let width = dialect.columns.len();
        // Rows before the first "round 1" are an event too.
        let values = vec!["0".into(); width];
        Self { dialect, form, values, is_given: vec![false; width], first_line: None }
    }

    /// Files the values under their columns, and counts those that place flips.
    fn take(&mut self, line: &str, pairs: &[Pair<'_>]) -> Result<usize, Fault> {
        let columns = &self.dialect.columns;
        let mut is_in_line = vec![false; columns.len()];
        let mut taken = 0;
        let numbered = pairs.iter().enumerate();
        for (place, pair) in numbered.filter(|(_, pair)| pair.is_marked || !self.form.spans_lines) {
            let named = (0..columns.len()).filter(|&index| pair.has_label(&columns[index].name));
            // A date and a time share their label.
            let Some(index) = named.min_by_key(|&index| is_in_line[index]) else { continue };
            let role = columns[index].role;
            if role.places_flips() && self.is_given[index] {
                return Err(Fault::Repeated(role));
            }
            let is_continued = |next| pairs::continues(line, pair, next);
            if role.places_flips() && pairs.get(place + 1).is_some_and(is_continued) {
                return Err(Fault::Continued(role));
            }
            pair.value.clone_into(&mut self.values[index]);
            (self.is_given[index], is_in_line[index]) = (true, true);
            taken += usize::from(role.places_flips());
        }
        Ok(taken)
    }

    /// Across lines, a cycle behind the address is part of the row, and no heading.
    fn missing(&self) -> Option<Role> {
        let roles = self.dialect.columns.iter().map(|column| column.role).zip(&self.is_given);
        let is_due =
            |role: Role| role.places_flips() || self.form.spans_lines && role.separates_events();
        let mut inside = roles.skip_while(|(role, _)| !role.places_flips());
        inside.find(|&(role, is_given)| is_due(role) && !is_given).map(|(role, _)| role)
    }

    fn fields(&self) -> Fields {
        let field = |(index, value): (usize, &String)| {
            let stays = self.dialect.columns[index].role.separates_events();
            if self.is_given[index] || stays { value.clone() } else { String::new() }
        };
        self.values.iter().enumerate().map(field).collect()
    }
}
