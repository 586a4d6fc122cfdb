use crate::{BitOrder, Error, limits};
use alloc::format;
use arrayvec::ArrayVec;
use core::ops::AddAssign;

/// The cells of one error pattern at one place.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Burst(pub(crate) ArrayVec<u64, { limits::PATTERN_CELLS }>);

impl Burst {
    /// The error that flips these cells, given in any order.
    ///
    /// ```
    /// use burst_codes::{Burst, Code, Model};
    ///
    /// let code = Code::new("16x32".parse()?, Model::Linf(2))?;
    /// assert!(code.corrects(&Burst::new([33, 0])?));
    /// assert!(!code.corrects(&Burst::new([0, 2])?));
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a cell is repeated, or there are more than [`limits::PATTERN_CELLS`].
    pub fn new(cells: impl IntoIterator<Item = u64>) -> Result<Self, Error> {
        let mut burst = Self::default();
        for cell in cells {
            burst.0.try_push(cell).map_err(|_| Error::Limit {
                what: "the number of cells in a burst",
                limit: limits::PATTERN_CELLS as u128,
            })?;
        }
        burst.0.sort_unstable();
        match burst.0.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(Error::invalid("burst", format!("cell {} is repeated", pair[0]))),
            None => Ok(burst),
        }
    }

    /// The cells, ascending. [`Shape::coordinates`](crate::Shape::coordinates) places them.
    #[inline]
    pub fn cells(&self) -> &[u64] {
        &self.0
    }

    /// One cell if the two are equal.
    #[inline]
    pub(crate) fn set_pair(&mut self, first: u64, second: u64) {
        self.0.clear();
        self.0.push(first.min(second));
        if first != second {
            self.0.push(first.max(second));
        }
    }
}

/// What the decoder found in one block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use = "the block may be uncorrectable"]
#[allow(clippy::large_enum_variant, reason = "decoding must not allocate")]
pub enum Outcome {
    /// The block is a codeword.
    Clean,
    /// Flipping these cells, a pattern of the model, makes the block a codeword.
    ///
    /// An error outside the model can look like one inside it, and is then miscorrected.
    Corrected(Burst),
    /// No pattern of the model explains the damage. Nothing was changed.
    Uncorrectable,
}

impl Outcome {
    /// The outcome of a damaged block, given its flipped cells if they are known.
    pub(crate) fn of_damage(burst: Option<&Burst>) -> Self {
        burst.cloned().map_or(Self::Uncorrectable, Self::Corrected)
    }

    /// Makes the correction in `block`, if there is one.
    pub(crate) fn applied_to(self, block: &mut [u8], order: BitOrder) -> Self {
        if let Self::Corrected(burst) = &self {
            burst.cells().iter().for_each(|&cell| order.flip(block, cell));
        }
        self
    }
}

/// What the decoder found in many blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use = "some blocks may be uncorrectable"]
#[non_exhaustive]
pub struct Tally {
    /// All blocks.
    pub blocks: u64,
    /// Blocks that were [`Outcome::Corrected`].
    pub corrected: u64,
    /// Blocks that were [`Outcome::Uncorrectable`].
    pub uncorrectable: u64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.blocks += other.blocks;
        self.corrected += other.corrected;
        self.uncorrectable += other.uncorrectable;
    }
}
