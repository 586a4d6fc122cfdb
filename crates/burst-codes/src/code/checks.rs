//! Which cells hold the check bits, and which rows of the layers are independent.

use crate::layers::Layers;
use crate::linear::{Basis, Bits, LinearMap, mix, transpose};
use alloc::{vec, vec::Vec};

const TAIL_CELLS: u64 = 1 << 13;
const AXIS_STEPS: u64 = 1 << 12;
const SCATTERED_CELLS: u64 = 1 << 12;

/// Cells whose columns are a basis of the matrix, ascending.
///
/// Stored codewords depend on the order of the candidates, which `docs/formats.md` fixes.
pub(super) fn check_cells(layers: &Layers) -> Vec<u64> {
    let mut search =
        Search { layers, rows: layers.rows(), basis: Basis::default(), cells: Vec::new() };
    let (shape, last) = (&layers.shape, layers.shape.cells() - 1);
    // The end of the array comes first, so that few data bits have to make way.
    search.offer((0..=last).rev().take(TAIL_CELLS as usize));
    if last >= TAIL_CELLS {
        // For a column that is a product or sum of one term for each axis, moving a basis of the
        // axes below along the next axis spans all of them: a period, then one recurrence.
        let mut below = vec![last];
        for (&side, stride) in shape.sides().iter().zip(shape.strides()) {
            let steps = side.min(AXIS_STEPS).min(layers.period + u64::from(search.rows));
            let moved =
                (0..steps).flat_map(|step| below.iter().map(move |cell| cell - step * stride));
            let mut slab = Search { basis: Basis::default(), cells: Vec::new(), ..search };
            if search.basis.rank() < search.rows {
                slab.offer(moved);
            }
            search.offer(slab.cells.iter().copied());
            below = slab.cells;
        }
        // The Lee layer and `l1-b3` are of neither kind, and get cells from all over the array.
        let scatter = |n: u64| ((u128::from(mix(n)) * u128::from(shape.cells())) >> 64) as u64;
        search.offer((1..=SCATTERED_CELLS).map(scatter));
    }
    search.cells.sort_unstable();
    search.cells
}

/// The sum of the columns of the check cells that `mask` selects.
pub(super) fn sum_of_checks(layers: &Layers, check_cells: &[u64], mask: u64) -> Bits {
    let selected = (0..64).zip(check_cells).filter(|(check, _)| mask >> check & 1 == 1);
    selected.fold(Bits::ZERO, |sum, (_, &cell)| sum ^ layers.column(cell))
}

struct Search<'a> {
    layers: &'a Layers,
    rows: u32,
    basis: Basis,
    cells: Vec<u64>,
}

impl Search<'_> {
    fn offer(&mut self, candidates: impl Iterator<Item = u64>) {
        for cell in candidates {
            if self.basis.rank() == self.rows {
                return;
            }
            if self.basis.insert(self.layers.column(cell)) {
                self.cells.push(cell);
            }
        }
    }
}

/// The layers have dependent rows. The public matrix keeps each row that is independent of those above.
pub(super) struct Rows {
    /// From all rows to the kept ones.
    pub(super) compress: LinearMap,
    /// From the kept rows to all.
    pub(super) expand: LinearMap,
    /// From all rows to the check bits that give that syndrome.
    pub(super) solve: LinearMap,
}

impl Rows {
    pub(super) fn new(layers: &Layers, check_cells: &[u64]) -> Self {
        let columns: Vec<Bits> = check_cells.iter().map(|&cell| layers.column(cell)).collect();
        let (mut column_basis, mut row_basis) = (Basis::default(), Basis::default());
        for &column in &columns {
            column_basis.insert(column);
        }
        let rows = transpose(&columns, layers.rows());
        let keep = |&row: &Bits| {
            if row_basis.insert(row) { Bits::unit(row_basis.rank() - 1) } else { Bits::ZERO }
        };
        let compress: Vec<Bits> = rows.iter().map(keep).collect();
        let sums: Vec<Bits> = rows.iter().map(|&row| row_basis.express(row)).collect();
        let expand = LinearMap::new(&transpose(&sums, row_basis.rank()));
        let solve: Vec<Bits> =
            compress.iter().map(|kept| column_basis.express(expand.apply(kept))).collect();
        Self { compress: LinearMap::new(&compress), expand, solve: LinearMap::new(&solve) }
    }
}
