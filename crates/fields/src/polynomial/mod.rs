//! Polynomials over any field.

mod arithmetic;
mod operators;
mod roots;

pub use arithmetic::Polynomial;
