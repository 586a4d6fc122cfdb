//! The tables that find the block through two points.
//!
//! A packing has at most 2^22 incidences, so every count and block number here fits in a `u32`.

use alloc::{vec, vec::Vec};

/// A table of all pairs may have this many entries for each incidence, which keeps it linear in the
/// size of the packing. That admits every Steiner system with up to nine points in a block.
const PAIRS_PER_INCIDENCE: u128 = 4;

/// If one point has this many times the blocks of the other, a binary search beats a merge.
const LOPSIDED_RATIO: usize = 8;

/// The entry of a pair that lies in no block.
const NO_BLOCK: u32 = u32::MAX;

/// It depends only on the blocks, so equal packings have equal indices.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Index {
    Pairs(PairTable),
    Pencils(Pencils),
}

impl Index {
    pub(crate) fn new(blocks: &[Vec<u64>]) -> Self {
        PairTable::new(blocks).map_or_else(|| Self::Pencils(Pencils::new(blocks)), Self::Pairs)
    }

    /// The block through two different points.
    #[inline]
    pub(crate) fn block_of(&self, first: u64, second: u64) -> Option<usize> {
        let block = match self {
            Self::Pairs(table) => table.block_of(first, second),
            Self::Pencils(pencils) => common_block(pencils.of(first)?, pencils.of(second)?),
        };
        Some(block? as usize)
    }
}

fn incidence_count(blocks: &[Vec<u64>]) -> usize {
    blocks.len() * blocks[0].len()
}

fn highest_point(blocks: &[Vec<u64>]) -> u64 {
    blocks.iter().flatten().fold(0, |highest, &point| highest.max(point))
}

/// The block of every pair of points, as a lower triangle.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct PairTable {
    highest_point: u64,
    blocks: Vec<u32>,
}

impl PairTable {
    /// `None` if the table would be much larger than the blocks.
    fn new(blocks: &[Vec<u64>]) -> Option<Self> {
        let highest_point = highest_point(blocks);
        let pairs = u128::from(highest_point) * (u128::from(highest_point) + 1) / 2;
        if pairs > PAIRS_PER_INCIDENCE * incidence_count(blocks) as u128 {
            return None;
        }
        let mut table = vec![NO_BLOCK; pairs as usize];
        for (number, block) in (0..).zip(blocks) {
            for (place, &first) in block.iter().enumerate() {
                for &second in &block[..place] {
                    table[Self::entry(first, second)] = number;
                }
            }
        }
        Some(Self { highest_point, blocks: table })
    }

    #[inline]
    fn entry(first: u64, second: u64) -> usize {
        let (low, high) = (first.min(second), first.max(second));
        (high * (high - 1) / 2 + low) as usize
    }

    #[inline]
    fn block_of(&self, first: u64, second: u64) -> Option<u32> {
        if first.max(second) > self.highest_point {
            return None;
        }
        Some(self.blocks[Self::entry(first, second)]).filter(|&block| block != NO_BLOCK)
    }
}

/// The *pencil* of each point: the blocks through it, in ascending order.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Pencils {
    /// If the points lie far apart, those that are used, ascending. Otherwise pencil n is point n's.
    sparse_points: Option<Vec<u64>>,
    /// Where each pencil starts in `blocks`, and where the last one ends.
    starts: Vec<u32>,
    blocks: Vec<u32>,
}

impl Pencils {
    /// A counting sort of the incidences by their points.
    pub(crate) fn new(blocks: &[Vec<u64>]) -> Self {
        let (incidences, highest_point) = (incidence_count(blocks), highest_point(blocks));
        // If the points lie far apart, a pencil for every number would waste memory on empty ones.
        let sparse_points = (highest_point / 2 >= incidences as u64).then(|| used_points(blocks));
        let count = sparse_points.as_ref().map_or_else(|| highest_point as usize + 1, Vec::len);
        let number = |point: u64| match &sparse_points {
            Some(points) => points.partition_point(|&other| other < point),
            None => point as usize,
        };

        let mut starts = vec![0; count + 1];
        blocks.iter().flatten().for_each(|&point| starts[number(point)] += 1);
        (0..count).for_each(|pencil| starts[pencil + 1] += starts[pencil]);
        // Each entry is the end of its pencil, and moves to the start as the pencil fills.
        let mut sorted = vec![0; incidences];
        for (block, points) in blocks.iter().enumerate().rev() {
            for &point in points {
                let start = &mut starts[number(point)];
                *start -= 1;
                sorted[*start as usize] = block as u32;
            }
        }
        Self { sparse_points, starts, blocks: sorted }
    }

    pub(crate) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The point of the pencil with this number.
    pub(crate) fn point(&self, number: usize) -> u64 {
        self.sparse_points.as_ref().map_or(number as u64, |points| points[number])
    }

    /// The blocks of the pencil with this number.
    #[inline]
    pub(crate) fn blocks(&self, number: usize) -> &[u32] {
        &self.blocks[self.starts[number] as usize..self.starts[number + 1] as usize]
    }

    #[inline]
    fn of(&self, point: u64) -> Option<&[u32]> {
        let number = match &self.sparse_points {
            Some(points) => points.binary_search(&point).ok(),
            None => usize::try_from(point).ok().filter(|&number| number < self.count()),
        };
        Some(self.blocks(number?))
    }
}

/// The points that lie in a block, ascending.
fn used_points(blocks: &[Vec<u64>]) -> Vec<u64> {
    let mut points = blocks.concat();
    points.sort_unstable();
    points.dedup();
    points
}

fn common_block(first: &[u32], second: &[u32]) -> Option<u32> {
    let (short, long) = if first.len() <= second.len() { (first, second) } else { (second, first) };
    if long.len() / LOPSIDED_RATIO > short.len() {
        return short.iter().copied().find(|block| long.binary_search(block).is_ok());
    }
    let (mut in_short, mut in_long) = (0, 0);
    loop {
        let (a, b) = (*short.get(in_short)?, *long.get(in_long)?);
        if a == b {
            return Some(a);
        }
        // A branch here would often be mispredicted.
        in_short += usize::from(a < b);
        in_long += usize::from(b < a);
    }
}
