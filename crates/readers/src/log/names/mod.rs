//! What people call the columns of a log.

mod assign;
mod meaning;
mod words;

pub(super) use assign::columns;
pub(super) use meaning::{Name, column, meaning};
pub(super) use words::{DRAM_PARTS, NAMED_MEMORY, NOTES, NUMBERING, PARTS_OF_DRAM_AND_SRAM};
