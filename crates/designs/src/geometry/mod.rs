//! The points and lines of the geometries over GF(q), and how many there are.
//!
//! An affine point is the number whose base-q digits are its coordinates. A line is `base + t·d`,
//! where the *top* coordinate of the direction `d`, its highest that is not zero, is 1, and that
//! coordinate of `base` is 0. So each line comes once, and its points ascend with `t`.
//!
//! A projective geometry is a stack of affine *layers* of dimension 0, 1, 2 and so on. The points
//! below a layer are its directions, and each line of the layer starts with its direction.
//!
//! In both spaces the first points form the geometries of lower dimension, so a number of points
//! takes the place of the dimension.

mod lines;
mod packings;

pub(crate) use lines::SortBy;

use crate::Error;
use burst_fields::primes;
use core::iter::successors;

/// Below this, twice a point still fits in a `u64`.
const POINTS: u64 = 1 << 63;

#[derive(Clone, Copy)]
pub(crate) enum Space {
    Affine,
    Projective,
}

/// The lines that have `line_size` points below `points`, each shortened to its lowest `line_size`.
#[derive(Clone, Copy)]
pub(crate) struct Geometry {
    pub(crate) space: Space,
    pub(crate) order: u64,
    pub(crate) points: u64,
    pub(crate) line_size: u64,
}

impl Space {
    /// The points of a line that is not shortened.
    pub(crate) fn line_size(self, order: u64) -> u64 {
        match self {
            Self::Affine => order,
            Self::Projective => order + 1,
        }
    }
}

impl Geometry {
    /// All of AG(`dimension`, `order`) or PG(`dimension`, `order`).
    pub(crate) fn whole(space: Space, order: u64, dimension: u32) -> Result<Self, Error> {
        primes::prime_power(order).ok_or(Error::NotPrimePower(order))?;
        let points = match space {
            Space::Affine => order.checked_pow(dimension),
            Space::Projective => (0..=dimension)
                .try_fold(0_u64, |below, layer| below.checked_add(order.checked_pow(layer)?)),
        };
        let points = points.filter(|&points| points.max(order) < POINTS).ok_or(Error::TooLarge)?;
        Ok(Self { space, order, points, line_size: space.line_size(order) })
    }

    pub(crate) fn line_count(self) -> u128 {
        if let Space::Projective = self.space {
            return self.layers().map(|(_, layer)| layer.line_count()).sum();
        }
        // Each point with the digit `line_size - 1` at the place `top` is the last point of `top`
        // lines, since so many directions have their top coordinate there.
        let [order, points, last] = [self.order, self.points, self.line_size - 1].map(u128::from);
        let lines = |top: u128| {
            let (periods, rest) = (points / (top * order), points % (top * order));
            top * (periods * top + rest.saturating_sub(last * top).min(top))
        };
        self.top_places().map(u128::from).map(lines).sum()
    }

    /// How many of the points lie on a line.
    pub(crate) fn used_points(self) -> u64 {
        if let Space::Projective = self.space {
            // The lowest layers are the directions of lines. The others have only their own lines.
            let layers = || self.layers().map(|(_, layer)| layer);
            let directions = layers().map(|layer| layer.top_places().count()).max().unwrap_or(0);
            let of_directions: u64 = self.places().take(directions).sum();
            return of_directions + layers().skip(directions).map(Self::used_points).sum::<u64>();
        }
        let Some(hyperplane) = self.places().take_while(|&place| place < self.points).last() else {
            return 0;
        };
        // Lines that cross the first hyperplanes use all their points. The others stand alone.
        let is_crossed = self.points > (self.line_size - 1) * hyperplane;
        let crossed = if is_crossed { self.points.min(self.line_size * hyperplane) } else { 0 };
        let (rest, used) = (self.points - crossed, |points| Self { points, ..self }.used_points());
        crossed + rest / hyperplane * used(hyperplane) + used(rest % hyperplane)
    }

    /// The powers of the order that fit in a `u64`: the place of each coordinate in a point.
    fn places(self) -> impl Iterator<Item = u64> {
        successors(Some(1), move |place: &u64| place.checked_mul(self.order))
    }

    /// The places that the top coordinate of an affine line's direction can have.
    fn top_places(self) -> impl Iterator<Item = u64> {
        self.places().take_while(move |top| top.saturating_mul(self.line_size - 1) < self.points)
    }

    /// The affine layers of a projective geometry, each after the number of its first point.
    fn layers(self) -> impl Iterator<Item = (u64, Self)> {
        let (space, line_size) = (Space::Affine, self.line_size - 1);
        self.places().scan(0, move |below, size| {
            let (first, points) = (*below, size.min(self.points - *below));
            *below += points;
            (points > 0).then_some((first, Self { space, points, line_size, ..self }))
        })
    }
}
