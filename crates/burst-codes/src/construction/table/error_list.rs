//! Every error that a table must handle, each with its cells.

use crate::model::Requirements;
use crate::{Bursts, Doubles, Shape};
use alloc::{vec, vec::Vec};

/// More errors would take too much memory, and a single pass over them too long.
const MOST_ERRORS: u128 = 1 << 20;

pub(super) struct ErrorList {
    /// The cells of one error after another.
    cells: Vec<u16>,
    /// Where each error starts in `cells`, and then where the last one ends.
    starts: Vec<u32>,
    /// The errors below this number are corrected, and the others detected.
    corrected: usize,
    /// For each cell, the errors that hold it, ascending.
    pub(super) by_cell: Vec<Vec<u32>>,
}

impl ErrorList {
    /// `None` if they are too many to search with.
    pub(super) fn new(shape: &Shape, required: &Requirements) -> Option<Self> {
        let corrected = Bursts::of_patterns(shape, &required.corrected);
        let detected = Bursts::of_patterns(shape, &required.detected);
        let any_two = required.pairs.map(|_| Bursts::any_two(shape));
        let all = [&corrected, &detected].into_iter().chain(&any_two);
        if all.map(Bursts::count).sum::<u128>() > MOST_ERRORS {
            return None;
        }

        let by_cell = vec![Vec::new(); shape.cells() as usize];
        let mut errors = Self { cells: Vec::new(), starts: vec![0], corrected: 0, by_cell };
        corrected.iter().skip(1).for_each(|error| errors.push(error.cells()));
        errors.corrected = errors.count();

        let pairs = corrected.iter().filter(|error| error.cells().len() == 2);
        let mut listed: Vec<Vec<u64>> = pairs.map(|pair| pair.cells().to_vec()).collect();
        listed.sort_unstable();
        for pair in any_two.iter().flat_map(Bursts::iter).filter(|error| error.cells().len() == 2) {
            if listed.binary_search_by(|other| other[..].cmp(pair.cells())).is_err() {
                errors.push(pair.cells());
            }
        }
        if required.pairs == Some(Doubles::Correct) {
            errors.corrected = errors.count();
        }

        let multiple = detected.iter().filter(|error| error.cells().len() > 1);
        multiple.for_each(|error| errors.push(error.cells()));
        Some(errors)
    }

    fn push(&mut self, cells: &[u64]) {
        let error = self.count() as u32;
        for &cell in cells {
            self.cells.push(cell as u16);
            self.by_cell[cell as usize].push(error);
        }
        self.starts.push(self.cells.len() as u32);
    }

    pub(super) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The errors whose first cell this is, the corrected ones first.
    pub(super) fn starting_at(&self, cell: usize) -> impl Iterator<Item = u32> {
        self.by_cell[cell]
            .iter()
            .copied()
            .filter(move |&error| self.cells_of(error).next() == Some(cell))
    }

    #[inline]
    pub(super) fn is_corrected(&self, error: u32) -> bool {
        (error as usize) < self.corrected
    }

    #[inline]
    pub(super) fn cells_of(&self, error: u32) -> impl Iterator<Item = usize> {
        let [start, end] = [error, error + 1].map(|index| self.starts[index as usize] as usize);
        self.cells[start..end].iter().map(|&cell| cell.into())
    }

    #[inline]
    pub(super) fn syndrome(&self, error: u32, columns: &[u32]) -> u32 {
        self.cells_of(error).fold(0, |sum, cell| sum ^ columns[cell])
    }
}
