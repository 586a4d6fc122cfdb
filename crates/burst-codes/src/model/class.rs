//! The names by which designers ask for a code on words.

use crate::shape::join;
use crate::{Doubles, Error, Model, Shape};
use alloc::format;
use core::{fmt, str::FromStr};

/// A class of word codes. [`Request::word`](crate::Request::word) builds one.
///
/// No class with "DED" in its name miscorrects any double error, however far apart its two bits are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// Single error correction, as by a Hamming code.
    Sec,
    /// Single error correction and double error detection, as by a Hsiao code.
    SecDed,
    /// Correction of a single error, or of two adjacent ones.
    SecDaec,
    /// [`Class::SecDaec`], and detection of every other double error. The codes that we build also
    /// detect three adjacent errors.
    SecDedDaec,
    /// Correction of any errors within three adjacent bits, and detection of every other double error.
    SecDedTaec,
    /// Correction of any two errors.
    Dec,
}

impl Class {
    /// Every class.
    pub const ALL: &[Self] =
        &[Self::Sec, Self::SecDed, Self::SecDaec, Self::SecDedDaec, Self::SecDedTaec, Self::Dec];

    /// Its name in lower case, like `sec-ded`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sec => "sec",
            Self::SecDed => "sec-ded",
            Self::SecDaec => "sec-daec",
            Self::SecDedDaec => "sec-ded-daec",
            Self::SecDedTaec => "sec-ded-taec",
            Self::Dec => "dec",
        }
    }

    /// The bursts that it corrects.
    pub fn model(self) -> Model {
        match self {
            Self::Sec | Self::SecDed | Self::Dec => Model::Box(adjacent_cells(1)),
            Self::SecDaec | Self::SecDedDaec => Model::Linf(2),
            Self::SecDedTaec => Model::Box(adjacent_cells(3)),
        }
    }

    /// What it guarantees for any other two flips.
    pub fn doubles(self) -> Option<Doubles> {
        match self {
            Self::Sec | Self::SecDaec => None,
            Self::SecDed | Self::SecDedDaec | Self::SecDedTaec => Some(Doubles::Detect),
            Self::Dec => Some(Doubles::Correct),
        }
    }

    /// The box that our codes of this class detect beyond its name, since that costs no check bit.
    pub(crate) fn box_also_detected(self) -> Option<Shape> {
        (self == Self::SecDedDaec).then(|| adjacent_cells(3))
    }
}

fn adjacent_cells(count: u64) -> Shape {
    Shape::new(&[count]).expect("a few cells in a line are a shape")
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a name in any letter case, with or without its hyphens, or with underscores for them.
impl FromStr for Class {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let letters = |name: &str| name.trim().replace(['-', '_'], "").to_ascii_lowercase();
        let found = Self::ALL.iter().copied().find(|class| letters(class.name()) == letters(name));
        let reason = || format!("{name:?} is not one of {}", join(Self::ALL, ", "));
        found.ok_or_else(|| Error::invalid("class", reason()))
    }
}
