//! Which errors a code corrects.

mod bursts;
mod drawing;
mod guarantees;
mod pairs;
mod pattern;

pub use bursts::Bursts;
pub use guarantees::Doubles;
pub(crate) use guarantees::{Guarantees, Requirements};
pub use pattern::Pattern;

use crate::{Error, Shape, limits};
use alloc::{format, vec, vec::Vec};
use core::fmt;

/// The errors to correct: any one of them in a block. Single flips are always among them.
///
/// The paper's three models hold the pairs of cells at a distance **less than** the burst size b.
/// For b = 3, the partners of the cell `o` are:
///
/// ```text
/// Linf     L1       Straight
/// #####    ..#..    ..#..
/// #####    .###.    ..#..
/// ##o##    ##o##    ##o##
/// #####    .###.    ..#..
/// #####    ..#..    ..#..
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// Two cells less than b apart along every axis.
    Linf(u32),
    /// Two cells whose distances along the axes add up to less than b.
    L1(u32),
    /// Two cells on one axis-parallel line, less than b apart.
    Straight(u32),
    /// Any cells within a box of this shape, which lies along the array's last axes.
    Box(Shape),
    /// These patterns.
    Patterns(Vec<Pattern>),
}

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
}

impl Model {
    /// The model called `linf`, `l1` or `straight`, in any letter case.
    ///
    /// # Errors
    /// For any other name.
    pub fn named(name: &str, burst: u32) -> Result<Self, Error> {
        match name.trim().to_ascii_lowercase().as_str() {
            "linf" => Ok(Self::Linf(burst)),
            "l1" => Ok(Self::L1(burst)),
            "straight" => Ok(Self::Straight(burst)),
            _ => Err(Error::invalid("model", format!("{name:?} is not linf, l1 or straight"))),
        }
    }

    /// The metric and the burst size, for the paper's models.
    #[inline]
    pub(crate) fn metric(&self) -> Option<(Metric, u64)> {
        match *self {
            Self::Linf(burst) => Some((Metric::Linf, burst.into())),
            Self::L1(burst) => Some((Metric::L1, burst.into())),
            Self::Straight(burst) => Some((Metric::Straight, burst.into())),
            Self::Box(_) | Self::Patterns(_) => None,
        }
    }

    /// Its patterns on `shape`, the single flip first.
    ///
    /// # Errors
    /// If they are more than [`limits::PATTERNS`], or one does not fit in the shape.
    pub fn patterns(&self, shape: &Shape) -> Result<Vec<Pattern>, Error> {
        self.validate()?;
        let too_many =
            Error::Limit { what: "the number of patterns", limit: limits::PATTERNS as u128 };
        let mut patterns = match (self, self.metric()) {
            (_, Some((metric, burst))) => {
                let pair = |offset: Vec<i64>| {
                    let end = |sign: i64| {
                        offset.iter().rev().map(move |step| (sign * step).max(0) as u64)
                    };
                    Pattern::new([-1, 1].map(|sign| end(sign).collect::<Vec<_>>()))
                };
                let offsets = metric.forward_offsets(burst, shape, limits::PATTERNS);
                offsets.ok_or(too_many.clone())?.into_iter().map(pair).collect::<Result<_, _>>()?
            }
            (Self::Box(window), _) => pattern::all_within(window, shape, limits::BOX_CELLS)?,
            _ => self.listed().to_vec(),
        };
        patterns.push(Pattern::single());
        patterns.sort_unstable();
        patterns.dedup();
        if let Some(pattern) = patterns.iter().find(|pattern| !pattern.fits(shape)) {
            return Err(Error::invalid(
                "pattern",
                format!("one of extent {} does not fit in the shape {shape}", pattern.extent()),
            ));
        }
        if patterns.len() > limits::PATTERNS { Err(too_many) } else { Ok(patterns) }
    }

    /// The patterns that were given one by one.
    pub(crate) fn listed(&self) -> &[Pattern] {
        if let Self::Patterns(patterns) = self { patterns } else { &[] }
    }

    /// Equal sets of patterns get equal specs.
    pub(crate) fn canonical(mut self) -> Self {
        if let Self::Patterns(patterns) = &mut self {
            patterns.retain(|pattern| pattern.cells().len() > 1);
            patterns.sort_unstable();
            patterns.dedup();
        }
        self
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        match self.metric() {
            Some((_, ..2)) => Err(Error::invalid(
                "burst size",
                "it must be at least 2, since close cells are less than that far apart",
            )),
            Some((_, burst)) => Error::check_limit("the burst size", burst, limits::BURST),
            None => Ok(()),
        }
    }
}

/// The guarantee in words.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linf(b) => write!(f, "one flip, or two at a distance below {b} along every axis"),
            Self::L1(b) => write!(f, "one flip, or two at a taxicab distance below {b}"),
            Self::Straight(b) => write!(f, "one flip, or two at a distance below {b} on one line"),
            Self::Box(window) => write!(f, "any flips within a box of {window}"),
            Self::Patterns(patterns) => {
                write!(f, "one flip, or a pattern from a list of {}", patterns.len())
            }
        }
    }
}
