//! The error patterns that generated decoders look for, and that their testbenches try.

use crate::Error;
use burst_codes::{Code, Doubles, Model, Pattern, Shape};

/// A pattern with the corner of its bounding box at cell 0 of the block.
pub(crate) struct PatternAtOrigin {
    /// In ascending order.
    pub(crate) cells: Vec<u64>,
    /// The sides of its bounding box along each axis of the block, the fastest first.
    pub(crate) extent: Vec<u64>,
}

impl PatternAtOrigin {
    /// The patterns that a decoder slides over the block.
    pub(crate) fn all(code: &Code) -> Result<Vec<Self>, Error> {
        let model = match code.model() {
            _ if code.is_detect_only() => return Ok(Vec::new()),
            // These may have too many pairs to list, and the search for any two cells finds them.
            Model::Linf(_) | Model::L1(_) | Model::Straight(_)
                if code.doubles() == Some(Doubles::Correct) =>
            {
                &Model::Patterns(Vec::new())
            }
            model => model,
        };
        let patterns = model.patterns(code.shape()).map_err(Error::PatternList)?;
        Ok(patterns.iter().map(|pattern| Self::new(code.shape(), pattern)).collect())
    }

    /// The patterns that the code promises to detect wherever it does not correct them.
    pub(crate) fn to_detect(code: &Code) -> Vec<Self> {
        code.detect_patterns().iter().map(|pattern| Self::new(code.shape(), pattern)).collect()
    }

    fn new(shape: &Shape, pattern: &Pattern) -> Self {
        // A pattern with fewer axes than the block lies along the last ones.
        let missing = shape.dimensions() - pattern.extent().dimensions();
        let cell =
            |&at: &u64| shape.cell(&[vec![0; missing], pattern.extent().coordinates(at)?].concat());
        Self {
            cells: pattern.cells().iter().filter_map(cell).collect(),
            extent: pattern.extent().lengths().into_iter().rev().chain(vec![1; missing]).collect(),
        }
    }

    /// Its extent along the axes of `shape` that are longer than one cell, which are numbered anew.
    pub(crate) fn extent_on_long_axes(&self, shape: &Shape) -> impl Iterator<Item = (usize, u64)> {
        let axes = self.extent.iter().zip(shape.lengths().into_iter().rev());
        axes.filter(|&(_, length)| length > 1).map(|(&extent, _)| extent).enumerate()
    }
}

/// The cells of an error at each place where it fits, in the order of its first cell.
pub(crate) fn translates(shape: &Shape, cells: &[u64]) -> impl Iterator<Item = Vec<u64>> {
    let points: Vec<Vec<u64>> = cells.iter().filter_map(|&cell| shape.coordinates(cell)).collect();
    (0..shape.cells()).filter_map(move |first| {
        let anchor = shape.coordinates(first)?;
        let moved = |point: &Vec<u64>| {
            let axes = point.iter().zip(&anchor).zip(&points[0]);
            let moved: Option<Vec<u64>> =
                axes.map(|((at, to), from)| (at + to).checked_sub(*from)).collect();
            shape.cell(&moved?)
        };
        points.iter().map(moved).collect()
    })
}
