#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod log;
mod matrix;
mod text;

pub use log::{
    Caution, Column, Columns, Dialect, Fault, Flip, Geometry, Log, LogError, LogOptions, Radix,
    Reading, Refusal, Role, Rule, Source,
};
pub use matrix::{MatrixError, MatrixErrorKind, MatrixFile, MatrixFormat};
