#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod binary;
mod error;
mod field;
mod galois;
pub mod gf2;
mod logarithms;
pub mod matrix;
pub mod primes;
mod table;

pub use binary::{BinaryField, BinaryRing};
pub use error::Error;
pub use field::{Element, Field};
pub use galois::GaloisField;
pub use logarithms::Logarithms;
pub use table::TableField;
pub use {ndarray, num_traits};
