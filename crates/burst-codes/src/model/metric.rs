//! When two cells count as close.

use crate::Shape;
use alloc::{vec, vec::Vec};

/// The paper's models, each contained in the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Metric {
    Straight,
    L1,
    Linf,
}

impl Metric {
    /// The distance left for the other axes once one has taken `step` out of `budget`.
    #[inline]
    pub(crate) fn left(self, budget: u64, step: u64) -> u64 {
        match self {
            Self::Linf => budget,
            Self::L1 => budget - step,
            Self::Straight if step == 0 => budget,
            Self::Straight => 0,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Linf => "linf",
            Self::L1 => "l1",
            Self::Straight => "straight",
        }
    }

    /// The offsets between b-close cells whose slowest step is forward, unless there are over `limit`.
    pub(crate) fn forward_offsets(
        self,
        burst: u64,
        shape: &Shape,
        limit: usize,
    ) -> Option<Vec<Vec<i64>>> {
        let mut partial = vec![(vec![0; shape.dimensions()], burst - 1)];
        for (axis, &side) in shape.sides().iter().enumerate().rev() {
            let mut longer = Vec::new();
            for (mut offset, budget) in partial {
                let reach = budget.min(side - 1) as i64;
                let lowest = if offset.iter().any(|&step| step != 0) { -reach } else { 0 };
                for step in lowest..=reach {
                    offset[axis] = step;
                    longer.push((offset.clone(), self.left(budget, step.unsigned_abs())));
                }
                if longer.len() > limit + 1 {
                    return None;
                }
            }
            partial = longer;
        }
        Some(partial.into_iter().skip(1).map(|(offset, _)| offset).collect())
    }

    /// Whether two cells of the array are b-close.
    #[inline]
    pub(crate) fn is_close(
        self,
        burst: u64,
        shape: &Shape,
        mut first: u64,
        mut second: u64,
    ) -> bool {
        let mut budget = burst - 1;
        let (_, lower) = shape.sides().split_last().expect("a shape has an axis");
        for &side in lower {
            let step = (first % side).abs_diff(second % side);
            if step > budget {
                return false;
            }
            budget = self.left(budget, step);
            (first, second) = (first / side, second / side);
        }
        first.abs_diff(second) <= budget
    }

    /// The offsets of every set of up to `weight` cells that are all b-close to one another, from the
    /// set's first cell, unless there are over `limit` sets. A single cell is not among them.
    pub(crate) fn close_sets(
        self,
        burst: u64,
        weight: u32,
        shape: &Shape,
        limit: usize,
    ) -> Option<Vec<Vec<Vec<i64>>>> {
        let offsets = self.forward_offsets(burst, shape, limit)?;
        let are_close = |first: usize, second: usize| {
            let steps = offsets[first].iter().zip(&offsets[second]).map(|(a, b)| a.abs_diff(*b));
            let take_step = |budget: u64, (step, &side): (u64, &u64)| {
                (step <= budget && step < side).then(|| self.left(budget, step))
            };
            steps.zip(shape.sides()).try_fold(burst - 1, take_step).is_some()
        };
        // A set is a list of indices into the offsets. Each is extended once, by every later offset.
        let mut sets: Vec<Vec<usize>> = (0..offsets.len()).map(|index| vec![index]).collect();
        let mut extended = 0;
        while let Some(set) =
            sets.get(extended).filter(|set| set.len() + 1 < weight as usize).cloned()
        {
            let later = set[set.len() - 1] + 1..offsets.len();
            let fitting = later.filter(|&next| set.iter().all(|&member| are_close(member, next)));
            sets.extend(fitting.map(|next| [&set[..], &[next]].concat()));
            if sets.len() > limit {
                return None;
            }
            extended += 1;
        }
        let of_set =
            |set: Vec<usize>| set.into_iter().map(|index| offsets[index].clone()).collect();
        Some(sets.into_iter().map(of_set).collect())
    }
}
