//! The BCH layer: cells get colours, and the layer reveals the colours of up to two of them.

use crate::Error;
use crate::layers::{Layers, Parts};
use alloc::sync::Arc;
use burst_bch::{BinaryBch, Errors, Syndrome};
use burst_fields::primes::mul_mod;
use burst_fields::{BinaryField, Field};

#[derive(Clone)]
pub(super) struct Colours {
    bch: Arc<BinaryBch>,
    extended: bool,
}

impl Colours {
    /// `count` is `None` where it overflowed.
    pub(super) fn new(count: Option<u64>, extended: bool) -> Result<Self, Error> {
        let too_wide = || Error::Limit { what: "the degree of the BCH layer's field", limit: 64 };
        let build = if extended { BinaryBch::extended } else { BinaryBch::new };
        let bch = build(count.ok_or_else(too_wide)?).map_err(|_| too_wide())?;
        Ok(Self { bch: Arc::new(bch), extended })
    }

    pub(super) fn field(&self) -> &BinaryField {
        self.bch.field()
    }

    /// The paper's `a`.
    #[inline]
    pub(super) fn degree(&self) -> u32 {
        self.bch.field().degree()
    }

    /// The locator of a colour, and its cube below it.
    pub(super) fn column(&self, colour: u64) -> u128 {
        let column = self.bch.column(colour);
        u128::from(column.sum) | u128::from(column.cubes) << self.degree()
    }

    /// Stacks the column of each cell's colour, below a row of ones for the extended code.
    pub(super) fn stack(
        &self,
        layers: Layers,
        period: u64,
        colour: impl Fn(&[u64]) -> u64 + Send + Sync + 'static,
    ) -> Layers {
        let this = self.clone();
        let layers = if self.extended { layers.periodic(1, 1, |_| 1) } else { layers };
        layers.periodic(2 * self.degree(), period, move |i| this.column(colour(i)))
    }

    /// [`Colours::stack`] for the colour `strides · i` modulo `count`.
    pub(super) fn stack_linear(&self, layers: Layers, count: u64, strides: &[u64]) -> Layers {
        let strides = strides.to_vec();
        self.stack(layers, count, move |i| {
            strides.iter().zip(i).map(|(&w, &at)| mul_mod(w, at, count)).sum::<u64>() % count
        })
    }

    #[inline]
    pub(super) fn errors(&self, parts: &mut Parts<'_>) -> Option<Errors> {
        let parity = self.extended && parts.take(1) == 1;
        let (sum, cubes) = (parts.take(self.degree()), parts.take(self.degree()));
        self.bch.locate(Syndrome { parity, sum, cubes })
    }

    /// The colours of the two cells in error; twice the same for a single cell.
    #[inline]
    pub(super) fn locate(&self, parts: &mut Parts<'_>) -> Option<[u64; 2]> {
        match self.errors(parts)? {
            Errors::None => None,
            Errors::One(colour) => Some([colour; 2]),
            Errors::Two(colours) => Some(colours),
        }
    }
}
