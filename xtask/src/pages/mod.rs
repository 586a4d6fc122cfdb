//! The generated pages and tables, one writer in each file.

mod budgets;
mod cases;
pub(crate) mod check_bits;
pub(crate) mod columns;
mod commands;
mod field_tables;
mod l1_gap;
mod paper;

use crate::codegen;
use anyhow::Result;

/// Rewrites them all, or with `check` fails if one is stale.
pub(crate) fn run(check: bool) -> Result<()> {
    let mut files = vec![
        field_tables::generate()?,
        commands::generate()?,
        columns::generate()?,
        budgets::generate()?,
    ];
    files.extend(paper::plots()?);
    files.extend(l1_gap::generate()?);
    files.extend(check_bits::generate()?);
    codegen::write(files, check)
}
