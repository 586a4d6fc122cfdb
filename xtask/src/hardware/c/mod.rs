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
use anyhow::Result;
use std::{fs, path::Path};

const WARNINGS: &str = "-Wall -Wextra -Wpedantic -Werror";
const FIRMWARE_FLAGS: &str = "-std=c99 -O2 -ffunction-sections -fdata-sections";
/// Goes before an emulator, which a wrong program would never leave.
const TIME_LIMIT: &str = "timeout 60";

const TABLE_SIZES: [&str; 2] = ["fast", "small"];

macro_rules! programs {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("programs/", $name)))),*] };
}

/// What a codec is linked with.
const PROGRAMS: [(&str, &str); 9] = programs![
    "answer.c",
    "avr.c",
    "board.h",
    "cortex_m.c",
    "cortex_m.ld",
    "count.c",
    "crc.c",
    "crc.h",
    "host.c"
];

/// The checks that run on the host.
pub(super) fn checks(burst: &Path) -> Vec<Check<'_>> {
    let names = || Ok(format!("{} awkward names compile", names::prove(burst)?));
    let mut checks: Vec<Check<'_>> = vec![("C".into(), Box::new(names))];
    for &options in designs::ON_THIS_MACHINE {
        checks.push((format!("C, {options}"), Box::new(move || host::prove(burst, options))));
    }
    checks
}

/// The codec with each size of tables, in the order of [`TABLE_SIZES`], each with the [`PROGRAMS`] beside it.
fn with_each_table_size(burst: &Path, options: &str) -> Result<[Generated; 2]> {
    let fast = Generated::new(burst, "c", options)?;
    // The spec saves a second search.
    let decoder = if fast.code.is_detect_only() { " --detect-only" } else { "" };
    let options = format!("--code {}{decoder} --small-tables", fast.code.spec());
    let small = Generated::new(burst, "c", &options)?;
    for (name, text) in PROGRAMS {
        fs::write(fast.path(name), text)?;
        fs::write(small.path(name), text)?;
    }
    Ok([fast, small])
}
