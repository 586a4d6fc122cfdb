//! Decodes each block that the flips of a log hit.

use crate::counts::Fate;
use crate::interleaved::Interleaved;
use crate::layout::{Hit, Tiling, pattern_of};
use crate::reliability::EventShapes;
use crate::scores::{Judge, Scores, fate_in};
use crate::{Block, Comparison, Doubt, Error, FailureRates, Layout, Log, Mission};
use burst_codes::{Code, Pattern, limits};
use burst_readers::Geometry;
use std::cmp::Reverse;
use std::collections::HashMap;

/// A larger bounding box holds separate strikes, and its drawing would only be dots.
const DRAWN_CELLS: u64 = 256;
/// Later ones are not listed. A shape that was not among so many is a rare one.
const LISTED_SHAPES: usize = 1 << 18;

/// What [`replay`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Replay {
    /// The flips of the logs, each counted once in its event.
    pub flips: u64,
    /// The counts, of the blocks that were hit.
    pub comparison: Comparison,
    /// The words in a block of the interleaved SEC-DED: the fewest that correct our code's model.
    pub interleaved_words: u64,
    /// What speaks against the layout.
    pub doubts: Vec<Doubt>,
    /// The shapes of the errors that are small enough to draw, the commonest first.
    pub shapes: Vec<ErrorShape>,
    code: Code,
    interleaved: Interleaved,
    events: EventShapes,
}

/// How often one shape of error occurred.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ErrorShape {
    /// The shape.
    pub pattern: Pattern,
    /// The blocks that it hit.
    pub blocks: u64,
    /// Those that our code corrected.
    pub corrected: u64,
}

/// Decodes each block that was hit, with the flips of different events and logs apart.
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
    let judge = Judge::with_interleaved(code, interleaved);
    let mut scores = Scores::default();
    let mut shapes = Shapes::default();
    let mut events = EventShapes::new(code.shape());
    for log in logs {
        Tiling::new(log, layout, &block, code.bit_order())?.for_each_hit(
            |Hit { error, .. }| {
                let error = block.cells_in(code, error)?;
                let fate = fate_in(code, &error)?;
                judge.score(&error, fate, &mut scores)?;
                shapes.add(pattern_of(code.shape(), &error), fate);
                events.add(&error);
                progress(error.len() as u64);
                Ok(())
            },
        )?;
    }
    Ok(Replay {
        flips: logs.iter().map(|log| log.reading().flips).sum(),
        comparison: judge.compare(scores),
        interleaved_words: interleaved.words(),
        interleaved,
        doubts: layout.doubts(logs, &block, code.bit_order())?,
        shapes: shapes.commonest_first(),
        code: code.clone(),
        events,
    })
}

/// The `data_bits` for [`replay`], given a code that was asked to hold so many.
///
/// It is `None` if the log has the check cells too: its words are stated to be as long as a codeword,
/// or its rows to hold tiles.
pub fn logged_data_bits(
    code: &Code,
    data_bits: u64,
    word_bits: Option<u32>,
    layout: &Layout,
) -> Option<u64> {
    let has_codewords = word_bits.is_some_and(|bits| code.cells() == u64::from(bits));
    let has_tiles = code.shape().dimensions() > 1 && layout.row_bits.is_some();
    (!has_codewords && !has_tiles).then_some(data_bits)
}

/// Whether tiling may not be what the user meant, since each logged word could be the data of a codeword.
///
/// That is so for a code of one axis whose data fills whole words, or whose tiles cut through words.
pub fn may_log_data_words(code: &Code, log: &Log) -> bool {
    let word_bits = u64::from(log.reading().word_bits);
    let is_aligned = |bits: u64| bits.is_multiple_of(word_bits) || word_bits.is_multiple_of(bits);
    code.shape().dimensions() == 1
        && log.geometry() != Geometry::RowsOfCells
        && code.cells() != word_bits
        && (is_aligned(code.data_bits()) || !is_aligned(code.cells()))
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
