//! The blocks that the sequential testbenches use, each with the library's outcome.

use super::crc::Crc;
use super::repair::search_cycles;
use super::words::Words;
use crate::circuit::{Expr, Module};
use crate::patterns::{PatternAtOrigin, translates};
use crate::stimulus::Random;
use crate::{Error, cells};
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Doubles, Outcome, Syndrome};
use std::collections::BTreeMap;

/// The testbenches measure the throughput on this many clean blocks, at the start.
pub(super) const CLEAN_BLOCKS: u64 = 4;
/// This many patterns are each tried in the first corner, in the last, and across a border between words.
const PATTERNS: u128 = 4;
/// Up to this many patterns are each tried once more, near the start, where a search is short.
const KINDS: usize = 64;
/// Up to this many patterns to detect are each tried once, since each costs a whole search.
const PATTERNS_TO_DETECT: usize = 8;
/// Scattered errors that are uncorrectable. With spare bits, about half look right in all other rows.
const SCATTERED: usize = 2;
const SCATTERED_WITH_SPARE_BITS: usize = 6;
/// Tries for an uncorrectable error. A perfect code has none.
const TRIES: usize = 200;
/// If all pairs are corrected, a search that fails takes a simulator too long on more cells than this.
const EXHAUSTED_CELLS: u64 = 128;

#[derive(Default)]
pub(super) struct Damage {
    /// The flipped cells, in ascending order.
    pub(super) cells: Vec<u64>,
    pub(super) is_corrected: bool,
}

/// The damage of each block of a testbench. The last block is always damaged.
pub(super) fn blocks(code: &Code, words: Words) -> Result<Vec<Damage>, Error> {
    let cells = code.cells();
    let mut errors = vec![Vec::new(); CLEAN_BLOCKS as usize];
    errors.extend([vec![0], vec![code.check_cells()[0]], Vec::new()]);

    let model = code.model_bursts();
    let multiple = model.count() - 1 - u128::from(cells);
    let spread = (0..PATTERNS).map(|number| number * multiple.saturating_sub(1) / (PATTERNS - 1));
    for error in spread.filter_map(|index| model.get(1 + u128::from(cells) + index)) {
        let places = || translates(code.shape(), error.cells());
        let crosses_border = |cells: &Vec<u64>| (cells[0] + 1).is_multiple_of(words.bits);
        errors.extend(
            places().next().into_iter().chain(places().find(crosses_border)).chain(places().last()),
        );
    }
    if code.doubles().is_some() {
        errors.extend([vec![1, cells - 1], vec![0, cells / 2]]);
    }
    let in_box = code.detect_box().and_then(|_| code.box_errors());
    let last_in_box = in_box.and_then(|errors| errors.get(errors.count() - 1));
    errors.extend(last_in_box.map(|error| error.cells().to_vec()));
    let to_detect = PatternAtOrigin::to_detect(code);
    let spread = to_detect.iter().step_by(to_detect.len().div_ceil(PATTERNS_TO_DETECT).max(1));
    errors.extend(spread.filter_map(|pattern| translates(code.shape(), &pattern.cells).last()));
    // Without a list of them, the decoder is combinational and has a testbench of its own.
    let patterns = PatternAtOrigin::all(code).unwrap_or_default();
    let kinds = patterns.iter().step_by(patterns.len().div_ceil(KINDS).max(1));
    errors.extend(kinds.filter_map(|kind| translates(code.shape(), &kind.cells).take(2).last()));
    errors.extend(uncorrectable(code)?);
    errors.extend(near_misses(code, &patterns)?);
    errors.extend([Vec::new(), vec![cells - 1]]);

    let mut blocks = Vec::new();
    for cells in errors {
        let is_corrected = matches!(outcome(code, &cells)?, Outcome::Corrected(_));
        if is_corrected || cells.is_empty() || can_simulate_failure(code) {
            blocks.push(Damage { cells, is_corrected });
        }
    }
    Ok(blocks)
}

fn can_simulate_failure(code: &Code) -> bool {
    code.doubles() != Some(Doubles::Correct)
        || code.is_detect_only()
        || code.cells() <= EXHAUSTED_CELLS
}

