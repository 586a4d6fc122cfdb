//! How the exponent of x in a cell's column grows along the axes of the block.

use burst_codes::Code;

#[derive(Clone, Copy)]
pub(crate) struct Axis {
    pub(crate) length: u64,
    /// What one step along the axis adds to the exponent.
    pub(crate) stride: u64,
}

/// The axes that are longer than one cell, the fastest first.
pub(crate) fn with_strides(code: &Code, strides: Vec<u64>) -> impl Iterator<Item = Axis> {
    let axes = code.shape().lengths().into_iter().zip(strides).rev();
    axes.map(|(length, stride)| Axis { length, stride }).filter(|axis| axis.length > 1)
}

/// The exponent of `cell`. Past the last cell, the slowest axis simply goes on.
pub(crate) fn exponent(axes: &[Axis], mut cell: u64) -> u128 {
    let (slowest, others) = axes.split_last().expect("a code has several cells");
    let mut exponent = 0;
    for axis in others {
        exponent += u128::from(cell % axis.length) * u128::from(axis.stride);
        cell /= axis.length;
    }
    exponent + u128::from(cell) * u128::from(slowest.stride)
}

/// The cells of a slice of each axis but the fastest: those of a row, then of a plane, and so on.
pub(crate) fn slice_cells(axes: &[Axis]) -> Vec<u64> {
    (1..axes.len()).map(|faster| axes[..faster].iter().map(|axis| axis.length).product()).collect()
}
