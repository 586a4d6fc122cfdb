//! Encodes, damages, repairs and compares blocks in memory. [`Sweep`] does so at a range of flip rates.

pub(crate) mod blocks;
mod picture;
mod plot;
mod sweep;

pub use crate::channel::Channel;
pub use plot::Point;
pub use sweep::{Rates, Sweep};

use crate::counts::{Comparison, Row};
use crate::decoder::Decoder;
use crate::doubles::{DoubleErrors, has_other_doubles};
use crate::{Error, Progress};
use blocks::{Data, Simulation};
use burst_codes::{Code, text::counted};
use std::fmt;
use std::io::Read;

/// Up to this many cells, counting every double error takes no noticeable time.
const ALWAYS_COUNTED_CELLS: u64 = 256;

/// What to simulate.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How each block is damaged.
    pub channel: Channel,
    /// How many blocks of random data to encode. The default is [`Channel::default_blocks`].
    pub blocks: Option<u64>,
    /// The same seed gives the same result.
    pub seed: u64,
}

/// What [`run`] found.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    #[serde(flatten)]
    decoder: Decoder,
    channel: String,
    /// The counts.
    #[serde(flatten)]
    pub comparison: Comparison,
    /// What becomes of every double error, for a small code or [`Channel::Double`].
    pub other_double_errors: Option<DoubleErrors>,
    /// Whether the code handled every error that it promises to.
    #[serde(skip)]
    pub holds: bool,
    #[serde(skip)]
    picture: String,
}

/// Encodes all of `data`, or else random blocks. It damages each block, repairs it and compares it
/// with what was sent. A step of `progress` is one block; with `data`, no start is announced.
///
/// # Errors
/// If the channel does not suit the code, the code cannot encode blocks in memory, or reading fails.
pub fn run(
    code: &Code,
    data: Option<&mut dyn Read>,
    options: &Options,
    progress: impl Fn(Progress<'_>) + Sync,
) -> Result<Report, Error> {
    let Options { channel, blocks, seed } = *options;
    let data = match data {
        Some(reader) => Data::Reader(reader),
        None => {
            let blocks = blocks.unwrap_or_else(|| channel.default_blocks(code));
            progress(Progress::Started(Some(blocks)));
            Data::RandomBlocks(blocks)
        }
    };
    let Simulation { comparison, example } =
        blocks::simulate(code, channel, data, seed, |blocks| progress(Progress::Advanced(blocks)))?;

    let is_worth_counting = channel == Channel::Double || code.cells() <= ALWAYS_COUNTED_CELLS;
    let counts_doubles = is_worth_counting && has_other_doubles(code);
    Ok(Report {
        decoder: code.into(),
        channel: channel.to_string(),
        holds: channel.promise_holds(code, &comparison.ours),
        comparison,
        other_double_errors: if counts_doubles { DoubleErrors::count(code)? } else { None },
        picture: picture::draw(code.shape(), &example),
    })
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\ndamage: {}\n", self.decoder, self.channel)?;
        if !self.picture.is_empty() {
            writeln!(f, "One damaged block, with # for a flipped cell:\n{}", self.picture)?;
        }
        let Row { blocks, clean, .. } = self.comparison.ours;
        let damaged = blocks - clean;
        writeln!(f, "{}, {damaged} damaged:\n{}", counted(blocks, "block"), self.comparison)?;
        if let Some(DoubleErrors { pairs, miscorrected, share, .. }) = &self.other_double_errors {
            writeln!(
                f,
                "Of all {pairs} double errors outside the model, exactly {miscorrected} ({:.1}%) are miscorrected.",
                100.0 * share
            )?;
        }
        Ok(())
    }
}
