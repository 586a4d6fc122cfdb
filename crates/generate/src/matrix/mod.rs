//! A code's matrices in the formats that other tools read.

mod alist;
mod dense;
mod file;
mod format;
mod generator;
mod kind;
mod market;
mod ones;
mod parity_check;

pub use file::MatrixFile;
pub use format::MatrixFormat;
pub use kind::MatrixKind;

use crate::{Error, limits, output};
use burst_codes::Code;
use generator::Generator;
use ones::Ones;
use parity_check::ParityCheck;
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
    ones: Box<dyn Ones + Send + Sync>,
}

impl Matrix {
    /// This matrix of `code`.
    ///
    /// # Errors
    /// [`Error::MatrixTooLarge`] past the [`limits`]. A generator matrix also needs a code that is
    /// [writable](Code::check_writable).
    pub fn new(code: &Code, kind: MatrixKind) -> Result<Self, Error> {
        let rows = kind.rows(code);
        let columns = code.cells();
        if columns > limits::MATRIX_COLUMNS || rows * columns > limits::MATRIX_ENTRIES {
            return Err(Error::MatrixTooLarge { rows, columns });
        }
        let ones: Box<dyn Ones + Send + Sync> = match kind {
            MatrixKind::ParityCheck => Box::new(ParityCheck::new(code)?),
            MatrixKind::Generator => {
                code.check_writable()?;
                Box::new(Generator::new(code)?)
            }
        };
        Ok(Self { code: code.clone(), kind, ones })
    }

    /// The number of rows.
    pub fn rows(&self) -> u64 {
        self.kind.rows(&self.code)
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
