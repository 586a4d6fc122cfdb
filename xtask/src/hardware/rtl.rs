//! Lints, simulates and proves one generated design, and shows that those fail when a fault is put into it.

use super::{Generated, paths};
use anyhow::{Context, Result, bail, ensure};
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

struct Design<'a> {
    generated: &'a Generated,
    language: &'a str,
    modules: Vec<&'a str>,
    testbench: &'a str,
}

/// Runs every tool that applies, and says what was found.
pub(super) fn check(burst: &Path, language: &str, options: &str) -> Result<String> {
    Design::new(&Generated::new(burst, language, options)?, language).check()
}

/// The same, and then shows that the testbench and the proof fail on mutants: copies with one fault each.
pub(super) fn prove(burst: &Path, language: &str, options: &str) -> Result<String> {
    let generated = Generated::new(burst, language, options)?;
    let design = Design::new(&generated, language);
    let found = design.check()?;

    let faults = design.faults()?;
    for (number, (file, mutant)) in faults.iter().enumerate() {
        let original = generated.text(file)?;
        fs::write(generated.path(file), mutant)?;
        design.compile()?;
        let change = original.lines().zip(mutant.lines()).find(|(before, after)| before != after);
        ensure!(design.simulate().is_err(), "the testbench passes a mutant of {file}: {change:?}");
        let is_proved = design.has(PROOF_SCRIPT) && design.is_proved();
        ensure!(!is_proved, "the proof passes a mutant of {file}: {change:?}");
        if number == 0 && design.has(CORE_FILE) {
            let output = generated.command(FUSESOC).output()?;
            let has_failed = String::from_utf8_lossy(&output.stdout).contains("FAIL: ");
            ensure!(has_failed && !output.status.success(), "FuseSoC passes a mutant of {file}");
        }
        fs::write(generated.path(file), original)?;
    }
    Ok(format!("{found}; {} mutants fail", faults.len()))
}

impl<'a> Design<'a> {
    fn new(generated: &'a Generated, language: &'a str) -> Self {
        let testbench =
            generated.files.iter().position(|file| file.contains("_tb.")).unwrap_or_default();
        let modules = generated.files[..testbench].iter().map(String::as_str).collect();
        Self { generated, language, modules, testbench: &generated.files[testbench] }
    }

    fn has(&self, file: &str) -> bool {
        self.generated.files.iter().any(|own| own == file)
    }

    fn check(&self) -> Result<String> {
        self.lint()?;
        if self.language != "vhdl" {
            self.modules.iter().try_for_each(|module| paths::check(self.generated, module))?;
        }
        let mut found = self.simulate()?;
        if self.has(CORE_FILE) {
            let output = self.generated.command(FUSESOC).output()?;
            let printed = String::from_utf8([output.stdout, output.stderr].concat())?;
            let is_clean = printed.contains("PASS") && !printed.contains("deprecated");
            ensure!(output.status.success() && is_clean, "FuseSoC printed: {printed}");
            found += ", also through FuseSoC";
        }
        if self.has(PROOF_SCRIPT) {
            ensure!(self.is_proved(), "the proof fails");
            found += ", proved";
        }
        Ok(found)
    }

    fn sources(&self) -> String {
        format!("{} {}", self.modules.join(" "), self.testbench)
    }

    fn lint(&self) -> Result<()> {
        if self.language == "vhdl" {
            // Some synthesis tools know only a part of VHDL-2008.
            self.generated
                .run(&format!("ghdl -a --std=93 {GHDL_WARNINGS} {}", self.modules.join(" ")))?;
            return self.compile();
        }
        let dialect = if self.language == "verilog" { "1364-2005" } else { "1800-2017" };
        let verilator = format!("verilator --lint-only -Wall --default-language {dialect}");
        for module in &self.modules {
            self.generated.run(&format!("{verilator} {module}"))?;
        }
        self.generated.run(&format!("{verilator} --timing {}", self.sources()))?;
        if let Some(proof) = self.generated.files.iter().find(|file| file.contains("_proof.")) {
            self.generated.run(&format!("{verilator} {proof} {}", self.modules.join(" ")))?;
        }
        fs::write(self.generated.path("slang.py"), include_str!("slang.py"))?;
        self.generated.run(&format!("python3 slang.py {}", self.sources())).map(drop)
    }

    fn compile(&self) -> Result<()> {
        let compiler = match self.language {
            "vhdl" => &format!("ghdl -a --std=08 {GHDL_WARNINGS}"),
            "verilog" => "iverilog -g2005 -Wall -o bench",
            _ => "iverilog -g2012 -Wall -o bench",
        };
        self.generated.run(&format!("{compiler} {}", self.sources())).map(drop)
    }

    /// Gives the message with which the testbench passes.
    fn simulate(&self) -> Result<String> {
        self.compile()?;
        let printed = match self.testbench.strip_suffix(".vhd") {
            Some(top) => self
                .generated
                .run(&format!("ghdl --elab-run --std=08 {top} --ieee-asserts=disable-at-0"))?,
            None => self.generated.run("vvp -N bench")?,
        };
        let passed = printed.lines().find_map(|line| line.split_once("PASS: "));
        let (_, message) = passed.with_context(|| format!("the testbench printed: {printed}"))?;
        Ok(format!("{message} pass"))
    }

    fn is_proved(&self) -> bool {
        // Its errors on mutants are expected, and are not shown.
        let output = self.generated.command(&format!("yosys {PROOF_SCRIPT}")).output();
        output.is_ok_and(|output| {
            output.status.success() && String::from_utf8_lossy(&output.stdout).contains("\nPROVED")
        })
    }

    /// Each module with one XOR turned into an AND, and with each of the [`FAULTS`].
    fn faults(&self) -> Result<Vec<(&'a str, String)>> {
        let (xor, and) = if self.language == "vhdl" { (" xor ", " and ") } else { (" ^ ", " & ") };
        let mut faults = Vec::new();
        for &module in &self.modules {
            let text = self.generated.text(module)?;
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
}

/// The checks for a design that takes too long to simulate.
pub(super) fn lint_and_compile(generated: &Generated) -> Result<()> {
    let design = Design::new(generated, "systemverilog");
    generated.run(&format!("verilator --lint-only -Wall --timing {}", design.sources()))?;
    design.compile()
}
