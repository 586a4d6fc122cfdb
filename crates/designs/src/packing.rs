use crate::Error;
use crate::index::Index;
use crate::validate::check_blocks;
use alloc::vec::Vec;
use burst_fields::ndarray::Array2;
use core::fmt;

/// Blocks are listed in memory.
const INCIDENCES: u128 = 1 << 22;

/// An incidence matrix takes a byte for each entry, and this many can be addressed on 32-bit targets.
const MATRIX_ENTRIES: u128 = 1 << 30;

/// Blocks of equal size on the points `0..v`, with no pair of points in two blocks.
///
/// Two packings are equal if they have the same v and list the same blocks in the same order, each
/// with its points in the same order. A point need not lie in any block. **The text of a packing
/// does not keep such unused points** above the highest that is used, so store
/// [`points`](Self::points) beside it, and give both to [`Packing::new`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Packing {
    points: u64,
    blocks: Vec<Vec<u64>>,
    index: Index,
}

pub(crate) fn check_size(blocks: u128, block_size: u128) -> Result<(), Error> {
    if blocks == 0 || block_size < 2 {
        return Err(Error::Degenerate);
    }
    if blocks.saturating_mul(block_size) > INCIDENCES { Err(Error::TooLarge) } else { Ok(()) }
}

/// [`check_size`] with the numbers in its error. The calls of the first release must keep their variants.
pub(crate) fn check_and_name_size(blocks: u128, block_size: u128) -> Result<(), Error> {
    check_size(blocks, block_size).map_err(|_| Error::Size { blocks, block_size })
}

pub(crate) fn check_enough_points(points: u64, block_size: u64) -> Result<(), Error> {
    if points < block_size { Err(Error::TooFewPoints { points, block_size }) } else { Ok(()) }
}

impl Packing {
    /// A caller's own blocks on the points `0..points`. Their order is kept.
    ///
    /// # Errors
    /// If they are not a packing; the error names the block.
    pub fn new(points: u64, blocks: Vec<Vec<u64>>) -> Result<Self, Error> {
        check_size(blocks.len() as u128, blocks.first().map_or(0, Vec::len) as u128)?;
        check_blocks(points, &blocks)?;
        Ok(Self::trusted(points, blocks))
    }

    /// `blocks` disjoint blocks of consecutive points.
    ///
    /// # Errors
    /// [`Error::Degenerate`] or [`Error::TooLarge`].
    pub fn trivial(blocks: usize, block_size: usize) -> Result<Self, Error> {
        check_size(blocks as u128, block_size as u128)?;
        let count = blocks as u64;
        let size = block_size as u64;
        Ok(Self::trusted(
            count * size,
            (0..count).map(|block| (block * size..(block + 1) * size).collect()).collect(),
        ))
    }

    pub(crate) fn trusted(points: u64, blocks: Vec<Vec<u64>>) -> Self {
        Self { points, index: Index::new(&blocks), blocks }
    }

    /// The number of points: v.
    pub fn points(&self) -> u64 {
        self.points
    }

    /// The points of a block: k.
    pub fn block_size(&self) -> usize {
        self.blocks[0].len()
    }

    /// The blocks.
    pub fn blocks(&self) -> &[Vec<u64>] {
        &self.blocks
    }

    /// The index of the block that holds two different points, if one does.
    ///
    /// In a Steiner system with up to nine points in a block, and in other packings that are as
    /// dense, this is one look-up in a table. Otherwise it merges the lists of the two points' blocks.
    #[inline]
    pub fn block_of(&self, first: u64, second: u64) -> Option<usize> {
        if first == second { None } else { self.index.block_of(first, second) }
    }

    /// Whether every pair of points lies in a block, which makes this a Steiner system S(2, k, v).
    ///
    /// ```
    /// use burst_designs::Packing;
    ///
    /// assert!(Packing::triples(7)?.is_steiner());
    /// assert!(!Packing::triples(8)?.is_steiner());
    /// # Ok::<(), burst_designs::Error>(())
    /// ```
    pub fn is_steiner(&self) -> bool {
        let ordered_pairs = |points: u128| points * (points - 1);
        self.blocks.len() as u128 * ordered_pairs(self.block_size() as u128)
            == ordered_pairs(self.points.into())
    }

    /// A row for each point and a column for each block, with 1 where the block holds the point.
    ///
    /// ```
    /// use burst_designs::{Packing, ndarray::array};
    ///
    /// let path: Packing = "0.1,1.2".parse()?;
    /// assert_eq!(path.incidence_matrix()?, array![[1, 0], [1, 1], [0, 1]]);
    /// # Ok::<(), burst_designs::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::MatrixTooLarge`] above 2^30 entries.
    pub fn incidence_matrix(&self) -> Result<Array2<u8>, Error> {
        let (points, blocks) = (self.points, self.blocks.len());
        if u128::from(points) * blocks as u128 > MATRIX_ENTRIES {
            return Err(Error::MatrixTooLarge { points, blocks });
        }
        let mut matrix = Array2::zeros((points as usize, blocks));
        for (column, block) in self.blocks.iter().enumerate() {
            block.iter().for_each(|&point| matrix[[point as usize, column]] = 1);
        }
        Ok(matrix)
    }
}

impl fmt::Debug for Packing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { points, blocks, .. } = self;
        f.debug_struct("Packing").field("points", points).field("blocks", blocks).finish()
    }
}

/// Johnson's upper bound on the number of blocks of a (2, `block_size`, `points`) packing.
///
/// # Errors
/// [`Error::Degenerate`] for blocks of fewer than two points.
pub fn johnson_bound(points: u64, block_size: u64) -> Result<u128, Error> {
    if block_size < 2 {
        return Err(Error::Degenerate);
    }
    let through_each_point = points.saturating_sub(1) / (block_size - 1);
    Ok(u128::from(points) * u128::from(through_each_point) / u128::from(block_size))
}
