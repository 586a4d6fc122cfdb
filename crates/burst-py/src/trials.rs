//! Plans, proofs and simulations. Each gives its report as JSON.

use crate::code::Code;
use crate::error::raise;
use crate::job;
use crate::report::to_json;
use crate::request::Keywords;
use burst_generate::DecoderSize;
use burst_trials::Subject;
use burst_trials::simulate::Channel;
use burst_trials::verify::Coverage;
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use serde_json::{Map, json};
use std::io::Read;

/// Also gives the code of each construction.
#[pyfunction]
pub(crate) fn plan(py: Python<'_>, code: &Code) -> PyResult<(String, Vec<Code>)> {
    let code = code.0.clone();
    let mut options = burst_trials::plan::Options::default();
    options.decoder_gates = Some(|code| Some(DecoderSize::of(code)?.gates));
    job::run(py, move |_| {
        let report = burst_trials::plan::run(Subject::Code(&code), &options)?;
        let refusals = report.plan.refusals().iter();
        let rejected: Map<_, _> =
            refusals.map(|(one, error)| (one.name().into(), error.to_string().into())).collect();
        let codes = report.plan.codes().iter().cloned().map(Code).collect();
        Ok((to_json(&report, &report.cautions, json!({"rejected": rejected}))?, codes))
    })
}

#[pyfunction]
pub(crate) fn verify(
    py: Python<'_>,
    code: &Code,
    sample: Option<u64>,
    seed: u64,
) -> PyResult<String> {
    let code = code.0.clone();
    let mut options = burst_trials::verify::Options::default();
    options.coverage = sample.map_or(Coverage::All, |count| Coverage::Sample { count, seed });
    job::run(py, move |interrupt| {
        let subject = Subject::Code(&code);
        let report = burst_trials::verify::run(subject, &options, |_| interrupt.obey())?;
        to_json(&report, &report.cautions, json!({}))
    })
}

#[pyfunction]
pub(crate) fn verify_matrix(
    py: Python<'_>,
    keywords: Keywords,
    matrix: PyReadonlyArray2<'_, u8>,
    list_classes: bool,
) -> PyResult<String> {
    let request = keywords.request(Some(matrix.as_array().to_owned()));
    let mut options = burst_trials::verify::Options::default();
    options.list_classes = list_classes;
    job::run(py, move |interrupt| {
        let subject = Subject::Request(&request?);
        let report = burst_trials::verify::run(subject, &options, |_| interrupt.obey())?;
        to_json(&report, &report.cautions, json!({"text": report.to_string()}))
    })
}

#[pyfunction]
pub(crate) fn simulate(
    py: Python<'_>,
    code: &Code,
    damage: (Option<String>, Option<f64>, Option<u64>),
    blocks: Option<u64>,
    data: Option<Vec<u8>>,
    seed: u64,
) -> PyResult<String> {
    let (code, (name, rate, cluster_size)) = (code.0.clone(), damage);
    let mut options = burst_trials::simulate::Options::default();
    options.channel = Channel::select(name.as_deref(), rate, cluster_size).map_err(raise)?;
    (options.blocks, options.seed) = (blocks, seed);
    job::run(py, move |interrupt| {
        let mut bytes = data.as_deref();
        let data = bytes.as_mut().map(|bytes| bytes as &mut dyn Read);
        let report = burst_trials::simulate::run(&code, data, &options, |_| interrupt.obey())?;
        to_json(&report, &[], json!({"holds": report.holds, "text": report.to_string()}))
    })
}
