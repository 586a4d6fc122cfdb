//! A user's own parity-check matrix, from a file in any [`MatrixFormat`].

mod alist;
mod comments;
mod error;
mod market;
mod numbers;
mod numpy;
mod size;
mod text;

pub use error::MatrixError;

use burst_codes::ndarray::{Array2, ArrayView2};
use burst_codes::text::counted;
use std::fmt;

/// The start of a zip archive, as `.xlsx`, `.ods` and `.npz` files are.
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

/// The format of a [`MatrixFile`]. It displays as the usual extension of such a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MatrixFormat {
    /// Zeros and ones, as a table or as a program's lists.
    Text,
    /// MacKay's sparse format.
    Alist,
    /// Matrix Market coordinates, or a whole array.
    MatrixMarket,
    /// A numpy array.
    Numpy,
}

impl fmt::Display for MatrixFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Text => "txt",
            Self::Alist => "alist",
            Self::MatrixMarket => "mtx",
            Self::Numpy => "npy",
        })
    }
}

/// A parity-check matrix that was read from a file.
///
/// The format is told from the content. A parity-check matrix is wider than tall, so a tall one is
/// transposed. What could be read in two ways is refused.
///
/// ```
/// use burst_readers::MatrixFile;
///
/// let file = MatrixFile::read(b"H = [1 0; 0 1; 1 1]; % a row for each cell")?;
/// assert_eq!(file.entries().row(0).to_vec(), [1, 0, 1]);
/// assert_eq!(file.to_string(), "2 checks on 3 cells, read as txt, transposed");
/// # Ok::<(), burst_readers::MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixFile {
    entries: Array2<u8>,
    format: MatrixFormat,
    is_transposed: bool,
}

impl MatrixFile {
    /// The most rows of a matrix, once it is wider than tall.
    pub const CHECKS: usize = size::MOST_CHECKS;
    /// The most columns of a matrix, once it is wider than tall.
    pub const CELLS: usize = size::MOST_CELLS;

    /// Reads the whole content of a file.
    ///
    /// # Errors
    /// If it is malformed, ambiguous, square or past the limits.
    pub fn read(bytes: &[u8]) -> Result<Self, MatrixError> {
        let (format, mut entries) = read_as_written(bytes)?;
        let is_transposed = entries.nrows() > entries.ncols();
        if is_transposed {
            entries = entries.reversed_axes();
        }
        Ok(Self { entries: entries.as_standard_layout().into_owned(), format, is_transposed })
    }

    /// Zeros and ones, with a row for each check and a column for each cell.
    pub fn entries(&self) -> ArrayView2<'_, u8> {
        self.entries.view()
    }

    /// The format that the file was found to have.
    pub fn format(&self) -> MatrixFormat {
        self.format
    }

    /// Whether the file has a row for each cell.
    pub fn is_transposed(&self) -> bool {
        self.is_transposed
    }
}

impl fmt::Display for MatrixFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (checks, cells) = self.entries.dim();
        let checks = counted(checks as u64, "check");
        let turn = if self.is_transposed { ", transposed" } else { "" };
        write!(f, "{checks} on {cells} cells, read as {}{turn}", self.format)
    }
}

fn read_as_written(bytes: &[u8]) -> Result<(MatrixFormat, Array2<u8>), MatrixError> {
    let without_line = |reason| MatrixError { line: None, reason };
    if let Some(after_magic) = bytes.strip_prefix(numpy::MAGIC) {
        return Ok((MatrixFormat::Numpy, numpy::read(after_magic).map_err(without_line)?));
    }

    let decoded = burst_codes::text::decode(bytes);
    if bytes.starts_with(ZIP_MAGIC) || decoded.contains('\0') {
        let reason = "the file is neither text nor npy; save a sheet as CSV and an array as npy";
        return Err(without_line(reason.into()));
    }
    if let Some(from_banner) = market::find_banner(&decoded) {
        let entries = market::read(from_banner).map_err(|error| error.locate(&decoded))?;
        return Ok((MatrixFormat::MatrixMarket, entries));
    }

    let content = comments::remove(&decoded).map_err(|error| error.locate(&decoded))?;
    let (format, entries) = if alist::is_alist(&content) {
        (MatrixFormat::Alist, alist::read(&content))
    } else {
        (MatrixFormat::Text, text::read(&content))
    };
    Ok((format, entries.map_err(|error| error.locate(&content))?))
}
