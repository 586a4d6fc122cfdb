//! From logs to the codes that correct most of their errors.
//!
//! The shapes are ranked by the blocks that each gains for a syndrome. For each number of check
//! bits, the code corrects the longest start of that ranking for which the search finds one. It is
//! judged by cross-validation: each fifth of the blocks is decoded by a code fitted to the others.

mod census;
mod ladder;
mod picture;
mod report;

use crate::interleaved::Interleaved;
use crate::layout::{gives_rows, rows_and_columns};
use crate::reliability::EventShapes;
use crate::scores::{Judge, Scores, fate_in};
use crate::{
    Block, Comparison, Doubt, Error, FailureRates, Layout, Log, Mission, Row, RowEvidence,
};
use burst_codes::{BitOrder, Code, Doubles, Effort, Model, Pattern, Request, Shape, limits};
use census::{Census, FOLDS};
use ladder::Ladder;

/// With fewer blocks hit, each fifth that is held out has next to none.
const LEAST_BLOCKS: u64 = 20;
/// With fewer blocks of several flips, a shape that makes a tenth of them may well be missing.
const TELLING_BURSTS: u64 = 30;

/// The blocks to protect, and what every code must do besides correcting their shapes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    /// What one codeword covers.
    pub block: Block,
    /// As for [`Request::doubles`].
    pub doubles: Option<Doubles>,
    /// As for [`Request::detect_box`].
    pub detect_box: Option<Shape>,
    /// As for [`Request::spare_bits`].
    pub spare_bits: u32,
    /// As for [`Request::invert`].
    pub invert: bool,
    /// With [`BitOrder::Msb`], the bits of a logged word count from its top.
    pub bit_order: BitOrder,
    /// For each of the many searches.
    pub effort: Effort,
    /// Fit only the best code of at most so many check bits.
    pub check_bits: Option<u32>,
}

impl Goal {
    /// No guarantee and no option.
    pub fn new(block: Block) -> Self {
        Self {
            block,
            doubles: None,
            detect_box: None,
            spare_bits: 0,
            invert: false,
            bit_order: BitOrder::default(),
            effort: Effort::Quick,
            check_bits: None,
        }
    }

    fn build(&self, shapes: &[Pattern]) -> Result<Code, Error> {
        let mut request = Request::new(self.block.shape()?, Model::Patterns(shapes.to_vec()))
            .spare_bits(self.spare_bits)
            .invert(self.invert)
            .bit_order(self.bit_order)
            .effort(self.effort);
        if let Block::Data(bits) = self.block {
            request = request.grow_to_hold(bits, 0);
        }
        if let Some(doubles) = self.doubles {
            request = request.doubles(doubles);
        }
        if let Some(window) = &self.detect_box {
            request = request.detect_box(window.clone());
        }
        Ok(request.build()?)
    }
}

/// A shape that is worth correcting.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RankedShape {
    /// It has two cells or more.
    pub pattern: Pattern,
    /// The blocks that it hit.
    pub blocks: u64,
}

/// The best code for one number of check bits.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FittedCode {
    /// Fitted to all of the logs.
    pub code: Code,
    /// It corrects single flips and the first so many of [`Fit::shapes`].
    pub shapes: usize,
    /// Every block that was hit, decoded by a code of this size that was fitted without it.
    pub held_out: Row,
}

/// What [`fit`] found. It displays as a report.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The cells in a row, as stated or inferred. Logs that give rows need none.
    pub row_bits: Option<u64>,
    /// What the logs show of that, unless it was stated or is not needed.
    pub row_evidence: Option<RowEvidence>,
    /// What speaks against the layout.
    pub doubts: Vec<Doubt>,
    /// The blocks that had more than one flip.
    pub bursts: u64,
    /// The best first, as far as any of the codes goes.
    pub shapes: Vec<RankedShape>,
    /// By rising check bits. There is at least one.
    pub codes: Vec<FittedCode>,
    /// SEC-DED, double-error BCH, and SEC-DED interleaved just enough to match the recommended code.
    pub baselines: Vec<Row>,
    /// The words in a block of that last one.
    pub interleaved_words: u64,
    interleaved: Interleaved,
    events: EventShapes,
}

