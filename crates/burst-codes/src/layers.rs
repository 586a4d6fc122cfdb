//! The one description of every parity-check matrix: a stack of layers.

use crate::linear::{Bits, byte_tables, look_up, low_mask, rows_in};
use crate::powers::Powers;
use crate::shape::{Point, dot};
use crate::{Error, Shape};
use alloc::{boxed::Box, vec::Vec};
use burst_fields::BinaryRing;
use num_integer::Integer;

/// Gives a column from a cell's coordinates modulo [`Layers::period`].
pub(crate) trait ColumnFn: Fn(&[u64]) -> u128 + Send + Sync + 'static {}
impl<F: Fn(&[u64]) -> u128 + Send + Sync + 'static> ColumnFn for F {}

/// How the columns of a periodic layer relate, which is what the proof of the rank goes by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Structure {
    /// Moving a cell from coordinate 0 along an axis acts linearly on the column, taken together
    /// with a 1 and the parities of the coordinates. This holds for any sum or product of one term
    /// for each axis.
    Separable,
    /// Nothing is known but a bound on the layer's own rank.
    Opaque { most_rank: u32 },
}

/// Up to 128 rows that depend only on a cell's coordinates modulo a period.
pub(crate) struct Periodic {
    pub(crate) rows: u32,
    pub(crate) period: u64,
    pub(crate) structure: Structure,
    column: Box<dyn ColumnFn>,
}

/// Rows `x^(strides · i)` in a ring where `x` is invertible: a CRC with free row strides.
pub(crate) struct Geometric {
    pub(crate) ring: BinaryRing,
    /// The first is 1, so that a row of cells is a polynomial.
    pub(crate) strides: Vec<u64>,
    /// Whether the strides are the array's own.
    is_flat: bool,
    pub(crate) rows: u32,
    pub(crate) powers: Powers,
    /// A linear map from the ring to the rows, unless they are the same.
    output: Option<Vec<[u64; 256]>>,
}

impl Geometric {
    pub(crate) fn new(shape: &Shape, ring: BinaryRing, strides: Vec<u64>) -> Result<Self, Error> {
        debug_assert!(strides[0] == 1 && ring.modulus() % 2 == 1);
        let powers = Powers::new(ring, span(shape, &strides)? - 1);
        let is_flat = strides == shape.strides();
        Ok(Self { ring, strides, is_flat, rows: ring.degree(), powers, output: None })
    }

    /// Maps the ring linearly to `rows` rows, so that `x^j` gives `image(j)` for each `j` below the degree.
    pub(crate) fn mapped(self, rows: u32, image: impl Fn(u64) -> u64) -> Self {
        let images: Vec<u64> =
            (0..self.ring.degree().into()).map(|j| image(j) & low_mask(rows)).collect();
        Self { rows, output: Some(byte_tables(&images)), ..self }
    }

    /// `strides · i` for the coordinates `i` of `cell`.
    #[inline]
    fn exponent(&self, shape: &Shape, mut cell: u64) -> u64 {
        if self.is_flat {
            return cell;
        }
        let slowest = shape.dimensions() - 1;
        let mut exponent = 0;
        for (side, stride) in shape.sides()[..slowest].iter().zip(&self.strides) {
            exponent += cell % side * stride;
            cell /= side;
        }
        exponent + cell * self.strides[slowest]
    }

    /// The column at `point` as an element of the ring.
    #[inline]
    pub(crate) fn residue(&self, point: &[u64]) -> u64 {
        self.powers.get(dot(&self.strides, point))
    }

    #[inline]
    pub(crate) fn rows_of(&self, residue: u64) -> u64 {
        self.output.as_ref().map_or(residue, |tables| look_up(tables, residue))
    }
}

/// One more than the largest value of `strides · i` in the array.
pub(crate) fn span(shape: &Shape, strides: &[u64]) -> Result<u64, Error> {
    let reach = |(&stride, &side): (&u64, &u64)| u128::from(stride) * u128::from(side - 1);
    let span = strides.iter().zip(shape.sides()).map(reach).fold(1, u128::saturating_add);
    Error::check_limit("the span of the cell indices", span, i64::MAX)?;
    Ok(span as u64)
}

/// The listed or the periodic layers from the top row down, then the geometric ones.
pub(crate) struct Layers {
    pub(crate) shape: Shape,
    /// A column for each cell, in place of periodic layers; or none.
    pub(crate) listed: Vec<u64>,
    /// The rows of those columns, or of the periodic layers.
    pub(crate) top_rows: u32,
    pub(crate) periodic: Vec<Periodic>,
    /// The common period of the periodic layers, the same along every axis.
    pub(crate) period: u64,
    pub(crate) geometric: Vec<Geometric>,
}

impl Layers {
    pub(crate) fn new(shape: &Shape) -> Self {
        Self {
            shape: shape.clone(),
            listed: Vec::new(),
            top_rows: 0,
            periodic: Vec::new(),
            period: 1,
            geometric: Vec::new(),
        }
    }

    pub(crate) fn listed(shape: &Shape, columns: &[u64]) -> Self {
        Self { listed: columns.to_vec(), top_rows: rows_in(columns), ..Self::new(shape) }
    }

    pub(crate) fn row_of_ones(self) -> Self {
        self.separable(1, 1, |_: &[u64]| 1)
    }

