//! What logs show of their memory's layout, as data and in words. `log` works it out.

use std::fmt;

/// An XOR of two word addresses that repeats within events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Signature {
    /// Of the addresses as the layout places them.
    pub xor: u64,
    /// The pairs of words that have it.
    pub pairs: u64,
}

/// A reason to think that the memory is not laid out as stated.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Doubt {
    /// These XORs repeat, the commonest first, and differences do not explain them.
    Scrambled(Vec<Signature>),
    /// Every address is a multiple of the bytes of a word.
    ByteAddresses,
    /// The logs show rows of this many cells, and not of as many as were stated.
    RowBits(u64),
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scrambled(signatures) => {
                let shown = |one: &Signature| format!("{:#x} in {} pairs", one.xor, one.pairs);
                write!(
                    f,
                    "the addresses seem scrambled or multiplexed: within an event it is the XOR of \
                     two that repeats ({}), and not their difference",
                    signatures.iter().map(shown).collect::<Vec<_>>().join(", ")
                )
            }
            Self::ByteAddresses => {
                write!(f, "the addresses seem to count bytes, as all are multiples of a word's")
            }
            Self::RowBits(shown) => {
                write!(f, "the distances between the flips show rows of {shown} cells")
            }
        }
    }
}

/// A distance between two flips of one event that is commoner than chance allows.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Peak {
    /// In cells.
    pub distance: u64,
    /// The pairs of flips that are so far apart.
    pub pairs: u64,
    /// The pairs that the distances around it would suggest.
    pub by_chance: f64,
}

/// What logs show of the width of a row. It displays as a few lines.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct RowEvidence {
    /// `None` if no peak is far enough to be a row.
    pub row_bits: Option<u64>,
    /// Whether the distances on both sides of it confirm it.
    pub has_diagonals: bool,
    /// The highest peaks, nearest first, without those that span several rows.
    pub peaks: Vec<Peak>,
}

impl fmt::Display for RowEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.row_bits {
            Some(row_bits) if self.has_diagonals => write!(f, "A row has {row_bits} cells."),
            Some(row_bits) => {
                write!(f, "A row seems to have {row_bits} cells, but no two diagonals confirm it.")
            }
            None => write!(f, "There is no evidence of a row width."),
        }?;
        if self.peaks.is_empty() {
            return write!(f, " No distance between the flips of an event stands above chance.");
        }
        writeln!(f, "\nThese distances between the flips of an event stand above chance:")?;
        write!(f, "{:>10}{:>10}{:>12}", "distance", "pairs", "by chance")?;
        for Peak { distance, pairs, by_chance } in &self.peaks {
            write!(f, "\n{distance:>10}{pairs:>10}{by_chance:>12.1}")?;
        }
        Ok(())
    }
}
