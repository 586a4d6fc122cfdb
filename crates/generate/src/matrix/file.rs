//! The matrix reader of `burst-readers`, with this crate's error and formats.

use super::MatrixFormat;
use crate::Error;
use burst_codes::ndarray::ArrayView2;
use std::fmt;

/// A parity-check matrix that was read from a file.
///
/// It is [`burst_readers::MatrixFile`] with this crate's [`Error`] and [`MatrixFormat`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixFile {
    file: burst_readers::MatrixFile,
}

impl MatrixFile {
    /// Reads the whole content of a file.
    ///
    /// # Errors
    /// [`Error::MatrixFile`] if it is malformed, ambiguous, square or past the
    /// [`limits`](crate::limits).
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        match burst_readers::MatrixFile::read(bytes) {
            Ok(file) => Ok(Self { file }),
            Err(error) => Err(Error::MatrixFile { line: error.line, reason: error.reason }),
        }
    }

    /// Zeros and ones, with a row for each check and a column for each cell.
    pub fn entries(&self) -> ArrayView2<'_, u8> {
        self.file.entries()
    }

    /// The format that the file was found to have.
    pub fn format(&self) -> MatrixFormat {
        match self.file.format() {
            burst_readers::MatrixFormat::Alist => MatrixFormat::Alist,
            burst_readers::MatrixFormat::MatrixMarket => MatrixFormat::MatrixMarket,
            burst_readers::MatrixFormat::Numpy => MatrixFormat::Numpy,
            _ => MatrixFormat::Text,
        }
    }

    /// Whether the file has a row for each cell.
    pub fn is_transposed(&self) -> bool {
        self.file.is_transposed()
    }
}

impl fmt::Display for MatrixFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.fmt(f)
    }
}
