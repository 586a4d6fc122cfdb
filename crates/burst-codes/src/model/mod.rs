//! Which errors a code corrects.

mod bursts;
mod class;
mod drawing;
mod guarantees;
mod metric;
mod pairs;
mod pattern;

pub use bursts::Bursts;
pub use class::Class;
pub use guarantees::Doubles;
pub(crate) use guarantees::{Guarantees, Requirements};
pub(crate) use metric::Metric;
pub use pattern::Pattern;

use crate::{Error, Shape, limits};
use alloc::{boxed::Box, format, vec::Vec};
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
    /// More than two cells that are all close to one another. [`Model::with_weight`] makes it.
    #[non_exhaustive]
    Weighted {
        /// The one of the paper's three models that says which cells are close.
        pairs: Box<Model>,
        /// The most cells of a burst.
        weight: u32,
    },
}

/// The most cells of a burst in the paper's models.
const PAIR: u32 = 2;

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

    /// The bursts of up to `weight` cells of which any two are close in this model.
    ///
    /// That is the problem of Etzion and Yaakobi, *Error-Correction of Multidimensional Bursts*. The
    /// weight 2 gives the paper's model, and 1 gives single flips.
    ///
    /// ```
    /// use burst_codes::{Burst, Code, Model};
    ///
    /// let code = Code::new("16x16".parse()?, Model::Linf(2).with_weight(3)?)?;
    /// assert!(code.corrects(&Burst::new([0, 1, 17])?));
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// For a box or a list of patterns, and for a weight of 0 or above [`limits::PATTERN_CELLS`].
    pub fn with_weight(self, weight: u32) -> Result<Self, Error> {
        let pairs = self.closeness().clone();
        if pairs.metric().is_none() {
            let reason = "it needs a burst size, and does not go with a box or with patterns";
            return Err(Error::invalid("weight", reason));
        }
        pairs.validate()?;
        Error::check_limit("the weight of a burst", weight, limits::PATTERN_CELLS)?;
        match weight {
            0 => Err(Error::invalid("weight", "it must be at least 1")),
            1 => Ok(Class::Sec.model()),
            PAIR => Ok(pairs),
            _ => Ok(Self::Weighted { pairs: Box::new(pairs), weight }),
        }
    }

    /// The model without a higher weight.
    pub(crate) fn closeness(&self) -> &Self {
        if let Self::Weighted { pairs, .. } = self { pairs } else { self }
    }

    /// The metric and the burst size, for the paper's models.
    #[inline]
    pub(crate) fn metric(&self) -> Option<(Metric, u64)> {
        match *self {
            Self::Linf(burst) => Some((Metric::Linf, burst.into())),
            Self::L1(burst) => Some((Metric::L1, burst.into())),
            Self::Straight(burst) => Some((Metric::Straight, burst.into())),
            Self::Box(_) | Self::Patterns(_) | Self::Weighted { .. } => None,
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
        let mut patterns = match (self, self.closeness().metric()) {
            (_, Some((metric, burst))) => {
                let weight = if let Self::Weighted { weight, .. } = self { *weight } else { PAIR };
                let sets = metric.close_sets(burst, weight, shape, limits::PATTERNS);
                let sets = sets.ok_or(too_many.clone())?;
                sets.iter().map(|offsets| Pattern::of_offsets(offsets)).collect::<Result<_, _>>()?
            }
            (Self::Box(window), _) => pattern::all_within(window, shape, limits::BOX_CELLS)?,
            _ => self.listed().to_vec(),
        };
        patterns.push(Pattern::single());
        patterns.sort_unstable();
        patterns.dedup();
        pattern::check_all_fit(&patterns, shape)?;
        if patterns.len() > limits::PATTERNS { Err(too_many) } else { Ok(patterns) }
    }

    /// The patterns that were given one by one.
    pub(crate) fn listed(&self) -> &[Pattern] {
        if let Self::Patterns(patterns) = self { patterns } else { &[] }
    }

    /// Equal sets of patterns get equal specs.
    pub(crate) fn canonical(mut self) -> Self {
        if let Self::Patterns(patterns) = &mut self {
            pattern::make_canonical(patterns);
        }
        self
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        match self.closeness().metric() {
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
        let distance = |model: &Self| match model.metric() {
            Some((Metric::Linf, b)) => format!("a distance below {b} along every axis"),
            Some((Metric::L1, b)) => format!("a taxicab distance below {b}"),
            Some((Metric::Straight, b)) => format!("a distance below {b} on one line"),
            None => "any distance".into(),
        };
        match self {
            Self::Linf(_) | Self::L1(_) | Self::Straight(_) => {
                write!(f, "one flip, or two at {}", distance(self))
            }
            Self::Weighted { pairs, weight } => {
                write!(f, "up to {weight} flips, any two of them at {}", distance(pairs))
            }
            Self::Box(window) => write!(f, "any flips within a box of {window}"),
            Self::Patterns(patterns) => {
                write!(f, "one flip, or a pattern from a list of {}", patterns.len())
            }
        }
    }
}
