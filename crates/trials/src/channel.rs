//! The ways in which a block gets damaged.

use crate::Error;
use crate::counts::Row;
use crate::random::{Generator, random_burst};
use burst_codes::{Code, Doubles};
use rand::RngExt;
use std::collections::HashSet;
use std::fmt;

/// A cluster has this many cells unless its size is given.
const DEFAULT_CLUSTER: u64 = 3;
/// One particle flips far fewer cells than this.
const CLUSTER_LIMIT: u64 = 256;
/// The flips of a block are listed in memory.
const FLIP_LIMIT: f64 = (1 << 20) as f64;

/// This many blocks show a share of 0.01%.
const USUAL_BLOCKS: u64 = 100_000;
/// About a second's work, counted in clean cells.
const USUAL_WORK: f64 = (1_u64 << 32) as f64;
/// A flip costs about as much as this many clean cells.
const FLIP_WORK: f64 = 256.0;
/// A cluster on a line grows only at its ends, so it costs this much times its size squared.
const GROWTH_WORK: f64 = 16.0;

/// How each block is damaged.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Channel {
    /// One pattern of the code's model, all equally likely.
    #[default]
    Model,
    /// Any two cells.
    Double,
    /// Each cell on its own, with this chance.
    Random(f64),
    /// This many cells that touch, diagonals included.
    Cluster(u64),
}

impl Channel {
    /// The channel named `model`, `double`, `random` or `cluster`. Without a name, a `rate` or a
    /// `cluster_size` selects its own channel, and the default is [`Channel::Model`].
    ///
    /// # Errors
    /// If the name is unknown, or the parameters are not those of one channel.
    pub fn select(
        name: Option<&str>,
        rate: Option<f64>,
        cluster_size: Option<u64>,
    ) -> Result<Self, Error> {
        match (name, rate, cluster_size) {
            (None | Some("model"), None, None) => Ok(Self::Model),
            (Some("double"), None, None) => Ok(Self::Double),
            (None | Some("random"), Some(rate), None) => Ok(Self::Random(rate)),
            (None | Some("cluster"), None, size) => {
                Ok(Self::Cluster(size.unwrap_or(DEFAULT_CLUSTER)))
            }
            (Some("random"), None, None) => Err(Error::NoRate),
            (Some(other), None, None) => Err(Error::UnknownChannel(other.into())),
            _ => Err(Error::MixedChannels),
        }
    }

    /// How many blocks to simulate when nobody says: 100,000, or fewer if they are slow.
    pub fn default_blocks(self, code: &Code) -> u64 {
        let cells = code.cells() as f64;
        let damage_work = match self {
            Self::Model | Self::Double => 0.0,
            Self::Random(rate) => cells * (FLIP_WORK * rate),
            Self::Cluster(size) => GROWTH_WORK * (size as f64).powi(2),
        };
        let work_per_block = cells.max(damage_work);
        ((USUAL_WORK / work_per_block) as u64).clamp(1, USUAL_BLOCKS)
    }

    /// Whether `code` did with this channel's errors all that it promises for them.
    pub fn promise_holds(self, code: &Code, counts: &Row) -> bool {
        match (self, code.doubles()) {
            (Self::Model | Self::Double, _) if code.is_detect_only() => {
                counts.detected == counts.blocks
            }
            (Self::Model, _) | (Self::Double, Some(Doubles::Correct)) => {
                counts.corrected == counts.blocks
            }
            (Self::Double, Some(_)) => counts.miscorrected == 0,
            _ => true,
        }
    }

    pub(crate) fn validate(self, code: &Code) -> Result<(), Error> {
        let limit = code.cells().min(CLUSTER_LIMIT);
        match self {
            Self::Random(rate) if !(0.0..=1.0).contains(&rate) => Err(Error::Rate(rate)),
            Self::Random(rate) if rate * code.cells() as f64 > FLIP_LIMIT => {
                Err(Error::TooManyFlips(rate))
            }
            Self::Cluster(size) if !(1..=limit).contains(&size) => {
                Err(Error::ClusterSize { limit })
            }
            _ => Ok(()),
        }
    }

    /// Fills `error` with the cells to flip, ascending.
    pub(crate) fn draw(self, code: &Code, rng: &mut Generator, error: &mut Vec<u64>) {
        error.clear();
        match self {
            Self::Model => error.extend(random_burst(code, rng).cells()),
            Self::Double => {
                let first = rng.random_range(0..code.cells());
                error.extend([first, (first + rng.random_range(1..code.cells())) % code.cells()]);
            }
            Self::Random(rate) => scatter(code.cells(), rate, rng, error),
            Self::Cluster(size) => grow_cluster(code, size, rng, error),
        }
        error.sort_unstable();
    }
}

/// The gaps between flips are geometric, so the cost follows the flips, not the cells.
fn scatter(cells: u64, rate: f64, rng: &mut Generator, error: &mut Vec<u64>) {
    if rate == 0.0 {
        return;
    }
    let mut gap = || ((1.0 - rng.random::<f64>()).ln() / (-rate).ln_1p()) as u64;
    let first = gap();
    let flips = std::iter::successors(Some(first), |cell| cell.checked_add(gap())?.checked_add(1));
    error.extend(flips.take_while(|&cell| cell < cells));
}

/// From a random cell, keeps adding a random neighbour (diagonals too) of a random member.
fn grow_cluster(code: &Code, size: u64, rng: &mut Generator, cluster: &mut Vec<u64>) {
    let lengths = code.shape().lengths();
    cluster.push(rng.random_range(0..code.cells()));
    let mut members = HashSet::from([cluster[0]]);
    while (cluster.len() as u64) < size {
        let mut rest = cluster[rng.random_range(0..cluster.len())];
        let mut neighbour = 0;
        let mut stride = 1;
        for &length in lengths.iter().rev() {
            let at = rest % length;
            neighbour += stride * rng.random_range(at.saturating_sub(1)..length.min(at + 2));
            rest /= length;
            stride *= length;
        }
        if members.insert(neighbour) {
            cluster.push(neighbour);
        }
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Model => write!(f, "one pattern of the model in each block"),
            Self::Double => write!(f, "any two cells in each block"),
            Self::Random(rate) => write!(f, "each cell flips with chance {rate:e}"),
            Self::Cluster(size) => write!(f, "one cluster of {size} cells in each block"),
        }
    }
}
