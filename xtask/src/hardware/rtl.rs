//! Lints, simulates and proves one generated design, and shows that those fail when a fault is put into it.

use super::{Generated, paths};
use anyhow::{Context, Result, bail, ensure};
use burst_generate::Language;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{fs, path::Path};

const PROOF_SCRIPT: &str = "ecc_proof.ys";
const CORE_FILE: &str = "ecc.core";
const FUSESOC: &str = "fusesoc --cores-root . run --target sim ecc";
const GHDL_WARNINGS: &str =
    "-Werror -Wbinding -Wreserved -Wlibrary -Wbody -Wspecs -Whide -Wport -Wothers";

/// The check that a pattern fits in the block. The spare rows catch most of the same errors, so only
/// a design without them fails when it is removed.
const EDGE_CHECK: &str = "wire axis1_fits_2 = ";

/// Faults, as a text of the Verilog and what replaces it. They apply where the text occurs.
const FAULTS: [(&str, &str); 13] = [
    // A decoder flips the wrong neighbour, or never gives up.
    ("(hit1 << ", "(hit1 >> "),
    ("assign uncorrectable_o = (", "assign uncorrectable_o = 1'b0 & ("),
    // A search misses one pattern, or takes one that hangs over an edge.
    ("wire hit3 = ", "wire hit3 = 1'b0 & "),
    (EDGE_CHECK, "wire axis1_fits_2 = 1'b1 | "),
    // The scrubber abandons a repair half done, or ignores the host.
    ("wire stops = ~enable_i & ~is_committed;", "wire stops = ~enable_i;"),
    ("wire stops = ~enable_i & ~is_committed;", "wire stops = 1'b0;"),
    // It counts a read that was not granted.
    ("wire reads_next = scans & gnt_i;", "wire reads_next = scans;"),
    // The streams ignore back-pressure, or a full ring.
    ("wire sends = is_valid & m_axis_tready;", "wire sends = is_valid;"),
    ("(~is_valid | is_word_wanted);", "1'b1;"),
    (") != tail) &", ") != head) &"),
    // They take words in a reset.
    (" & is_out_of_reset;", ";"),
    // A pipeline's flag ignores valid, or its valid comes early.
    ("corrected & valid_q1;", "corrected;"),
    ("assign valid_o = valid_q2;", "assign valid_o = valid_q1;"),
];

/// Which faults were put into some design, so that a renamed signal cannot disable one unnoticed.
static WAS_APPLIED: [AtomicBool; FAULTS.len()] = [const { AtomicBool::new(false) }; FAULTS.len()];

/// Fails if a fault applied to no design. It must run after all designs.
pub(super) fn check_faults_applied() -> Result<()> {
    let unused = FAULTS.iter().zip(&WAS_APPLIED).find(|(_, was)| !was.load(Ordering::Relaxed));
    unused.map_or(Ok(()), |((original, _), _)| {
        bail!("no design has the text {original:?} to replace")
    })
}

/// Runs [`check`], and then shows that the testbench and the proof fail on mutants: copies with one fault each.
pub(super) fn prove(burst: &Path, language: Language, options: &str) -> Result<String> {
    let design = &Generated::new(burst, language, options)?;
    let found = check(design)?;

    let faults = faults(design)?;
    for (number, (file, mutant)) in faults.iter().enumerate() {
        let original = design.text(file)?;
        fs::write(design.path(file), mutant)?;
        compile(design)?;
        let change = original.lines().zip(mutant.lines()).find(|(before, after)| before != after);
        ensure!(simulate(design).is_err(), "the testbench passes a mutant of {file}: {change:?}");
        let is_proved = design.path(PROOF_SCRIPT).exists() && is_proved(design)?;
        ensure!(!is_proved, "the proof passes a mutant of {file}: {change:?}");
        if number == 0 && design.path(CORE_FILE).exists() {
            let (succeeded, printed) = design.attempt(FUSESOC)?;
            ensure!(!succeeded && printed.contains("FAIL: "), "FuseSoC passes a mutant of {file}");
        }
        fs::write(design.path(file), original)?;
    }
    Ok(format!("{found}; {} mutants fail", faults.len()))
}

