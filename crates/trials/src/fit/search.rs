//! The steps of a fit, from logs that have been read to the codes and their baselines.

use super::codes::CodeSearch;
use super::folds::{FOLDS, Folds};
use super::found::{Fit, FittedCode, recommended};
use super::goal::Goal;
use crate::Error;
use crate::fate::fate_in;
use crate::log::{Block, Doubt, Layout, Log, RowEvidence, gives_rows};
use crate::plane::rows_and_columns;
use crate::scores::{Scorer, Scores};
use burst_codes::limits;

/// With fewer blocks hit, each fifth that is held out has next to none.
const LEAST_BLOCKS: u64 = 20;

/// Finds, for each number of check bits, the shapes that a code should correct.
///
/// Each log is a run of its own. Without [`Layout::row_bits`] the width of a row is inferred.
/// `progress` hears of each code that is built; there are some dozens.
///
/// # Errors
/// If the events are too few, a tile of several rows needs a width that the logs do not show, or
/// no code has as few check bits as asked.
pub fn fit(logs: &[Log], layout: &Layout, goal: &Goal, progress: impl Fn()) -> Result<Fit, Error> {
    goal.check()?;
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
    let folds = Folds::new(logs, &Layout { row_bits: used_row_bits, ..layout.clone() }, goal)?;
    check_enough(folds.blocks())?;

    let mut shapes = folds.ranking(goal, None);
    let mut search = CodeSearch::new(goal, &progress);
    let mut codes = Vec::new();
    for (count, code) in search.by_check_bits(&shapes)? {
        let held_out = folds.held_out(goal, &mut search, &code, count)?;
        codes.push(FittedCode { code: goal.with_mask(code)?, shapes: count, held_out });
    }
    shapes.truncate(codes[codes.len() - 1].shapes);

    let FittedCode { code, held_out, .. } = recommended(&codes);
    let interleaved = folds.interleaved_to_match(code, held_out);
    let scorer = Scorer::with_interleaved(code, interleaved);
    let mut scores = Scores::default();
    for (error, blocks) in folds.errors(0..FOLDS) {
        let error = goal.block.cells_in(code, error)?;
        scorer.score(&error, fate_in(code, &error)?, blocks, &mut scores)?;
    }
    Ok(Fit {
        row_bits,
        row_evidence,
        doubts,
        bursts: folds.bursts(),
        shapes,
        baselines: scorer.compare(scores).baselines,
        interleaved_words: interleaved.words,
        interleaved,
        events: folds.events,
        codes,
    })
}

fn check_enough(blocks: u64) -> Result<(), Error> {
    if blocks < LEAST_BLOCKS {
        return Err(Error::TooFewEvents { blocks, least: LEAST_BLOCKS });
    }
    Ok(())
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
