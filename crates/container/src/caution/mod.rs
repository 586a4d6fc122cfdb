//! Signs that bare codewords were not read as they were written.
//!
//! They carry no checksum, and a code near the bound takes a large share of all blocks for a codeword
//! with one burst. So blocks in another byte order, or erased ones, can pass as corrected.

use burst_codes::{Code, Outcome, Tally};
use serde::Serialize;
use std::fmt;

/// A reason to doubt the data from [bare codewords](crate::raw), even if none of it counts as lost.
///
/// Its text states the finding and its likely causes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Caution {
    /// Some blocks are damaged, and none is clean, or no more than noise would give.
    ///
    /// A clean block of all zeros or all ones among damaged ones does not count, since it reads the
    /// same in any byte order.
    NoCleanBlock,
    /// Blocks of all zeros are no codewords. That happens only with inverted check bits.
    AllZeros {
        /// How many.
        blocks: u64,
    },
    /// Blocks of all ones are no codewords.
    AllOnes {
        /// How many.
        blocks: u64,
    },
}

impl fmt::Display for Caution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (blocks, value, cause) = match *self {
            Self::NoCleanBlock => {
                return f.write_str(
                    "no block is clean, except by chance or as all zeros or all ones, so the data \
                     may be wrong: the likely causes are another byte or bit order, a wrong word \
                     width, or another code",
                );
            }
            Self::AllZeros { blocks } => (blocks, "zeros", "dead"),
            Self::AllOnes { blocks } => (blocks, "ones", "erased"),
        };
        let subject = if blocks == 1 { "block is" } else { "blocks are" };
        write!(
            f,
            "{blocks} damaged {subject} all {value}, so the data there may be wrong: the likely \
             cause is memory that is {cause} or was never written"
        )
    }
}

/// The counts of blocks from which the cautions follow.
#[derive(Clone, Copy, Default)]
pub(crate) struct BlockCounts {
    damaged: u64,
    /// Blocks of all zeros or all ones are left out if they stand among damaged blocks.
    clean: u64,
    damaged_all_zeros: u64,
    damaged_all_ones: u64,
}

impl BlockCounts {
    /// `tally` is that of `blocks`. Clean data is read only up to its first byte that differs.
    pub(crate) fn of(code: &Code, blocks: &[u8], tally: Tally) -> Self {
        let damaged = tally.corrected + tally.uncorrectable;
        let mut counts =
            Self { damaged, clean: tally.blocks.saturating_sub(damaged), ..Self::default() };
        if damaged == 0 {
            let is_filled = |fill| blocks.iter().all(|&byte| byte == fill);
            if is_filled(0x00) || is_filled(0xff) {
                counts.clean = 0;
            }
            return counts;
        }

        for (fill, damaged) in
            [(0x00, &mut counts.damaged_all_zeros), (0xff, &mut counts.damaged_all_ones)]
        {
            let mut filled = blocks_filled_with(fill, code, blocks);
            let Some(first) = filled.next() else { continue };
            let count = 1 + filled.count() as u64;
            if code.check(first) == Ok(Outcome::Clean) {
                counts.clean = counts.clean.saturating_sub(count);
            } else {
                *damaged = count;
            }
        }
        counts
    }

    pub(crate) fn add(&mut self, other: Self) {
        self.damaged += other.damaged;
        self.clean += other.clean;
        self.damaged_all_zeros += other.damaged_all_zeros;
        self.damaged_all_ones += other.damaged_all_ones;
    }

    pub(crate) fn cautions(&self, code: &Code) -> Vec<Caution> {
        let Self { damaged, clean, damaged_all_zeros: zeros, damaged_all_ones: ones } = *self;
        // Noise is a codeword once in 2^r blocks. Twice that count and three deviations leave a margin.
        let by_chance = (damaged + clean) as f64 / f64::from(code.check_bits()).exp2();
        let is_like_noise =
            clean < damaged && clean as f64 <= 2.0 * by_chance + 3.0 * by_chance.sqrt();
        [
            is_like_noise.then_some(Caution::NoCleanBlock),
            (zeros > 0).then_some(Caution::AllZeros { blocks: zeros }),
            (ones > 0).then_some(Caution::AllOnes { blocks: ones }),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

/// The blocks whose cells all have the value of the bits of `fill`, whatever lies past the last cell.
fn blocks_filled_with<'a>(
    fill: u8,
    code: &Code,
    blocks: &'a [u8],
) -> impl Iterator<Item = &'a [u8]> + use<'a> {
    let last_byte = code.block_bytes() - 1;
    let mut cells_of_last_byte = [0];
    for cell in 0..code.cells() - 8 * last_byte as u64 {
        code.bit_order().flip(&mut cells_of_last_byte, cell);
    }
    blocks.chunks_exact(code.block_bytes()).filter(move |block| {
        block[..last_byte].iter().all(|&byte| byte == fill)
            && (block[last_byte] ^ fill) & cells_of_last_byte[0] == 0
    })
}

#[cfg(test)]
mod tests;
