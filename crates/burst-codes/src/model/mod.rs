//! Which errors a code corrects.

mod bursts;
mod pairs;

pub use bursts::Bursts;

use crate::{Error, Shape, limits};
use alloc::format;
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
            (budget, first, second) = (self.left(budget, step), first / side, second / side);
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
        }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        match self.metric() {
            Some((_, ..2)) => Err(Error::invalid(
                "burst size",
                "it must be at least 2, since close cells are less than that far apart",
            )),
            Some((_, burst)) => limits::check("the burst size", burst.into(), limits::BURST.into()),
            None => Ok(()),
        }
    }
}

/// The guarantee in words.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linf(b) => write!(f, "one flip, or two less than {b} apart along every axis"),
            Self::L1(b) => write!(f, "one flip, or two less than {b} steps apart"),
            Self::Straight(b) => write!(f, "one flip, or two less than {b} apart on one line"),
        }
    }
}
