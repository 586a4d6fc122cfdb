//! Patterns as grids of `#` and `.`.

use super::Pattern;
use crate::{Error, limits, text};
use alloc::{format, string::String, vec::Vec};
use core::fmt;

/// One line of a grid.
struct Row<'a> {
    line: usize,
    indent: &'a str,
    cells: &'a str,
}

fn fault(line: usize, reason: impl Into<String>) -> Error {
    Error::PatternLine { line, reason: reason.into() }
}

impl Pattern {
    /// Reads grids of `#` and `.` that are separated by blank lines. `//` starts a comment.
    ///
    /// A drawing that could mean two things is refused: rows of one grid that are indented
    /// differently, and a line of comment between two rows that could belong to one grid.
    ///
    /// # Errors
    /// [`Error::PatternLine`] with the number of the offending line, or if there is no pattern.
    pub fn parse_all(text: &str) -> Result<Vec<Self>, Error> {
        let text = text::normalise(text);
        let mut patterns = Vec::new();
        let mut grid: Vec<Row<'_>> = Vec::new();
        for (line, whole) in (1..).zip(text.split('\n').chain([""])) {
            let drawn = whole.split_once("//").map_or(whole, |(drawn, _)| drawn).trim_end();
            let (indent, cells) = drawn.split_at(drawn.len() - drawn.trim_start().len());
            let is_comment = cells.is_empty() && whole.contains("//");
            if is_comment {
                continue;
            }

            if let Some(above) = grid.last() {
                let follows_comment = above.line + 1 < line;
                if follows_comment && cells.len() == above.cells.len() {
                    let reason = "this comment may or may not separate two grids: put a blank line \
                        before it, or move it to the end of a row";
                    return Err(fault(above.line + 1, reason));
                }
                if follows_comment || cells.is_empty() {
                    patterns.push(Self::from_grid(&core::mem::take(&mut grid))?);
                    Error::check_limit("the number of patterns", patterns.len(), limits::PATTERNS)?;
                }
            }
            if !cells.is_empty() {
                grid.push(Row { line, indent, cells });
            }
        }
        if patterns.is_empty() {
            let reason = "it holds no pattern: draw each as a grid of # and .";
            return Err(Error::invalid("pattern file", reason));
        }
        Ok(patterns)
    }

    fn from_grid(rows: &[Row<'_>]) -> Result<Self, Error> {
        rows.iter().try_for_each(|row| row.check_against(&rows[0]))?;
        let cells = (0..)
            .zip(rows)
            .flat_map(|(y, row)| row.cells.match_indices('#').map(move |(x, _)| [y, x as u64]));
        Self::new(cells).map_err(|error| match error {
            Error::Invalid { .. } => fault(rows[0].line, "this grid has no #"),
            other => fault(rows[0].line, format!("{other}")),
        })
    }
}

impl Row<'_> {
    fn check_against(&self, first: &Self) -> Result<(), Error> {
        let reason = if let Some(stray) = self.cells.chars().find(|&c| c != '#' && c != '.') {
            format!("{stray:?} is neither # nor . (comments start with //)")
        } else if self.indent != first.indent {
            "this row is not indented like the first of its grid: write . for an empty cell".into()
        } else if self.cells.len() != first.cells.len() {
            let (own, expected) = (self.cells.len(), first.cells.len());
            format!("this row has {own} cells, but the first of its grid has {expected}")
        } else {
            return Ok(());
        };
        Err(fault(self.line, reason))
    }
}

/// Draws the grid that [`Pattern::parse_all`] reads. Further axes go on downward, after a `-` line.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.side(0);
        let plane = width * self.side(1);
        (0..self.extent().cells()).try_for_each(|cell| {
            f.write_str(if cell > 0 && cell % plane == 0 { "-\n" } else { "" })?;
            f.write_str(if self.cells().contains(&cell) { "#" } else { "." })?;
            f.write_str(if (cell + 1) % width == 0 { "\n" } else { "" })
        })
    }
}
