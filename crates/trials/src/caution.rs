//! Reasons to doubt a result, and their words.

use crate::evidence::Doubt;
use burst_codes::{Code, Construction, IgnoredOption, Request};
use std::fmt;

/// A reason to doubt a result. The job has run all the same.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Caution {
    /// An option of the request had no effect.
    IgnoredOption(IgnoredOption),
    /// The code cannot encode, for this reason.
    CannotEncode(burst_codes::Error),
    /// The log of this name may not have been read as the user meant.
    Reading(String, burst_readers::Caution),
    /// In the log of this name, so many flips had come in an earlier event too.
    RecurringFlips(String, u64),
    /// The logs were cut into blocks of so many cells, but each word may be a codeword's data.
    MayBeDataWords(u64),
    /// The memory may not be laid out as stated.
    Layout(Doubt),
    /// So few blocks had several flips that common shapes may be missing from a fit.
    TooFewBursts,
    /// With the mask that was given, a block of all zeros or of all ones may pass as data.
    DeadMemoryUndetected,
}

impl Caution {
    /// One for each option of `request` that had no effect on the `code` that it built, or a doubtful one.
    pub fn of_request(request: &Request, code: &Code) -> Vec<Self> {
        let ignored = request.ignored_options(code).into_iter().map(Self::IgnoredOption);
        let is_undetected = request.has_invert_mask() && !code.detects_dead_memory();
        ignored.chain(is_undetected.then_some(Self::DeadMemoryUndetected)).collect()
    }

    /// The name of the log that it is about, if it is about only one.
    pub fn log(&self) -> Option<&str> {
        match self {
            Self::Reading(log, _) | Self::RecurringFlips(log, _) => Some(log),
            _ => None,
        }
    }

    /// A sentence, without the name of the log. `spell` writes an option as the user would, given
    /// its name, like `row_bits`, and perhaps a value.
    pub fn worded(&self, spell: fn(&str, Option<&str>) -> String) -> String {
        let option = |name| spell(name, None);
        match self {
            Self::IgnoredOption(ignored) => word_ignored(*ignored, spell),
            Self::CannotEncode(error) => error.to_string(),
            Self::Reading(_, caution) => caution.to_string(),
            Self::RecurringFlips(_, flips) => format!(
                "an earlier event had {flips} of the flips too; for stuck bits or upsets that \
                 stay, pass {}",
                option("once")
            ),
            Self::MayBeDataWords(cells) => format!(
                "the logged words are cut into blocks of {cells} cells, check cells included; if \
                 each word is the data of one codeword, pass {}",
                option("data_words")
            ),
            Self::Layout(doubt @ Doubt::RowBits(_)) => {
                format!("{doubt}; check {}", option("row_bits"))
            }
            Self::Layout(doubt @ Doubt::ByteAddresses) => {
                format!("{doubt}; if so, pass {}", option("byte_addresses"))
            }
            Self::Layout(doubt @ Doubt::Scrambled(_)) => format!(
                "{doubt}; shapes across words mean little until {} or {} is stated",
                option("address_bits"),
                option("column_mux")
            ),
            Self::DeadMemoryUndetected => format!(
                "with this {}, a dead memory that reads as all zeros or as all ones can pass as clean or \
                 corrected; {} chooses a mask that detects both",
                option("invert_mask"),
                option("invert")
            ),
            Self::TooFewBursts => {
                "the events with several flips are too few to trust this fit".into()
            }
        }
    }
}

fn word_ignored(ignored: IgnoredOption, spell: fn(&str, Option<&str>) -> String) -> String {
    let [minimize, thorough, matrix] =
        ["minimize", "thorough", "matrix"].map(|name| spell(name, None));
    let choice_of = |construction: Construction| {
        let by_name = spell("construction", Some(construction.name()));
        match construction {
            Construction::StraightPacking => format!("{} or {by_name}", spell("packing", None)),
            _ => by_name,
        }
    };
    match ignored {
        IgnoredOption::MinimizeWithConstruction(only) => format!(
            "{minimize} has no effect with {}, since it works only with {}",
            choice_of(only),
            choice_of(Construction::Table)
        ),
        IgnoredOption::MinimizePastLimits => format!(
            "{minimize} has no effect, since this code has too many cells, errors or check bits \
             for the column search"
        ),
        IgnoredOption::MiscorrectionWithDoubles => format!(
            "{} does no more than {}, since this code miscorrects no double error",
            spell("minimize", Some("miscorrection")),
            spell("minimize", Some("bits"))
        ),
        IgnoredOption::EffortWithConstruction(only) => {
            format!("{thorough} has no effect with {}, which needs no search", choice_of(only))
        }
        IgnoredOption::EffortWithMatrix => {
            format!("{thorough} has no effect with {matrix}, which needs no search")
        }
        // The command and Python refuse the other combinations as bad usage.
        other => format!("an option has no effect: {other:?}"),
    }
}

impl fmt::Display for Caution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(log) = self.log() {
            write!(f, "{log}: ")?;
        }
        f.write_str(&self.worded(|name, value| match value {
            Some(value) => format!("`{name}({value})`"),
            None => format!("`{name}`"),
        }))
    }
}
