//! Hands a job's report to Python, which picks the keys that its classes have released.

use anyhow::Result;
use burst_trials::Caution;
use serde::Serialize;
use serde_json::{Value, json};

/// The report as the command's JSON, with its `cautions` in words and with the keys of `further`.
pub(crate) fn to_json(
    report: &impl Serialize,
    cautions: &[Caution],
    further: Value,
) -> Result<String> {
    let mut report = serde_json::to_value(report)?;
    report["cautions"] = json!(worded(cautions));
    for (key, value) in further.as_object().into_iter().flatten() {
        report[key] = value.clone();
    }
    Ok(report.to_string())
}

pub(crate) fn worded(cautions: &[Caution]) -> Vec<String> {
    let keyword = |name: &str, value: Option<&str>| match value {
        Some(value) => format!("{name}=\"{value}\""),
        None => name.into(),
    };
    let word = |caution: &Caution| match caution.log() {
        Some(log) => format!("{log}: {}", caution.worded(keyword)),
        None => caution.worded(keyword),
    };
    cautions.iter().map(word).collect()
}
