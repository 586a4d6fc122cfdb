//! A package may depend only on packages of a lower layer, and its modules may form no cycle.

mod imports;
mod source;

use crate::workspace;
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::Path;

const LAYERS: [&[&str]; 8] = [
    &["burst-fields"],
    &["burst-bch", "burst-designs"],
    &["burst-codes"],
    &["burst-readers"],
    &["burst-container", "burst-generate", "burst-trials"],
    &["burst-cli"],
    &["burst-py"],
    &["benches", "xtask"],
];

/// In `burst-codes`, none of these modules may import from one that is listed after it.
const CORE_ORDER: [&str; 4] = ["matrix", "codec", "code", "scrub"];

pub(crate) fn run() -> Result<()> {
    let arguments = ["metadata", "--no-deps", "--format-version=1"];
    let metadata: Value =
        serde_json::from_str(&workspace::output(workspace::cargo().args(arguments))?)?;
    let mut faults = Vec::new();
    for package in metadata["packages"].as_array().context("no packages")? {
        check_dependencies(package)?;
        let order: &[&str] = if package["name"] == "burst-codes" { &CORE_ORDER } else { &[] };
        let targets = package["targets"].as_array().context("no targets")?;
        for target in targets.iter().filter(|target| target["kind"][0] != "test") {
            let root = Path::new(target["src_path"].as_str().context("no source")?);
            faults.extend(imports::faults(&source::read_crate(root)?, order));
        }
    }
    ensure!(faults.is_empty(), "modules must import in one direction\n\n{}", faults.join("\n"));
    Ok(())
}

fn check_dependencies(package: &Value) -> Result<()> {
    let layer = |name: &Value| LAYERS.iter().position(|names| names.iter().any(|n| name == n));
    let name = &package["name"];
    let own = layer(name).with_context(|| format!("{name} has no layer"))?;
    for dependency in package["dependencies"].as_array().context("no dependencies")? {
        let other = &dependency["name"];
        ensure!(layer(other) < Some(own), "{name} depends on {other}, which is not below it");
    }
    Ok(())
}

#[test]
fn only_downward_dependencies_pass() {
    let passes = |name, dependency| {
        let package = serde_json::json!({"name": name, "dependencies": [{"name": dependency}]});
        check_dependencies(&package).is_ok()
    };
    assert!(passes("burst-bch", "burst-fields") && passes("burst-fields", "thiserror"));
    assert!(!passes("burst-fields", "burst-bch") && !passes("burst-bch", "burst-designs"));
}
