//! Gives one cell after another a column that clashes with nothing so far, and backs up when none is
//! left.

use super::error_list::ErrorList;
use crate::linear::low_mask;
use crate::search::StableRng;
use alloc::{vec, vec::Vec};

/// In a run that prefers low columns, one choice in this many is still random, so that runs differ.
const RANDOM_ONE_IN: usize = 16;

/// The order in which a cell's columns are tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preference {
    /// Best where nearly all syndromes are needed.
    Random,
    /// Low columns make the errors to detect fall on one another, which leaves more syndromes free.
    Lowest,
}

/// The order in which the cells get their columns.
pub(super) struct CellOrder<'a> {
    errors: &'a ErrorList,
    steps: Vec<NextCell>,
}

struct NextCell {
    cell: usize,
    /// The errors whose last cell this is, the corrected ones first.
    completes: Vec<u32>,
}

impl<'a> CellOrder<'a> {
    /// Syndromes run short at the end, so the last cell is the one in the fewest errors, as a corner
    /// is. The one before it is chosen likewise from the rest, and so on.
    pub(super) fn new(errors: &'a ErrorList) -> Self {
        let mut open: Vec<usize> = errors.by_cell.iter().map(Vec::len).collect();
        let mut is_complete = vec![false; errors.count()];
        let mut left: Vec<usize> = (0..open.len()).collect();
        let mut steps = Vec::new();
        while let Some(at) = (0..left.len()).rev().min_by_key(|&at| open[left[at]]) {
            let cell = left.remove(at);
            let mut completes = errors.by_cell[cell].clone();
            completes.retain(|&error| !core::mem::replace(&mut is_complete[error as usize], true));
            for cell in completes.iter().flat_map(|&error| errors.cells_of(error)) {
                open[cell] -= 1;
            }
            steps.push(NextCell { cell, completes });
        }
        steps.reverse();
        Self { errors, steps }
    }

    /// One run from the start. A unit of `work` is 64 columns tested against one error.
    pub(super) fn run(
        &self,
        rows: u32,
        preference: Preference,
        mut rng: StableRng,
        work: u64,
    ) -> Option<Vec<u32>> {
        let mut taken = Taken::new(rows);
        let mut columns = vec![0; self.steps.len()];
        let mut levels: Vec<Level> = self.steps.iter().map(|_| Level::default()).collect();
        let mut depth = 0;
        let mut is_new = true;
        while taken.work < work {
            let Some(NextCell { cell, completes }) = self.steps.get(depth) else {
                return Some(columns);
            };
            let level = &mut levels[depth];
            if is_new {
                columns[*cell] = 0;
                let rest = |&error: &u32| PartialError {
                    syndrome: self.errors.syndrome(error, &columns),
                    is_corrected: self.errors.is_corrected(error),
                };
                let is_random = preference == Preference::Random;
                let first_word = if is_random { rng.below(taken.words()) } else { 0 };
                level.enter(completes.iter().map(rest), first_word, taken.trail.len());
            }

            taken.undo_to(level.trail_length);
            let is_random = preference == Preference::Random || rng.below(RANDOM_ONE_IN) == 0;
            let first_bit = if is_random { rng.below(64) as u32 } else { 0 };
            // If two errors of this cell clash with one column, they do with any.
            let column = level.next_column(&mut taken, first_bit);
            let column = column.filter(|&column| taken.take(&level.rests, column));
            is_new = column.is_some();
            match column {
                Some(column) => {
                    columns[*cell] = column;
                    depth += 1;
                }
                None => depth = depth.checked_sub(1)?,
            }
        }
        None
    }
}

/// An error without the cell that is being chosen.
struct PartialError {
    syndrome: u32,
    is_corrected: bool,
}

/// How far the columns of one cell have been tried. They go by words of 64.
#[derive(Default)]
struct Level {
    rests: Vec<PartialError>,
    first_word: usize,
    words_tried: usize,
    /// The columns of the current word that are free and untried.
    free: u64,
    trail_length: usize,
}

