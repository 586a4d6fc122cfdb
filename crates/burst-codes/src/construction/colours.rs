//! The BCH layer: cells get colours, and the layer reveals the colours of up to two of them.

use crate::Error;
use crate::layers::{Layers, Parts};
use crate::linear::Bits;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use burst_bch::{BinaryBch, Errors, Syndrome};
use burst_fields::primes::mul_mod;
use burst_fields::{BinaryField, Field};
use once_cell::race::OnceBox;

const REMEMBERED_ROWS: u32 = 12;

#[derive(Clone)]
pub(super) struct Colours {
    bch: Arc<BinaryBch>,
    extended: bool,
    /// The BCH decoder's answer for every syndrome, if they are few.
    answers: OnceBox<Vec<Option<[u8; 2]>>>,
}

impl Colours {
    /// `count` is `None` where it overflowed.
    pub(super) fn new(count: Option<u64>, extended: bool) -> Result<Self, Error> {
        let too_wide = || Error::Limit { what: "the degree of the BCH layer's field", limit: 64 };
        let build = if extended { BinaryBch::extended } else { BinaryBch::new };
        let bch = build(count.ok_or_else(too_wide)?).map_err(|_| too_wide())?;
        Ok(Self { bch: Arc::new(bch), extended, answers: OnceBox::new() })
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
        let rows = 2 * self.degree() + u32::from(self.extended);
        if rows > REMEMBERED_ROWS {
            return self.solve(parts);
        }
        let answer = |syndrome: u64| {
            Some(self.solve(&mut Parts::new(&Bits::from(syndrome)))?.map(|colour| colour as u8))
        };
        let answers = self.answers.get_or_init(|| Box::new((0..1 << rows).map(answer).collect()));
        Some(answers[parts.take(rows) as usize]?.map(u64::from))
    }

    fn solve(&self, parts: &mut Parts<'_>) -> Option<[u64; 2]> {
        match self.errors(parts)? {
            Errors::None => None,
            Errors::One(colour) => Some([colour; 2]),
            Errors::Two(colours) => Some(colours),
        }
    }
}
