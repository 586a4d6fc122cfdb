//! Bytes of any length as many blocks. The caller has checked the lengths.

use crate::blocks::status_of;
use crate::code::Code;
use crate::job::{self, STEP_BYTES};
use burst_codes::Tally;
use burst_container::raw;
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

/// All blocks, the corrected and the uncorrectable.
type Counts = (u64, u64, u64);
/// The text of each.
type Cautions = Vec<String>;

/// The bytes of data and of blocks in one step.
fn step_bytes(Code(code): &Code) -> (usize, usize) {
    let blocks = code.blocks_per_chunk(STEP_BYTES);
    ((blocks as u64 * code.data_bits() / 8) as usize, blocks * code.block_bytes())
}

fn encode(py: Python<'_>, code: &Code, data: &[u8], blocks: &mut [u8]) -> PyResult<()> {
    let (of_data, of_blocks) = step_bytes(code);
    let steps = data.chunks(of_data).zip(blocks.chunks_mut(of_blocks));
    job::in_steps(py, steps, |(data, blocks)| code.0.encode_blocks(data, blocks))
}

fn cautions(py: Python<'_>, code: &Code, blocks: &[u8], tally: Tally) -> Cautions {
    let find = || raw::cautions(&code.0, blocks, tally);
    // For a short buffer, taking the GIL back could take longer than the work.
    let found = if blocks.len() > STEP_BYTES { py.detach(find) } else { find() };
    found.iter().map(ToString::to_string).collect()
}

fn decode(
    py: Python<'_>,
    code: &Code,
    blocks: &[u8],
    data: &mut [u8],
) -> PyResult<(Counts, Cautions)> {
    let (of_data, of_blocks) = step_bytes(code);
    let steps = blocks.chunks(of_blocks).zip(data.chunks_mut(of_data));
    let mut total = Tally::default();
    job::in_steps(py, steps, |(blocks, data)| {
        code.0.decode_blocks(blocks, data).map(|tally| total += tally)
    })?;
    Ok(((total.blocks, total.corrected, total.uncorrectable), cautions(py, code, blocks, total)))
}

#[pyfunction]
pub(crate) fn encode_stream(
    code: &Code,
    data: PyReadonlyArray1<'_, u8>,
    mut blocks: PyReadwriteArray1<'_, u8>,
) -> PyResult<()> {
    encode(data.py(), code, data.as_slice()?, blocks.as_slice_mut()?)
}

#[pyfunction]
pub(crate) fn encoded_bytes<'py>(
    code: &Code,
    data: PyReadonlyArray1<'py, u8>,
) -> PyResult<Bound<'py, PyBytes>> {
    let (py, data) = (data.py(), data.as_slice()?);
    PyBytes::new_with(py, code.0.encoded_len(data.len()), |blocks| encode(py, code, data, blocks))
}

#[pyfunction]
pub(crate) fn decode_stream(
    code: &Code,
    blocks: PyReadonlyArray1<'_, u8>,
    mut data: PyReadwriteArray1<'_, u8>,
) -> PyResult<(Counts, Cautions)> {
    decode(blocks.py(), code, blocks.as_slice()?, data.as_slice_mut()?)
}

#[pyfunction]
pub(crate) fn decoded_bytes<'py>(
    code: &Code,
    blocks: PyReadonlyArray1<'py, u8>,
    size: usize,
) -> PyResult<(Bound<'py, PyBytes>, (Counts, Cautions))> {
    let (py, blocks) = (blocks.py(), blocks.as_slice()?);
    let mut report = Default::default();
    let fill = |data: &mut [u8]| decode(py, code, blocks, data).map(|found| report = found);
    Ok((PyBytes::new_with(py, size, fill)?, report))
}

/// `status` comes as zeros, one for each block.
#[pyfunction]
pub(crate) fn check_stream(
    code: &Code,
    blocks: PyReadonlyArray1<'_, u8>,
    mut status: PyReadwriteArray1<'_, u8>,
) -> PyResult<Cautions> {
    let (py, blocks) = (blocks.py(), blocks.as_slice()?);
    let count = code.0.blocks_per_chunk(STEP_BYTES);
    let steps =
        blocks.chunks(count * code.0.block_bytes()).zip(status.as_slice_mut()?.chunks_mut(count));
    let mut total = Tally::default();
    job::in_steps(py, steps, |(blocks, status)| {
        total +=
            code.0.check_blocks(blocks, |block, outcome| status[block] = status_of(&outcome))?;
        Ok(())
    })?;
    Ok(cautions(py, code, blocks, total))
}
