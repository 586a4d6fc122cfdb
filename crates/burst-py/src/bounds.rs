//! The paper's bounds, each as its formula and its value.

use crate::code::Code;
use crate::error::raise;
use crate::job;
use burst_codes::{Bursts, Effort, Model, OpenShape, Shape, bounds};
use pyo3::prelude::*;

fn read(shape: &str, model: &str, burst: u32) -> PyResult<(Shape, Model)> {
    Ok((shape.parse().map_err(raise)?, Model::named(model, burst).map_err(raise)?))
}

#[pyfunction]
pub(crate) fn lower_bounds(
    shape: &str,
    model: &str,
    burst: u32,
) -> PyResult<Vec<(&'static str, f64)>> {
    let (shape, model) = read(shape, model, burst)?;
    Ok(bounds::lower(&shape, &model).iter().map(|bound| (bound.formula, bound.excess)).collect())
}

#[pyfunction]
pub(crate) fn counting_bound(shape: &str, model: &str, burst: u32) -> PyResult<u32> {
    let (shape, model) = read(shape, model, burst)?;
    Ok(Bursts::new(&shape, &model).map_err(raise)?.counting_bound())
}

#[pyfunction]
pub(crate) fn upper_bound(code: &Code) -> Option<(&'static str, f64)> {
    bounds::upper(&code.0).map(|bound| (bound.formula, bound.excess))
}

#[pyfunction]
pub(crate) fn reiger_bound(py: Python<'_>, code: &Code) -> Option<u32> {
    py.detach(|| bounds::reiger(&code.0))
}

#[pyfunction]
pub(crate) fn l1_estimate(dimensions: usize, burst: u32) -> Option<f64> {
    bounds::l1_estimate(dimensions, burst)
}

#[pyfunction]
pub(crate) fn detection_bound(py: Python<'_>, code: &Code) -> Option<u32> {
    py.detach(|| bounds::detection(&code.0))
}

/// As JSON.
#[pyfunction]
pub(crate) fn summary(dimensions: u32, burst: u32) -> PyResult<String> {
    serde_json::to_string(&bounds::summary(dimensions, burst).map_err(raise)?).map_err(raise)
}

/// The other arguments are those that built `code`, as far as they are known.
#[pyfunction]
pub(crate) fn is_optimal(
    py: Python<'_>,
    code: &Code,
    shape: Option<String>,
    data_bits: Option<u64>,
    minimize: Option<String>,
    thorough: bool,
) -> PyResult<bool> {
    let code = code.0.clone();
    job::run(py, move |_| {
        let mut request = code.request();
        if let Some(goal) = minimize {
            request = request.minimize(goal.parse()?);
        }
        if thorough {
            request = request.effort(Effort::Thorough);
        }
        let Some(data_bits) = data_bits else { return Ok(request.optimality(&code).is_optimal()) };
        // A code does not record which axis grew. If that is unknown, it must be optimal along each.
        let axes: Vec<usize> = match shape {
            Some(shape) => OpenShape::read(Some(&shape), Some(data_bits), None)?
                .open_axis()
                .into_iter()
                .collect(),
            None => (0..code.shape().dimensions()).collect(),
        };
        let along = |axis| request.clone().grow_to_hold(data_bits, axis).optimality(&code);
        Ok(axes.into_iter().all(|axis| along(axis).is_optimal()))
    })
}
