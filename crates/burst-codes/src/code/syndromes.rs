//! The calls on syndromes, columns and whole matrices, which need no block in memory.

use super::Code;
use crate::{Burst, Error, Outcome, PowerRows, Syndrome, limits};
use ndarray::Array2;

impl Code {
    /// The column of the parity-check matrix at `cell`: the syndrome of flipping it.
    ///
    /// # Errors
    /// [`Error::NoSuchCell`] outside the array.
    pub fn column(&self, cell: u64) -> Result<Syndrome, Error> {
        if cell >= self.cells() {
            return Err(Error::NoSuchCell { cell, cells: self.cells() });
        }
        Ok(self.matrix().independent_rows(&self.matrix().layers().column(cell)))
    }

    /// The pattern of the model that has exactly this syndrome, if there is one.
    pub fn locate(&self, syndrome: Syndrome) -> Outcome {
        self.codec.locate(syndrome)
    }

    /// Whether flipping the cells of `burst` is located as exactly that.
    ///
    /// True for all of [`Code::bursts`] proves the code.
    pub fn corrects(&self, burst: &Burst) -> bool {
        let cells = burst.cells();
        let syndrome = || self.matrix().independent_rows(&self.codec.sum_of_columns(cells));
        cells.iter().all(|&cell| cell < self.cells())
            && match self.locate(syndrome()) {
                Outcome::Clean => cells.is_empty(),
                Outcome::Corrected(found) => found == *burst,
                Outcome::Uncorrectable => false,
            }
    }

    /// The check bits that cancel `syndrome`: bit `j` belongs to check cell `j`.
    ///
    /// For the column of a data cell, this is its row of the generator matrix.
    pub fn check_bits_for(&self, syndrome: Syndrome) -> Syndrome {
        let rows = self.matrix().all_rows(&Syndrome(syndrome.0.truncated(self.check_bits())));
        Syndrome(self.matrix().checks_for(&rows))
    }

    /// All of a `cyclic` code's own rows, or the last layer of the paper's and of `lattice`.
    ///
    /// `None` for a `table`, and on an array so small that some of those rows are dependent.
    pub fn power_rows(&self) -> Option<PowerRows> {
        self.matrix().power_rows()
    }

    /// The parity-check matrix, of zeros and ones: a row for each check bit, a column for each cell.
    ///
    /// ```
    /// use burst_codes::{Code, Model};
    ///
    /// let code = Code::new("72".parse()?, Model::Linf(2))?;
    /// let (h, g) = (code.parity_check_matrix()?, code.generator_matrix()?);
    /// assert_eq!((h.dim(), g.dim()), ((8, 72), (64, 72)));
    /// assert!(h.dot(&g.t()).iter().all(|sum| sum % 2 == 0));
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] past [`limits::MATRIX_ENTRIES`]. [`Code::column`] has no limit.
    pub fn parity_check_matrix(&self) -> Result<Array2<u8>, Error> {
        let mut matrix = self.zero_matrix(self.check_bits().into())?;
        for (cell, entries) in (0..).zip(matrix.columns_mut()) {
            let column = self.column(cell)?;
            (0..).zip(entries).for_each(|(row, entry)| *entry = column.bit(row).into());
        }
        Ok(matrix)
    }

    /// The generator matrix, of zeros and ones: a row for each data bit, a column for each cell.
    ///
    /// A codeword is the sum of its data bits' rows, with the [`Code::inverted_checks`] flipped.
    ///
    /// # Errors
    /// [`Error::Limit`] past [`limits::MATRIX_ENTRIES`], and as for [`Code::check_writable`].
    pub fn generator_matrix(&self) -> Result<Array2<u8>, Error> {
        self.check_writable()?;
        let mut matrix = self.zero_matrix(self.data_bits())?;
        for (bit, mut row) in (0..).zip(matrix.rows_mut()) {
            let cell = self.matrix().layout.cell_of(bit);
            let checks = self.check_bits_for(self.column(cell)?);
            row[cell as usize] = 1;
            for (check, &cell) in (0..).zip(self.check_cells()) {
                row[cell as usize] = checks.bit(check).into();
            }
        }
        Ok(matrix)
    }

    fn zero_matrix(&self, rows: u64) -> Result<Array2<u8>, Error> {
        let entries = u128::from(rows) * u128::from(self.cells());
        Error::check_limit("the number of matrix entries", entries, limits::MATRIX_ENTRIES)?;
        Ok(Array2::zeros((rows as usize, self.cells() as usize)))
    }
}