impl Level {
    fn enter(
        &mut self,
        rests: impl Iterator<Item = PartialError>,
        first_word: usize,
        trail_length: usize,
    ) {
        self.rests.clear();
        self.rests.extend(rests);
        self.first_word = first_word;
        self.words_tried = 0;
        self.free = 0;
        self.trail_length = trail_length;
    }

    fn next_column(&mut self, taken: &mut Taken, first_bit: u32) -> Option<u32> {
        while self.free == 0 {
            if self.words_tried == taken.words() {
                return None;
            }
            self.free = taken.free_columns(&self.rests, self.first_word ^ self.words_tried);
            self.words_tried += 1;
        }
        let bit = (self.free.rotate_right(first_bit).trailing_zeros() + first_bit) % 64;
        self.free ^= 1 << bit;
        Some(64 * (self.first_word ^ (self.words_tried - 1)) as u32 + bit)
    }
}

/// The syndromes in use, a bit for each.
struct Taken {
    by_corrected: Vec<u64>,
    by_any: Vec<u64>,
    /// The syndromes in the order in which they were first taken, to give them back.
    trail: Vec<u32>,
    work: u64,
}

impl Taken {
    fn new(rows: u32) -> Self {
        let mut bits = vec![0; (1_usize << rows).div_ceil(64)];
        // Zero is the syndrome of no error, and a few rows do not fill a word.
        bits[0] = 1 | !low_mask(1 << rows.min(6));
        let work = bits.len() as u64;
        Self { by_corrected: bits.clone(), by_any: bits, trail: Vec::new(), work }
    }

    fn words(&self) -> usize {
        self.by_any.len()
    }

    #[inline]
    fn closed_to(&self, rest: &PartialError) -> &[u64] {
        if rest.is_corrected { &self.by_any } else { &self.by_corrected }
    }

    #[inline]
    fn free_columns(&mut self, rests: &[PartialError], word: usize) -> u64 {
        let mut free = u64::MAX;
        for rest in rests {
            self.work += 1;
            let closed = self.closed_to(rest)[word ^ (rest.syndrome / 64) as usize];
            free &= !xor_places(closed, rest.syndrome % 64);
            if free == 0 {
                break;
            }
        }
        free
    }

    /// Takes the syndromes that `column` gives, as far as they are free, and says whether all were.
    #[inline]
    fn take(&mut self, rests: &[PartialError], column: u32) -> bool {
        // Each error is summed, taken and given back.
        self.work += 3 * rests.len() as u64;
        rests.iter().all(|rest| {
            let syndrome = rest.syndrome ^ column;
            let (word, bit) = ((syndrome / 64) as usize, 1 << (syndrome % 64));
            let is_free = self.closed_to(rest)[word] & bit == 0;
            if self.by_any[word] & bit == 0 {
                self.trail.push(syndrome);
                self.by_any[word] |= bit;
                self.by_corrected[word] |= if rest.is_corrected { bit } else { 0 };
            }
            is_free
        })
    }

    #[inline]
    fn undo_to(&mut self, length: usize) {
        for syndrome in self.trail.drain(length..) {
            let (word, bit) = ((syndrome / 64) as usize, 1_u64 << (syndrome % 64));
            self.by_any[word] &= !bit;
            self.by_corrected[word] &= !bit;
        }
    }
}

/// Moves bit `i` of `word` to place `i ^ offset`.
#[inline]
fn xor_places(word: u64, offset: u32) -> u64 {
    (0..6).fold(word, |word, level| {
        let distance = offset & 1 << level;
        // The places in which this bit is clear.
        let low = u64::MAX / ((1 << (1 << level)) + 1);
        (word & low) << distance | (word & !low) >> distance
    })
}

#[test]
fn places_move_by_their_xor() {
    for (place, offset) in (0..64).flat_map(|place| (0..64).map(move |offset| (place, offset))) {
        assert_eq!(xor_places(1 << place, offset), 1 << (place ^ offset));
    }
}
