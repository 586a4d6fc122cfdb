//! The BCH layer: cells get colours, and the layer reveals the colours of up to two of them.

use crate::Error;
use crate::layers::{Layers, Parts, Structure};
use crate::linear::Bits;
use crate::powers::Powers;
use alloc::{sync::Arc, vec::Vec};
use burst_bch::{BinaryBch, Errors, Syndrome};
use burst_fields::{BinaryField, Field};

/// With up to this many rows, the answer for every syndrome fits in the first-level cache.
const TABULATED_ROWS: u32 = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bch {
    /// The column `(y, y^3)` with `y = β^colour`.
    Plain,
    /// The column `(1, y, y^3)`, where the colour itself names `y`.
    Extended,
}

#[derive(Clone)]
pub(super) struct Colours {
    variant: Bch,
    bch: Arc<BinaryBch>,
    /// The powers of β.
    powers: Arc<Powers>,
}

impl Colours {
    /// `count` is `None` where it overflowed.
    pub(super) fn new(count: Option<u64>, variant: Bch) -> Result<Self, Error> {
        let build = match variant {
            Bch::Plain => BinaryBch::new,
            Bch::Extended => BinaryBch::extended,
        };
        let too_wide = Error::Limit { what: "the degree of the BCH layer's field", limit: 64 };
        let bch = count.and_then(|count| build(count).ok()).ok_or(too_wide)?;
        Ok(Self { variant, powers: Arc::new(Powers::of_field(bch.field())), bch: Arc::new(bch) })
    }

    pub(super) fn field(&self) -> &BinaryField {
        self.bch.field()
    }

    /// The paper's `a`.
    #[inline]
    pub(super) fn degree(&self) -> u32 {
        self.field().degree()
    }

    /// `y`, and its cube below it.
    pub(super) fn column(&self, colour: u64) -> u128 {
        let y = match self.variant {
            Bch::Plain => self.powers.get(colour),
            Bch::Extended => colour,
        };
        let cube = self.field().mul(self.field().square(y), y);
        u128::from(y) | u128::from(cube) << self.degree()
    }

    /// The structure of the layer where the colour is not a plain sum of one term for each axis.
    pub(super) fn opaque(&self) -> Structure {
        Structure::Opaque { most_rank: self.bch.check_bits() as u32 }
    }

    /// Stacks the column of each cell's colour, below a row of ones for the extended code.
    pub(super) fn stack(
        &self,
        layers: Layers,
        period: u64,
        structure: Structure,
        colour: impl Fn(&[u64]) -> u64 + Send + Sync + 'static,
    ) -> Layers {
        let layers = if self.variant == Bch::Extended { layers.row_of_ones() } else { layers };
        let this = self.clone();
        layers
            .periodic(2 * self.degree(), period, structure, move |i: &[u64]| this.column(colour(i)))
    }

    pub(super) fn locator(&self) -> ColourLocator {
        let mut locator = ColourLocator {
            rows: 2 * self.degree() + u32::from(self.variant == Bch::Extended),
            bch_bytes: self.bch.prepare(),
            colours: self.clone(),
            answers: Vec::new(),
        };
        if locator.rows <= TABULATED_ROWS {
            let answer = |syndrome: u64| {
                let colours = locator.solve(&mut Parts::new(&Bits::from(syndrome)))?;
                Some(colours.map(|colour| colour as u8))
            };
            locator.answers = (0..1 << locator.rows).map(answer).collect();
        }
        locator
    }
}

pub(super) struct ColourLocator {
    colours: Colours,
    rows: u32,
    bch_bytes: usize,
    /// The BCH decoder's answer for every syndrome, or nothing if they are too many.
    answers: Vec<Option<[u8; 2]>>,
}

impl ColourLocator {
    pub(super) fn memory_usage(&self) -> usize {
        self.bch_bytes + self.colours.powers.memory_usage() + size_of_val(&self.answers[..])
    }

    #[inline]
    pub(super) fn errors(&self, parts: &mut Parts<'_>) -> Option<Errors> {
        let parity = self.colours.variant == Bch::Extended && parts.take(1) == 1;
        let sum = parts.take(self.colours.degree());
        let cubes = parts.take(self.colours.degree());
        self.colours.bch.locate(Syndrome { parity, sum, cubes })
    }

    /// The colours of the two cells in error; twice the same for a single cell.
    #[inline]
    pub(super) fn locate(&self, parts: &mut Parts<'_>) -> Option<[u64; 2]> {
        if self.answers.is_empty() {
            return self.solve(parts);
        }
        Some(self.answers[parts.take(self.rows) as usize]?.map(u64::from))
    }

    fn solve(&self, parts: &mut Parts<'_>) -> Option<[u64; 2]> {
        match self.errors(parts)? {
            Errors::None => None,
            Errors::One(colour) => Some([colour; 2]),
            Errors::Two(colours) => Some(colours),
        }
    }
}
