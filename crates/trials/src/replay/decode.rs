//! Decodes each block that the flips of a log hit.

use crate::Error;
use crate::counts::Comparison;
use crate::fate::{Fate, fate_in};
use crate::interleaved::Interleaved;
use crate::log::{Block, Doubt, Layout, Log, Tiling};
use crate::plane::pattern_of;
use crate::reliability::{EventShapes, FailureRates, Mission};
use crate::scores::{Scorer, Scores};
use burst_codes::{Code, Pattern, limits};
use std::cmp::Reverse;
use std::collections::HashMap;

/// A larger bounding box holds separate strikes, and its drawing would only be dots.
const DRAWN_CELLS: u64 = 256;
/// After this many shapes, new ones are not listed. A shape that has not come by then is rare.
const LISTED_SHAPES: usize = 1 << 18;

/// What a code made of the flips of some logs.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Replay {
    /// The flips of the logs, each counted once in its event.
    pub flips: u64,
    /// The blocks that they hit.
    pub blocks_hit: u64,
    /// What became of those blocks.
    #[serde(flatten)]
    pub comparison: Comparison,
    /// The words in a block of the interleaved SEC-DED: the fewest that correct our code's model.
    pub interleaved_words: u64,
    /// What speaks against the layout.
    pub doubts: Vec<Doubt>,
    /// The shapes of the errors that are small enough to draw, the commonest first.
    pub shapes: Vec<ErrorShape>,
    #[serde(skip)]
    code: Code,
    #[serde(skip)]
    interleaved: Interleaved,
    #[serde(skip)]
    events: EventShapes,
}

/// How often one shape of error occurred.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct ErrorShape {
    /// The shape.
    #[serde(rename = "drawing")]
    pub pattern: Pattern,
    /// The blocks that it hit.
    pub blocks: u64,
    /// Those that our code corrected.
    pub corrected: u64,
}

/// Decodes each block that was hit, and keeps the flips of different events and logs apart.
///
/// With `data_bits`, the logs hold only the data of the codewords, so many bits of each. Without it
/// the memory is cut into tiles of the code's shape. Bits of a word count from its top if the
/// code's bit order is [`Msb`](burst_codes::BitOrder::Msb). `progress` hears of flips.
///
/// # Errors
/// If the shape cannot be laid on the memory, or is past [`limits::STREAMED_CELLS`].
pub fn replay(
    code: &Code,
    logs: &[Log],
    layout: &Layout,
    data_bits: Option<u64>,
    progress: impl Fn(u64),
) -> Result<Replay, Error> {
    limits::check_streamed(code.shape())?;
    if code.shape().dimensions() > 2 {
        return Err(Error::NotAPlane);
    }
    let block = data_bits.map_or_else(|| Block::Tile(code.shape().clone()), Block::Data);
    let interleaved = Interleaved::like(code);
    let scorer = Scorer::with_interleaved(code, interleaved);
    let mut scores = Scores::default();
    let mut shapes = Shapes::default();
    let mut events = EventShapes::new(code.shape());
    for log in logs {
        let tiling = Tiling::new(log, layout, &block, code.bit_order())?;
        tiling.for_each_hit(|hit| {
            let error = block.cells_in(code, hit.error)?;
            let fate = fate_in(code, &error)?;
            scorer.score(&error, fate, 1, &mut scores)?;
            shapes.add(pattern_of(code.shape(), &error), fate);
            events.add(&error);
            progress(error.len() as u64);
            Ok(())
        })?;
    }
    let comparison = scorer.compare(scores);
    Ok(Replay {
        flips: logs.iter().map(|log| log.reading().flips).sum(),
        blocks_hit: comparison.ours.blocks,
        comparison,
        interleaved_words: interleaved.words,
        interleaved,
        doubts: layout.doubts(logs, &block, code.bit_order())?,
        shapes: shapes.commonest_first(),
        code: code.clone(),
        events,
    })
}

impl Replay {
    /// How often the code and the baselines would fail on `mission`, under events like the logged.
    ///
    /// # Errors
    /// If no block was hit, the memory holds no block, or events meet in most blocks.
    pub fn failure_rates(&self, mission: &Mission) -> Result<FailureRates, Error> {
        FailureRates::new(&self.code, self.interleaved, &self.comparison, &self.events, mission)
    }
}

#[derive(Default)]
struct Shapes(HashMap<Pattern, ErrorShape>);

impl Shapes {
    fn add(&mut self, pattern: Option<Pattern>, fate: Fate) {
        let is_listed = |pattern: &Pattern| {
            pattern.extent().cells() <= DRAWN_CELLS
                && (self.0.len() < LISTED_SHAPES || self.0.contains_key(pattern))
        };
        let Some(pattern) = pattern.filter(is_listed) else { return };
        let unseen =
            |pattern: &Pattern| ErrorShape { pattern: pattern.clone(), blocks: 0, corrected: 0 };
        let shape = self.0.entry(pattern).or_insert_with_key(unseen);
        shape.blocks += 1;
        shape.corrected += u64::from(fate == Fate::Corrected);
    }

    fn commonest_first(self) -> Vec<ErrorShape> {
        let mut shapes: Vec<ErrorShape> = self.0.into_values().collect();
        shapes.sort_by(|one, other| one.pattern.cmp(&other.pattern));
        shapes.sort_by_key(|shape| (Reverse(shape.blocks), shape.pattern.extent().cells()));
        shapes
    }
}
