//! Runs the flips of beam-test logs through a decoder.

pub(crate) mod data_words;
pub(crate) mod decode;

pub use decode::{ErrorShape, Replay};

use crate::decoder::Decoder;
use crate::log::{Logs, Reading, Settings};
use crate::reliability::{FailureRates, Mission};
use crate::{Caution, Error, Progress};
use burst_codes::{Code, text::counted};
use data_words::{logged_data_bits, may_log_data_words};
use std::fmt;
use std::io::{self, Read};

/// How to replay.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How the logs are read, and where their bits lie.
    pub logs: Settings,
    /// Whether each logged word is the data of one codeword. If not, the memory is cut into tiles.
    ///
    /// Unless this is stated, it holds for a code with [`Options::data_bits`]. Two cases are tiled even
    /// then: words that are as long as the codeword, and a code of two axes on rows of a stated width.
    pub data_words: Option<bool>,
    /// The data bits that the code was asked to hold, if it was chosen that way.
    pub data_bits: Option<u64>,
    /// The memory in service, to get its failure rates.
    pub mission: Option<Mission>,
}

/// What [`run`] found.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    #[serde(flatten)]
    decoder: Decoder,
    /// The counts and the shapes. Truncate the shapes for a shorter report.
    #[serde(flatten)]
    pub replay: Replay,
    /// How often the memory of [`Options::mission`] would fail.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure_rates: Option<FailureRates>,
    /// The name of each log, and what was understood of it.
    #[serde(skip)]
    pub readings: Vec<(String, Reading)>,
    /// Reasons for doubt.
    #[serde(skip)]
    pub cautions: Vec<Caution>,
}

/// Decodes each block that was hit. Each of `logs` has a name, and is a run of its own.
///
/// Bits of a word count from its top if the code's bit order is [`Msb`](burst_codes::BitOrder::Msb).
/// A step of `progress` is one flip.
///
/// # Errors
/// If a log cannot be read, the code cannot be laid on the memory, or the mission has no failure rates.
pub fn run(
    code: &Code,
    logs: impl IntoIterator<Item = io::Result<(String, impl Read)>>,
    options: &Options,
    progress: impl Fn(Progress<'_>),
) -> Result<Report, Error> {
    let Settings { word_bits, layout, .. } = &options.logs;
    let data_bits = match (options.data_words, options.data_bits) {
        (Some(true), asked) => asked.or(Some(code.data_bits())),
        (None, Some(asked)) => logged_data_bits(code, asked, *word_bits, layout),
        (Some(false), _) | (None, None) => None,
    };
    let mut read = options.logs.read(logs, data_bits, &progress)?;
    let is_tiled_by_default = data_bits.is_none() && options.data_words.is_none();
    if is_tiled_by_default && read.logs.iter().any(|log| may_log_data_words(code, log)) {
        read.warn([Caution::MayBeDataWords(code.cells())], &progress);
    }

    progress(Progress::Started(Some(read.logs.iter().map(|log| log.reading().flips).sum())));
    let advance = |flips| progress(Progress::Advanced(flips));
    let replay = decode::replay(code, &read.logs, layout, data_bits, advance)?;
    read.warn(replay.doubts.iter().cloned().map(Caution::Layout), &progress);
    let failure_rates =
        options.mission.map(|mission| replay.failure_rates(&mission)).transpose()?;
    let Logs { readings, cautions, .. } = read;
    Ok(Report { decoder: code.into(), replay, failure_rates, readings, cautions })
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Replay { flips, blocks_hit, comparison, interleaved_words, shapes, .. } = &self.replay;
        let (flips, blocks) = (counted(*flips, "flip"), counted(*blocks_hit, "block"));
        writeln!(f, "{}\n\n{flips} hit {blocks}:\n{comparison}", self.decoder)?;
        writeln!(f, "The interleaved code has {interleaved_words} words in a block.\n")?;
        if let Some(rates) = &self.failure_rates {
            writeln!(f, "{rates}")?;
        }
        if !shapes.is_empty() {
            writeln!(
                f,
                "// The commonest error shapes. From here on, this is a file for --patterns."
            )?;
        }
        for ErrorShape { pattern, blocks, corrected } in shapes {
            write!(f, "\n// {}, {corrected} corrected\n{pattern}", counted(*blocks, "block"))?;
        }
        Ok(())
    }
}
