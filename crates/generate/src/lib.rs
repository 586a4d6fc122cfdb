#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod architecture;
mod axes;
mod banner;
mod c;
mod cells;
mod choice;
mod circuit;
mod combinational;
mod error;
mod files;
mod hdl;
mod inversion;
mod language;
pub mod limits;
mod matrix;
mod name;
mod notes;
mod options;
mod output;
mod patterns;
mod rows;
mod sequential;
mod source_file;
mod stimulus;
mod text;
mod widths;

pub use architecture::Architecture;
pub use burst_codes;
pub use combinational::DecoderSize;
pub use error::Error;
pub use language::Language;
#[doc(hidden)]
pub use matrix::MatrixFile;
pub use matrix::{Matrix, MatrixFormat, MatrixKind};
pub use name::Name;
pub use options::Options;
pub use source_file::SourceFile;
