//! The opening of every report on a decoder.

use burst_codes::Code;
use std::fmt;

/// The spec of a code and, if its decoder never repairs, what it cannot have missed.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct Decoder {
    spec: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    always_detected: Option<String>,
}

impl From<&Code> for Decoder {
    fn from(code: &Code) -> Self {
        let always_detected = code.is_detect_only().then(|| code.always_detected());
        Self { spec: code.spec(), always_detected }
    }
}

impl fmt::Display for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "code: {}", self.spec)?;
        match &self.always_detected {
            Some(errors) => write!(f, "\nalways detected in a block: {errors}"),
            None => Ok(()),
        }
    }
}
