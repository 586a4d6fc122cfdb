//! What restoring a stream found.

use crate::Caution;
use burst_codes::{Code, Tally};
use serde::{Serialize, Serializer};
use std::fmt;
use std::ops::Range;

/// Keeps memory bounded on a large file of noise.
const LOST_RANGES: usize = 1 << 16;

/// What to write once some data is lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnLoss {
    /// Nothing more, so that every byte written is vouched for. The rest is still examined.
    Stop,
    /// The decoder's best guess, so that later bytes keep their offsets.
    Salvage,
}

/// How to restore a container. An [`OnLoss`] alone will do for one that repairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Policy {
    pub(crate) on_loss: OnLoss,
    pub(crate) is_detect_only: bool,
}

impl Policy {
    /// Changes no block, and counts each stretch with a damaged one as lost: see [`Code::detect_only`].
    pub fn detect_only(on_loss: OnLoss) -> Self {
        Self { on_loss, is_detect_only: true }
    }
}

impl From<OnLoss> for Policy {
    fn from(on_loss: OnLoss) -> Self {
        Self { on_loss, is_detect_only: false }
    }
}

/// What is wrong with a container as a whole. It is serialised as its description.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The trailer is in its place but incomplete.
    Clipped,
    /// Foreign bytes follow the trailer.
    Appended,
    /// The trailer is last, but the body has the wrong size for it.
    Resized,
    /// There is no trailer, so the length is unknown.
    NoTrailer,
    /// Each stretch is sound, but they come from different files.
    Mixed,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Clipped => "the container is truncated within its trailer",
            Self::Appended => "the container has extra bytes appended after its trailer",
            Self::Resized => "the container has the wrong size: bytes were removed or inserted",
            Self::NoTrailer => "the container is truncated, or its trailer is destroyed",
            Self::Mixed => "the stretches do not all belong to the file that the trailer describes",
        })
    }
}

impl Serialize for Fault {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// What restoring a stream found.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[must_use = "some data may be lost"]
#[non_exhaustive]
pub struct Findings {
    /// The spec of the code.
    pub spec: String,
    /// The bytes of data that were decoded, lost ones included.
    pub bytes: u64,
    /// All blocks.
    pub blocks: u64,
    /// The blocks in which the decoder flipped a burst.
    pub corrected: u64,
    /// The blocks that no burst explains.
    pub uncorrectable: u64,
    /// Whether a copy of the header or of the trailer was damaged.
    pub frame_repaired: bool,
    /// Byte ranges of the original that cannot be vouched for, ascending.
    ///
    /// Past 65,536 ranges, the last covers all the rest.
    pub lost: Vec<Range<u64>>,
    /// What is wrong with the container as a whole.
    pub fault: Option<Fault>,
    /// Whether data may be missing after the last byte.
    pub end_unknown: bool,
    /// The [errors that cannot have been missed](Code::always_detected), if nothing was repaired.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub always_detected: Option<String>,
    /// Reasons to doubt bare codewords, even if they are whole. A container has checksums instead.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cautions: Vec<Caution>,
}

impl Findings {
    /// Whether nothing is lost and nothing is faulty.
    pub fn is_whole(&self) -> bool {
        self.lost.is_empty() && self.fault.is_none()
    }

    pub(crate) fn new(code: &Code) -> Self {
        let always_detected = code.is_detect_only().then(|| code.always_detected());
        Self { spec: code.spec(), always_detected, ..Self::default() }
    }

    pub(crate) fn count(&mut self, tally: Tally) {
        self.blocks += tally.blocks;
        self.corrected += tally.corrected;
        self.uncorrectable += tally.uncorrectable;
    }

    /// Ranges come in ascending order.
    pub(crate) fn lose(&mut self, range: Range<u64>) {
        let is_full = self.lost.len() == LOST_RANGES;
        match self.lost.last_mut() {
            _ if range.is_empty() => {}
            Some(last) if is_full || last.end >= range.start => last.end = last.end.max(range.end),
            _ => self.lost.push(range),
        }
    }
}
