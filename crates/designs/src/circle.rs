//! Packings with each point in at most two blocks, which suit a few large blocks.

use alloc::{vec, vec::Vec};

/// Blocks that stand in a circle, where each shares a point with as many others as it can.
///
/// With no more blocks than `block_size + 1`, any two meet, and so no packing has fewer points.
pub(crate) struct Circle {
    pub(crate) blocks: usize,
    pub(crate) block_size: usize,
}

impl Circle {
    /// The blocks that each block meets; one fewer for the last, if this and `blocks` are both odd.
    fn neighbours(&self) -> usize {
        self.block_size.min(self.blocks - 1)
    }

    pub(crate) fn points(&self) -> u64 {
        (self.blocks * self.block_size - self.blocks * self.neighbours() / 2) as u64
    }

    /// A block meets its nearest on both sides, and the opposite one if `neighbours` is odd.
    pub(crate) fn blocks(&self) -> Vec<Vec<u64>> {
        let (count, half) = (self.blocks, self.blocks / 2);
        let near = (1..=self.neighbours() / 2)
            .flat_map(|distance| (0..count).map(move |block| [block, (block + distance) % count]));
        let opposite = (0..half * (self.neighbours() % 2)).map(|block| [block, block + half]);

        let mut blocks = vec![Vec::new(); count];
        let mut unused = 0..;
        for (meeting, point) in near.chain(opposite).zip(&mut unused) {
            meeting.into_iter().for_each(|block| blocks[block].push(point));
        }
        for block in &mut blocks {
            block.extend(unused.by_ref().take(self.block_size - block.len()));
        }
        blocks
    }
}
