//! The one description of every parity-check matrix: a stack of layers.

use crate::linear::{Bits, byte_tables, look_up, low_mask};
use crate::shape::dot;
use crate::{Error, Shape, limits};
use alloc::{boxed::Box, vec::Vec};
use burst_fields::BinaryRing;
use num_integer::Integer;

type ColumnFn = dyn Fn(&[u64]) -> u128 + Send + Sync;

/// Up to 128 rows that depend only on a cell's coordinates modulo a period.
struct Periodic {
    rows: u32,
    column: Box<ColumnFn>,
}

/// The powers of `x` in a ring, up to a known exponent.
pub(crate) struct Powers {
    ring: BinaryRing,
    /// `x^(byte * 256^j)` in table `j`.
    tables: Vec<[u64; 256]>,
}

impl Powers {
    pub(crate) fn new(ring: BinaryRing, largest: u64) -> Self {
        let mut base = ring.reduce(2);
        let table = |_| {
            let mut power = 1;
            let table = core::array::from_fn(|_| {
                let next = ring.mul(power, base);
                core::mem::replace(&mut power, next)
            });
            base = power;
            table
        };
        Self { ring, tables: (0..=largest.max(1).ilog2() / 8).map(table).collect() }
    }

    #[inline]
    pub(crate) fn get(&self, exponent: u64) -> u64 {
        let factors = self
            .tables
            .iter()
            .zip(exponent.to_le_bytes())
            .map(|(table, byte)| table[usize::from(byte)]);
        factors.reduce(|a, b| self.ring.mul(a, b)).unwrap_or(1)
    }
}

/// Rows `x^(strides · i)` in a ring where `x` is invertible: a CRC with free row strides.
pub(crate) struct Geometric {
    pub(crate) ring: BinaryRing,
    /// The first is 1, so that a row of cells is a polynomial.
    pub(crate) strides: Vec<u64>,
    pub(crate) rows: u32,
    pub(crate) powers: Powers,
    /// A linear map from the ring to the rows, unless they are the same.
    output: Option<Vec<[u64; 256]>>,
}

impl Geometric {
    pub(crate) fn new(shape: &Shape, ring: BinaryRing, strides: Vec<u64>) -> Result<Self, Error> {
        debug_assert!(strides[0] == 1 && ring.modulus() % 2 == 1);
        let powers = Powers::new(ring, span(shape, &strides)? - 1);
        Ok(Self { ring, strides, rows: ring.degree(), powers, output: None })
    }

    /// Shows `x^j` as `image(j)` for each `j` below the degree, and the rest by linearity.
    pub(crate) fn mapped(self, rows: u32, image: impl Fn(u64) -> u64) -> Self {
        let images: Vec<u64> =
            (0..self.ring.degree().into()).map(|j| image(j) & low_mask(rows)).collect();
        Self { rows, output: Some(byte_tables(&images)), ..self }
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
    limits::check("the span of the cell indices", span, i64::MAX as u128)?;
    Ok(span as u64)
}

/// The periodic layers from the top row down, then the geometric ones.
pub(crate) struct Layers {
    pub(crate) shape: Shape,
    periodic: Vec<Periodic>,
    /// The common period of the periodic layers, the same along every axis.
    pub(crate) period: u64,
    pub(crate) geometric: Vec<Geometric>,
}

impl Layers {
    pub(crate) fn new(shape: &Shape) -> Self {
        Self { shape: shape.clone(), periodic: Vec::new(), period: 1, geometric: Vec::new() }
    }

    pub(crate) fn periodic(
        mut self,
        rows: u32,
        period: u64,
        column: impl Fn(&[u64]) -> u128 + Send + Sync + 'static,
    ) -> Self {
        self.periodic.push(Periodic { rows, column: Box::new(column) });
        self.period = self.period.lcm(&period);
        self
    }

    pub(crate) fn geometric(mut self, layer: Geometric) -> Self {
        self.geometric.push(layer);
        self
    }

    pub(crate) fn periodic_rows(&self) -> u32 {
        self.periodic.iter().map(|layer| layer.rows).sum()
    }

    pub(crate) fn rows(&self) -> u32 {
        self.periodic_rows() + self.geometric.iter().map(|layer| layer.rows).sum::<u32>()
    }

    /// The periodic rows of a column, and how many they are.
    #[inline]
    pub(crate) fn periodic_column(&self, point: &[u64]) -> (Bits, u32) {
        self.periodic.iter().fold((Bits::ZERO, 0), |(bits, row), layer| {
            let value = (layer.column)(point);
            let bits = bits.with(row, value as u64);
            (
                if layer.rows > 64 { bits.with(row + 64, (value >> 64) as u64) } else { bits },
                row + layer.rows,
            )
        })
    }

    pub(crate) fn column(&self, cell: u64) -> Bits {
        let point = self.shape.point(cell);
        let stack = |(bits, row): (Bits, u32), layer: &Geometric| {
            (
                bits.with(row, layer.rows_of(layer.powers.get(dot(&layer.strides, &point)))),
                row + layer.rows,
            )
        };
        self.geometric.iter().fold(self.periodic_column(&point), stack).0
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
