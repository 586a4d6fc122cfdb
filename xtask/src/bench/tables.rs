//! The report as Markdown and as a plot.

use super::{Ratio, Report, Scaling};
use crate::plot;
use anyhow::Result;
use std::fmt::Write;

/// The benchmarks that are shown with a row for each code, by the name of their section.
const GRIDS: [(&str, &[&str]); 4] = [
    ("tiles", &["check tiles", "encode tiles", "repair tiles"]),
    ("words", &["check words", "encode words", "repair words"]),
    ("arrays", &["check 1024x1024", "check 1000x1001", "check 100x100x100"]),
    ("paper", &["encode 64x64, paper", "decode 64x64, paper"]),
];

/// Each section of docs/speed.md. Every ratio is in exactly one.
pub(super) fn sections(report: &Report) -> Result<Vec<(&'static str, String)>> {
    let mut sections = vec![("cpu", format!("CPU: {}.\n", report.cpu))];
    let mut rest: Vec<&Ratio> = report.ratios.iter().collect();
    let mut take = |wanted: &dyn Fn(&Ratio) -> bool| -> Vec<&Ratio> {
        rest.extract_if(.., |row| wanted(row)).collect()
    };
    for (name, works) in GRIDS {
        sections.push((name, grid(works, &take(&|row| works.contains(&row.work.as_str())))?));
    }
    let mut files = list(&take(&|row| row.work.starts_with("`burst")))?;
    if let Some(bytes) = report.command_peak_bytes {
        let mebibytes = bytes as f64 / f64::from(1 << 20);
        writeln!(
            files,
            "\nThe commands' peak memory is {mebibytes:.1} MiB, against a target of 64."
        )?;
    }
    sections.extend([
        ("files", files),
        ("options", list(&take(&|row| row.work.starts_with("check 1024x1024")))?),
        ("scrubbers", list(&take(&|row| row.work.starts_with("scrub")))?),
        ("secded", list(&take(&|row| row.peer.starts_with("secded")))?),
        ("default", list(&take(&|_| true))?),
        ("sweep", report.sweep.clone()),
        ("scaling", scaling(report)?),
    ]);
    Ok(sections)
}

fn target(row: &Ratio) -> Option<String> {
    row.target
        .map(|target| format!("{target}{}", if row.ratio < target { " **missed**" } else { "" }))
}

fn list(rows: &[&Ratio]) -> Result<String> {
    let mut table = String::from(
        "| Work | Code | GB/s | Peer | GB/s | Ratio | Target |\n|---|---|--:|---|--:|--:|--:|\n",
    );
    for row in rows {
        let Ratio { work, code, peer, ratio, .. } = row;
        let (ours, theirs) = (row.gigabytes_per_second, row.peer_gigabytes_per_second);
        let target = target(row).unwrap_or_default();
        writeln!(
            table,
            "| {work} | {code} | {ours:.3} | {peer} | {theirs:.3} | {ratio:.2} | {target} |"
        )?;
    }
    Ok(table)
}

/// A column for each work, with the peer's speed on top. Targets stand in brackets.
fn grid(works: &[&str], rows: &[&Ratio]) -> Result<String> {
    let Some(first) = rows.first() else { return Ok(String::new()) };
    let line = |code: &str, cell: &dyn Fn(&Ratio) -> String| {
        let find = |work: &&str| rows.iter().find(|row| row.work == *work && row.code == code);
        let cells = works.iter().map(|work| find(work).map_or(String::new(), |row| cell(row)));
        cells.collect::<Vec<_>>().join(" | ")
    };
    let mut table =
        format!("| Code | {} |\n|---|{}\n", works.join(" | "), "--:|".repeat(works.len()));
    let speeds = line(&first.code, &|row| format!("*{:.1} GB/s*", row.peer_gigabytes_per_second));
    writeln!(table, "| *{}* | {speeds} |", first.peer)?;
    let cell = |row: &Ratio| match target(row) {
        Some(target) => format!("{:.2} ({target})", row.ratio),
        None => format!("{:.2}", row.ratio),
    };
    for row in rows.iter().filter(|row| row.work == first.work) {
        writeln!(table, "| {} | {} |", row.code, line(&row.code, &cell))?;
    }
    Ok(table)
}

fn scaling(report: &Report) -> Result<String> {
    let mut table = String::from(
        "| Cells and code | Build (ms) | Memory (KiB) | Locate (ns) | Check (GB/s) |\n|---|--:|--:|--:|--:|\n",
    );
    for row in &report.scaling {
        let memory = row.memory_bytes.div_ceil(1024);
        let check = row.check_gigabytes_per_second;
        let Scaling { case, build_ms, locate_ns, .. } = row;
        writeln!(table, "| {case} | {build_ms:.2} | {memory} | {locate_ns:.0} | {check:.1} |")?;
    }
    Ok(table)
}

pub(super) fn plot(report: &Report) -> Result<String> {
    let rows = || report.ratios.iter().filter(|row| row.work == "check 1024x1024");
    let peer = rows().take(1).map(|row| (row.peer.clone(), row.peer_gigabytes_per_second));
    let bars: Vec<_> =
        peer.chain(rows().map(|row| (row.code.clone(), row.gigabytes_per_second))).collect();
    plot::bars("Checking a clean 1024x1024 array", "GB/s", &bars)
}
