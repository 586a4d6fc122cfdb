use crate::{Error, limit_values};
use alloc::{format, vec::Vec};
use arrayvec::ArrayVec;
use core::{fmt, num::IntErrorKind, str::FromStr};

const AXIS_SEPARATORS: [char; 4] = ['x', 'X', '×', ','];

/// Coordinates in the paper's order: index 0 is the fastest axis, the *last* one of a shape.
pub(crate) type Point = ArrayVec<u64, { limit_values::DIMENSIONS }>;
/// A difference of two points.
pub(crate) type Offset = ArrayVec<i64, { limit_values::DIMENSIONS }>;

/// The lengths of an array's axes, row-major as in ndarray and numpy.
///
/// Cells are numbered in that order, the last axis fastest.
///
/// ```
/// let shape: burst_codes::Shape = "16x32".parse()?;
/// assert_eq!(shape.cells(), 512);
/// assert_eq!(shape.coordinates(33), Some(vec![1, 1]));
/// assert_eq!("14^3".parse::<burst_codes::Shape>()?.to_string(), "14x14x14");
/// # Ok::<(), burst_codes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Shape {
    /// Fastest axis first.
    sides: Vec<u64>,
    cells: u64,
}

impl Shape {
    /// The shape with these axis lengths.
    ///
    /// # Errors
    /// If there is no axis or one is empty, or past the [`limits`](crate::limits) on axes and cells.
    pub fn new(lengths: &[u64]) -> Result<Self, Error> {
        Error::check_limit("the number of axes", lengths.len(), limit_values::DIMENSIONS)?;
        if lengths.is_empty() || lengths.contains(&0) {
            return Err(Error::invalid(
                "shape",
                "it needs at least one axis, and none of length 0",
            ));
        }
        let cells = lengths.iter().fold(1_u64, |cells, &length| cells.saturating_mul(length));
        Error::check_limit("the number of cells", cells, limit_values::CELLS)?;
        Ok(Self { sides: lengths.iter().rev().copied().collect(), cells })
    }

    /// The axis lengths, slowest first.
    pub fn lengths(&self) -> Vec<u64> {
        self.sides.iter().rev().copied().collect()
    }

    /// The number of axes: the paper's D.
    #[inline]
    pub fn dimensions(&self) -> usize {
        self.sides.len()
    }

    /// The number of cells: the paper's N.
    #[inline]
    pub fn cells(&self) -> u64 {
        self.cells
    }

    /// The coordinates of a cell, if it is in the array.
    pub fn coordinates(&self, cell: u64) -> Option<Vec<u64>> {
        (cell < self.cells).then(|| self.point(cell).into_iter().rev().collect())
    }

    /// The cell at these coordinates, if they are in the array.
    pub fn cell(&self, coordinates: &[u64]) -> Option<u64> {
        if coordinates.len() != self.dimensions() {
            return None;
        }
        let mut axes = coordinates.iter().zip(self.sides.iter().rev());
        axes.try_fold(0, |cell, (&at, &side)| (at < side).then(|| cell * side + at))
    }

    #[inline]
    pub(crate) fn sides(&self) -> &[u64] {
        &self.sides
    }

    /// The distance in cells of one step along each axis, fastest first.
    pub(crate) fn strides(&self) -> Vec<u64> {
        place_values(&self.sides)
    }

    #[inline]
    pub(crate) fn point(&self, mut cell: u64) -> Point {
        let mut point = Point::new();
        for &side in &self.sides[..self.sides.len() - 1] {
            point.push(cell % side);
            cell /= side;
        }
        point.push(cell);
        point
    }

    /// Undoes [`Shape::point`].
    pub(crate) fn cell_at(&self, point: &[u64]) -> u64 {
        point.iter().zip(&self.sides).rfold(0, |cell, (at, side)| cell * side + at)
    }
}

/// The value of each digit of a mixed-radix number, lowest first.
pub(crate) fn place_values(radices: &[u64]) -> Vec<u64> {
    let next = |place: &mut u64, &radix: &u64| {
        Some(core::mem::replace(place, place.saturating_mul(radix)))
    };
    radices.iter().scan(1, next).collect()
}

#[inline]
pub(crate) fn dot(strides: &[u64], point: &[u64]) -> u64 {
    strides.iter().zip(point).map(|(stride, at)| stride * at).sum()
}

impl FromStr for Shape {
    type Err = Error;

    /// Reads `64x64`, `64X64`, `64×64` or `64,64`. A power repeats an axis, so `4x3^2` is `4x3x3`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let lengths: Result<Vec<_>, _> = axes_of(text)?.into_iter().map(whole_number).collect();
        Self::new(&lengths?)
    }
}

/// The text of each axis's length, with powers written out. It stops just past the limit on axes.
pub(crate) fn axes_of(text: &str) -> Result<Vec<&str>, Error> {
    let most_axes = limit_values::DIMENSIONS + 1;
    let mut axes = Vec::new();
    for part in text.split(AXIS_SEPARATORS).take(most_axes) {
        let (length, exponent) = part.split_once('^').unwrap_or((part, "1"));
        let count = whole_number(exponent)?.min((most_axes - axes.len()) as u64) as usize;
        if count == 0 && axes.len() < most_axes {
            return Err(Error::invalid(
                "shape",
                format!("the exponent in {part:?} must be at least 1"),
            ));
        }
        axes.extend(core::iter::repeat_n(length, count));
    }
    Ok(axes)
}

/// A number that is too large becomes `u64::MAX`, which then fails with the limit that it passes.
fn whole_number(text: &str) -> Result<u64, Error> {
    match text.trim().parse::<u64>() {
        Ok(number) => Ok(number),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(u64::MAX),
        Err(_) => Err(Error::invalid(
            "shape",
            format!("{text:?} is not a whole number; write a shape like 64x64 or 14^3"),
        )),
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&join(&self.lengths(), "x"))
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Shape({self})")
    }
}

pub(crate) fn join(items: &[impl fmt::Display], separator: &str) -> alloc::string::String {
    items.iter().map(|item| format!("{item}")).collect::<Vec<_>>().join(separator)
}
