//! Finds the codes that correct most of the errors in beam-test logs.
//!
//! The shapes of the errors are ranked by the blocks that each would save, per syndrome that it takes.
//! For each number of check bits, a code corrects as many of the top-ranked shapes as possible. It is
//! judged by cross-validation: each fifth of the blocks is decoded by a code fitted to the others.
//!
//! ```
//! use burst_trials::burst_codes::Pattern;
//! use burst_trials::fit::{self, Goal, Options};
//! use burst_trials::log::{Beam, Block};
//!
//! let planted = Pattern::parse_all("#\n#\n")?;
//! let mut text = Vec::new();
//! Beam::new(planted.clone()).write_log(&mut text)?;
//!
//! let options = Options::new(Goal::new(Block::Tile("4x16".parse()?)));
//! let found = fit::run([Ok(("run 1".into(), &text[..]))], &options, |_| {})?.fit;
//! assert_eq!((found.row_bits, &found.shapes[0].pattern), (Some(1024), &planted[0]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod codes;
mod folds;
mod found;
mod goal;
mod mux;
mod picture;
pub(crate) mod search;
mod text;

pub use found::{Fit, FittedCode, RankedShape};
pub use goal::Goal;
pub use mux::{MuxComparison, MuxOptions, MuxRow};

use crate::log::{Block, Reading, Settings};
use crate::reliability::{FailureRates, Mission};
use crate::{Caution, Error, Progress};
use std::fmt;
use std::io::{self, Read};

/// What to fit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What every code must do.
    pub goal: Goal,
    /// How the logs are read, and where their bits lie. The width of a row is inferred unless stated.
    pub logs: Settings,
    /// The memory in service, to get its failure rates with the recommended code.
    pub mission: Option<Mission>,
    /// Also compare the recommended code with word codes in a memory that multiplexes its columns.
    pub compare_mux: Option<MuxOptions>,
}

impl Options {
    /// The options that state nothing but the goal.
    pub fn new(goal: Goal) -> Self {
        Self { goal, logs: Settings::default(), mission: None, compare_mux: None }
    }
}

/// What [`run`] found.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The codes, and how well they did.
    #[serde(flatten)]
    pub fit: Fit,
    /// How often the memory of [`Options::mission`] would fail.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure_rates: Option<FailureRates>,
    /// The comparison that [`Options::compare_mux`] asks for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplexing: Option<MuxComparison>,
    /// The name of each log, and what was understood of it.
    #[serde(skip)]
    pub readings: Vec<(String, Reading)>,
    /// Reasons for doubt.
    #[serde(skip)]
    pub cautions: Vec<Caution>,
}

/// Fits a code for each number of check bits. Each of `logs` has a name, and is a run of its own.
///
/// A step of `progress` is one code that is built; there are some dozens.
///
/// # Errors
/// If a log cannot be read, the events are too few, a tile of several rows needs a width that the logs
/// do not show, no code has as few check bits as asked, the mission has no failure rates, or the
/// multiplexing to compare is out of range.
pub fn run(
    logs: impl IntoIterator<Item = io::Result<(String, impl Read)>>,
    options: &Options,
    progress: impl Fn(Progress<'_>),
) -> Result<Report, Error> {
    let data_bits = match options.goal.block {
        Block::Data(bits) => Some(bits),
        Block::Tile(_) => None,
    };
    let mut read = options.logs.read(logs, data_bits, &progress)?;
    let words = options.compare_mux.as_ref().map(|mux| mux.words(&read.logs, data_bits));
    let words = words.transpose()?;
    progress(Progress::Started(None));
    let advance = || progress(Progress::Advanced(1));
    let fit = search::fit(&read.logs, &options.logs.layout, &options.goal, advance)?;

    let compare = |words: mux::Words| {
        words.compare(&read.logs, &options.logs.layout, &options.goal, &fit, advance)
    };
    let multiplexing = words.map(compare).transpose()?;

    read.warn(fit.doubts.iter().cloned().map(Caution::Layout), &progress);
    read.warn(fit.has_too_few_bursts().then_some(Caution::TooFewBursts), &progress);
    let is_masked = options.goal.invert_mask.is_some();
    let misses_dead_memory = is_masked && !fit.recommended().code.detects_dead_memory();
    read.warn(misses_dead_memory.then_some(Caution::DeadMemoryUndetected), &progress);
    let failure_rates = options.mission.map(|mission| fit.failure_rates(&mission)).transpose()?;
    Ok(Report {
        fit,
        failure_rates,
        multiplexing,
        readings: read.readings,
        cautions: read.cautions,
    })
}

impl Report {
    /// The picture of the comparison with multiplexing if there is one, and else that of the fit.
    ///
    /// # Errors
    /// If the drawing fails.
    pub fn to_svg(&self) -> Result<String, Error> {
        self.multiplexing.as_ref().map_or_else(|| self.fit.to_svg(), MuxComparison::to_svg)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.fit)?;
        if let Some(rates) = &self.failure_rates {
            write!(f, "\n{rates}")?;
        }
        self.multiplexing.as_ref().map_or(Ok(()), |comparison| write!(f, "\n{comparison}"))
    }
}
