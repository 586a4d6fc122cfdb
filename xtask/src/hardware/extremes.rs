//! Designs that could pass a limit of the tools: the widest vectors, and a long spec.

use super::{Generated, c, rtl};
use anyhow::{Result, ensure};
use burst_generate::Language;
use std::{fs, path::Path};

/// Icarus Verilog cannot read a comment of this length.
const LONG_SPEC_BYTES: usize = 1 << 14;

/// The most cells that a circuit may have, with the fewest patterns.
pub(super) fn widest(burst: &Path) -> Result<String> {
    let design = Generated::new(burst, Language::SystemVerilog, "--shape 16384 --box 1")?;
    rtl::lint_and_compile(&design)?;
    Ok("the tools take 16384 cells".into())
}

/// Every file opens with the spec, so the small ones stand for all.
pub(super) fn long_spec(burst: &Path) -> Result<String> {
    let folder = tempfile::tempdir()?;
    let patterns = folder.path().join("patterns");
    fs::write(&patterns, long_patterns())?;
    let options = format!("--shape 34 --patterns {}", patterns.display());

    let design = Generated::new(burst, Language::SystemVerilog, &options)?;
    ensure!(design.code.spec().len() > LONG_SPEC_BYTES, "the spec is too short for this check");
    design.run("verilator --lint-only -Wall ecc_enc.sv")?;
    design.run("iverilog -g2012 -Wall -o encoder ecc_enc.sv")?;
    c::host::prove(burst, &options)?;
    Ok("the tools take it in SystemVerilog and C".into())
}

/// 256 lines of 32 cells, with each choice of holes among eight of them.
fn long_patterns() -> String {
    let line = |holes: u8| {
        let middle = format!("{holes:08b}").replace('0', "#").replace('1', ".");
        format!("#{middle}{}\n\n", "#".repeat(23))
    };
    (0..=u8::MAX).map(line).collect()
}
