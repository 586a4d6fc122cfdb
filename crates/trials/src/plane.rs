//! Shapes of one or two axes, as a log sees them.

use burst_codes::{Pattern, Shape};

/// The shape of an error on `shape`, unless it has more cells than a pattern may.
pub(crate) fn pattern_of(shape: &Shape, error: &[u64]) -> Option<Pattern> {
    Pattern::new(error.iter().filter_map(|&cell| shape.coordinates(cell))).ok()
}

/// The rows and the columns of a shape of one or two axes.
pub(crate) fn rows_and_columns(shape: &Shape) -> [u64; 2] {
    let columns = shape.lengths()[shape.dimensions() - 1];
    [shape.cells() / columns, columns]
}
