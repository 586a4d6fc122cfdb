//! What becomes of one error.

use crate::Error;
use burst_codes::{Code, Outcome, Syndrome};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Clean,
    Corrected,
    Detected,
    /// Wrong data passed as good, whether or not the decoder flipped anything.
    Miscorrected,
}

/// What becomes of `error`, which is ascending, when a decoder finds `outcome`.
pub(crate) fn fate(error: &[u64], outcome: &Outcome) -> Fate {
    match outcome {
        Outcome::Uncorrectable => Fate::Detected,
        Outcome::Clean if error.is_empty() => Fate::Clean,
        Outcome::Corrected(burst) if burst.cells() == error => Fate::Corrected,
        _ => Fate::Miscorrected,
    }
}

/// What `code` makes of `error`, which is ascending, in any codeword.
pub(crate) fn fate_in(code: &Code, error: &[u64]) -> Result<Fate, Error> {
    // The code is linear, so the error alone gives the syndrome.
    let add = |sum, &cell| code.column(cell).map(|column| sum ^ column);
    Ok(fate(error, &code.locate(error.iter().try_fold(Syndrome::default(), add)?)))
}
