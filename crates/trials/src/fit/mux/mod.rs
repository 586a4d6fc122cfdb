//! Compares a fitted code with the classes of word codes in a memory that multiplexes its columns.
//!
//! At the factor m, each row of the logged memory is cut from its left end into groups of m words, and
//! bit k of word w is cell `k * m + w` of its group. Every logged cell counts as a data bit.

mod picture;
mod table;

pub use table::{MuxComparison, MuxRow};

use super::found::Fit;
use super::goal::Goal;
use crate::Error;
use crate::counts::{Counts, Row};
use crate::fate::fate_in;
use crate::log::{Block, Layout, Log, RowEvidence, Tiling, gives_rows};
use burst_codes::{BitOrder, Class, Code, Request, Shape};
use std::collections::{BTreeSet, HashMap};

/// The search for a class takes seconds up to this width.
const MOST_DATA_BITS: u64 = 512;
/// The picture has a panel for each factor. This is room for every power of two.
const MOST_FACTORS: usize = 16;

/// The multiplexed memories to compare a fit with.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MuxOptions {
    /// How many words are interleaved bit by bit, like 1, 2, 4 and 8. There may be up to 16 factors.
    pub factors: Vec<u16>,
    /// The data bits of a word, up to 512. The default is those of [`Block::Data`], or of a logged word.
    pub data_bits: Option<u64>,
}

/// [`MuxOptions`] that have been checked and completed.
pub(super) struct Words {
    factors: BTreeSet<u16>,
    data_bits: u64,
}

impl MuxOptions {
    /// These factors, with words of the default width.
    pub fn new(factors: Vec<u16>) -> Self {
        Self { factors, data_bits: None }
    }

    pub(super) fn words(&self, logs: &[Log], of_goal: Option<u64>) -> Result<Words, Error> {
        let factors: BTreeSet<u16> = self.factors.iter().copied().collect();
        let logged = logs.first().map(|log| u64::from(log.reading().word_bits));
        let reason = match self.data_bits.or(of_goal).or(logged) {
            _ if factors.contains(&0) => "a factor must be at least 1, not 0".into(),
            _ if !(1..=MOST_FACTORS).contains(&factors.len()) => {
                format!("it takes from 1 to {MOST_FACTORS} factors, not {}", factors.len())
            }
            Some(data_bits @ 1..=MOST_DATA_BITS) => return Ok(Words { factors, data_bits }),
            Some(bits) => {
                format!("a word may have from 1 to {MOST_DATA_BITS} data bits, not {bits}")
            }
            None => "there is no log".into(),
        };
        Err(Error::Multiplexing(reason))
    }
}

impl Words {
    /// `progress` hears of each code that is built.
    pub(super) fn compare(
        &self,
        logs: &[Log],
        layout: &Layout,
        goal: &Goal,
        fit: &Fit,
        progress: impl Fn(),
    ) -> Result<MuxComparison, Error> {
        let build = |&class: &Class| {
            progress();
            Ok((class, Request::word(self.data_bits, class).build()?))
        };
        let codes: Vec<(Class, Code)> =
            Class::ALL.iter().map(build).collect::<Result<_, Error>>()?;
        let layout = Layout { row_bits: row_bits(logs, layout, goal, fit)?, ..layout.clone() };

        let mut rows = Vec::new();
        for &factor in &self.factors {
            let errors = self.errors(logs, &layout, goal.bit_order, factor)?;
            for (class, code) in &codes {
                let mut counts = Counts::default();
                // A class has its data first, so data bit i is cell i.
                for (bits, &words) in &errors {
                    counts.add_many(fate_in(code, bits)?, words);
                }
                let counts = counts.row(class.name(), code.check_bits());
                rows.push(row(code, self.data_bits, Some(factor), counts));
            }
        }
        let fitted = fit.recommended();
        let fitted_data_bits = match goal.block {
            Block::Data(bits) => bits,
            Block::Tile(_) => fitted.code.data_bits(),
        };
        Ok(MuxComparison {
            data_bits: self.data_bits,
            row_bits: layout.row_bits,
            classes: rows,
            fitted: row(&fitted.code, fitted_data_bits, None, fitted.held_out.clone()),
            fits_tiles: matches!(goal.block, Block::Tile(_)),
        })
    }

    /// Each set of bits that an event flipped in one word, ascending, with the number of such words.
    fn errors(
        &self,
        logs: &[Log],
        layout: &Layout,
        order: BitOrder,
        factor: u16,
    ) -> Result<HashMap<Vec<u64>, u64>, Error> {
        let factor = u64::from(factor);
        let group = Block::Tile(Shape::new(&[self.data_bits * factor])?);
        let mut errors = HashMap::new();
        for log in logs {
            Tiling::new(log, layout, &group, order)?.for_each_hit(|hit| {
                let mut cells = hit.error.to_vec();
                cells.sort_by_key(|cell| cell % factor);
                for word in cells.chunk_by(|one, other| one % factor == other % factor) {
                    let bits = word.iter().map(|cell| cell / factor).collect();
                    *errors.entry(bits).or_default() += 1;
                }
                Ok(())
            })?;
        }
        Ok(errors)
    }
}

/// A fit of words needs no row width, but a group of multiplexed words must end where its row does.
fn row_bits(logs: &[Log], layout: &Layout, goal: &Goal, fit: &Fit) -> Result<Option<u64>, Error> {
    let is_settled = fit.row_bits.is_some() || fit.row_evidence.is_some();
    if is_settled || !fit.doubts.is_empty() || logs.iter().all(gives_rows) {
        return Ok(fit.row_bits);
    }
    Ok(RowEvidence::of(logs, layout, goal.bit_order, 1)?.row_bits)
}

fn row(code: &Code, data_bits: u64, mux: Option<u16>, counts: Row) -> MuxRow {
    let overhead = f64::from(code.check_bits()) / data_bits as f64;
    MuxRow { code: code.clone(), mux, overhead, failed: counts.failed(), counts }
}
