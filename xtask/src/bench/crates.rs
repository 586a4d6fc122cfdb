//! The speed of the three lower crates, for the README of each.

use super::criterion::{Amount, Measurement, Run};
use crate::codegen::{self, fill_section};
use anyhow::Result;
use serde::Serialize;
use std::fmt::Write;

/// Selects the groups of these crates' benchmarks.
pub(super) const GROUPS: &str = r"in GF\(|, BCH|burst-designs|round robin";
/// Selects their peers that may be faster when they are built for the CPU of this machine.
pub(super) const NATIVE_PEERS: &str = "gf256|galois_2p8|reed-solomon-erasure|round_robin";
const FOLDERS: [&str; 3] = ["fields", "bch", "designs"];

/// One of our measurements, beside one of a peer if there is any.
#[derive(Serialize)]
pub(super) struct Row {
    ours: Measurement,
    peer: Option<Measurement>,
}

/// Sets each of our measurements beside each peer of its group, in the faster of that peer's builds.
pub(super) fn rows(run: &Run, native: Option<&Run>) -> Vec<Row> {
    let at_its_best = |peer: &Measurement| {
        let mut builds = native.into_iter().flat_map(|native| &native.measurements);
        let faster =
            |other: &&Measurement| other.is_same_work(peer) && other.speed() > peer.speed();
        builds.find(faster).unwrap_or(peer).clone()
    };
    let mut rows = Vec::new();
    for ours in run.measurements.iter().filter(|one| one.is_of_a_lower_crate()) {
        let peers = run.peers_of(ours).map(|peer| Some(at_its_best(peer)));
        let peers = peers.chain(run.peers_of(ours).next().is_none().then_some(None));
        rows.extend(peers.map(|peer| Row { ours: ours.clone(), peer }));
    }
    rows
}

impl Row {
    /// The least speed, as a multiple of the peer's.
    fn target(&self) -> Option<f64> {
        /// The most nanoseconds for one product or inverse in GF(3^5).
        const MOST_NANOSECONDS: f64 = 3.0;
        let (work, peer) = (self.ours.group.as_str(), self.peer.as_ref()?);
        Some(match (work, peer.name.as_str()) {
            ("`mul_add_slice` on 16 KiB in GF(256)", _) => 0.95,
            ("multiply in GF(3^5)" | "invert in GF(3^5)", _) => {
                1.0 / MOST_NANOSECONDS / peer.speed()
            }
            ("row-reduce 200x201 in GF(3^5)", _) => 3.0,
            ("invert in GF(256)", _) | (_, "kernel-bch") => 1.0,
            (_, "gf256") if work.ends_with("(2^32)") || work.ends_with("(2^64)") => 1.0,
            _ => return None,
        })
    }
}

/// Bytes are given as a rate, and anything else as the time for one.
fn figure(measurement: &Measurement) -> String {
    let (speed, nanoseconds) = (measurement.speed(), 1.0 / measurement.speed());
    let (number, unit) = match measurement.amount {
        Amount::Bytes(_) => (speed, "GB/s"),
        Amount::Elements(_) if nanoseconds < 1e3 => (nanoseconds, "ns"),
        Amount::Elements(_) if nanoseconds < 1e6 => (nanoseconds / 1e3, "µs"),
        Amount::Elements(_) => (nanoseconds / 1e6, "ms"),
    };
    format!("{} {unit}", rounded(number))
}

/// Keeps two or three digits, since the runs differ in the next.
fn rounded(number: f64) -> String {
    format!("{number:.*}", if number < 2.0 { 2 } else { usize::from(number < 20.0) })
}

/// The table of one crate. Our targets are for the terminal, and stay out of the README.
fn table(rows: &[Row], folder: &str, with_targets: bool) -> Result<String> {
    let package = format!("burst-{folder}");
    let rows: Vec<&Row> = rows.iter().filter(|row| row.ours.name.starts_with(&package)).collect();
    if rows.is_empty() {
        return Ok(String::new());
    }
    let has_peers = rows.iter().any(|row| row.peer.is_some());
    let mut table = match has_peers {
        false => format!("| Work | `{package}` |\n|---|--:|\n"),
        true => format!(
            "| Work | `{package}` | Peer | Its figure | Speed-up |\n|---|--:|---|--:|--:|\n"
        ),
    };
    for row @ Row { ours, peer } in rows {
        write!(table, "| {}{} | {} |", ours.group, &ours.name[package.len()..], figure(ours))?;
        if let Some(peer) = peer {
            let ratio = ours.speed() / peer.speed();
            write!(table, " {} | {} | {} |", peer.name, figure(peer), rounded(ratio))?;
            if let Some(target) = row.target().filter(|_| with_targets) {
                write!(
                    table,
                    " target {target:.2}{}",
                    if ratio < target { " **missed**" } else { "" }
                )?;
            }
        }
        table += if has_peers && peer.is_none() { " | | |\n" } else { "\n" };
    }
    Ok(table)
}

pub(super) fn print(rows: &[Row]) -> Result<()> {
    for folder in FOLDERS {
        println!("{}", table(rows, folder, true)?);
    }
    Ok(())
}

pub(super) fn write_readmes(rows: &[Row], cpu: &str) -> Result<()> {
    let readme = |folder: &str| {
        let section = format!("\n{}\nCPU: {cpu}.\n\n", table(rows, folder, false)?);
        fill_section(&format!("crates/{folder}/README.md"), &[("speed", section)])
    };
    codegen::write(FOLDERS.into_iter().map(readme).collect::<Result<_>>()?, false)
}
