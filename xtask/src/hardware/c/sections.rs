//! Where the bytes of an object file go.

use crate::hardware::Generated;
use anyhow::{Context, Result};

/// The name and size of each section.
pub(super) struct Sections(Vec<(String, u64)>);

impl Sections {
    /// Reads those of `ecc.o`, with the `size` program of its binutils.
    pub(super) fn read(codec: &Generated, size_program: &str) -> Result<Self> {
        let listing = codec.run(&format!("{size_program} -A ecc.o"))?;
        let section = |line: &str| {
            let mut fields = line.split_whitespace();
            Some((fields.next()?.into(), fields.next()?.parse().ok()?))
        };
        let sections = listing.lines().filter(|line| line.starts_with('.')).map(section);
        Ok(Self(sections.collect::<Option<_>>().context("cannot read the sizes of sections")?))
    }

    /// The size of all sections whose names start with one of these.
    pub(super) fn bytes(&self, prefixes: &[&str]) -> u64 {
        let is_wanted = |name: &str| prefixes.iter().any(|prefix| name.starts_with(prefix));
        self.0.iter().filter(|(name, _)| is_wanted(name)).map(|(_, bytes)| bytes).sum()
    }
}