    pub(crate) fn separable(self, rows: u32, period: u64, column: impl ColumnFn) -> Self {
        self.periodic(rows, period, Structure::Separable, column)
    }

    pub(crate) fn periodic(
        mut self,
        rows: u32,
        period: u64,
        structure: Structure,
        column: impl ColumnFn,
    ) -> Self {
        self.periodic.push(Periodic { rows, period, structure, column: Box::new(column) });
        self.period = self.period.lcm(&period);
        self.top_rows += rows;
        self
    }

    pub(crate) fn geometric(mut self, layer: Geometric) -> Self {
        self.geometric.push(layer);
        self
    }

    pub(crate) fn rows(&self) -> u32 {
        self.top_rows + self.geometric.iter().map(|layer| layer.rows).sum::<u32>()
    }

    /// An upper bound on the bytes of its tables.
    pub(crate) fn memory_usage(&self) -> usize {
        // A periodic layer keeps at most the powers in a field of its rows, or a column for each
        // step of its period along each axis.
        let of_periodic = |layer: &Periodic| {
            let listed =
                if layer.structure == Structure::Separable { layer.period as usize } else { 0 };
            layer.rows.div_ceil(8) as usize * size_of::<[u64; 256]>()
                + listed * self.shape.dimensions() * size_of::<u128>()
        };
        let of_geometric = |layer: &Geometric| {
            layer.powers.memory_usage() + layer.output.as_deref().map_or(0, size_of_val)
        };
        size_of_val(&self.listed[..])
            + self.periodic.iter().map(of_periodic).sum::<usize>()
            + self.geometric.iter().map(of_geometric).sum::<usize>()
    }

    /// Whether the rows of cells leave few gaps in the words of its geometric layers.
    pub(crate) fn fills_words(&self) -> bool {
        /// The gaps at the ends of a row this long are at most a third of it.
        const LONG_ROW: u64 = 256;
        let row = self.shape.sides()[0];
        row.is_multiple_of(64)
            || row >= LONG_ROW
            || self.geometric.iter().all(|layer| layer.is_flat)
    }

    #[inline]
    fn residues(&self, point: &[u64]) -> Point {
        point.iter().map(|&at| if at < self.period { at } else { at % self.period }).collect()
    }

    /// The periodic rows of the column at coordinates that are below the period.
    #[inline]
    fn periodic_column(&self, residues: &[u64]) -> Bits {
        let mut column = Bits::ZERO;
        let mut row = 0;
        for layer in &self.periodic {
            let value = (layer.column)(residues);
            column = column.with(row, value as u64);
            if layer.rows > 64 {
                column = column.with(row + 64, (value >> 64) as u64);
            }
            row += layer.rows;
        }
        column
    }

    #[inline]
    pub(crate) fn column(&self, cell: u64) -> Bits {
        self.column_at(&self.shape.point(cell))
    }

    /// The sum of the columns of `cells`.
    #[inline(never)]
    pub(crate) fn sum_of_columns(&self, cells: &[u64]) -> Bits {
        let (0, [crc]) = (self.top_rows, &self.geometric[..]) else {
            return cells.iter().fold(Bits::ZERO, |sum, &cell| sum ^ self.column(cell));
        };
        // One CRC needs no list of coordinates, and its sum stays in a register.
        let residue = |&cell: &u64| crc.powers.get(crc.exponent(&self.shape, cell));
        crc.rows_of(cells.iter().map(residue).fold(0, |sum, residue| sum ^ residue)).into()
    }

    #[inline]
    pub(crate) fn column_at(&self, point: &[u64]) -> Bits {
        let mut column = Bits::ZERO;
        if !self.periodic.is_empty() {
            column = self.periodic_column(&self.residues(point));
        } else if !self.listed.is_empty() {
            column = self.listed[self.shape.cell_at(point) as usize].into();
        }
        let mut row = self.top_rows;
        for layer in &self.geometric {
            column = column.with(row, layer.rows_of(layer.residue(point)));
            row += layer.rows;
        }
        column
    }
}

/// Steps through the periodic columns of consecutive cells, with no division.
pub(crate) struct Cursor<'a> {
    layers: &'a Layers,
    point: Point,
    residues: Point,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(layers: &'a Layers, cell: u64) -> Self {
        let point = layers.shape.point(cell);
        Self { layers, residues: layers.residues(&point), point }
    }

    pub(crate) fn periodic_column(&self) -> Bits {
        self.layers.periodic_column(&self.residues)
    }

    pub(crate) fn advance(&mut self) {
        let axes = self.point.iter_mut().zip(&mut self.residues).zip(self.layers.shape.sides());
        for ((at, residue), &side) in axes {
            if *at + 1 < side {
                *at += 1;
                *residue = if *residue + 1 < self.layers.period { *residue + 1 } else { 0 };
                return;
            }
            (*at, *residue) = (0, 0);
        }
    }
}

/// Takes a syndrome apart again, from the top layer down.
pub(crate) struct Parts<'a> {
    syndrome: &'a Bits,
    row: u32,
}

impl<'a> Parts<'a> {
    #[inline]
    pub(crate) fn new(syndrome: &'a Bits) -> Self {
        Self { syndrome, row: 0 }
    }

    #[inline]
    pub(crate) fn take(&mut self, rows: u32) -> u64 {
        self.row += rows;
        self.syndrome.field(self.row - rows, rows)
    }
}
