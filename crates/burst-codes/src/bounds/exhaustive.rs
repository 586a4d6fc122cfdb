//! Decides whether any parity-check matrix with so many rows solves a small problem.
//!
//! Row operations do not change a code. They bring every matrix to the one form in which each column,
//! from left to right, is either in the span of those before it or the next unit vector. So the search
//! tries only such columns. After each, it checks the errors that end in that cell.

use super::problem::Problem;
use crate::{Burst, Bursts, Doubles};
use alloc::{vec, vec::Vec};

/// A set of cells, with a bit for each.
type Cells = u128;

/// The search keeps a count for each syndrome.
const MOST_ROWS: u32 = 20;
/// It lists the errors too.
const MOST_ERRORS: u128 = 1 << 20;

/// The search ran out of steps, or the problem is too large to start on.
pub(crate) struct Undecided;

/// The errors whose last cell is one given cell, each without that cell.
#[derive(Clone, Default)]
struct Errors {
    corrected: Vec<Cells>,
    detected: Vec<Cells>,
}

/// The errors that have one syndrome: one to correct, or any number to detect.
#[derive(Clone, Copy, Default)]
struct Owners {
    is_corrected: bool,
    detected: u32,
}

struct Search<'a> {
    rows: u32,
    by_last_cell: &'a [Errors],
    columns: Vec<usize>,
    by_syndrome: Vec<Owners>,
    steps_left: &'a mut u64,
}

impl Problem<'_> {
    /// Whether some linear code has at most `rows` check bits. A step is one look at a syndrome.
    pub(crate) fn has_code(self, rows: u32, steps_left: &mut u64) -> Result<bool, Undecided> {
        if rows > MOST_ROWS || self.shape.cells() > Cells::BITS.into() {
            return Err(Undecided);
        }
        let by_last_cell = &self.errors_by_last_cell().ok_or(Undecided)?;
        let mut by_syndrome = vec![Owners::default(); 1 << rows];
        // The syndrome zero belongs to the empty error.
        by_syndrome[0].is_corrected = true;
        Search { rows, by_last_cell, columns: Vec::new(), by_syndrome, steps_left }.extend(0)
    }

    fn errors_by_last_cell(self) -> Option<Vec<Errors>> {
        let as_set = |error: Burst| error.cells().iter().map(|cell| 1 << cell).sum::<Cells>();
        let listed = |errors: Bursts| {
            (errors.count() <= MOST_ERRORS).then(|| errors.iter().map(as_set).collect::<Vec<_>>())
        };
        let mut corrected = listed(self.corrected()?)?;
        corrected.sort_unstable();
        let patterns = self.guarantees.patterns_to_detect(self.shape).ok()?;
        let mut detected = listed(Bursts::of_patterns(self.shape, &patterns))?;
        if self.guarantees.doubles == Some(Doubles::Detect) {
            detected.extend(listed(Bursts::any_two(self.shape))?);
        }
        detected.retain(|error| corrected.binary_search(error).is_err());

        let mut by_last_cell = vec![Errors::default(); self.shape.cells() as usize];
        let split = |error: Cells| error.checked_ilog2().map(|last| (last, error ^ 1 << last));
        for (last, others) in corrected.into_iter().filter_map(split) {
            by_last_cell[last as usize].corrected.push(others);
        }
        for (last, others) in detected.into_iter().filter_map(split) {
            by_last_cell[last as usize].detected.push(others);
        }
        Some(by_last_cell)
    }
}

impl Search<'_> {
    /// Whether the columns so far, which span the first `rank` unit vectors, can be completed.
    fn extend(&mut self, rank: u32) -> Result<bool, Undecided> {
        let Some(errors) = self.by_last_cell.get(self.columns.len()) else { return Ok(true) };
        let corrected = self.syndromes(&errors.corrected)?;
        let detected = self.syndromes(&errors.detected)?;
        if !are_told_apart(&corrected, &detected) {
            return Ok(false);
        }
        let next_unit = 1 << rank;
        let highest = if rank < self.rows { next_unit } else { next_unit - 1 };
        for column in (1..=highest).rev() {
            if !self.fits(column, &corrected, &detected)? {
                continue;
            }
            self.columns.push(column);
            self.mark(column, &corrected, &detected, true);
            if self.extend(rank + u32::from(column == next_unit))? {
                return Ok(true);
            }
            self.mark(column, &corrected, &detected, false);
            self.columns.pop();
        }
        Ok(false)
    }

    fn take_steps(&mut self, steps: usize) -> Result<(), Undecided> {
        *self.steps_left = self.steps_left.checked_sub(steps as u64).ok_or(Undecided)?;
        Ok(())
    }

    fn syndromes(&mut self, errors: &[Cells]) -> Result<Vec<usize>, Undecided> {
        self.take_steps(errors.len())?;
        let syndrome = |&(mut cells): &Cells| {
            let mut sum = 0;
            while cells != 0 {
                sum ^= self.columns[cells.trailing_zeros() as usize];
                cells &= cells - 1;
            }
            sum
        };
        Ok(errors.iter().map(syndrome).collect())
    }

    /// Whether, with this column, the new errors clash with none of the earlier ones.
    fn fits(
        &mut self,
        column: usize,
        corrected: &[usize],
        detected: &[usize],
    ) -> Result<bool, Undecided> {
        let owners = |sum: &usize| self.by_syndrome[sum ^ column];
        let of_corrected =
            corrected.iter().map(owners).map(|it| it.is_corrected || it.detected > 0);
        let of_detected = detected.iter().map(owners).map(|it| it.is_corrected);
        let first_clash = of_corrected.chain(of_detected).position(|clashes| clashes);
        self.take_steps(first_clash.map_or(corrected.len() + detected.len(), |index| index + 1))?;
        Ok(first_clash.is_none())
    }

    /// Enters the new errors under their syndromes, or takes them out again.
    fn mark(&mut self, column: usize, corrected: &[usize], detected: &[usize], is_entered: bool) {
        for sum in corrected {
            self.by_syndrome[sum ^ column].is_corrected = is_entered;
        }
        for sum in detected {
            let count = &mut self.by_syndrome[sum ^ column].detected;
            *count = if is_entered { *count + 1 } else { *count - 1 };
        }
    }
}

/// Errors that end in one cell all gain its column, so no choice of it separates two that clash.
fn are_told_apart(corrected: &[usize], detected: &[usize]) -> bool {
    let mut sorted = corrected.to_vec();
    sorted.sort_unstable();
    sorted.windows(2).all(|pair| pair[0] != pair[1])
        && detected.iter().all(|sum| sorted.binary_search(sum).is_err())
}
