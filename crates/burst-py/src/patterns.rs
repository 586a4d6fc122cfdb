//! Patterns, to and from the lists that Python has.

use crate::error::raise;
use anyhow::Result;
use burst_codes::Pattern;
use pyo3::prelude::*;

/// The coordinates of a pattern's cells.
pub(crate) type Cells = Vec<Vec<u64>>;

pub(crate) fn cells_of(pattern: &Pattern) -> Cells {
    pattern.cells().iter().filter_map(|&cell| pattern.extent().coordinates(cell)).collect()
}

pub(crate) fn patterns_of(list: &[Cells]) -> Result<Vec<Pattern>> {
    Ok(list.iter().map(Pattern::new).collect::<Result<_, _>>()?)
}

/// The patterns that are drawn in `file`.
#[pyfunction]
pub(crate) fn read_patterns(file: &[u8]) -> PyResult<Vec<Cells>> {
    let patterns = Pattern::parse_all(&burst_codes::text::decode(file)).map_err(raise)?;
    Ok(patterns.iter().map(cells_of).collect())
}
