//! Where the bytes of an object file go.

use crate::hardware::Generated;
use anyhow::{Context, Result};

/// The size of the sections of `ecc.o` whose names start with one of the `prefixes`.
pub(super) fn bytes(codec: &Generated, size_program: &str, prefixes: &[&str]) -> Result<u64> {
    let listing = codec.run(&format!("{size_program} -A ecc.o"))?;
    let is_wanted = |line: &&str| prefixes.iter().any(|prefix| line.starts_with(prefix));
    let size = |line: &str| line.split_whitespace().nth(1)?.parse::<u64>().ok();
    let total: Option<u64> = listing.lines().filter(is_wanted).map(size).sum();
    total.context("cannot read the sizes of sections")
}