fn outcome(code: &Code, cells: &[u64]) -> Result<Outcome, Error> {
    let syndrome = cells
        .iter()
        .try_fold(Syndrome::default(), |sum, &cell| code.column(cell).map(|column| sum ^ column))?;
    Ok(code.locate(syndrome))
}

fn uncorrectable(code: &Code) -> Result<Vec<Vec<u64>>, Error> {
    let wanted = if code.spare_bits() > 0 { SCATTERED_WITH_SPARE_BITS } else { SCATTERED };
    let mut random = Random::new();
    let mut found = Vec::new();
    for _ in 0..TRIES {
        let mut cells: Vec<u64> = (0..3).map(|_| random.below(code.cells())).collect();
        cells.sort_unstable();
        cells.dedup();
        if found.len() < wanted && outcome(code, &cells)? == Outcome::Uncorrectable {
            found.push(cells);
        }
    }
    Ok(found)
}

/// Uncorrectable errors that a careless decoder would pass: in the check cells, those that look like a
/// pattern hanging over each edge, and one that only the last row sees.
fn near_misses(code: &Code, patterns: &[PatternAtOrigin]) -> Result<Vec<Vec<u64>>, Error> {
    let with_syndrome =
        |syndrome: Syndrome| cells::of_check_bits(code, code.check_bits_for(syndrome));
    let is_flagged =
        |cells: &[u64]| outcome(code, cells).map(|outcome| outcome == Outcome::Uncorrectable);

    let mut by_edge = BTreeMap::new();
    if let Some(crc) = Crc::of(code) {
        for pattern in patterns {
            let mut cells_per_step = 1;
            for (axis, extent) in pattern.extent_on_long_axes(code.shape()) {
                let length = crc.axes[axis].length;
                let corner = (length + 1 - extent) * cells_per_step;
                let syndrome = crc.ring.mul(crc.syndrome(&pattern.cells), crc.between(0, corner));
                let cells = with_syndrome(syndrome.into());
                if extent > 1 && !by_edge.contains_key(&(axis, extent)) && is_flagged(&cells)? {
                    by_edge.insert((axis, extent), cells);
                }
                cells_per_step *= length;
            }
        }
    }
    let mut misses: Vec<Vec<u64>> = by_edge.into_values().take(KINDS).collect();

    let mut last_row = bitvec![u8, Lsb0; 0; code.check_bits() as usize - 1];
    last_row.push(true);
    let in_last_row = with_syndrome(Syndrome::from_bytes(last_row.as_raw_slice())?);
    misses.extend(is_flagged(&in_last_row)?.then_some(in_last_row));
    Ok(misses)
}

/// A table of the flags that block number `index` must get: corrected in bit 0, uncorrectable in bit 1.
pub(super) fn expected_flags(
    module: &mut Module,
    name: &str,
    blocks: &[Damage],
    index: &Expr,
) -> Expr {
    let damaged = (0..).zip(blocks).filter(|(_, block)| !block.cells.is_empty());
    let flags = |block: &Damage| Expr::number(2, if block.is_corrected { 1 } else { 2 });
    module.table(name, 2, index, damaged.map(|(number, block)| (number, flags(block))))
}

/// A table of the flips in word number `index`, with the blocks end to end.
pub(super) fn flips(
    module: &mut Module,
    name: &str,
    words: Words,
    blocks: impl Iterator<Item = Vec<u64>>,
    index: &Expr,
) -> Expr {
    let in_block = |(number, bits): (u64, Vec<u64>)| {
        words.masks(&bits).into_iter().map(move |(word, mask)| (number * words.count + word, mask))
    };
    module.table(name, words.bits, index, (0..).zip(blocks).flat_map(in_block))
}

/// Far more cycles than these blocks take, with all stalls, pauses and resets.
pub(super) fn timeout_cycles(code: &Code, words: Words, blocks: &[Damage]) -> u64 {
    /// Stalls halve the throughput, and the host makes each search start over a few times.
    const MARGIN: u64 = 16;
    /// More than the writes of a repair, and the pauses between them.
    const CYCLES_TO_REPAIR: u64 = 400;
    // Where a failing search takes too long, the pairs that are tried start in the first two cells.
    let search = if can_simulate_failure(code) { search_cycles(code) } else { 4 * code.cells() };
    MARGIN * blocks.len() as u64 * (search + words.count + CYCLES_TO_REPAIR)
}
