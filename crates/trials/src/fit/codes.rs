//! For each number of check bits, the code for as many of the top-ranked shapes as possible.

use super::found::RankedShape;
use super::goal::Goal;
use crate::Error;
use burst_codes::{Code, Pattern};
use std::collections::BTreeMap;

/// Each further check bit corrects about half as many shapes again, and soon only chance ones.
const MOST_EXTRA_BITS: u32 = 10;

/// The search is not exhaustive, so it may find a code for a few more shapes than it failed on.
const FURTHER_TRIES: usize = 2;

pub(super) struct CodeSearch<'a> {
    goal: &'a Goal,
    progress: &'a dyn Fn(),
    /// The code for each sorted list of shapes, if there is one. The folds mostly ask for the same lists.
    built: BTreeMap<Vec<Pattern>, Option<Code>>,
}

impl<'a> CodeSearch<'a> {
    pub(super) fn new(goal: &'a Goal, progress: &'a dyn Fn()) -> Self {
        Self { goal, progress, built: BTreeMap::new() }
    }

    /// The codes by rising check bits, each with the number of shapes that it corrects.
    pub(super) fn by_check_bits(
        &mut self,
        ranking: &[RankedShape],
    ) -> Result<Vec<(usize, Code)>, Error> {
        let smallest = self.for_single_flips()?;
        let fewest = smallest.check_bits();
        let sizes = match self.goal.check_bits {
            Some(bits) if bits < fewest => return Err(Error::TooFewCheckBits(fewest)),
            Some(bits) => bits..=bits,
            None => fewest..=fewest + MOST_EXTRA_BITS,
        };

        let mut codes: Vec<(usize, Code)> = Vec::new();
        for check_bits in sizes {
            let known = codes.last().cloned().unwrap_or((0, smallest.clone()));
            let (count, code) = self.most_shapes(ranking, known, check_bits);
            // Drop the codes that correct fewer shapes and have no fewer check bits.
            codes.retain(|(_, smaller)| smaller.check_bits() < code.check_bits());
            codes.push((count, code));
        }
        Ok(codes)
    }

    /// The code for as many of the first `count` shapes as `check_bits` can correct.
    pub(super) fn shortened_to(
        &mut self,
        ranking: &[RankedShape],
        count: usize,
        check_bits: u32,
    ) -> Result<Code, Error> {
        let ranking = &ranking[..count.min(ranking.len())];
        let mut counts = (1..=ranking.len()).rev();
        let found = counts.find_map(|count| self.within(&ranking[..count], check_bits));
        found.map_or_else(|| self.for_single_flips(), Ok)
    }

    /// The code with no listed shape. If there is none, the goal itself cannot be met.
    fn for_single_flips(&mut self) -> Result<Code, Error> {
        self.within(&[], u32::MAX).map_or_else(|| self.goal.build(&[]), Ok)
    }

    /// Finds how many shapes `check_bits` can correct: it doubles the `known` count, and then bisects.
    fn most_shapes(
        &mut self,
        ranking: &[RankedShape],
        known: (usize, Code),
        check_bits: u32,
    ) -> (usize, Code) {
        let mut best = known;
        let mut too_many = None;
        while best.0 + 1 < too_many.unwrap_or(ranking.len() + 1) {
            let count =
                too_many.map_or((2 * best.0 + 1).min(ranking.len()), |end| best.0.midpoint(end));
            match self.within(&ranking[..count], check_bits) {
                Some(code) => best = (count, code),
                None => too_many = Some(count),
            }
        }
        for count in (best.0 + 2..=ranking.len()).take(FURTHER_TRIES) {
            best = self.within(&ranking[..count], check_bits).map_or(best, |code| (count, code));
        }
        best
    }

    fn within(&mut self, shapes: &[RankedShape], check_bits: u32) -> Option<Code> {
        let mut patterns: Vec<Pattern> = shapes.iter().map(|shape| shape.pattern.clone()).collect();
        patterns.sort_unstable();
        let code = self.built.entry(patterns).or_insert_with_key(|patterns| {
            (self.progress)();
            // An error here only means that these shapes are too many for the block or for a limit.
            self.goal.build(patterns).ok()
        });
        code.clone().filter(|code| code.check_bits() <= check_bits)
    }
}
