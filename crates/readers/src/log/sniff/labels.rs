//! Finds the labels of console output, and the roles of their values.

use super::Sniffer;
use crate::log::dialect::{Form, LabelForm};
use crate::log::fields::comment;
use crate::log::lines::Line;
use crate::log::names::meaning;
use crate::log::number::{is_date, is_number};
use crate::log::pairs::{self, Pair};
use crate::log::{Column, Columns, Dialect, Fault, LogError, Role, Source};
use std::collections::HashSet;

/// Enough for the rows to outnumber the banners among them.
const COMPARED_ROWS: usize = 32;

impl Sniffer<'_> {
    fn uncommented(&self) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(|line| comment(&line.text).is_none())
    }

    /// The log whose rows are the commonest kind of line that places a flip by itself.
    pub(super) fn labels_by_line(&self, reads_comments: bool) -> Option<Dialect> {
        let listed = self.options.columns.as_ref();
        let columns_of = |line: &Line| {
            let pairs = pairs::of(&line.text);
            pairs.iter().find(|pair| !pair.word.is_empty())?;
            match listed {
                Some(listed) => listed_columns(&pairs, listed),
                None => pairs::columns(&pairs, self.is_written_stated()).ok(),
            }
        };
        let lines =
            self.lines.iter().filter(|line| reads_comments || comment(&line.text).is_none());
        let rows: Vec<(&Line, Vec<Column>)> =
            lines.filter_map(|line| Some((line, columns_of(line)?))).take(COMPARED_ROWS).collect();
        let alike = |columns: &[Column]| rows.iter().filter(|(_, other)| other == columns).count();
        let (line, columns) = rows.iter().rev().max_by_key(|(_, columns)| alike(columns))?;

        let opening = pairs::opening(&line.text).into();
        let form = Form::Labels(LabelForm { opening, reads_comments, spans_lines: false });
        let source = if listed.is_some() { Source::List } else { Source::Labels };
        Some(Dialect::new(source, form, columns.clone()))
    }

    /// The log that gives each value a line of its own.
    pub(super) fn labels_across_lines(&self) -> Option<Dialect> {
        let (mut firsts, mut seen) = (Vec::new(), HashSet::new());
        for pair in self.uncommented().flat_map(|line| pairs::of(&line.text)) {
            // A date and a time may share their label.
            let key = |label: &str| (label.to_ascii_lowercase(), is_date(pair.value));
            let both_words = format!("{} {}", pair.earlier_word, pair.word);
            let is_new = !seen.contains(&key(pair.word)) && !seen.contains(&key(&both_words));
            if pair.is_marked && is_new && meaning(&pair.label()).is_some() {
                seen.insert(key(&pair.label()));
                firsts.push(pair);
            }
        }
        let columns = pairs::columns(&firsts, self.is_written_stated()).ok()?;
        let form = Form::Labels(LabelForm { spans_lines: true, ..LabelForm::default() });
        self.options.columns.is_none().then(|| Dialect::new(Source::Labels, form, columns))
    }

    /// Says why the first line that has labelled numbers does not place a flip.
    pub(super) fn refusal_of_labels(&self) -> LogError {
        let refusal = |line: &Line| {
            let pairs = pairs::of(&line.text);
            pairs.iter().filter(|pair| pair.is_marked && is_number(pair.value)).nth(1)?;
            let reason = pairs::columns(&pairs, self.is_written_stated()).err()?;
            Some(Fault::Roles(format!("its labels are not understood: {reason}")).at(line.number))
        };
        self.uncommented().find_map(refusal).unwrap_or(LogError::NoRows)
    }
}

/// The marked pairs with the listed roles. A time that has no label may be left out of the list.
fn listed_columns(pairs: &[Pair<'_>], Columns(listed): &Columns) -> Option<Vec<Column>> {
    let pairs: Vec<&Pair<'_>> =
        pairs.iter().filter(|pair| pair.is_marked || pair.word == Pair::TIME).collect();
    let unlisted = pairs.len().checked_sub(listed.len())?;
    let time = Column::unnamed(Role::Time);
    let roles = std::iter::repeat_n(&time, unlisted).chain(listed);
    let columns =
        pairs.iter().zip(roles).map(|(pair, one)| Column { name: pair.label(), ..one.clone() });
    let has_labels = pairs.iter().any(|pair| pair.is_marked);
    (has_labels && pairs[..unlisted].iter().all(|pair| !pair.is_marked)).then(|| columns.collect())
}
