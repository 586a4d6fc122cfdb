#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod binary;
mod bytes;
mod error;
mod format;
mod lee;

pub use binary::{BinaryBch, Errors, Syndrome};
pub use bitvec;
pub use burst_fields;
pub use burst_fields::ndarray;
pub use bytes::ByteBch;
pub use error::Error;
pub use format::Format;
pub use lee::LeeBch;
