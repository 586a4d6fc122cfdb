//! The result of a fit, and which of its codes to take.

use crate::Error;
use crate::counts::{Comparison, Row};
use crate::interleaved::Interleaved;
use crate::log::{Doubt, RowEvidence};
use crate::reliability::{EventShapes, FailureRates, Mission};
use burst_codes::{Code, Pattern};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

/// With fewer blocks of several flips, a shape that makes a tenth of them may well be missing.
const LEAST_BURSTS: u64 = 30;

/// A shape that is worth correcting.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RankedShape {
    /// It has two cells or more.
    #[serde(rename = "drawing")]
    pub pattern: Pattern,
    /// The blocks that it hit.
    pub blocks: u64,
}

/// The best code for one number of check bits.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FittedCode {
    /// The code, which was fitted to all of the logs.
    #[serde(rename = "spec")]
    pub code: Code,
    /// It corrects single flips and the first so many of [`Fit::shapes`].
    pub shapes: usize,
    /// Every block that was hit, decoded by a code of this size that was fitted without it.
    #[serde(flatten)]
    pub held_out: Row,
}

/// The codes that were fitted to some logs. It displays as a report.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The cells in a row, as stated or inferred. Logs that give rows need none.
    pub row_bits: Option<u64>,
    /// What the logs show of the row width, unless it was stated or is not needed.
    pub row_evidence: Option<RowEvidence>,
    /// What speaks against the layout.
    pub doubts: Vec<Doubt>,
    /// The blocks that had more than one flip.
    pub bursts: u64,
    /// The shapes that the largest code corrects, the most valuable first.
    pub shapes: Vec<RankedShape>,
    /// At least one code, in the order of their check bits.
    pub codes: Vec<FittedCode>,
    /// SEC-DED, double-error BCH, and SEC-DED interleaved just enough to match the recommended code.
    pub baselines: Vec<Row>,
    /// The words in a block of the interleaved SEC-DED.
    pub interleaved_words: u64,
    pub(super) interleaved: Interleaved,
    pub(super) events: EventShapes,
}

pub(super) fn recommended(codes: &[FittedCode]) -> &FittedCode {
    let good_enough =
        codes.iter().map(|one| one.held_out.intervals.corrected[0]).fold(0.0, f64::max);
    let is_good = |one: &&FittedCode| {
        one.held_out.corrected as f64 >= good_enough * one.held_out.blocks as f64
    };
    codes.iter().find(is_good).unwrap_or(&codes[0])
}

impl Fit {
    /// The smallest code whose share of corrected blocks lies within the best one's interval.
    pub fn recommended(&self) -> &FittedCode {
        recommended(&self.codes)
    }

    /// A baseline that corrects as many blocks as the recommended code, with no more check bits.
    pub fn baseline_as_good(&self) -> Option<&Row> {
        let ours = &self.recommended().held_out;
        self.baselines
            .iter()
            .find(|row| row.check_bits <= ours.check_bits && row.corrected >= ours.corrected)
    }

    /// Whether so few blocks had several flips that common shapes may be missing.
    pub fn has_too_few_bursts(&self) -> bool {
        self.bursts < LEAST_BURSTS
    }

    /// How often the recommended code and the baselines would fail on `mission`.
    ///
    /// # Errors
    /// If the memory holds no block, or events meet in most blocks.
    pub fn failure_rates(&self, mission: &Mission) -> Result<FailureRates, Error> {
        let FittedCode { code, held_out, .. } = self.recommended();
        let singles = Comparison { ours: held_out.clone(), baselines: self.baselines.clone() };
        FailureRates::new(code, self.interleaved, &singles, &self.events, mission)
    }
}

impl Serialize for Fit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let FittedCode { code, held_out, .. } = self.recommended();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("row_bits", &self.row_bits)?;
        map.serialize_entry("row_evidence", &self.row_evidence)?;
        map.serialize_entry("doubts", &self.doubts)?;
        map.serialize_entry("blocks_hit", &held_out.blocks)?;
        map.serialize_entry("blocks_with_bursts", &self.bursts)?;
        map.serialize_entry("too_few_events", &self.has_too_few_bursts())?;
        map.serialize_entry("baseline_as_good", &self.baseline_as_good().map(|row| row.name))?;
        map.serialize_entry("recommended_check_bits", &code.check_bits())?;
        map.serialize_entry("spec", code)?;
        map.serialize_entry("codes", &self.codes)?;
        map.serialize_entry("baselines", &self.baselines)?;
        map.serialize_entry("interleaved_words", &self.interleaved_words)?;
        map.serialize_entry("shapes", &self.shapes)?;
        map.end()
    }
}
