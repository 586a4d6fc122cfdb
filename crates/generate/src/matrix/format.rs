use crate::choice::choices;

/// A file format for a [`Matrix`](crate::Matrix).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MatrixFormat {
    /// `txt`: a line of 0 and 1 for each row.
    Text,
    /// `alist`: MacKay's sparse format, with the columns first and short lists filled up with zeros.
    Alist,
    /// `mtx`: Matrix Market coordinates. The comment lines, joined without their `% `, are the spec.
    MatrixMarket,
    /// `npy`: a numpy array of `uint8`.
    Numpy,
}

choices! {
    MatrixFormat, "matrix format",
    Text: "txt", [], "A line of 0 and 1 for each row";
    Alist: "alist", [], "MacKay's sparse format";
    MatrixMarket: "mtx", ["mm", "matrix-market"], "Matrix Market coordinates";
    Numpy: "npy", [], "A numpy array of uint8";
}
