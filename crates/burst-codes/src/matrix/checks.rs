//! Which cells hold the check bits, and which rows of the layers are independent.

use crate::layers::Layers;
use crate::linear::{Bits, BitsBasis, LinearMap, mix, transpose};
use alloc::{vec, vec::Vec};

// Stored codewords depend on these three, and on the order of the candidates: see `docs/formats.md`.
/// The number of candidates from the end of the array.
pub(super) const TAIL_CELLS: u64 = 1 << 13;
/// The most steps back along one axis.
const AXIS_STEPS: u64 = 1 << 12;
/// The number of candidates from all over the array.
const SCATTERED_CELLS: u64 = 1 << 12;

/// Cells with independent columns, ascending. [`super::rank`] proves that they span the others.
pub(super) fn check_cells(layers: &Layers) -> Vec<u64> {
    let shape = &layers.shape;
    let last = shape.cells() - 1;
    let mut chosen = Independent::new(layers);

    // Unit columns are the check cells of a designer's own matrix, and the lightest of any other.
    let mut listed: Vec<u64> = (0..layers.listed.len() as u64).rev().collect();
    listed.sort_by_key(|&cell| layers.listed[cell as usize].count_ones());
    chosen.offer(listed.into_iter());

    // The end of the array comes first, so that few data bits have to make way.
    chosen.offer((0..=last).rev().take(TAIL_CELLS as usize));
    if shape.cells() > TAIL_CELLS {
        // A basis for the axes below moves along the next: through a period, then one recurrence.
        let mut below = vec![last];
        for (&side, stride) in shape.sides().iter().zip(shape.strides()) {
            if chosen.is_full() {
                break;
            }
            let steps = side.min(AXIS_STEPS).min(layers.period + u64::from(layers.rows()));
            let mut slab = Independent::new(layers);
            slab.offer(
                (0..steps).flat_map(|step| below.iter().map(move |cell| cell - step * stride)),
            );
            chosen.offer(slab.cells.iter().copied());
            below = slab.cells;
        }

        let scatter = |n: u64| ((u128::from(mix(n)) * u128::from(shape.cells())) >> 64) as u64;
        chosen.offer((1..=SCATTERED_CELLS).map(scatter));
    }
    chosen.cells.sort_unstable();
    chosen.cells
}

/// The columns of `cells`, which are independent, numbered in that order.
pub(super) fn basis_of(layers: &Layers, cells: &[u64]) -> BitsBasis {
    let mut independent = Independent::new(layers);
    independent.offer(cells.iter().copied());
    independent.basis
}

/// The sum of the columns of the check cells that `mask` selects.
pub(super) fn sum_of_checks(layers: &Layers, check_cells: &[u64], mask: u64) -> Bits {
    let selected = (0..64).zip(check_cells).filter(|(check, _)| mask >> check & 1 == 1);
    selected.fold(Bits::ZERO, |sum, (_, &cell)| sum ^ layers.column(cell))
}

/// Keeps each cell whose column is independent of those before it.
struct Independent<'a> {
    layers: &'a Layers,
    basis: BitsBasis,
    cells: Vec<u64>,
}

impl<'a> Independent<'a> {
    fn new(layers: &'a Layers) -> Self {
        Self { layers, basis: BitsBasis::default(), cells: Vec::new() }
    }

    fn is_full(&self) -> bool {
        self.basis.rank() == self.layers.rows() as usize
    }

    fn offer(&mut self, candidates: impl Iterator<Item = u64>) {
        for cell in candidates {
            if self.is_full() {
                return;
            }
            if self.basis.insert(self.layers.column(cell).0) {
                self.cells.push(cell);
            }
        }
    }
}

/// The layers have dependent rows. The public matrix keeps each row that is independent of those above.
pub(super) struct RowMaps {
    /// From all rows to the kept ones.
    pub(super) compress: LinearMap,
    /// From the kept rows to all.
    pub(super) expand: LinearMap,
    /// From all rows to the check bits that give that syndrome.
    pub(super) solve: LinearMap,
}

impl RowMaps {
    pub(super) fn new(layers: &Layers, check_cells: &[u64]) -> Self {
        let columns: Vec<Bits> = check_cells.iter().map(|&cell| layers.column(cell)).collect();
        let rows = transpose(&columns, layers.rows());
        let express = |basis: &BitsBasis, vector: Bits| {
            Bits(basis.express(vector.0).expect("the vector lies in the span"))
        };

        let mut kept_rows = BitsBasis::default();
        let keep = |row: &Bits| {
            let number = kept_rows.rank() as u32;
            if kept_rows.insert(row.0) { Bits::unit(number) } else { Bits::ZERO }
        };
        let compress: Vec<Bits> = rows.iter().map(keep).collect();

        let sums: Vec<Bits> = rows.iter().map(|&row| express(&kept_rows, row)).collect();
        let expand = LinearMap::new(&transpose(&sums, kept_rows.rank() as u32));

        let check_columns = basis_of(layers, check_cells);
        let solve: Vec<Bits> =
            compress.iter().map(|kept| express(&check_columns, expand.apply(kept))).collect();
        Self { compress: LinearMap::new(&compress), expand, solve: LinearMap::new(&solve) }
    }
}
