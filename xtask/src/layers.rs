//! Each package may depend only on packages of a lower layer.

use crate::workspace;
use anyhow::{Context, Result, ensure};
use serde_json::Value;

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

pub(crate) fn run() -> Result<()> {
    let arguments = ["metadata", "--no-deps", "--format-version=1"];
    check(&serde_json::from_str(&workspace::output(workspace::cargo().args(arguments))?)?)
}

fn check(metadata: &Value) -> Result<()> {
    let layer = |name: &Value| LAYERS.iter().position(|names| names.iter().any(|n| name == n));
    for package in metadata["packages"].as_array().context("no packages")? {
        let name = &package["name"];
        let own = layer(name).with_context(|| format!("{name} has no layer"))?;
        for dependency in package["dependencies"].as_array().context("no dependencies")? {
            let other = &dependency["name"];
            ensure!(layer(other) < Some(own), "{name} depends on {other}, which is not below it");
        }
    }
    Ok(())
}

#[test]
fn only_downward_dependencies_pass() {
    let passes = |name, dependency| {
        let package = serde_json::json!({"name": name, "dependencies": [{"name": dependency}]});
        check(&serde_json::json!({"packages": [package]})).is_ok()
    };
    assert!(passes("burst-bch", "burst-fields") && passes("burst-fields", "thiserror"));
    assert!(!passes("burst-fields", "burst-bch") && !passes("burst-bch", "burst-designs"));
}
