//! The formats that a matrix is read from.

use std::fmt;

/// The format of a [`MatrixFile`](crate::MatrixFile). It displays as the usual extension of such a
/// file, or as `masks`.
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
    /// A list of rows that is one key of a JSON object.
    Json,
    /// One number for each check bit, whose bit `i` is data bit `i`.
    Masks,
}

impl fmt::Display for MatrixFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Text => "txt",
            Self::Alist => "alist",
            Self::MatrixMarket => "mtx",
            Self::Numpy => "npy",
            Self::Json => "json",
            Self::Masks => "masks",
        })
    }
}
