//! Proves the generated hardware and C with the real tools, and measures the hardware.

mod c;
mod designs;
mod extremes;
mod measure;
mod paths;
mod raw;
mod rtl;
mod sweep;
mod widths;

use crate::codegen::{self, fill_section};
use crate::workspace;
use anyhow::{Context, Result, ensure};
use burst_codes::Code;
use burst_generate::Language;
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Rewrite the figures in docs/sizes.md
    #[arg(long)]
    write: bool,
    /// Measure no clocks, which takes over half of the time
    #[arg(long, conflicts_with = "write")]
    no_clocks: bool,
    /// Leave out the circuits
    #[arg(long)]
    only_c: bool,
    /// Run only the checks whose title has this text, such as `sweep` or `measured --arch`
    #[arg(long, value_name = "TEXT", conflicts_with = "write")]
    only: Option<String>,
    #[command(flatten)]
    sweep: sweep::Sweep,
}

/// The generated files of one code.
struct Generated {
    folder: tempfile::TempDir,
    code: Code,
    language: Language,
    /// The names of the files, in the order of their dependence.
    files: Vec<String>,
}

impl Generated {
    /// Generates the files with the name `ecc`.
    fn new(burst: &Path, language: Language, options: &str) -> Result<Self> {
        Self::named(burst, language, "ecc", options)
    }

    fn named(burst: &Path, language: Language, name: &str, options: &str) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let mut command = Command::new(burst);
        command
            .args(["generate", "--json", "--name", name, "--lang", language.name(), "-o"])
            .arg(folder.path())
            .args(options.split(' '));
        let report: serde_json::Value = serde_json::from_str(&workspace::output(&mut command)?)?;
        let code: Code = report["spec"].as_str().context("no spec")?.parse()?;
        let code = if options.contains("--detect-only") { code.detect_only() } else { code };
        let paths = report["files"].as_array().context("no files")?.iter();
        let files =
            paths.filter_map(|path| Some(Path::new(path.as_str()?).file_name()?.to_str()?.into()));
        Ok(Self { folder, code, language, files: files.collect() })
    }

    /// The files of a circuit's modules, which come before that of its testbench.
    fn modules(&self) -> &[String] {
        self.files.split(|file| file.contains("_tb.")).next().unwrap_or_default()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words).current_dir(&self.folder);
        command
    }

    fn text(&self, file: &str) -> Result<String> {
        Ok(std::fs::read_to_string(self.path(file))?)
    }

    fn run(&self, line: &str) -> Result<String> {
        workspace::output(&mut self.command(line))
    }

    /// Runs a program that may fail. Gives whether it succeeded, and what it wrote to both outputs.
    fn attempt(&self, line: &str) -> Result<(bool, String)> {
        let output = self.command(line).output().with_context(|| format!("cannot run `{line}`"))?;
        let printed = [output.stdout, output.stderr].concat();
        Ok((output.status.success(), String::from_utf8_lossy(&printed).into()))
    }

    fn yosys(&self, script: String) -> Result<String> {
        workspace::output(self.command("yosys -p").arg(script))
    }
}

/// Runs one check, and prints what it found and how long that took.
fn passes(title: &str, check: impl FnOnce() -> Result<String>) -> bool {
    let start = Instant::now();
    let found = check();
    let seconds = start.elapsed().as_secs();
    match &found {
        Ok(found) => println!("{title}: {found} ({seconds} s)"),
        Err(error) => println!("{title}: FAILED: {error:#}"),
    }
    found.is_ok()
}

/// A title, and a check that says what it found.
type Check<'a> = (String, Box<dyn Fn() -> Result<String> + Send + Sync + 'a>);

fn circuit_checks(burst: &Path) -> Vec<Check<'_>> {
    let mut checks: Vec<Check<'_>> = vec![
        ("the widest design".into(), Box::new(|| extremes::widest(burst))),
        ("a long spec".into(), Box::new(|| extremes::long_spec(burst))),
    ];
    for &(languages, options) in designs::PROVED {
        for &language in languages {
            let check = move || rtl::prove(burst, language, options);
            checks.push((format!("{language}, {options}"), Box::new(check)));
        }
    }
    checks.extend(raw::checks(burst));
    checks.extend(widths::checks(burst));
    checks
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        let burst = workspace::burst(workspace::Profile::Dev)?;
        let (mut checks, languages) = match self.only_c {
            true => (Vec::new(), &[Language::C][..]),
            false => (circuit_checks(&burst), Language::ALL),
        };
        checks.extend(c::checks(&burst));
        checks.extend(self.sweep.checks(&burst, languages));
        let seeds: &[_] = if self.no_clocks { &[] } else { &measure::SEEDS };
        if let Some(text) = &self.only {
            checks.extend(measure::checks(&burst, seeds));
            checks.retain(|(title, _)| title.contains(text));
            ensure!(!checks.is_empty(), "no check has {text:?} in its title");
        }
        // One at a time from a queue, so that a long check does not hold others up behind it.
        let queue = checks.into_iter().par_bridge();
        let failures = queue.filter(|(title, check)| !passes(title, check)).count();
        ensure!(failures == 0, "{failures} checks failed");
        if self.only.is_some() {
            return Ok(());
        }

        let mut tables = vec![("firmware", c::firmware::table(&burst)?)];
        if !self.only_c {
            rtl::check_faults_applied()?;
            tables.push(("synthesis", measure::table(&burst, seeds)?));
        }
        tables.iter().for_each(|(_, table)| println!("\n{table}"));
        if self.write {
            codegen::write(vec![fill_section("docs/sizes.md", &tables)?], false)?;
        }
        Ok(())
    }
}
