//! What `plan` says of the double errors outside the model.

use crate::Error;
use crate::doubles::Miscorrection;
use burst_codes::{Code, Doubles, Request};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, Serialize)]
pub(super) struct OtherDoubles {
    #[serde(flatten)]
    miscorrected: Miscorrection,
    /// The most check bits with `--doubles detect`, if any are miscorrected and that is possible.
    check_bits_to_detect: Option<u32>,
    #[serde(skip)]
    advice: String,
}

impl OtherDoubles {
    /// `request` is that of `code`, with a free choice of construction.
    pub(super) fn of(code: &Code, request: Request) -> Result<Self, Error> {
        let miscorrected = Miscorrection::of(code)?;
        let is_safe = miscorrected.exact && miscorrected.share == 0.0;
        let cost = (!is_safe).then(|| request.doubles(Doubles::Detect).check_bits_at_most());
        let advice = match &cost {
            Some(Ok(bits)) => {
                format!(
                    "--doubles detect removes that, with at most {bits} check bits (cyclic or table)."
                )
            }
            Some(Err(error)) => format!(
                "Each of --spare-bits about halves that. --doubles detect is out of reach: {error}."
            ),
            None if code.doubles() == Some(Doubles::Detect) && code.shape().dimensions() > 1 => {
                "On tiles, --doubles correct costs about the same, and corrects them.".into()
            }
            None => String::new(),
        };
        Ok(Self { miscorrected, check_bits_to_detect: cost.and_then(Result::ok), advice })
    }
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
