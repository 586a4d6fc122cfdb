/// Where the ones of a matrix are, one line at a time.
pub(super) trait Ones {
    /// The columns with a one in this row, ascending.
    fn in_row(&self, row: u64) -> Vec<u64>;

    /// The rows with a one in this column, ascending.
    fn in_column(&self, column: u64) -> Vec<u64>;

    /// The number of ones in this row.
    fn row_weight(&self, row: u64) -> usize {
        self.in_row(row).len()
    }
}
