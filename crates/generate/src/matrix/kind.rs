use crate::choice::choices;

/// Which matrix of a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MatrixKind {
    /// A row for each check bit. A column is the syndrome of flipping its cell.
    ParityCheck,
    /// A row for each data bit: the cells of the codeword that flip with it.
    Generator,
}

choices! {
    MatrixKind, "kind of matrix",
    ParityCheck: "parity-check", [], "A row for each check bit";
    Generator: "generator", [], "A row for each data bit";
}
