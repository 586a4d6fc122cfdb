//! Reading and writing the user's files.

mod cleanup;
mod in_use;
mod input;
mod output;

pub(crate) use input::{Input, read_bytes, read_text};
pub(crate) use output::{Output, OutputArgs};
