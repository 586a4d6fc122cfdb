//! Runs the benchmarks, and sets each ratio beside its target.

mod arm;
mod c;
mod crates;
mod criterion;
mod files;
mod tables;

use crate::codegen::{self, fill_section};
use anyhow::Result;
use burst_codes::Backend;
use criterion::{Run, Selection};
use serde::Serialize;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Report as JSON
    #[arg(long)]
    json: bool,
    /// Rewrite the figures in docs/speed.md and in the READMEs of the three lower crates
    #[arg(long, conflicts_with_all = ["only", "without_bchlib", "without_field_peers"])]
    write: bool,
    /// Run only the criterion benchmarks that match, without native builds, files and the sweep
    #[arg(long, value_name = "REGEX")]
    only: Option<String>,
    /// How often to repeat the criterion benchmarks
    #[arg(long, default_value_t = 7)]
    rounds: u32,
    /// Leave out both builds of the kernel's BCH, which is GPL and needs libclang
    #[arg(long)]
    without_bchlib: bool,
    /// Leave out the fields' peers that need more than Rust: ISA-L, reed-solomon-erasure and galois
    #[arg(long)]
    without_field_peers: bool,
    /// Run only the benchmarks of burst-fields, burst-bch and burst-designs
    #[arg(long, conflicts_with_all = ["json", "only", "only_c", "arm", "python"])]
    only_crates: bool,
    /// Run only the benchmark of the generated C
    #[arg(long, conflicts_with_all = ["json", "only"])]
    only_c: bool,
    /// Only count instructions on ARM, with the tools that .ci/install brings. No other run does that
    #[arg(long, conflicts_with_all = ["json", "only", "only_c"])]
    arm: bool,
    /// Only time the Python package, which must be installed. No other run does that
    #[arg(long, conflicts_with_all = ["json", "only", "only_c", "arm"])]
    python: bool,
}

/// One piece of work, done by us and by a peer.
#[derive(Serialize)]
struct Ratio {
    work: String,
    code: String,
    peer: String,
    /// Bytes a nanosecond.
    gigabytes_per_second: f64,
    peer_gigabytes_per_second: f64,
    ratio: f64,
    target: Option<f64>,
}

#[derive(Serialize)]
struct Scaling {
    case: String,
    build_ms: f64,
    memory_bytes: u64,
    locate_ns: f64,
    check_gigabytes_per_second: f64,
}

#[derive(Serialize)]
struct Report {
    cpu: String,
    ratios: Vec<Ratio>,
    lower_crates: Vec<crates::Row>,
    scaling: Vec<Scaling>,
    command_peak_bytes: Option<u64>,
    /// A table in Markdown.
    sweep: String,
}

/// The least speed, as a multiple of the peer's.
fn target(work: &str, code: &str, peer: &str) -> Option<f64> {
    let verb = ["check", "encode", "repair"].iter().position(|verb| work.starts_with(verb));
    Some(match (peer, code) {
        ("crc-fast", "cyclic") if work == "check 1024x1024" => 0.95,
        ("crc-fast", "cyclic") => 0.85,
        ("crc-fast", "lattice") if work.ends_with("b = 5") => 0.5,
        ("crc-fast", "auto") => 0.6,
        ("crc-fast", _) => 0.4,
        ("kernel-bch", "auto") => 10.0,
        ("bchlib-sys", _) if work.contains("portable") => 2.0,
        ("bchlib-sys", _) => 5.0,
        ("secded", _) => 3.0,
        ("cp", _) => 0.5,
        ("plain cyclic", "msb") => 0.85,
        ("plain cyclic", _) => 0.7,
        ("default", "7x9") if work.starts_with("`burst encode`") => 0.4,
        ("default", "16x32, box 2x3") => [0.5, 0.4, 0.3][verb?],
        ("default's encode", "(72,64)") => [1.0, 1.0, 0.6][verb?],
        _ => return None,
    })
}

impl Ratio {
    fn new(work: &str, (code, ours): (&str, f64), (peer, theirs): (&str, f64)) -> Self {
        Self {
            work: work.into(),
            code: code.into(),
            peer: peer.into(),
            gigabytes_per_second: ours,
            peer_gigabytes_per_second: theirs,
            ratio: ours / theirs,
            target: target(work, code, peer),
        }
    }
}

fn cpu() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| info.lines().find(|line| line.starts_with(name))?.split(": ").nth(1);
    let [name, family, model] =
        ["model name", "cpu family", "model\t"].map(|name| field(name).unwrap_or("unknown"));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let backend = Backend::available().last().map_or(String::new(), |best| best.to_string());
    format!("{name} (family {family}, model {model}), {cores} cores, `{backend}` back end")
}

/// Prints a table, and with `write` puts it in its section of the manual.
fn show(section: &str, table: String, write: bool) -> Result<()> {
    println!("{table}");
    if write {
        codegen::write(vec![fill_section("docs/speed.md", &[(section, table)])?], false)?;
    }
    Ok(())
}

impl Args {
    fn measure(&self, filter: Option<&str>) -> Result<Run> {
        let (with_bchlib, with_field_peers) = (!self.without_bchlib, !self.without_field_peers);
        Run::best_of(
            self.rounds,
            Selection { filter, with_bchlib, with_field_peers, native: false },
        )
    }

    fn measure_native(&self, peers: &str) -> Result<Run> {
        let (filter, with_field_peers) = (Some(peers), !self.without_field_peers);
        Run::best_of(
            self.rounds,
            Selection { filter, with_bchlib: false, with_field_peers, native: true },
        )
    }

    pub(crate) fn run(self) -> Result<()> {
        if self.arm {
            return show("arm", arm::table()?, self.write);
        }
        if self.python {
            return show("python", criterion::table_of("python")?, self.write);
        }
        if self.only_crates {
            let run = self.measure(Some(crates::GROUPS))?;
            let rows = crates::rows(&run, Some(&self.measure_native(crates::NATIVE_PEERS)?));
            crates::print(&rows)?;
            return if self.write { crates::write_readmes(&rows, &cpu()) } else { Ok(()) };
        }
        if self.only.is_none() && !self.json {
            show("c", c::tables()?, self.write)?;
        }
        if self.only_c {
            return Ok(());
        }
        let run = self.measure(self.only.as_deref())?;
        let mut report = Report {
            cpu: cpu(),
            ratios: run.ratios(&run, ""),
            lower_crates: crates::rows(&run, None),
            scaling: run.scaling(),
            command_peak_bytes: None,
            sweep: String::new(),
        };
        if self.only.is_none() {
            let native = self.measure_native(&format!("secded|{}", crates::NATIVE_PEERS))?;
            report.lower_crates = crates::rows(&run, Some(&native));
            report.ratios.extend(run.ratios(&native, ", native build"));
            let (ratios, peak) = files::measure()?;
            report.ratios.extend(ratios);
            report.command_peak_bytes = peak;
            report.sweep = criterion::table_of("sweep")?;
        }
        let sections = tables::sections(&report)?;
        if self.json {
            println!("{}", serde_json::to_string_pretty(&report)?);
        } else {
            sections.iter().for_each(|(_, table)| println!("{table}"));
            crates::print(&report.lower_crates)?;
        }
        if self.write {
            let plot = ("docs/images/speed.svg".into(), tables::plot(&report)?);
            codegen::write(vec![fill_section("docs/speed.md", &sections)?, plot], false)?;
            crates::write_readmes(&report.lower_crates, &report.cpu)?;
        }
        Ok(())
    }
}
