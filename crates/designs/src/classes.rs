//! Parallel classes, by a search that backtracks.
//!
//! It looks only at the blocks, so a packing that was parsed gets the same answer as one that was
//! built. It tries the blocks in their order, and so never steps back if they come class by class.

use crate::{Error, Packing};
use alloc::{vec, vec::Vec};

/// The search may look at this many points beyond one pass over the blocks: a fraction of a second.
const SEARCH_POINTS: usize = 1 << 26;

impl Packing {
    /// Splits the blocks into parallel classes, such as the rounds of a tournament.
    ///
    /// A class lists the indices of disjoint blocks that cover all points. If the block size does not
    /// divide the number of points, each class leaves out only the remainder: the players with a bye.
    ///
    /// This always succeeds, in linear time, for [`Packing::pairs`], [`Packing::affine`],
    /// [`Packing::trivial`] and any other blocks that are listed class by class. For the rest it runs
    /// a search of bounded length, which settles small designs.
    ///
    /// ```
    /// use burst_designs::{Error, Packing};
    ///
    /// // Kirkman's problem: 15 walk in rows of three for 7 days, and no two share a row twice.
    /// let days = Packing::projective(2, 3)?.parallel_classes()?;
    /// assert_eq!((days.len(), days[0].len()), (7, 5));
    ///
    /// // Any two lines of the Fano plane meet.
    /// let fano = Packing::projective(2, 2)?;
    /// assert!(matches!(fano.parallel_classes(), Err(Error::NotResolvable { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotResolvable`] if there is no such split, and [`Error::SearchLimit`] if the search
    /// neither found one nor ruled it out.
    pub fn parallel_classes(&self) -> Result<Vec<Vec<usize>>, Error> {
        let (blocks, class_size) = (self.blocks().len(), self.points() / self.block_size() as u64);
        if !(blocks as u64).is_multiple_of(class_size) {
            return Err(Error::NotResolvable { blocks, class_size });
        }
        // A class has no more blocks than the packing, which bounds the points too.
        let order = Search::new(self, class_size as usize).run()?;
        Ok(order.chunks(class_size as usize).map(<[usize]>::to_vec).collect())
    }
}

struct Search<'a> {
    blocks: &'a [Vec<u64>],
    class_size: usize,
    /// The blocks that have a class, class by class. The last class may be incomplete.
    placed: Vec<usize>,
    /// The other blocks, as a ring in ascending order. The index `blocks.len()` joins its ends.
    next: Vec<usize>,
    previous: Vec<usize>,
    /// Whether each point lies in a block of the incomplete class.
    covered: Vec<bool>,
}

impl<'a> Search<'a> {
    fn new(packing: &'a Packing, class_size: usize) -> Self {
        let end = packing.blocks().len();
        Self {
            blocks: packing.blocks(),
            class_size,
            placed: Vec::with_capacity(end),
            next: (1..=end).chain([0]).collect(),
            previous: [end].into_iter().chain(0..end).collect(),
            covered: vec![false; packing.points() as usize],
        }
    }

    /// All blocks, class by class.
    fn run(mut self) -> Result<Vec<usize>, Error> {
        let (end, block_size) = (self.blocks.len(), self.blocks[0].len());
        let not_resolvable =
            Error::NotResolvable { blocks: end, class_size: self.class_size as u64 };
        let mut candidate = 0;
        for _ in 0..end + SEARCH_POINTS / block_size {
            if candidate == end {
                let Some(block) = self.take_back() else { return Err(not_resolvable) };
                // The first free block needs some class, so no other is tried as a class's first.
                candidate = if self.is_between_classes() { end } else { self.next[block] };
            } else if self.blocks[candidate].iter().any(|&point| self.covered[point as usize]) {
                candidate = self.next[candidate];
            } else {
                self.place(candidate);
                if self.placed.len() == end {
                    return Ok(self.placed);
                }
                candidate = self.next[if self.is_between_classes() { end } else { candidate }];
            }
        }
        Err(Error::SearchLimit { blocks: end })
    }

    fn is_between_classes(&self) -> bool {
        self.placed.len().is_multiple_of(self.class_size)
    }

    fn place(&mut self, block: usize) {
        let (before, after) = (self.previous[block], self.next[block]);
        (self.next[before], self.previous[after]) = (after, before);
        self.placed.push(block);
        self.cover_last(1, true);
        if self.is_between_classes() {
            self.cover_last(self.class_size, false);
        }
    }

    /// Undoes the last [`Search::place`]. A block keeps its own links while it is placed.
    fn take_back(&mut self) -> Option<usize> {
        let block = *self.placed.last()?;
        if self.is_between_classes() {
            self.cover_last(self.class_size, true);
        }
        self.cover_last(1, false);
        (self.next[self.previous[block]], self.previous[self.next[block]]) = (block, block);
        self.placed.pop()
    }

    /// Marks the points of the last `count` blocks that were placed.
    fn cover_last(&mut self, count: usize, is_covered: bool) {
        for &block in &self.placed[self.placed.len() - count..] {
            self.blocks[block].iter().for_each(|&point| self.covered[point as usize] = is_covered);
        }
    }
}