/// Runs every tool that applies, and says what was found.
pub(super) fn check(design: &Generated) -> Result<String> {
    lint(design)?;
    if design.language != Language::Vhdl {
        design.modules().iter().try_for_each(|module| paths::check(design, module))?;
    }
    let mut found = simulate(design)?;
    if design.path(CORE_FILE).exists() {
        let (succeeded, printed) = design.attempt(FUSESOC)?;
        let is_clean = printed.contains("PASS") && !printed.contains("deprecated");
        ensure!(succeeded && is_clean, "FuseSoC printed: {printed}");
        found += ", also through FuseSoC";
    }
    if design.path(PROOF_SCRIPT).exists() {
        ensure!(is_proved(design)?, "the proof fails");
        found += ", proved";
    }
    Ok(found)
}

fn testbench(design: &Generated) -> &str {
    &design.files[design.modules().len()]
}

fn sources(design: &Generated) -> String {
    format!("{} {}", design.modules().join(" "), testbench(design))
}

fn lint(design: &Generated) -> Result<()> {
    if design.language == Language::Vhdl {
        // Some synthesis tools know only a part of VHDL-2008.
        design.run(&format!("ghdl -a --std=93 {GHDL_WARNINGS} {}", design.modules().join(" ")))?;
        return compile(design);
    }
    let dialect = if design.language == Language::Verilog { "1364-2005" } else { "1800-2017" };
    let verilator = format!("verilator --lint-only -Wall --default-language {dialect}");
    for module in design.modules() {
        design.run(&format!("{verilator} {module}"))?;
    }
    design.run(&format!("{verilator} --timing {}", sources(design)))?;
    if let Some(proof) = design.files.iter().find(|file| file.contains("_proof.")) {
        design.run(&format!("{verilator} {proof} {}", design.modules().join(" ")))?;
    }
    fs::write(design.path("slang.py"), include_str!("slang.py"))?;
    design.run(&format!("python3 slang.py {}", sources(design))).map(drop)
}

fn compile(design: &Generated) -> Result<()> {
    let compiler = match design.language {
        Language::Vhdl => &format!("ghdl -a --std=08 {GHDL_WARNINGS}"),
        Language::Verilog => "iverilog -g2005 -Wall -o bench",
        _ => "iverilog -g2012 -Wall -o bench",
    };
    design.run(&format!("{compiler} {}", sources(design))).map(drop)
}

/// Gives the message with which the testbench passes.
fn simulate(design: &Generated) -> Result<String> {
    compile(design)?;
    let printed = match testbench(design).strip_suffix(".vhd") {
        Some(top) => {
            design.run(&format!("ghdl --elab-run --std=08 {top} --ieee-asserts=disable-at-0"))?
        }
        None => design.run("vvp -N bench")?,
    };
    let passed = printed.lines().find_map(|line| line.split_once("PASS: "));
    let (_, message) = passed.with_context(|| format!("the testbench printed: {printed}"))?;
    Ok(format!("{message} pass"))
}

fn is_proved(design: &Generated) -> Result<bool> {
    // Its errors on mutants are expected, and are not shown.
    let (succeeded, printed) = design.attempt(&format!("yosys {PROOF_SCRIPT}"))?;
    Ok(succeeded && printed.contains("\nPROVED"))
}

/// Each module with one XOR turned into an AND, and with each of the [`FAULTS`].
fn faults(design: &Generated) -> Result<Vec<(&String, String)>> {
    let (xor, and) =
        if design.language == Language::Vhdl { (" xor ", " and ") } else { (" ^ ", " & ") };
    let mut faults = Vec::new();
    for module in design.modules() {
        let text = design.text(module)?;
        let has_one_xor = |line: &&str| {
            // A VHDL function, which assigns with `:=`, may never be called.
            let drives_signal = line.contains('=') && !line.contains(":=");
            line.matches(xor).count() == 1 && drives_signal && line.ends_with(';')
        };
        if let Some(line) = text.lines().find(has_one_xor) {
            faults.push((module, text.replacen(line, &line.replace(xor, and), 1)));
        }
        for ((original, mutant), was_applied) in FAULTS.iter().zip(&WAS_APPLIED) {
            let is_hidden = *original == EDGE_CHECK && text.contains(":spare=");
            if text.contains(original) && !is_hidden {
                was_applied.store(true, Ordering::Relaxed);
                faults.push((module, text.replacen(original, mutant, 1)));
            }
        }
    }
    ensure!(!faults.is_empty(), "no fault could be put in");
    Ok(faults)
}

/// The checks for a design that takes too long to simulate.
pub(super) fn lint_and_compile(design: &Generated) -> Result<()> {
    design.run(&format!("verilator --lint-only -Wall --timing {}", sources(design)))?;
    compile(design)
}
