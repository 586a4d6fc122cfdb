//! What a code promises for errors outside its model.

use super::pattern::{all_within, check_all_fit, make_canonical};
use crate::{Error, Model, Pattern, Shape, limits};
use alloc::{format, vec, vec::Vec};
use core::{fmt, str::FromStr};

/// What becomes of any two flipped cells that are no pattern of the model.
///
/// ```
/// use burst_codes::{Doubles, Model, Outcome, Request};
///
/// let request = Request::new("1".parse()?, Model::Linf(2)).grow_to_hold(64, 0);
/// let code = request.doubles(Doubles::Detect).build()?;
/// assert_eq!(code.check_bits(), 11);
/// assert_eq!(code.locate(code.column(3)? ^ code.column(40)?), Outcome::Uncorrectable);
/// # Ok::<(), burst_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Doubles {
    /// They read as uncorrectable, as with SEC-DED.
    Detect,
    /// They are corrected too, as with double-error BCH.
    Correct,
}

impl fmt::Display for Doubles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Detect => "detect",
            Self::Correct => "correct",
        })
    }
}

/// Reads `detect` or `correct`, in any letter case.
impl FromStr for Doubles {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.trim().to_ascii_lowercase().as_str() {
            "detect" => Ok(Self::Detect),
            "correct" => Ok(Self::Correct),
            _ => Err(Error::invalid("guarantee", format!("{name:?} is not detect or correct"))),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Guarantees {
    pub(crate) doubles: Option<Doubles>,
    /// Any flips within it are corrected or read as uncorrectable.
    pub(crate) detect_box: Option<Shape>,
    /// The same holds for each of these.
    detect_patterns: Vec<Pattern>,
}

impl Guarantees {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn detect_patterns(&self) -> &[Pattern] {
        &self.detect_patterns
    }

    pub(crate) fn set_detect_patterns(&mut self, mut patterns: Vec<Pattern>) {
        make_canonical(&mut patterns);
        self.detect_patterns = patterns;
    }

    /// The patterns within the box and those of the list, each once, correctable ones included.
    pub(crate) fn patterns_to_detect(&self, shape: &Shape) -> Result<Vec<Pattern>, Error> {
        let listed = &self.detect_patterns;
        Error::check_limit("the number of patterns to detect", listed.len(), limits::PATTERNS)?;
        check_all_fit(listed, shape)?;
        let mut patterns = self.box_patterns(shape)?;
        patterns.retain(|pattern| listed.binary_search(pattern).is_err());
        patterns.extend_from_slice(listed);
        Ok(patterns)
    }

    /// The patterns within the box, correctable ones included.
    pub(crate) fn box_patterns(&self, shape: &Shape) -> Result<Vec<Pattern>, Error> {
        let Some(window) = &self.detect_box else { return Ok(Vec::new()) };
        all_within(window, shape, limits::DETECT_BOX_CELLS).map_err(|error| match error {
            Error::BoxTooLarge { .. } => Error::Limit {
                what: "the number of cells of a box to detect",
                limit: limits::DETECT_BOX_CELLS.into(),
            },
            other => other,
        })
    }
}

/// A model and its guarantees as lists of patterns, which is how searches and the proof of
/// `cyclic` take them.
pub(crate) struct Requirements {
    /// Each place of these needs a syndrome of its own. The single flip is first.
    pub(crate) corrected: Vec<Pattern>,
    /// These may share syndromes with one another, but not with those or with zero.
    pub(crate) detected: Vec<Pattern>,
    /// Whether all other pairs of cells must be corrected, or detected.
    pub(crate) pairs: Option<Doubles>,
}

impl Requirements {
    pub(crate) fn new(
        shape: &Shape,
        model: &Model,
        guarantees: &Guarantees,
    ) -> Result<Self, Error> {
        let (mut corrected, pairs) = match model.patterns(shape) {
            // A model with too many pairs to list is served by telling all pairs apart.
            Err(Error::Limit { .. }) if model.metric().is_some() && !guarantees.is_empty() => {
                (vec![Pattern::single()], Some(Doubles::Correct))
            }
            patterns => (patterns?, guarantees.doubles),
        };
        if pairs == Some(Doubles::Correct) {
            corrected.retain(|pattern| !pattern.is_pair());
        }

        let mut detected = guarantees.patterns_to_detect(shape)?;
        detected.retain(|pattern| corrected.binary_search(pattern).is_err());
        if pairs.is_some() {
            detected.retain(|pattern| !pattern.is_pair());
        }
        Ok(Self { corrected, detected, pairs })
    }
}
