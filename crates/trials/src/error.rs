use crate::evidence::{Doubt, RowEvidence};
use burst_readers::Refusal;

/// Why a trial could not be run.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The code cannot be used for this.
    #[error(transparent)]
    Code(#[from] burst_codes::Error),
    /// The data to encode could not be read.
    #[error("cannot read the data")]
    Read(#[source] std::io::Error),
    /// A log could not be written.
    #[error("cannot write the log")]
    Write(#[source] std::io::Error),
    /// The chance of a flip is no probability.
    #[error("the rate {0} is not between 0 and 1")]
    Rate(f64),
    /// The flips of a block would be too many to list.
    #[error("the rate {0} is above the limit of 2^20 flips in a block")]
    TooManyFlips(f64),
    /// The cluster is empty, or larger than the block or than 256 cells.
    #[error("the cluster size must be from 1 to the limit of {limit}")]
    ClusterSize {
        /// The largest size for this code.
        limit: u64,
    },
    /// The rates of a sweep are malformed.
    #[error("{0}")]
    Rates(&'static str),
    /// A table or a plot could not be made.
    #[error("cannot present the results: {0}")]
    Presentation(String),
    /// A full proof of this many patterns would take days.
    #[error("{0} patterns are above the limit of 2^36 for a full proof")]
    TooManyPatterns(u128),
    /// Tiles of several rows need the width of the memory.
    #[error("a two-dimensional shape needs the number of cells in one row of the memory")]
    NoRowBits,
    /// A log cannot be laid on a shape of three or more axes.
    #[error("a log describes a plane, so the shape must have one or two axes")]
    NotAPlane,
    /// The layout is malformed, or does not go with a log.
    #[error("{0}")]
    Layout(String),
    /// The width of a row cannot be inferred, since the addresses are not what they seem.
    #[error("{0}")]
    DoubtedLayout(Doubt),
    /// The width of a row is needed, and the logs do not show it.
    #[error("{0}")]
    NoRowEvidence(RowEvidence),
    /// Nothing can be fitted to so little.
    #[error(
        "the events are too few to fit: at most {blocks} blocks were hit, and it takes {least}"
    )]
    TooFewEvents {
        /// No more than these were hit.
        blocks: u64,
        /// The fewest that are fitted.
        least: u64,
    },
    /// No code has as few check bits as were asked for.
    #[error("single flips and the guarantees alone take {0} check bits")]
    TooFewCheckBits(u32),
    /// The failure rates cannot be given for this memory or this log.
    #[error("{0}")]
    Mission(String),
    /// A log could not be opened.
    #[error(transparent)]
    Open(std::io::Error),
    /// The log of this name could not be read.
    #[error("{0}")]
    Log(String, #[source] Box<Refusal>),
    /// The multiplexing factors or the words of a comparison are out of range.
    #[error("cannot compare multiplexing: {0}")]
    Multiplexing(String),
    /// A goal asks for inverted check bits in more than one way.
    #[error(
        "check bits are inverted for a dead memory, by a mask or for erased memory, not for several"
    )]
    SeveralInversions,
    /// The proof of a matrix that is too large to become a code is past this limit.
    #[error(
        "{0}; prove the matrix of a smaller array, or ask for less. One of our own codes can be \
         verified at any size from its spec, by a sample"
    )]
    ProofTooLarge(burst_codes::Error),
    /// No channel has this name.
    #[error("channel must be model, double, random or cluster, not {0:?}")]
    UnknownChannel(String),
    /// The random channel was named without its rate.
    #[error("the random channel needs a rate")]
    NoRate,
    /// A channel was given the parameter of another.
    #[error("a rate belongs to the random channel, and a size to the cluster channel")]
    MixedChannels,
}
