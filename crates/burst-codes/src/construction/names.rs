use crate::Error;
use alloc::format;
use core::{fmt, str::FromStr};

/// A way to build a parity-check matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// Construction 1.
    Linf,
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("linf")
    }
}

impl FromStr for Construction {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = name.eq_ignore_ascii_case("linf").then_some(Self::Linf);
        known.ok_or_else(|| Error::invalid("construction", format!("{name:?} is not linf")))
    }
}
