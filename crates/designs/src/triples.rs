//! The most triples on any number of points. Stored data depends on their order.
//!
//! An odd number of points is laid out as m columns of three levels, with up to two extra points
//! after them. Any two points on one level form a triple with a point of the next level, in the
//! column halfway between them modulo m. The pairs that this leaves are covered by Bose's method
//! (3 modulo 6), by Skolem's (1 modulo 6), or as in the design with one block of five (5 modulo 6).
//! An even number of points takes the next odd number's triples that avoid its last point.

use crate::packing::{check_and_name_size, check_enough_points};
use crate::{Error, Packing};
use alloc::{vec, vec::Vec};

const LEVELS: u64 = 3;

impl Packing {
    /// As many triples as `points` points can hold: a maximum packing.
    ///
    /// Their number is [OEIS A001839](https://oeis.org/A001839): the [Johnson
    /// bound](crate::johnson_bound), less one if `points` is 5 modulo 6. If `points` is 1 or 3 modulo
    /// 6, they are a Steiner triple system.
    ///
    /// They seldom split into parallel classes. For rounds of triples, take `affine(3, s)` on 3^s points,
    /// or `projective(2, 3)`, which solves Kirkman's problem of the 15 schoolgirls.
    ///
    /// ```
    /// use burst_designs::Packing;
    ///
    /// assert_eq!(Packing::triples(11)?.blocks().len(), 17);
    /// assert!(Packing::triples(13)?.is_steiner());
    /// # Ok::<(), burst_designs::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooFewPoints`] below 3 points, and [`Error::Size`] above 2896.
    pub fn triples(points: u64) -> Result<Self, Error> {
        check_enough_points(points, 3)?;
        check_and_name_size(count(points), 3)?;
        Ok(Self::trusted(points, blocks(points)))
    }
}

pub(crate) fn count(points: u64) -> u128 {
    let through_each_point = points.saturating_sub(1) / 2;
    u128::from(points) * u128::from(through_each_point) / 3 - u128::from(points % 6 == 5)
}

pub(crate) fn blocks(points: u64) -> Vec<Vec<u64>> {
    let odd_points = points | 1;
    let columns = odd_points / LEVELS;
    let mut triples = match odd_points % LEVELS {
        0 => bose(columns),
        1 => skolem(columns),
        _ => with_block_of_five(columns),
    };
    triples.retain(|triple| !triple.contains(&points));
    triples
}

fn point(column: u64, level: u64) -> u64 {
    LEVELS * column + level % LEVELS
}

fn whole_column(column: u64) -> Vec<u64> {
    (0..LEVELS).map(|level| point(column, level)).collect()
}

/// The triples with two points on one level. `wrap` moves the third point to another column when it
/// passes from the last level to the first.
fn across_columns(columns: u64, wrap: impl Fn(u64) -> u64) -> Vec<Vec<u64>> {
    let mut triples = Vec::new();
    for (low, high) in (0..columns).flat_map(|high| (0..high).map(move |low| (low, high))) {
        let sum = (low + high) % columns;
        let halfway = (sum + sum % 2 * columns) / 2;
        for (level, third) in (0..).zip([halfway, halfway, wrap(halfway)]) {
            triples.push(vec![point(low, level), point(high, level), point(third, level + 1)]);
        }
    }
    triples
}

/// With an odd number of columns, only the pairs within a column are left.
fn bose(columns: u64) -> Vec<Vec<u64>> {
    let mut triples = across_columns(columns, |column| column);
    triples.extend((0..columns).map(whole_column));
    triples
}

/// With an even number of columns, the pairs within a column are left only in the lower half. Each
/// point of the upper half lacks one point of the lower half, and the extra point joins those two.
fn skolem(columns: u64) -> Vec<Vec<u64>> {
    let (half, extra) = (columns / 2, LEVELS * columns);
    let mut triples = across_columns(columns, |column| column);
    for column in 0..half {
        triples.push(whole_column(column));
        let joined = |level| vec![point(column, level + 1), point(half + column, level), extra];
        triples.extend((0..LEVELS).map(joined));
    }
    triples
}

/// Swapping neighbouring columns leaves a hexagon of pairs in each two, whose sides go to the two
/// extra points in turn. The last column and the extra points are the block of five, which holds two
/// triples. The last point lies in only one of them, so dropping it loses as few as possible.
fn with_block_of_five(columns: u64) -> Vec<Vec<u64>> {
    const HEXAGON: u64 = 2 * LEVELS;
    let (last, extra) = (columns - 1, LEVELS * columns);
    let mut triples = across_columns(columns, |column| (column ^ 1).min(last));
    for corner in 0..LEVELS * last {
        let next_corner = corner - corner % HEXAGON + (corner + 1) % HEXAGON;
        triples.push(vec![corner, next_corner, extra + corner % 2]);
    }
    triples.extend([whole_column(last), vec![point(last, 0), extra, extra + 1]]);
    triples
}
