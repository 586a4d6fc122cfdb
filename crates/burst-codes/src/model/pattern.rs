use crate::shape::{dot, join};
use crate::{Error, Shape, limits};
use alloc::{format, string::String, vec, vec::Vec};

/// The shape of one error, wherever it falls.
///
/// A pattern with fewer axes than the array lies along the array's last axes.
///
/// ```
/// use burst_codes::Pattern;
///
/// let drawn = Pattern::parse_all("#.\n.#\n\n###\n")?;
/// assert_eq!(drawn, [Pattern::new([[5, 5], [6, 6]])?, Pattern::new([[0], [1], [2]])?]);
/// assert_eq!(drawn[0].to_string(), "#.\n.#\n");
/// # Ok::<(), burst_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pattern {
    /// The bounding box, without leading axes of length 1.
    extent: Shape,
    /// Cells of that box, ascending.
    cells: Vec<u64>,
}

impl Pattern {
    pub(crate) fn memory_usage(&self) -> usize {
        size_of::<Self>() + size_of::<u64>() * (self.extent.dimensions() + self.cells.len())
    }

    /// The pattern of the cells at these coordinates. Only their relative places count.
    ///
    /// # Errors
    /// If there is no cell, they differ in their number of axes, or past the [`limits`].
    pub fn new(cells: impl IntoIterator<Item = impl AsRef<[u64]>>) -> Result<Self, Error> {
        let points =
            cells.into_iter().take(limits::PATTERN_CELLS + 1).map(|cell| cell.as_ref().to_vec());
        let points: Vec<Vec<u64>> = points.collect();
        let what = "the number of cells in a pattern";
        Error::check_limit(what, points.len(), limits::PATTERN_CELLS)?;
        let axes = points.first().map_or(0, Vec::len);
        if axes == 0 || points.iter().any(|point| point.len() != axes) {
            let reason = "it needs at least one cell, and as many axes for each";
            return Err(Error::invalid("pattern", reason));
        }
        let along = |axis: usize| points.iter().map(move |point| point[axis]);
        let lowest: Vec<u64> = (0..axes).filter_map(|axis| along(axis).min()).collect();
        let length =
            |axis| along(axis).fold(0, |reach, at| reach.max(at - lowest[axis])).saturating_add(1);
        let first = (0..axes - 1).take_while(|&axis| length(axis) == 1).count();
        let extent = Shape::new(&(first..axes).map(length).collect::<Vec<_>>())?;
        let cell = |point: &Vec<u64>| {
            (first..axes).fold(0, |cell, axis| cell * length(axis) + (point[axis] - lowest[axis]))
        };
        let mut cells: Vec<u64> = points.iter().map(cell).collect();
        cells.sort_unstable();
        cells.dedup();
        Ok(Self { extent, cells })
    }

    /// The pattern of a cell and of those at these offsets from it, whose fastest axis comes first.
    pub(super) fn of_offsets(offsets: &[Vec<i64>]) -> Result<Self, Error> {
        // No offset is as long as the largest burst, so no coordinate is negative.
        let origin = u64::from(limits::BURST);
        let cell = |offset: &Vec<i64>| {
            offset.iter().rev().map(|&step| origin.saturating_add_signed(step)).collect()
        };
        Self::new(offsets.iter().map(cell).chain([vec![origin; offsets[0].len()]]))
    }

    /// The smallest box around it, without leading axes of length 1.
    pub fn extent(&self) -> &Shape {
        &self.extent
    }

    /// Its cells within [`Pattern::extent`], ascending.
    pub fn cells(&self) -> &[u64] {
        &self.cells
    }

    /// Its length along an axis, fastest first.
    pub(crate) fn side(&self, axis: usize) -> u64 {
        self.extent.sides().get(axis).copied().unwrap_or(1)
    }

    /// The distance of each cell from the corner of the box.
    pub(crate) fn steps(&self, strides: &[u64]) -> Vec<u64> {
        self.cells.iter().map(|&cell| dot(strides, &self.extent.point(cell))).collect()
    }

    /// The places that the corner can take along each axis of `shape`, which it must fit.
    pub(crate) fn places(&self, shape: &Shape) -> Vec<u64> {
        shape.sides().iter().enumerate().map(|(axis, side)| side + 1 - self.side(axis)).collect()
    }

    pub(crate) fn fits(&self, shape: &Shape) -> bool {
        self.extent.dimensions() <= shape.dimensions()
            && self.extent.sides().iter().zip(shape.sides()).all(|(own, side)| own <= side)
    }

    pub(crate) fn is_pair(&self) -> bool {
        self.cells.len() == 2
    }

    pub(crate) fn single() -> Self {
        Self::new([[0]]).expect("one cell is a pattern")
    }

    /// Its form in a spec, like `2x2/0.3`.
    pub(crate) fn to_spec(&self) -> String {
        format!("{}/{}", self.extent, join(&self.cells, "."))
    }

    pub(crate) fn from_spec(text: &str) -> Result<Self, Error> {
        let malformed =
            || Error::invalid("spec", format!("{text:?} is not a pattern like 2x2/0.3"));
        let (extent, cells) = text.split_once('/').ok_or_else(malformed)?;
        let extent: Shape = extent.parse()?;
        let points = cells.split('.').map(|cell| extent.coordinates(cell.parse().ok()?));
        Self::new(points.collect::<Option<Vec<_>>>().ok_or_else(malformed)?)
    }
}

/// Sorts a list, and drops the single flip and all repetitions, so that equal sets get equal specs.
pub(super) fn make_canonical(patterns: &mut Vec<Pattern>) {
    patterns.retain(|pattern| pattern.cells().len() > 1);
    patterns.sort_unstable();
    patterns.dedup();
}

pub(super) fn check_all_fit(patterns: &[Pattern], shape: &Shape) -> Result<(), Error> {
    let Some(pattern) = patterns.iter().find(|pattern| !pattern.fits(shape)) else { return Ok(()) };
    let reason = format!("one of extent {} does not fit in the shape {shape}", pattern.extent());
    Err(Error::invalid("pattern", reason))
}

/// Every pattern within `window`, cut down to what fits in `shape`.
pub(super) fn all_within(
    window: &Shape,
    shape: &Shape,
    most_cells: u64,
) -> Result<Vec<Pattern>, Error> {
    if window.sides().iter().skip(shape.dimensions()).any(|&side| side > 1) {
        let reason = format!("{window} has more axes than the shape {shape}");
        return Err(Error::invalid("box", reason));
    }
    let sides = window.sides().iter().zip(shape.sides()).map(|(own, side)| *own.min(side));
    let window = Shape::new(&sides.rev().collect::<Vec<_>>())?;
    if window.cells() > most_cells {
        return Err(Error::BoxTooLarge { cells: window.cells() });
    }
    let points: Vec<Vec<u64>> =
        (0..window.cells()).filter_map(|cell| window.coordinates(cell)).collect();
    let mut patterns = vec![];
    for subset in 1..1_u32 << points.len() {
        let chosen =
            || (0..).zip(&points).filter(|(at, _)| subset >> at & 1 == 1).map(|(_, point)| point);
        // Each pattern counts once: where it touches the low face of every axis.
        if (0..window.dimensions()).all(|axis| chosen().any(|point| point[axis] == 0)) {
            patterns.push(Pattern::new(chosen())?);
        }
    }
    Ok(patterns)
}
