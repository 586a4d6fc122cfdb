//! A fair sample of the logged errors, to strike a block with anywhere.

use crate::plane::rows_and_columns;
use crate::random::{Generator, generator};
use burst_codes::Shape;
use rand::RngExt;

/// Shapes too rare to be among so many do not change what becomes of events that meet.
const KEPT: usize = 1 << 16;
/// A longer error is cut to this many flips, which bounds the memory. It fails with any code.
const KEPT_FLIPS: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EventShapes {
    columns: u64,
    errors: Vec<Vec<u64>>,
    seen: u64,
    rng: Generator,
}

impl EventShapes {
    /// For errors on `shape`.
    pub(crate) fn new(shape: &Shape) -> Self {
        let [_, columns] = rows_and_columns(shape);
        Self { columns, errors: Vec::new(), seen: 0, rng: generator(0, 0) }
    }

    pub(crate) fn add(&mut self, error: &[u64]) {
        let error = &error[..error.len().min(KEPT_FLIPS)];
        self.seen += 1;
        if self.errors.len() < KEPT {
            self.errors.push(error.to_vec());
        } else if let Some(kept) = self.errors.get_mut(self.rng.random_range(0..self.seen) as usize)
        {
            error.clone_into(kept);
        }
    }

    /// What `count` events leave flipped in a block of `shape`, ascending. The errors must fit it.
    pub(super) fn pile_up(&self, count: u32, shape: &Shape, rng: &mut Generator) -> Vec<u64> {
        let mut flips = Vec::new();
        (0..count).for_each(|_| flips.extend(self.strike(shape, rng)));
        flips.sort_unstable();
        let odd = flips.chunk_by(u64::eq).filter(|same| same.len() % 2 == 1);
        odd.map(|same| same[0]).collect()
    }

    fn strike(&self, shape: &Shape, rng: &mut Generator) -> impl Iterator<Item = u64> + use<'_> {
        let error = &self.errors[rng.random_range(0..self.errors.len())];
        let point = |cell: &u64| [cell / self.columns, cell % self.columns];
        let sides = rows_and_columns(shape);
        let [down, across] = [0, 1].map(|axis| {
            let along = || error.iter().map(|cell| point(cell)[axis] as i64);
            let (low, high) = (along().min().unwrap_or(0), along().max().unwrap_or(0));
            rng.random_range(-low..sides[axis] as i64 - high)
        });
        error.iter().map(point).map(move |[row, column]| {
            row.strict_add_signed(down) * sides[1] + column.strict_add_signed(across)
        })
    }
}
