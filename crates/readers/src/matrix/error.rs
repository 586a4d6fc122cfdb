//! Why a text is refused, and where.

use crate::text::{excerpt, offset};

/// Why a matrix file is refused: it is malformed, ambiguous or past the limits.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{reason}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct MatrixError {
    /// The line at fault, counted from 1. A binary file has none.
    pub line: Option<usize>,
    /// What is wrong.
    pub reason: String,
    /// Whether the number of data bits is at fault.
    pub kind: MatrixErrorKind,
}

/// The refusals that a caller may answer with advice of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MatrixErrorKind {
    /// The file is malformed, ambiguous or past the limits.
    Invalid,
    /// The file holds masks, which only
    /// [`MatrixFile::read_with_data_bits`](crate::MatrixFile::read_with_data_bits) reads.
    NeedsDataBits,
    /// The file does not have the number of data bits that was given.
    WrongDataBits,
}

impl MatrixError {
    pub(super) fn without_line(kind: MatrixErrorKind, reason: String) -> Self {
        Self { line: None, reason, kind }
    }
}

pub(super) type Parsed<'text, T> = Result<T, TextError<'text>>;

/// An error at a place, which is a slice of the text so that no reader has to count lines.
pub(super) struct TextError<'text> {
    place: &'text str,
    reason: String,
    kind: MatrixErrorKind,
}

impl<'text> TextError<'text> {
    pub(super) fn new(place: &'text str, reason: impl Into<String>) -> Self {
        Self { place, reason: reason.into(), kind: MatrixErrorKind::Invalid }
    }

    pub(super) fn of_kind(self, kind: MatrixErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// The error, with the line of `text` on which the place starts.
    pub(super) fn locate(self, text: &str) -> MatrixError {
        let line = 1 + text[..offset(text, self.place)].matches('\n').count();
        MatrixError { line: Some(line), reason: self.reason, kind: self.kind }
    }
}

pub(super) fn refuse<T>(place: &str, reason: impl Into<String>) -> Parsed<'_, T> {
    Err(TextError::new(place, reason))
}

/// The place behind the last visible character.
pub(super) fn end_of(text: &str) -> &str {
    &text[text.trim_end().len()..]
}

/// The start of `text`, escaped and in quotes.
pub(super) fn quote(text: &str) -> String {
    let line = text.lines().next().unwrap_or_default();
    let shown = excerpt(line);
    format!("{shown:?}{}", if shown.len() < line.len() { "..." } else { "" })
}
