//! The generated C: checking beside a bytewise CRC, and repair against the size of a block.

use crate::workspace;
use anyhow::{Context, Result};
use burst_codes::Code;
use burst_generate::limits::C_PAIR_CELLS;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

const SOURCES: [(&str, &str); 3] = [
    ("timing.c", include_str!("c_timing.c")),
    ("crc.c", include_str!("../hardware/c/programs/crc.c")),
    ("crc.h", include_str!("../hardware/c/programs/crc.h")),
];
const FLAGS: [&str; 2] = ["-std=c99", "-O2"];

/// The least speed of checking with fast tables, as a multiple of the CRC's.
const TARGET: f64 = 0.8;
const CHECKED: [&str; 10] = [
    "--shape 64x64",
    "--shape 64x64 --bit-order msb",
    "--shape 64x64 --spare-bits 4",
    "--shape 64x64 --construction linf",
    "--shape 1024x1024",
    "--shape 16x32 --box 2x3",
    "--shape 16x32 --box 2x3 --spare-bits 4",
    "--shape 16x32 --box 2x3 --doubles correct",
    "--data-bits 64 --burst 2",
    "--data-bits 64 --burst 2 --minimize gates",
];
/// The sides of the squares that are repaired.
const SIDES: [u64; 4] = [16, 64, 256, 1024];
/// Too far apart for a burst, and near the start, where the search for pairs ends.
const DISTANT_CELLS: [u64; 2] = [0, 8];

pub(super) fn tables() -> Result<String> {
    let burst = workspace::burst(workspace::Profile::Dev)?;
    let version = workspace::output(Command::new("cc").arg("--version"))?;
    let compiler = version.lines().next().unwrap_or_default();
    let setting = format!("CPU: {}. `{compiler}`, with `{}`.", super::cpu(), FLAGS.join(" "));
    Ok(format!("{setting}\n\n{}\n{}", checking(&burst)?, repairing(&burst)?))
}

fn checking(burst: &Path) -> Result<String> {
    let mut table = String::from(
        "| Check | GB/s | CRC's GB/s | Ratio | Target | Ratio with `--small-tables` |\n\
         |---|--:|--:|--:|--:|--:|\n",
    );
    for options in CHECKED {
        let (code, [crc, check]) = nanoseconds(burst, options, &[])?;
        let bytes = code.block_bytes() as f64;
        let (speed, crc_speed, ratio) = (bytes / check, bytes / crc, crc / check);
        let verdict = if ratio < TARGET { " **missed**" } else { "" };
        let (_, [crc, check]) = nanoseconds(burst, &format!("{options} --small-tables"), &[])?;
        let figures = format!("{speed:.2} | {crc_speed:.2} | {ratio:.2} | {TARGET}{verdict}");
        writeln!(table, "| `{options}` | {figures} | {:.2} |", crc / check)?;
    }
    Ok(table)
}

fn repairing(burst: &Path) -> Result<String> {
    let mut table = String::from(
        "| Repair, in ns for each cell | Default | `--small-tables` | `--doubles correct` |\n\
         |---|--:|--:|--:|\n",
    );
    for side in SIDES {
        let (shape, cells) = (format!("--shape {side}x{side}"), side * side);
        let time = |options: &str, flipped: &[u64]| -> Result<String> {
            let (_, [repair]) = nanoseconds(burst, options, flipped)?;
            Ok(format!("{:.1}", repair / cells as f64))
        };
        let fast = time(&shape, &[cells - 1])?;
        let small = time(&format!("{shape} --small-tables"), &[cells - 1])?;
        let pairs = if cells <= C_PAIR_CELLS {
            time(&format!("{shape} --doubles correct"), &DISTANT_CELLS)?
        } else {
            "past the limit".into()
        };
        writeln!(table, "| `{shape}` | {fast} | {small} | {pairs} |")?;
    }
    Ok(table)
}

/// Links `c_timing.c` with a codec, and gives the code and the times for these flipped cells.
fn nanoseconds<const N: usize>(
    burst: &Path,
    options: &str,
    flipped: &[u64],
) -> Result<(Code, [f64; N])> {
    let folder = tempfile::tempdir()?;
    let run = |program: &Path, arguments: &str| {
        workspace::output(Command::new(program).args(arguments.split(' ')).current_dir(&folder))
    };
    let report = run(burst, &format!("generate --json --lang c --name ecc -o . {options}"))?;
    let report: serde_json::Value = serde_json::from_str(&report)?;
    let code = report["spec"].as_str().context("no spec")?.parse()?;
    for (name, text) in SOURCES {
        fs::write(folder.path().join(name), text)?;
    }
    run("cc".as_ref(), &format!("{} -o timing timing.c crc.c ecc.c", FLAGS.join(" ")))?;

    let mut timing = Command::new(folder.path().join("timing"));
    let output = workspace::output(timing.args(flipped.iter().map(u64::to_string)))?;
    let times: Vec<f64> = output.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    Ok((code, times.try_into().ok().context("the wrong number of times")?))
}
