//! What `plan` says of the double errors outside the model.

use crate::Error;
use crate::doubles::Miscorrection;
use burst_codes::{Class, Code, Doubles, Request};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, Serialize)]
pub(super) struct OtherDoubles {
    #[serde(flatten)]
    miscorrected: Miscorrection,
    /// The most check bits that detect them all, if any are miscorrected and that is possible.
    check_bits_to_detect: Option<u32>,
    #[serde(skip)]
    advice: String,
}

impl OtherDoubles {
    /// `request` is the one that built `code`.
    pub(super) fn of(code: &Code, request: &Request) -> Result<Self, Error> {
        let miscorrected = Miscorrection::of(code)?;
        let is_safe = miscorrected.exact && miscorrected.share == 0.0;
        let free = request.with_any_construction(code);
        // A class fixes what becomes of double errors, so the remedy for it is another class.
        let (option, detecting) = match request.named_class().and_then(class_that_detects) {
            Some(class) => (format!("--class {class}"), free.class(class)),
            None => ("--doubles detect".into(), free.doubles(Doubles::Detect)),
        };
        let cost = (!is_safe).then(|| detecting.check_bits_at_most());
        let advice = match &cost {
            Some(Ok(bits)) if request.named_class().is_some() => {
                format!("{option} removes that, with at most {bits} check bits.")
            }
            Some(Ok(bits)) => {
                format!("{option} removes that, with at most {bits} check bits (cyclic or table).")
            }
            Some(Err(error)) => {
                format!(
                    "Each of --spare-bits about halves that. {option} is out of reach: {error}."
                )
            }
            None if code.doubles() == Some(Doubles::Detect) && code.shape().dimensions() > 1 => {
                "On tiles, --doubles correct costs about the same, and corrects them.".into()
            }
            None => String::new(),
        };
        Ok(Self { miscorrected, check_bits_to_detect: cost.and_then(Result::ok), advice })
    }
}

/// The class that corrects the same errors, and detects all other double errors.
fn class_that_detects(class: Class) -> Option<Class> {
    let detects = |other: &Class| other.doubles() == Some(Doubles::Detect);
    Class::ALL.iter().copied().filter(detects).find(|other| other.model() == class.model())
}

impl fmt::Display for OtherDoubles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let percent = 100.0 * self.miscorrected.share;
        let amount = match (self.miscorrected.exact, percent) {
            (true, 0.0) => "none".into(),
            (true, ..0.1) => "under 0.1%".into(),
            (true, _) => format!("{percent:.1}%"),
            (false, ..1.0) => "an estimated 1% or less".into(),
            (false, _) => format!("an estimated {percent:.0}%"),
        };
        writeln!(f, "The chosen code miscorrects {amount} of the other double errors.")?;
        self.advice.lines().try_for_each(|line| writeln!(f, "{line}"))
    }
}
