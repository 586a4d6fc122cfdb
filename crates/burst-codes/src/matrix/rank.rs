//! Proves that the check cells span every column.
//!
//! The format picks them from a sample of the cells. If that missed a column, the encoder's words
//! would not all be codewords. `docs/formats.md` has the argument.

use super::checks::{TAIL_CELLS, basis_of};
use crate::layers::{Layers, Structure};
use crate::linear::{Bits, BitsBasis};
use crate::{Error, Shape};
use alloc::{format, vec, vec::Vec};
use num_integer::Integer;

/// Looking at more columns one by one would take a noticeable time.
const SCANNED_CELLS: u64 = 1 << 22;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rank {
    Proved,
    /// The column of this cell is outside the span.
    Misses(u64),
    Unknown,
}

impl Rank {
    pub(super) fn of(layers: &Layers, check_cells: &[u64]) -> Self {
        if layers.shape.cells() <= TAIL_CELLS || check_cells.len() == layers.rows() as usize {
            Self::Proved
        } else {
            Self::prove(layers, check_cells)
        }
    }

    fn prove(layers: &Layers, check_cells: &[u64]) -> Self {
        if check_cells.len() == upper_bound(layers) {
            return Self::Proved;
        }
        scan(layers, &basis_of(layers, check_cells))
    }

    #[inline]
    pub(crate) fn is_proved(self) -> bool {
        self == Self::Proved
    }

    #[inline]
    pub(crate) fn check(self) -> Result<(), Error> {
        let cause = match self {
            Self::Proved => return Ok(()),
            Self::Misses(cell) => format!("its check cells do not span the column of cell {cell}"),
            Self::Unknown => "its check cells are not known to span every column".into(),
        };
        Err(Error::Unproved(format!("{cause}, so it serves only to read what is already stored")))
    }
}

/// Along an axis, layers of this period and the geometric ones obey a recurrence of this order.
/// So the columns of that many steps span those of all others.
fn recurrence_order(layers: &Layers, period: u64) -> u64 {
    period + layers.geometric.iter().map(|layer| u64::from(layer.ring.degree())).sum::<u64>()
}

/// The exact rank of the separable rows, and the most that the others can add.
fn upper_bound(layers: &Layers) -> usize {
    let mut separable_rows = Bits([u64::MAX; 4]);
    let mut opaque_rank = 0;
    // The parities of the coordinates have period 2.
    let mut period = 2;
    let mut row = 0;
    for layer in &layers.periodic {
        match layer.structure {
            Structure::Separable => period = layer.period.lcm(&period),
            Structure::Opaque { most_rank } => {
                (row..row + layer.rows).for_each(|row| separable_rows ^= Bits::unit(row));
                opaque_rank += most_rank as usize;
            }
        }
        row += layer.rows;
    }

    let mut basis = BitsBasis::default();
    for cell in spanning_cells(layers, separable_rows, recurrence_order(layers, period)) {
        basis.insert((layers.column(cell) & separable_rows).0);
    }
    basis.rank() + opaque_rank
}

/// Cells whose columns span all others in the separable rows.
///
/// Moving along an axis acts linearly on the [`lifted`] columns. So a basis for the axes below,
/// moved by each of `steps` along the next axis, spans that axis too.
fn spanning_cells(layers: &Layers, separable_rows: Bits, steps: u64) -> Vec<u64> {
    let mut basis = burst_fields::gf2::Basis::default();
    basis.insert(lifted(layers, separable_rows, 0));
    let mut cells = vec![0];
    for (&side, stride) in layers.shape.sides().iter().zip(layers.shape.strides()) {
        let below = cells.clone();
        let moved = (1..side.min(steps))
            .flat_map(|step| below.iter().map(move |cell| cell + step * stride));
        cells.extend(moved.filter(|&cell| basis.insert(lifted(layers, separable_rows, cell))));
    }
    cells
}

/// The separable rows with all that makes a move linear.
fn lifted(layers: &Layers, separable_rows: Bits, cell: u64) -> [u64; 7] {
    let point = layers.shape.point(cell);
    let [a, b, c, d] = (layers.column_at(&point) & separable_rows).0;
    let one_and_parities = point.iter().fold(1, |bits, at| bits << 1 | at & 1);
    let [own_power, spare_power] = match &layers.geometric[..] {
        [own] => [own.residue(&point), 0],
        [own, spare] => [own.residue(&point), spare.residue(&point)],
        _ => unreachable!("a construction has one geometric layer, and spare rows are another"),
    };
    [a, b, c, d, one_and_parities, own_power, spare_power]
}

/// Looks at every column in the corner of the array that spans the rest.
fn scan(layers: &Layers, basis: &BitsBasis) -> Rank {
    let order = recurrence_order(layers, layers.period);
    let lengths: Vec<u64> =
        layers.shape.lengths().iter().map(|&length| length.min(order)).collect();
    let corner = Shape::new(&lengths).expect("it is part of a shape");
    if corner.cells() > SCANNED_CELLS {
        return Rank::Unknown;
    }
    let mut points = (0..corner.cells()).map(|cell| corner.point(cell));
    match points.find(|point| basis.express(layers.column_at(point).0).is_none()) {
        Some(point) => Rank::Misses(layers.shape.cell_at(&point)),
        None => Rank::Proved,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Model, Request};

    /// Small codes know their rank from all their columns, so they can test the proof.
    #[test]
    fn the_proof_agrees_with_all_columns() {
        let shapes = ["700", "2x150", "90x3", "19x23", "2x2x2x2x2x2x2x2", "1x9x2x17", "3x4x3x2x5"];
        let mut dependent = 0;
        for (shape, (b, spare)) in itertools::iproduct!(shapes, [(2, 0), (3, 2), (4, 0), (8, 1)]) {
            let request = Request::new(shape.parse().unwrap(), Model::Straight(b));
            for code in request.spare_bits(spare).plan().unwrap().codes() {
                let layers = code.matrix().layers();
                let checks = code.check_cells();
                let is_separable =
                    layers.periodic.iter().all(|l| l.structure == Structure::Separable);
                let bound = upper_bound(layers);
                assert!(bound == checks.len() || bound > checks.len() && !is_separable, "{code}");
                assert_eq!(scan(layers, &basis_of(layers, checks)), Rank::Proved, "{code}");
                assert!(matches!(Rank::prove(layers, &checks[1..]), Rank::Misses(_)), "{code}");
                dependent += usize::from(code.check_bits() < code.matrix_rows());
            }
        }
        assert!(dependent > 100, "{dependent}");
    }

    #[test]
    fn a_corner_too_large_to_scan_proves_nothing() {
        let code: crate::Code = "lee:shape=3000x3000:model=l1:burst=1024".parse().unwrap();
        let rank = Rank::prove(code.matrix().layers(), &code.check_cells()[1..]);
        assert!(rank == Rank::Unknown && rank.check().is_err());
    }
}
