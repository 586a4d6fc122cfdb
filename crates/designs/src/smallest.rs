//! The packing on the fewest points. Stored data depends on every choice here, ties included.

use crate::circle::Circle;
use crate::geometry::{Geometry, SortBy, Space};
use crate::packing::check_and_name_size;
use crate::{Error, Packing, pairs, triples};
use alloc::{vec, vec::Vec};
use burst_fields::primes;

impl Packing {
    /// `blocks` blocks of `block_size` points, on the fewest points that this crate's families need.
    ///
    /// Every point lies in a block. The same arguments give the same packing in every release.
    ///
    /// Blocks of two or three points come from [`Packing::pairs`] or [`Packing::triples`]. For larger
    /// blocks it takes the better of two families. In one, each point lies in at most two blocks. The
    /// other keeps as few points of an affine or a projective geometry as it can, and shortens the lines.
    /// No packing at all has fewer points if `block_size <= 3` or `blocks <= block_size + 1`.
    /// Otherwise one from outside these families may.
    ///
    /// ```
    /// use burst_designs::Packing;
    ///
    /// assert_eq!(Packing::smallest(7, 3)?.points(), 7); // the Fano plane
    /// assert_eq!(Packing::smallest(9, 4)?.points(), 12); // PG(2, 3) without a point
    /// assert_eq!(Packing::smallest(3, 4)?.to_string(), "0.2.3.4,0.1.5.6,1.2.7.8");
    /// # Ok::<(), burst_designs::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Size`].
    pub fn smallest(blocks: usize, block_size: usize) -> Result<Self, Error> {
        check_and_name_size(blocks as u128, block_size as u128)?;
        let disjoint_points = (blocks * block_size) as u64;
        let fewest = |count: fn(u64) -> u128| fewest_points(disjoint_points, blocks, count);
        let (points, mut chosen) = match block_size {
            2 => (fewest(pairs::count), pairs::blocks(fewest(pairs::count))),
            3 => (fewest(triples::count), triples::blocks(fewest(triples::count))),
            _ => best_of_circle_and_geometries(blocks, block_size)?,
        };
        chosen.truncate(blocks);
        Ok(Self::trusted(points, chosen))
    }
}

/// The fewest points whose `count` of blocks reaches `blocks`, given that `enough` points do.
fn fewest_points(mut enough: u64, blocks: usize, count: impl Fn(u64) -> u128) -> u64 {
    let mut too_few = 0;
    while enough - too_few > 1 {
        let middle = too_few.midpoint(enough);
        if count(middle) >= blocks as u128 { enough = middle } else { too_few = middle }
    }
    enough
}

/// The points and the blocks. A tie goes to the circle, and then to the geometry that is tried first.
fn best_of_circle_and_geometries(
    blocks: usize,
    block_size: usize,
) -> Result<(u64, Vec<Vec<u64>>), Error> {
    let circle = Circle { blocks, block_size };
    // A part has all lines that avoid its last point, so it uses at least the points that those do.
    let lower_bound = |part: &Geometry| Geometry { points: part.points - 1, ..*part }.used_points();
    let mut parts = parts_of_geometries(blocks, block_size as u64, circle.points());
    parts.sort_by_cached_key(lower_bound);

    let (mut fewest, mut best) = (circle.points(), None);
    for part in parts {
        if lower_bound(&part) >= fewest {
            break;
        }
        let mut lines = lines_of_part(part, blocks)?;
        let points = drop_unused_points(&mut lines, part.points);
        if points < fewest {
            (fewest, best) = (points, Some(lines));
        }
    }
    Ok((fewest, best.unwrap_or_else(|| circle.blocks())))
}

/// For each space and order, as many of the first points as hold `blocks` lines.
///
/// The points are numbered in rows of `order`, and most lines have one point in each row. Such a line needs
/// `line_size - 2` whole rows between its ends. So no larger order can win once those rows alone have
/// `enough` points, which is the count of the best packing so far.
fn parts_of_geometries(blocks: usize, line_size: u64, mut enough: u64) -> Vec<Geometry> {
    let mut parts = Vec::new();
    for order in line_size - 1.. {
        if order * (line_size - 2) >= enough {
            break;
        }
        for space in [Space::Affine, Space::Projective] {
            if line_size <= space.line_size(order) && primes::prime_power(order).is_some() {
                let part = |points| Geometry { space, order, points, line_size };
                let row_for_each_block = blocks as u64 * order + 1;
                let points = fewest_points(row_for_each_block, blocks, |n| part(n).line_count());
                enough = enough.min(points);
                parts.push(part(points));
            }
        }
    }
    parts
}

/// The lines that avoid the last point of `part`, and then as many of the others as make `blocks`.
fn lines_of_part(part: Geometry, blocks: usize) -> Result<Vec<Vec<u64>>, Error> {
    let all = part.lines(part.line_count() as usize, SortBy::LastPoint)?;
    let avoids_last_point = |line: &Vec<u64>| line[line.len() - 1] + 1 < part.points;
    let (mut lines, others): (Vec<_>, Vec<_>) = all.into_iter().partition(avoids_last_point);
    lines.extend(others.into_iter().take(blocks - lines.len()));
    Ok(lines)
}

/// Renumbers the points that lie in a block from 0, in their order, and counts them.
fn drop_unused_points(blocks: &mut [Vec<u64>], points: u64) -> u64 {
    let mut numbers = vec![None; points as usize];
    blocks.iter().flatten().for_each(|&point| numbers[point as usize] = Some(0));
    let mut count = 0;
    for number in numbers.iter_mut().flatten() {
        *number = count;
        count += 1;
    }
    for point in blocks.iter_mut().flatten() {
        *point = numbers[*point as usize].unwrap_or(*point);
    }
    count
}
