//! The paper's summary table, for one burst size and a range of dimensions.

use crate::Error;
use burst_codes::bounds::{self, SummaryRow};
use serde::Serialize;
use std::fmt;
use std::ops::RangeInclusive;

/// A report holds a table for each number of dimensions. So many take 40 MB as JSON.
const MOST_TABLES: u32 = 10_000;

/// What [`run`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The burst size b.
    pub burst: u32,
    /// A table for each number of dimensions, ascending.
    pub tables: Vec<Table>,
}

/// The paper's summary table for one number of dimensions.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Table {
    /// The paper's D.
    pub dimensions: u32,
    /// The rows, in the paper's order.
    pub rows: Vec<SummaryRow>,
}

/// Evaluates the table for each number of `dimensions`.
///
/// # Errors
/// For a burst size below 2, or a range that is empty, starts at 0 or has over 10,000 numbers.
pub fn run(burst: u32, dimensions: RangeInclusive<u32>) -> Result<Report, Error> {
    let (&first, &last) = (dimensions.start(), dimensions.end());
    if dimensions.is_empty() || last - first >= MOST_TABLES {
        let reason =
            format!("it must hold from 1 to {MOST_TABLES} numbers, unlike {first}..{last}");
        return Err(burst_codes::Error::Invalid { what: "range of dimensions", reason }.into());
    }
    let table = |dimensions| Ok(Table { dimensions, rows: bounds::summary(dimensions, burst)? });
    Ok(Report { burst, tables: dimensions.map(table).collect::<Result<_, Error>>()? })
}

fn two_decimals(excess: f64) -> String {
    format!("{excess:.2}")
}

impl Report {
    /// Each formula that the row has in some table. The lower bound for `l1` has two cases.
    fn formulas(&self, row: usize) -> String {
        let mut formulas: Vec<&str> =
            self.tables.iter().filter_map(|table| Some(table.rows.get(row)?.formula)).collect();
        formulas.dedup();
        formulas.join(" while D < b-1, then ")
    }

    /// A line for each number of dimensions, and a column for each row that has a value for some.
    fn write_values(&self, f: &mut fmt::Formatter<'_>, rows: usize) -> fmt::Result {
        let value = |table: &Table, row: usize| table.rows.get(row)?.excess.map(two_decimals);
        let heading = ["D".into()]
            .into_iter()
            .chain(self.tables.iter().map(|table| table.dimensions.to_string()));
        let mut columns: Vec<Vec<String>> = vec![heading.collect()];
        for row in 0..rows {
            let values: Vec<_> = self.tables.iter().map(|table| value(table, row)).collect();
            if values.iter().any(Option::is_some) {
                let cells = values.into_iter().map(|value| value.unwrap_or("-".into()));
                columns.push([format!("({})", row + 1)].into_iter().chain(cells).collect());
            }
        }
        let widest = |column: &Vec<String>| column.iter().map(String::len).max().unwrap_or(0);
        let widths: Vec<usize> = columns.iter().map(widest).collect();
        for line in 0..=self.tables.len() {
            writeln!(f)?;
            for (column, width) in columns.iter().zip(&widths) {
                write!(f, "  {:>width$}", column[line])?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Some(first), Some(last)) = (self.tables.first(), self.tables.last()) else {
            return Ok(());
        };
        let is_range = self.tables.len() > 1;
        let end = if is_range { format!(" to {}", last.dimensions) } else { String::new() };
        writeln!(f, "The excess is the check bits beyond ceil(log2(cells)), on a cube of D axes.")?;
        writeln!(
            f,
            "The paper's summary gives for b = {} and D = {}{end}:",
            self.burst, first.dimensions
        )?;

        let mut previous_model = None;
        for (index, row) in first.rows.iter().enumerate() {
            let SummaryRow { model, source, relation, conditions, .. } = row;
            if previous_model.replace(model) != Some(model) {
                writeln!(f, "\n{model}")?;
            }
            let value = match row.excess {
                _ if is_range => String::new(),
                Some(excess) => format!(" = {}", two_decimals(excess)),
                None => " does not apply".into(),
            };
            let (number, formulas) = (format!("({})", index + 1), self.formulas(index));
            writeln!(f, "{number:>6} {source}: excess {relation} {formulas}{value}")?;
            writeln!(f, "{:>6}   [{conditions}]", "")?;
        }
        if is_range { self.write_values(f, first.rows.len()) } else { Ok(()) }
    }
}
