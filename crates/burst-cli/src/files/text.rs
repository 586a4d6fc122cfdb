//! Text as people's tools save it.

use super::Input;
use anyhow::{Result, ensure};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use std::path::Path;

/// Reads a file of at most `limit_mib` MiB.
pub(crate) fn read_text(path: &Path, limit_mib: usize) -> Result<String> {
    let mut input = Input::open(path)?;
    let bytes = input.take((limit_mib << 20) + 1)?;
    ensure!(
        bytes.len() <= limit_mib << 20,
        "{} is above the limit of {limit_mib} MiB",
        input.name()
    );
    Ok(decode_text(&bytes))
}

/// UTF-8 or UTF-16, with any line ends made `\n`. Only titles and comments can hold other than
/// ASCII, so a legacy code page does no harm.
pub(crate) fn decode_text(bytes: &[u8]) -> String {
    // A byte-order mark overrides this guess.
    let guess = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ => UTF_8,
    };
    guess.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n")
}
