#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod circle;
mod classes;
mod error;
mod geometry;
mod index;
mod packing;
mod pairs;
mod smallest;
mod text;
mod triples;
mod validate;

pub use burst_fields::ndarray;
pub use error::Error;
pub use packing::{Packing, johnson_bound};
