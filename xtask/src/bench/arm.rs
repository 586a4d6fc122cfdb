//! Instructions for each byte on 64-bit ARM, counted in the trace of `qemu-user`.

use crate::workspace;
use anyhow::{Context, Result, ensure};
use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

const TARGET: &str = "aarch64-unknown-linux-gnu";
/// The function that the program calls before and after each piece of work.
const MARK: &str = "mark";
/// An instruction is four bytes.
const INSTRUCTION_DIGITS: usize = 8;
/// Check, encode and repair.
const WORKS: usize = 3;

pub(super) fn table() -> Result<String> {
    let folder = workspace::root().join(".ci/emulated");
    fs::copy(workspace::root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    let mut cargo = Command::new("/usr/bin/cargo");
    cargo.args(["build", "--release", "--target", TARGET]).current_dir(folder);
    workspace::output(cargo.env("RUSTC", "/usr/bin/rustc"))?;

    let mut qemu = Command::new("qemu-aarch64")
        .args(["-d", "in_asm,exec,nochain"])
        .arg(workspace::root().join("target/cross").join(TARGET).join("release/work"))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .context("cannot run `qemu-aarch64`; is it installed?")?;
    let counts = count_between_marks(BufReader::new(qemu.stderr.take().context("no trace")?))?;
    let output = qemu.wait_with_output()?;
    ensure!(output.status.success(), "the emulated program failed ({})", output.status);

    let printed = String::from_utf8(output.stdout)?;
    let pieces: Vec<Vec<&str>> = printed.lines().map(|line| line.split('\t').collect()).collect();
    let (traced, expected) = (counts.len(), pieces.len());
    ensure!(traced == expected, "the trace has {traced} pieces of {expected}");
    let mut table =
        String::from("| Code | Back end | Check | Encode | Repair |\n|---|---|--:|--:|--:|\n");
    for (pieces, counts) in pieces.chunks(WORKS).zip(counts.chunks(WORKS)) {
        write!(table, "| {} | {} |", pieces[0][0], pieces[0][1])?;
        for (piece, &count) in pieces.iter().zip(counts) {
            write!(table, " {:.2} |", count as f64 / piece[3].parse::<f64>()?)?;
        }
        table.push('\n');
    }
    Ok(table)
}

/// The trace lists each run of instructions once, and has a line for each time that it is run.
fn count_between_marks(trace: impl BufRead) -> Result<Vec<u64>> {
    let mut lengths = HashMap::new();
    // The instructions that were listed since the last `Trace` line belong to the next one.
    let mut listed = 0;
    let (mut counts, mut open) = (Vec::new(), None);
    for line in trace.lines() {
        let line = line?;
        if let Some(run) = line.strip_prefix("Trace ") {
            let host_address = run.split(' ').nth(1).context("qemu's trace has changed")?;
            if listed > 0 {
                lengths.insert(host_address.to_owned(), std::mem::take(&mut listed));
            }
            match (&mut open, run.rsplit(' ').next() == Some(MARK)) {
                (None, true) => open = Some(0),
                (Some(_), true) => counts.extend(open.take()),
                (Some(count), false) => {
                    *count += lengths.get(host_address).context("a run is not listed")?
                }
                (None, false) => {}
            }
        } else if let Some(digits) = line.strip_prefix("OBJD-T: ") {
            // Without a disassembler, qemu gives the bytes.
            listed += (digits.trim().len() / INSTRUCTION_DIGITS) as u64;
        } else if line.starts_with("0x") && line.split_whitespace().count() > 1 {
            listed += 1;
        }
    }
    Ok(counts)
}

#[test]
fn runs_count_as_often_as_they_are_run() {
    let trace = "IN: mark\n0x10:  d65f03c0  ret\nTrace 0: 0xa [0/10/0/0] mark\n\
        IN: f\n0x20:\nOBJD-T: 1f2003d51f2003d51f2003d5\nTrace 0: 0xb [0/20/0/0] f\n\
        Trace 0: 0xb [0/20/0/0] f\nTrace 0: 0xa [0/10/0/0] mark\nTrace 0: 0xb [0/20/0/0] f\n";
    assert_eq!(count_between_marks(trace.as_bytes()).unwrap(), [6]);
}
