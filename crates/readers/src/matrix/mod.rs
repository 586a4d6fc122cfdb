//! A user's own parity-check matrix, from a file in any [`MatrixFormat`].

mod alist;
mod comments;
mod content;
mod error;
mod format;
#[cfg(feature = "json")]
mod json;
mod market;
mod masks;
mod numbers;
mod numpy;
mod size;
mod spacing;
mod text;

pub use error::{MatrixError, MatrixErrorKind};
pub use format::MatrixFormat;

use burst_codes::ndarray::{Array2, ArrayView2};
use burst_codes::text::counted;
use content::Content;
use std::fmt;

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
    key: Option<String>,
}

impl MatrixFile {
    /// The most rows of a matrix, once it is wider than tall.
    pub const CHECKS: usize = size::MOST_CHECKS;
    /// The most columns of a matrix, once it is wider than tall.
    pub const CELLS: usize = size::MOST_CELLS;

    /// Reads the whole content of a file.
    ///
    /// # Errors
    /// If it is malformed, ambiguous, square or past the limits. Masks are refused with the kind
    /// [`MatrixErrorKind::NeedsDataBits`].
    pub fn read(bytes: &[u8]) -> Result<Self, MatrixError> {
        Content::read(bytes, None).map(Self::of)
    }

    /// Reads a code with this many data bits: any file that [`MatrixFile::read`] takes, or one mask for
    /// each check bit, as HDL and C keep them.
    ///
    /// Bit `i` of a mask is data bit `i`, and the check bits follow the data. A mask may include its
    /// own check bit, and no other.
    ///
    /// ```
    /// use burst_readers::MatrixFile;
    ///
    /// let verilog = b"assign c[1] = ^(d & 3'h6);  assign c[0] = ^(d & 3'h3);";
    /// let file = MatrixFile::read_with_data_bits(verilog, 3)?;
    /// assert_eq!(file.entries().row(0).to_vec(), [1, 1, 0, 1, 0]);
    /// assert_eq!(file.to_string(), "2 checks on 5 cells, read as masks");
    /// # Ok::<(), burst_readers::MatrixError>(())
    /// ```
    ///
    /// # Errors
    /// If it is malformed, ambiguous, square or past the limits. The kind is
    /// [`MatrixErrorKind::WrongDataBits`] if the masks do not suit `data_bits`, or if an ordinary
    /// matrix has another number of data bits, which is its cells less its rank.
    pub fn read_with_data_bits(bytes: &[u8], data_bits: u64) -> Result<Self, MatrixError> {
        let file = Self::of(Content::read(bytes, Some(data_bits))?);
        let (cells, rank) = (file.entries.ncols(), size::rank(file.entries()));
        let found = (cells - rank) as u64;
        if found != data_bits {
            let reason = format!(
                "the matrix has {cells} cells and {}, so {}, not {data_bits}",
                counted(rank as u64, "independent check"),
                counted(found, "data bit"),
            );
            return Err(MatrixError::without_line(MatrixErrorKind::WrongDataBits, reason));
        }
        Ok(file)
    }

    fn of(Content { format, mut entries, key }: Content) -> Self {
        let is_transposed = entries.nrows() > entries.ncols();
        if is_transposed {
            entries = entries.t().as_standard_layout().into_owned();
        }
        Self { entries, format, is_transposed, key }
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

    /// The key that was taken from a JSON object. The keys of nested objects are joined by dots.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }
}

impl fmt::Display for MatrixFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (checks, cells) = self.entries.dim();
        let checks = counted(checks as u64, "check");
        let turn = if self.is_transposed { ", transposed" } else { "" };
        let key = self.key().map(|key| format!(" from the key {key:?}")).unwrap_or_default();
        write!(f, "{checks} on {cells} cells, read as {}{key}{turn}", self.format)
    }
}
