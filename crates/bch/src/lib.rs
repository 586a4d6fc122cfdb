#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod binary;
mod error;

pub use binary::{BinaryBch, Errors, Syndrome};
pub use bitvec;
pub use error::Error;
