//! Compares the generated C with the library, on this machine and on microcontrollers.

mod avr;
mod cases;
mod cortex_m;
mod designs;
pub(super) mod firmware;
pub(super) mod host;
mod names;
mod sections;

use super::{Check, Generated};
use crate::workspace;
use anyhow::Result;
use burst_generate::Language;
use std::{fs, path::Path};

const WARNINGS: &str = "-Wall -Wextra -Wpedantic -Werror";
const FIRMWARE_FLAGS: &str = "-std=c99 -O2 -ffunction-sections -fdata-sections";
/// Goes before an emulator, which a wrong program would never leave.
const TIME_LIMIT: &str = "timeout 60";

const TABLE_SIZES: [&str; 2] = ["fast", "small"];
/// The folder of what a codec is linked with.
const PROGRAMS: &str = "xtask/src/hardware/c/programs";

/// The checks that run on the host.
pub(super) fn checks(burst: &Path) -> Vec<Check<'_>> {
    let mut checks: Vec<Check<'_>> = vec![("C".into(), Box::new(|| names::prove(burst)))];
    for &options in designs::ON_THIS_MACHINE {
        checks.push((format!("C, {options}"), Box::new(move || host::prove(burst, options))));
    }
    checks
}

/// The codec with each size of tables, in the order of [`TABLE_SIZES`], each with the [`PROGRAMS`] beside it.
fn with_each_table_size(burst: &Path, options: &str) -> Result<[Generated; 2]> {
    let fast = Generated::new(burst, Language::C, options)?;
    // The spec saves a second search.
    let decoder = if fast.code.is_detect_only() { " --detect-only" } else { "" };
    let options = format!("--code {}{decoder} --small-tables", fast.code.spec());
    let small = Generated::new(burst, Language::C, &options)?;
    for program in fs::read_dir(workspace::root().join(PROGRAMS))? {
        let program = program?;
        for codec in [&fast, &small] {
            fs::copy(program.path(), codec.folder.path().join(program.file_name()))?;
        }
    }
    Ok([fast, small])
}
