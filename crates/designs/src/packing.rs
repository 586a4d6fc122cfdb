use crate::Error;
use alloc::{vec, vec::Vec};

/// Blocks are listed in memory.
const INCIDENCES: u128 = 1 << 22;

/// Blocks of equal size on the points `0..v`, with no pair of points in two blocks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Packing {
    points: u64,
    blocks: Vec<Vec<u64>>,
    /// Each point with a block that holds it, sorted.
    incidences: Vec<(u64, usize)>,
}

pub(crate) fn check_size(blocks: u128, block_size: u128) -> Result<(), Error> {
    if blocks == 0 || block_size < 2 {
        return Err(Error::Degenerate);
    }
    if blocks.saturating_mul(block_size) > INCIDENCES { Err(Error::TooLarge) } else { Ok(()) }
}

impl Packing {
    /// A caller's own blocks on the points `0..points`. Their order is kept.
    ///
    /// # Errors
    /// If they are not a packing; the error names the block.
    pub fn new(points: u64, blocks: Vec<Vec<u64>>) -> Result<Self, Error> {
        let expected = blocks.first().map_or(0, Vec::len);
        check_size(blocks.len() as u128, expected as u128)?;
        if let Some(block) = blocks.iter().position(|block| block.len() != expected) {
            return Err(Error::BlockSize { block, found: blocks[block].len(), expected });
        }
        let packing = Self::trusted(points, blocks);
        let repeated =
            packing.incidences.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| &pair[0]);
        if let Some(&(point, block)) =
            repeated.or(packing.incidences.last().filter(|last| last.0 >= points))
        {
            return Err(Error::Point { block, point });
        }
        let mut last_met_by = vec![None; packing.blocks.len()];
        for (index, block) in packing.blocks.iter().enumerate() {
            for other in block
                .iter()
                .flat_map(|&point| packing.through(point).take_while(|&other| other < index))
            {
                if last_met_by[other].replace(index) == Some(index) {
                    return Err(Error::SharedPair(other, index));
                }
            }
        }
        Ok(packing)
    }

    /// `blocks` disjoint blocks of consecutive points.
    ///
    /// # Errors
    /// [`Error::Degenerate`] or [`Error::TooLarge`].
    pub fn trivial(blocks: usize, block_size: usize) -> Result<Self, Error> {
        check_size(blocks as u128, block_size as u128)?;
        let (count, size) = (blocks as u64, block_size as u64);
        Ok(Self::trusted(
            count * size,
            (0..count).map(|block| (block * size..(block + 1) * size).collect()).collect(),
        ))
    }

    pub(crate) fn trusted(points: u64, blocks: Vec<Vec<u64>>) -> Self {
        let held = blocks
            .iter()
            .enumerate()
            .flat_map(|(index, block)| block.iter().map(move |&point| (point, index)));
        let mut incidences: Vec<_> = held.collect();
        incidences.sort_unstable();
        Self { points, blocks, incidences }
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
    pub fn block_of(&self, first: u64, second: u64) -> Option<usize> {
        self.through(first).find(|&block| {
            first != second && self.incidences.binary_search(&(second, block)).is_ok()
        })
    }

    fn through(&self, point: u64) -> impl Iterator<Item = usize> {
        let from = self.incidences.partition_point(|incidence| incidence.0 < point);
        self.incidences[from..]
            .iter()
            .take_while(move |incidence| incidence.0 == point)
            .map(|incidence| incidence.1)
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
