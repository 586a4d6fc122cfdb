//! Polynomials over GF(2), their residue rings, and the fields GF(2^m).

mod field;
pub(crate) mod index_calculus;
mod kernel;
mod ring;
#[rustfmt::skip]
mod tables;

pub use field::BinaryField;
pub use ring::BinaryRing;
