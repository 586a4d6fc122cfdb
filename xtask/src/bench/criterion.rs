//! Runs criterion and reads what it measured.

use super::{Ratio, Scaling};
use crate::workspace;
use anyhow::{Context, Result};
use serde::Serialize;
use serde_json::Value;
use std::{fs, path::Path, time::SystemTime};

/// What the others of a group are measured against. The last three are our own.
const PEERS: [&str; 13] = [
    "crc-fast",
    "kernel-bch",
    "bchlib-sys",
    "secded",
    "gf256",
    "galois_2p8",
    "galois",
    "ISA-L",
    "reed-solomon-erasure",
    "round_robin_tournament",
    "default",
    "default's encode",
    "plain cyclic",
];

/// The work of one call.
#[derive(Clone, Copy, Serialize)]
pub(super) enum Amount {
    Bytes(f64),
    Elements(f64),
}

#[derive(Clone, Serialize)]
pub(super) struct Measurement {
    pub(super) group: String,
    pub(super) name: String,
    nanoseconds: f64,
    pub(super) amount: Amount,
    #[serde(skip)]
    finished: SystemTime,
}

impl Measurement {
    fn read(folder: &Path) -> Result<Self> {
        let json = |name: &str| -> Result<Value> {
            Ok(serde_json::from_slice(&fs::read(folder.join(name))?)?)
        };
        let about = json("benchmark.json")?;
        let sample = json("sample.json")?;
        let numbers =
            |key: &str| sample[key].as_array().into_iter().flatten().filter_map(Value::as_f64);
        let times =
            numbers("times").zip(numbers("iters")).map(|(time, iterations)| time / iterations);
        let text = |key: &str| {
            about[key].as_str().map(String::from).context("criterion's output has changed")
        };
        Ok(Self {
            group: text("group_id")?,
            name: text("function_id")?,
            nanoseconds: times.reduce(f64::min).context("no samples")?,
            amount: match about["throughput"]["Bytes"].as_f64() {
                Some(bytes) => Amount::Bytes(bytes),
                None => Amount::Elements(about["throughput"]["Elements"].as_f64().unwrap_or(1.0)),
            },
            finished: fs::metadata(folder)?.modified()?,
        })
    }

    /// Bytes or elements in a nanosecond.
    pub(super) fn speed(&self) -> f64 {
        let (Amount::Bytes(amount) | Amount::Elements(amount)) = self.amount;
        amount / self.nanoseconds
    }

    pub(super) fn is_same_work(&self, other: &Self) -> bool {
        self.group == other.group && self.name == other.name
    }

    /// Only the benchmarks of the three lower crates are named after their package.
    pub(super) fn is_of_a_lower_crate(&self) -> bool {
        self.name.starts_with("burst-")
    }

    fn is_peer(&self) -> bool {
        PEERS.contains(&self.name.as_str())
    }
}

/// Which benchmarks to run, and how to build them.
#[derive(Clone, Copy)]
pub(super) struct Selection<'a> {
    pub(super) filter: Option<&'a str>,
    pub(super) with_bchlib: bool,
    pub(super) with_field_peers: bool,
    /// Whether to compile for the CPU of this machine.
    pub(super) native: bool,
}

/// Runs a benchmark that does not use criterion, and gives the table that it prints.
pub(super) fn table_of(bench: &str) -> Result<String> {
    workspace::output(workspace::cargo().args(["bench", "--package=benches", "--bench", bench]))
}

pub(super) struct Run {
    pub(super) measurements: Vec<Measurement>,
    printed: String,
}

impl Run {
    /// Keeps the fastest sample of each benchmark: other work on the machine only ever slows one down.
    pub(super) fn best_of(rounds: u32, selection: Selection<'_>) -> Result<Self> {
        let mut best = Self::once(selection)?;
        for _ in 1..rounds {
            for again in Self::once(selection)?.measurements {
                if let Some(kept) = best.measurements.iter_mut().find(|m| m.is_same_work(&again)) {
                    kept.nanoseconds = kept.nanoseconds.min(again.nanoseconds);
                }
            }
        }
        Ok(best)
    }

    fn once(selection: Selection<'_>) -> Result<Self> {
        let Selection { filter, with_bchlib, with_field_peers, native } = selection;
        let home = tempfile::tempdir()?;
        let mut cargo = workspace::cargo();
        cargo.args(["bench", "--package=benches", "--bench=speed"]);
        cargo.args(with_bchlib.then_some("--features=bchlib"));
        cargo.args(with_field_peers.then_some("--features=field-peers"));
        if native {
            cargo.env("RUST_REED_SOLOMON_ERASURE_ARCH", "native");
            cargo.env("RUSTFLAGS", "-C target-cpu=native").arg("--target-dir=target/native");
        }
        let printed =
            workspace::output(cargo.arg("--").args(filter).env("CRITERION_HOME", home.path()))?;
        let mut measurements = Vec::new();
        for group in fs::read_dir(home.path())? {
            for benchmark in fs::read_dir(group?.path())? {
                measurements.push(Measurement::read(&benchmark?.path().join("new"))?);
            }
        }
        measurements.sort_by_key(|measurement| measurement.finished);
        Ok(Self { measurements, printed })
    }

    /// The peers that do the same work as `ours`.
    pub(super) fn peers_of(&self, ours: &Measurement) -> impl Iterator<Item = &Measurement> {
        self.measurements.iter().filter(|peer| peer.is_peer() && peer.group == ours.group)
    }

    /// Each of our measurements of a burst code against the peer of its group in `peers`.
    pub(super) fn ratios(&self, peers: &Self, suffix: &str) -> Vec<Ratio> {
        let ratio = |ours: &Measurement| {
            let peer = peers.peers_of(ours).next()?;
            let name = format!("{}{suffix}", peer.name);
            Some(Ratio::new(&ours.group, (&ours.name, ours.speed()), (&name, peer.speed())))
        };
        let ours =
            self.measurements.iter().filter(|one| !one.is_peer() && !one.is_of_a_lower_crate());
        ours.filter_map(ratio).collect()
    }

    pub(super) fn scaling(&self) -> Vec<Scaling> {
        let row = |line: &str| {
            let (group, bytes) = line.split_once("memory\t")?.1.split_once('\t')?;
            let find =
                |name: &str| self.measurements.iter().find(|m| m.group == group && m.name == name);
            Some(Scaling {
                case: group.strip_prefix("scaling ")?.into(),
                build_ms: find("build")?.nanoseconds / 1e6,
                memory_bytes: bytes.parse().ok()?,
                locate_ns: find("locate")?.nanoseconds,
                check_gigabytes_per_second: find("check")?.speed(),
            })
        };
        self.printed.lines().filter_map(row).collect()
    }
}
