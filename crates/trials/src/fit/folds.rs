//! Counts the errors of the logs in the folds of a cross-validation, and ranks their shapes.

use super::codes::CodeSearch;
use super::found::RankedShape;
use super::goal::Goal;
use crate::Error;
use crate::counts::{Counts, Row};
use crate::fate::fate_in;
use crate::interleaved::Interleaved;
use crate::log::{Hit, Layout, Log, Tiling};
use crate::plane::{pattern_of, rows_and_columns};
use crate::reliability::EventShapes;
use burst_codes::{Code, Doubles, Pattern, Shape};
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use twox_hash::XxHash3_64;

/// Each fold is decoded by a code that has seen the other four fifths, and so is nearly the final one.
pub(super) const FOLDS: usize = 5;
/// A shape that was seen once counts only within a box of this many cells. A wider one may be two strikes.
const COMPACT_CELLS: u64 = 16;
/// Longer lists slow the search down, and cost more check bits than BCH.
const MOST_SHAPES: usize = 128;

type BlocksByFold = [u64; FOLDS];

pub(super) struct Folds {
    shape: Shape,
    errors: HashMap<Box<[u64]>, BlocksByFold>,
    shapes: BTreeMap<Pattern, BlocksByFold>,
    pub(super) events: EventShapes,
}

impl Folds {
    pub(super) fn new(logs: &[Log], layout: &Layout, goal: &Goal) -> Result<Self, Error> {
        let shape = goal.block.shape()?;
        let mut errors = HashMap::<Box<[u64]>, BlocksByFold>::new();
        let mut events = EventShapes::new(&shape);
        for log in logs {
            Tiling::new(log, layout, &goal.block, goal.bit_order)?.for_each_hit(|hit| {
                errors.entry(hit.error.into()).or_default()[fold(&hit)] += 1;
                events.add(hit.error);
                Ok(())
            })?;
        }

        let mut shapes = BTreeMap::<Pattern, BlocksByFold>::new();
        for (error, blocks) in errors.iter().filter(|(error, _)| error.len() > 1) {
            if let Some(pattern) = pattern_of(&shape, error) {
                let counts = shapes.entry(pattern).or_default();
                counts.iter_mut().zip(blocks).for_each(|(count, more)| *count += more);
            }
        }
        Ok(Self { shape, errors, shapes, events })
    }

    /// Each error of these folds, with the blocks that had it.
    pub(super) fn errors(&self, folds: Range<usize>) -> impl Iterator<Item = (&[u64], u64)> {
        let errors = self.errors.iter();
        let counted =
            errors.map(move |(error, blocks)| (&error[..], blocks[folds.clone()].iter().sum()));
        counted.filter(|&(_, blocks)| blocks > 0)
    }

    pub(super) fn blocks(&self) -> u64 {
        self.errors(0..FOLDS).map(|(_, blocks)| blocks).sum()
    }

    pub(super) fn bursts(&self) -> u64 {
        self.errors(0..FOLDS).filter(|(error, _)| error.len() > 1).map(|(_, blocks)| blocks).sum()
    }

    /// The cheapest interleaving on the shape of `code` that corrects as many blocks as `row` has.
    pub(super) fn interleaved_to_match(&self, code: &Code, row: &Row) -> Interleaved {
        let singles = self.blocks() - self.bursts();
        let shapes = self.shapes.iter().map(|(pattern, blocks)| (pattern, blocks.iter().sum()));
        Interleaved::correcting(code, shapes, row.corrected.saturating_sub(singles))
    }

    /// The shapes, sorted by the blocks that each gains per syndrome. The fold `held_out` is left out.
    pub(super) fn ranking(&self, goal: &Goal, held_out: Option<usize>) -> Vec<RankedShape> {
        let is_free = |pattern: &Pattern| {
            goal.doubles == Some(Doubles::Correct) && pattern.cells().len() == 2
        };
        let ranked = |(pattern, blocks): (&Pattern, &BlocksByFold)| {
            let blocks = blocks.iter().sum::<u64>() - held_out.map_or(0, |fold| blocks[fold]);
            let least = if pattern.extent().cells() <= COMPACT_CELLS { 1 } else { 2 };
            (blocks >= least && !is_free(pattern))
                .then(|| RankedShape { pattern: pattern.clone(), blocks })
        };
        let mut ranking: Vec<RankedShape> = self.shapes.iter().filter_map(ranked).collect();
        let gain = |shape: &RankedShape| shape.blocks as f64 / self.syndromes(&shape.pattern);
        // Among equals, the more compact is the likelier to come again.
        ranking.sort_by_key(|shape| shape.pattern.extent().cells());
        ranking.sort_by(|one, other| gain(other).total_cmp(&gain(one)));
        ranking.truncate(MOST_SHAPES);
        ranking
    }

    /// The syndromes that a pattern takes: one for each place. They count as at least half the cells,
    /// since the search also reserves the gaps between the rows of places.
    fn syndromes(&self, pattern: &Pattern) -> f64 {
        let [rows, columns] = rows_and_columns(&self.shape);
        let [height, width] = rows_and_columns(pattern.extent());
        ((rows + 1 - height) * (columns + 1 - width)).max(self.shape.cells() / 2) as f64
    }

    /// Decodes each fold with a code like `fitted`, of at most `count` shapes, that has not seen it.
    pub(super) fn held_out(
        &self,
        goal: &Goal,
        search: &mut CodeSearch<'_>,
        fitted: &Code,
        count: usize,
    ) -> Result<Row, Error> {
        let mut counts = Counts::default();
        for fold in 0..FOLDS {
            let code =
                search.shortened_to(&self.ranking(goal, Some(fold)), count, fitted.check_bits())?;
            for (error, blocks) in self.errors(fold..fold + 1) {
                counts.add_many(fate_in(&code, &goal.block.cells_in(&code, error)?)?, blocks);
            }
        }
        Ok(counts.row("fitted", fitted.check_bits()))
    }
}

/// Hits that are really one event must fall in one fold, or the fit would be tested on what it has seen.
/// Such are an upset that stays for several cycles, a log that is given twice, and a failed column.
fn fold(hit: &Hit<'_>) -> usize {
    let cells = hit.error.iter().flat_map(|cell| cell.to_le_bytes());
    let bytes: Vec<u8> = hit.strip.to_le_bytes().into_iter().chain(cells).collect();
    (XxHash3_64::oneshot(&bytes) % FOLDS as u64) as usize
}
