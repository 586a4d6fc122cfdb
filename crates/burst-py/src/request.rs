//! Builds the code that the keywords name.

use crate::code::Code;
use crate::error::raise;
use crate::patterns::{Cells, patterns_of};
use crate::{job, report};
use anyhow::{Context, Result};
use burst_codes::ndarray::Array2;
use burst_codes::{Effort, Model, OpenShape, Request};
use burst_readers::MatrixFile;
use burst_trials::Caution;
use numpy::{IntoPyArray, PyArray2, PyReadonlyArray2};
use pyo3::prelude::*;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Keywords {
    shape: Option<String>,
    data_bits: Option<u64>,
    model: String,
    burst: u32,
    weight: Option<u32>,
    word_class: Option<String>,
    window: Option<String>,
    patterns: Option<Vec<Cells>>,
    doubles: Option<String>,
    detect_box: Option<String>,
    detect_patterns: Vec<Cells>,
    minimize: Option<String>,
    thorough: bool,
    spare_bits: u32,
    invert: bool,
    invert_mask: Option<u64>,
    erased: bool,
    data_first: bool,
    bit_order: String,
    construction: Option<String>,
    packing: Option<String>,
}

impl Keywords {
    fn model(&self) -> Result<Model> {
        Ok(match (&self.window, &self.patterns, self.weight) {
            (Some(window), ..) => Model::Box(window.parse().context("invalid box")?),
            (_, Some(patterns), _) => Model::Patterns(patterns_of(patterns)?),
            (.., Some(weight)) => Model::named(&self.model, self.burst)?.with_weight(weight)?,
            _ => Model::named(&self.model, self.burst)?,
        })
    }

    pub(crate) fn request(&self, matrix: Option<Array2<u8>>) -> Result<Request> {
        let columns = matrix.as_ref().map(Array2::ncols);
        let mut request = OpenShape::read(self.shape.as_deref(), self.data_bits, columns)?
            .request(self.model()?)
            .effort(effort(self.thorough))
            .spare_bits(self.spare_bits)
            .invert(self.invert)
            .data_first(self.data_first)
            .detect_patterns(patterns_of(&self.detect_patterns)?)
            .bit_order(self.bit_order.parse()?);
        if let Some(class) = &self.word_class {
            request = request.class(class.parse()?);
        }
        if let Some(mask) = self.invert_mask {
            request = request.invert_mask(mask);
        }
        if self.erased {
            request = request.erased();
        }
        if let Some(doubles) = &self.doubles {
            request = request.doubles(doubles.parse()?);
        }
        if let Some(window) = &self.detect_box {
            request = request.detect_box(window.parse().context("invalid detect_box")?);
        }
        if let Some(goal) = &self.minimize {
            request = request.minimize(goal.parse()?);
        }
        if let Some(name) = &self.construction {
            request = request.construction(name.parse()?);
        }
        if let Some(blocks) = &self.packing {
            request = request.packing(blocks.parse().context("invalid packing")?);
        }
        if let Some(matrix) = &matrix {
            request = request.matrix(matrix);
        }
        Ok(request)
    }
}

pub(crate) fn effort(is_thorough: bool) -> Effort {
    if is_thorough { Effort::Thorough } else { Effort::Quick }
}

/// The axes of the block that these keywords name.
#[pyfunction]
pub(crate) fn count_axes(
    shape: Option<&str>,
    data_bits: Option<u64>,
    matrix_columns: Option<usize>,
) -> PyResult<usize> {
    Ok(OpenShape::read(shape, data_bits, matrix_columns).map_err(raise)?.dimensions())
}

/// Gives the code, and a caution for each keyword that had no effect.
#[pyfunction]
pub(crate) fn build(
    py: Python<'_>,
    keywords: Keywords,
    matrix: Option<PyReadonlyArray2<'_, u8>>,
) -> PyResult<(Code, Vec<String>)> {
    let request = keywords.request(matrix.map(|matrix| matrix.as_array().to_owned()));
    job::run(py, move |interrupt| {
        let interrupt = interrupt.clone();
        let request = request?.on_progress(move |_, _| interrupt.obey());
        let code = request.build()?;
        let cautions = report::worded(&Caution::of_request(&request, &code));
        Ok((Code(code), cautions))
    })
}

/// The matrix in `file`, and whether the file had it transposed.
#[pyfunction]
pub(crate) fn read_matrix<'py>(
    py: Python<'py>,
    file: &[u8],
    data_bits: Option<u64>,
) -> PyResult<(Bound<'py, PyArray2<u8>>, bool)> {
    let read = || match data_bits {
        Some(data_bits) => MatrixFile::read_with_data_bits(file, data_bits),
        None => MatrixFile::read(file),
    };
    let matrix = py.detach(read).map_err(raise)?;
    Ok((matrix.entries().to_owned().into_pyarray(py), matrix.is_transposed()))
}
