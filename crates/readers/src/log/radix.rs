use std::{fmt, str::FromStr};

/// The base of the numbers that do not show their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Radix {
    /// Base 2.
    Binary = 2,
    /// Base 10.
    Decimal = 10,
    /// Base 16.
    Hexadecimal = 16,
}

impl fmt::Display for Radix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Binary => "binary",
            Self::Decimal => "decimal",
            Self::Hexadecimal => "hexadecimal",
        })
    }
}

/// Reads `bin`, `dec` or `hex`, or the whole word.
impl FromStr for Radix {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "bin" | "binary" => Ok(Self::Binary),
            "dec" | "decimal" => Ok(Self::Decimal),
            "hex" | "hexadecimal" => Ok(Self::Hexadecimal),
            _ => Err(format!("{text:?} is not bin, dec or hex")),
        }
    }
}