/// Finds, for each number of check bits, the shapes that a code should correct.
///
/// Each log is a run of its own. Without [`Layout::row_bits`] the width of a row is inferred.
/// `progress` hears of each code that is built; there are some dozens.
///
/// ```
/// use burst_trials::burst_codes::Pattern;
/// use burst_trials::{Beam, Block, Goal, Layout, Log, LogOptions, fit};
///
/// let planted = Pattern::parse_all("#\n#\n")?;
/// let mut text = Vec::new();
/// Beam::new(planted.clone()).write_log(&mut text)?;
/// let logs = [Log::read(&text[..], &LogOptions::default())?];
///
/// let found = fit(&logs, &Layout::default(), &Goal::new(Block::Tile("4x16".parse()?)), || {})?;
/// assert_eq!((found.row_bits, &found.shapes[0].pattern), (Some(1024), &planted[0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the events are too few, a tile of several rows needs a width that the logs do not show, or
/// no code has as few check bits as asked.
pub fn fit(logs: &[Log], layout: &Layout, goal: &Goal, progress: impl Fn()) -> Result<Fit, Error> {
    let shape = goal.block.shape()?;
    limits::check_streamed(&shape)?;
    if shape.dimensions() > 2 {
        return Err(Error::NotAPlane);
    }
    check_enough(logs.iter().map(|log| log.reading().flips).sum())?;
    let doubts = layout.doubts(logs, &goal.block, goal.bit_order)?;
    let row_evidence = row_evidence(logs, layout, goal, &doubts)?;
    let row_bits = layout.row_bits.or(row_evidence.as_ref().and_then(|found| found.row_bits));
    // Tiles of one axis follow each other through the memory, as they do in `replay`.
    let used_row_bits = if shape.dimensions() == 1 { layout.row_bits } else { row_bits };
    let census = Census::new(logs, &Layout { row_bits: used_row_bits, ..layout.clone() }, goal)?;
    check_enough(census.blocks())?;

    let mut shapes = census.ranking(goal, None);
    let mut ladder = Ladder::new(goal, &progress);
    let mut codes = Vec::new();
    for (count, code) in ladder.climb(&shapes)? {
        let held_out = census.held_out(goal, &mut ladder, &code, count)?;
        codes.push(FittedCode { code, shapes: count, held_out });
    }
    shapes.truncate(codes[codes.len() - 1].shapes);

    let FittedCode { code, held_out, .. } = recommended(&codes);
    let interleaved = census.interleaved_to_match(code, held_out);
    let judge = Judge::with_interleaved(code, interleaved);
    let mut scores = Scores::default();
    for (error, blocks) in census.errors(0..FOLDS) {
        let error = goal.block.cells_in(code, error)?;
        judge.score_often(&error, fate_in(code, &error)?, blocks, &mut scores)?;
    }
    Ok(Fit {
        row_bits,
        row_evidence,
        doubts,
        bursts: census.bursts(),
        shapes,
        baselines: judge.compare(scores).baselines,
        interleaved_words: interleaved.words(),
        interleaved,
        events: census.into_events(),
        codes,
    })
}

fn check_enough(blocks: u64) -> Result<(), Error> {
    if blocks < LEAST_BLOCKS {
        Err(Error::TooFewEvents { blocks, least: LEAST_BLOCKS })
    } else {
        Ok(())
    }
}

/// Fails if the tiles need rows, and the logs show none that can be trusted.
fn row_evidence(
    logs: &[Log],
    layout: &Layout,
    goal: &Goal,
    doubts: &[Doubt],
) -> Result<Option<RowEvidence>, Error> {
    let Block::Tile(shape) = &goal.block else { return Ok(None) };
    if layout.row_bits.is_some() || logs.iter().all(gives_rows) {
        return Ok(None);
    }
    let needs_rows = shape.dimensions() > 1;
    if let Some(doubt) = doubts.first() {
        return if needs_rows { Err(Error::DoubtedLayout(doubt.clone())) } else { Ok(None) };
    }
    let narrowest = if needs_rows { rows_and_columns(shape)[1] } else { 1 };
    let evidence = RowEvidence::of(logs, layout, goal.bit_order, narrowest)?;
    match evidence.row_bits {
        None if needs_rows => Err(Error::NoRowEvidence(evidence)),
        Some(row_bits) if row_bits < narrowest => Err(Error::Layout(format!(
            "the logs show rows of {row_bits} cells, and the tile is wider than that"
        ))),
        _ => Ok(Some(evidence)),
    }
}

fn recommended(codes: &[FittedCode]) -> &FittedCode {
    let good_enough =
        codes.iter().map(|one| one.held_out.intervals.corrected[0]).fold(0.0, f64::max);
    let is_good = |one: &&FittedCode| {
        one.held_out.corrected as f64 >= good_enough * one.held_out.blocks as f64
    };
    codes.iter().find(is_good).unwrap_or(&codes[0])
}

impl Fit {
    /// The smallest code whose share of corrected blocks lies within the best one's interval.
    pub fn recommended(&self) -> &FittedCode {
        recommended(&self.codes)
    }

    /// A baseline that corrects as many blocks as the recommended code, with no more check bits.
    pub fn baseline_as_good(&self) -> Option<&Row> {
        let ours = &self.recommended().held_out;
        self.baselines
            .iter()
            .find(|row| row.check_bits <= ours.check_bits && row.corrected >= ours.corrected)
    }

    /// Whether so few blocks had several flips that common shapes may be missing.
    pub fn has_too_few_bursts(&self) -> bool {
        self.bursts < TELLING_BURSTS
    }

    /// How often the recommended code and the baselines would fail on `mission`.
    ///
    /// # Errors
    /// If the memory holds no block, or events meet in most blocks.
    pub fn failure_rates(&self, mission: &Mission) -> Result<FailureRates, Error> {
        let FittedCode { code, held_out, .. } = self.recommended();
        let singles = Comparison { ours: held_out.clone(), baselines: self.baselines.clone() };
        FailureRates::new(code, self.interleaved, &singles, &self.events, mission)
    }

    /// The trade-off between check bits and failures, and the best shapes.
    ///
    /// # Errors
    /// If the drawing fails.
    pub fn to_svg(&self) -> Result<String, Error> {
        picture::draw(self).map_err(|error| Error::Presentation(error.to_string()))
    }
}
