//! A code, and what can be asked of it.

use crate::error::raise;
use crate::job;
use crate::patterns::cells_of;
use burst_codes::{Model, Outcome, Syndrome, limits};
use numpy::{IntoPyArray, PyArray2};
use pyo3::prelude::*;
use serde_json::json;

#[pyclass(frozen, eq, module = "burst_codes._native")]
#[derive(PartialEq)]
pub(crate) struct Code(pub(crate) burst_codes::Code);

#[pymethods]
impl Code {
    #[staticmethod]
    fn from_spec(py: Python<'_>, spec: String) -> PyResult<Self> {
        job::run(py, move |_| Ok(Self(spec.parse()?)))
    }

    fn detect_only(&self) -> Self {
        Self(self.0.detect_only())
    }

    /// As JSON.
    fn facts(&self) -> String {
        let code = &self.0;
        let facts = json!({
            "spec": code.spec(),
            "shape": code.shape().lengths(),
            "construction": code.construction().name(),
            "corrects": code.model().to_string(),
            "model": model_facts(code.model()),
            "guarantees": code.guarantees(),
            "cells": code.cells(),
            "data_bits": code.data_bits(),
            "check_bits": code.check_bits(),
            "excess_redundancy": code.excess_redundancy(),
            "check_cells": code.check_cells(),
            "bit_order": code.bit_order().to_string(),
            "detect_only": code.is_detect_only(),
        });
        facts.to_string()
    }

    /// The column's bits, packed with the first row lowest.
    fn column(&self, cell: u64) -> PyResult<Vec<u8>> {
        Ok(self.0.column(cell).map_err(raise)?.to_bytes(self.0.check_bits()))
    }

    /// The cells to flip, or `None` if the syndrome is uncorrectable. It is packed as a column is.
    fn locate(&self, py: Python<'_>, syndrome: &[u8]) -> PyResult<Option<Vec<u64>>> {
        let syndrome = Syndrome::from_bytes(syndrome).map_err(raise)?;
        Ok(match py.detach(|| self.0.locate(syndrome)) {
            Outcome::Clean => Some(Vec::new()),
            Outcome::Corrected(burst) => Some(burst.cells().to_vec()),
            Outcome::Uncorrectable => None,
        })
    }

    fn encoded_size(&self, data_bytes: usize) -> usize {
        self.0.encoded_len(data_bytes)
    }

    /// Fails unless a block fits in memory.
    pub(crate) fn check_streamed(&self) -> PyResult<()> {
        limits::check_streamed(self.0.shape()).map_err(raise)
    }

    fn parity_check_matrix<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray2<u8>>> {
        let code = self.0.clone();
        Ok(job::run(py, move |_| Ok(code.parity_check_matrix()?))?.into_pyarray(py))
    }

    fn generator_matrix<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray2<u8>>> {
        let code = self.0.clone();
        Ok(job::run(py, move |_| Ok(code.generator_matrix()?))?.into_pyarray(py))
    }
}

/// The fields of Python's `Model` that this kind of model has.
fn model_facts(model: &Model) -> serde_json::Value {
    let pairs = |name, burst| json!({"name": name, "burst": burst, "weight": 2});
    match model {
        Model::Linf(burst) => pairs("linf", burst),
        Model::L1(burst) => pairs("l1", burst),
        Model::Straight(burst) => pairs("straight", burst),
        Model::Weighted { pairs, weight, .. } => {
            let mut facts = model_facts(pairs);
            facts["weight"] = json!(weight);
            facts
        }
        Model::Box(window) => json!({"name": "box", "box": window.lengths()}),
        Model::Patterns(patterns) => {
            json!({"name": "patterns", "patterns": Vec::from_iter(patterns.iter().map(cells_of))})
        }
        other => json!({"name": other.to_string()}),
    }
}
