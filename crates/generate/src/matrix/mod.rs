//! A code's matrices in the formats that other tools read.

mod alist;
mod dense;
mod file;
mod format;
mod kind;
mod market;
mod ones;

pub use file::MatrixFile;
pub use format::MatrixFormat;
pub use kind::MatrixKind;

use crate::{Error, cells, limits, output, rows};
use burst_codes::Code;
use ones::Ones;
use std::{fmt, io::Write};

/// A matrix of a code, with a column for each cell.
///
/// It holds at most a bit for each entry of the parity-check matrix, which is 128 MiB at the limits.
///
/// ```
/// use burst_generate::{Matrix, MatrixFormat, MatrixKind};
///
/// let code = "cyclic:shape=7:box=1:poly=0xb".parse()?; // Hamming's
/// let matrix = Matrix::new(&code, MatrixKind::ParityCheck)?;
/// assert_eq!((matrix.rows(), matrix.columns()), (3, 7));
///
/// let mut text = Vec::new();
/// matrix.write(MatrixFormat::Text, &mut text)?;
/// assert_eq!(text, b"1001011\n0101110\n0010111\n");
/// # Ok::<(), burst_generate::Error>(())
/// ```
pub struct Matrix {
    code: Code,
    kind: MatrixKind,
    rows: u64,
    ones: Ones,
}

impl Matrix {
    /// This matrix of `code`.
    ///
    /// # Errors
    /// [`Error::MatrixTooLarge`] past the [`limits`]. A generator matrix also needs a code that is
    /// [writable](Code::check_writable).
    pub fn new(code: &Code, kind: MatrixKind) -> Result<Self, Error> {
        let rows = match kind {
            MatrixKind::ParityCheck => code.check_bits().into(),
            MatrixKind::Generator => code.data_bits(),
        };
        let columns = code.cells();
        if columns > limits::MATRIX_COLUMNS || rows * columns > limits::MATRIX_ENTRIES {
            return Err(Error::MatrixTooLarge { rows, columns });
        }
        let ones = match kind {
            MatrixKind::ParityCheck => Ones::ParityCheck { rows: rows::parity_checks(code)? },
            MatrixKind::Generator => {
                code.check_writable()?;
                let checks_of_data_bits = cells::checks_of_data_bits(code)?;
                Ones::Generator { checks_of_data_bits, contents: cells::contents(code) }
            }
        };
        Ok(Self { code: code.clone(), kind, rows, ones })
    }

    /// The number of rows.
    pub fn rows(&self) -> u64 {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> u64 {
        self.code.cells()
    }

    /// Writes it, a line at a time. The writer needs no buffer.
    ///
    /// # Errors
    /// [`Error::Io`] if the writer fails.
    pub fn write(&self, format: MatrixFormat, mut writer: impl Write) -> Result<(), Error> {
        output::buffered(&mut writer, |out| match format {
            MatrixFormat::Text => dense::write_text(out, self),
            MatrixFormat::Alist => alist::write(out, self),
            MatrixFormat::MatrixMarket => market::write(out, self),
            MatrixFormat::Numpy => dense::write_numpy(out, self),
        })
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Matrix({} of {})", self.kind, self.code)
    }
}
