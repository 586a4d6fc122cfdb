//! The packings whose blocks are lines of AG(s, q) or PG(s, q).

use super::{Geometry, SortBy, Space};
use crate::packing::check_size;
use crate::{Error, Packing};
use burst_fields::primes;

impl Packing {
    /// All lines of AG(`dimension`, `order`): a Steiner system, with every pair in one block.
    ///
    /// It has `order^dimension` points, and `order` on each line. The base-`order` digits of a point
    /// are its coordinates. The lines come one [parallel class](Self::parallel_classes) after the other.
    ///
    /// # Errors
    /// [`Error::NotPrimePower`], [`Error::Degenerate`] for dimension 0, or [`Error::TooLarge`].
    pub fn affine(order: u64, dimension: u32) -> Result<Self, Error> {
        Self::of_geometry(Space::Affine, order, dimension)
    }

    /// All lines of PG(`dimension`, `order`): a Steiner system with `order + 1` points on each line.
    ///
    /// It has `1 + order + … + order^dimension` points. They are the vectors whose highest non-zero
    /// coordinate is 1, in ascending order when the coordinates are read as base-`order` digits.
    ///
    /// ```
    /// use burst_designs::Packing;
    ///
    /// let fano = Packing::projective(2, 2)?;
    /// assert_eq!(fano.to_string(), "0.1.2,0.3.4,0.5.6,1.3.5,1.4.6,2.3.6,2.4.5");
    ///
    /// // 57 cards of 8 symbols each, of which any two have exactly one symbol in common.
    /// let cards = Packing::projective(7, 2)?;
    /// assert_eq!((cards.blocks().len(), cards.block_size()), (57, 8));
    /// # Ok::<(), burst_designs::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotPrimePower`], or [`Error::GeometrySize`].
    pub fn projective(order: u64, dimension: u32) -> Result<Self, Error> {
        Self::of_geometry(Space::Projective, order, dimension).map_err(|error| match error {
            Error::Degenerate | Error::TooLarge => Error::GeometrySize { order, dimension },
            other => other,
        })
    }

    fn of_geometry(space: Space, order: u64, dimension: u32) -> Result<Self, Error> {
        let geometry = Geometry::whole(space, order, dimension)?;
        let count = geometry.line_count();
        check_size(count, geometry.line_size.into())?;
        Ok(Self::trusted(geometry.points, geometry.lines(count as usize, SortBy::FirstPoint)?))
    }

    /// The first `block_size` points of the first `blocks` lines of [`Packing::affine`].
    ///
    /// # Errors
    /// As for [`Packing::affine`], and [`Error::TooFewLines`].
    pub fn affine_part(
        order: u64,
        dimension: u32,
        blocks: usize,
        block_size: usize,
    ) -> Result<Self, Error> {
        let geometry = Geometry::whole(Space::Affine, order, dimension)?;
        check_size(blocks as u128, block_size as u128)?;
        if blocks as u128 > geometry.line_count() || block_size as u64 > order {
            return Err(Error::TooFewLines { lines: geometry.line_count(), order });
        }
        let shortened = Geometry { line_size: block_size as u64, ..geometry };
        Ok(Self::trusted(geometry.points, shortened.lines(blocks, SortBy::FirstPoint)?))
    }

    /// Some lines of an affine geometry, and seldom a Steiner system: **`steiner(7, 3)` is not the
    /// Fano plane**, which is [`Packing::projective(2, 2)`](Self::projective).
    ///
    /// The first argument counts blocks, not points. This is [`Packing::affine_part`] in the geometry
    /// that Berend, Elishco and Schwartz choose: the smallest prime power `q >= block_size`, and the
    /// smallest `s >= 2` with `q^(2(s-1)) >= blocks`. [`Packing::smallest`] often needs fewer points.
    ///
    /// ```
    /// use burst_designs::Packing;
    ///
    /// assert_eq!(Packing::steiner(7, 3)?.points(), 9); // 7 of the 12 lines of AG(2, 3)
    /// assert_eq!(Packing::projective(2, 2)?.points(), 7);
    /// # Ok::<(), burst_designs::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Degenerate`] or [`Error::TooLarge`].
    pub fn steiner(blocks: usize, block_size: usize) -> Result<Self, Error> {
        check_size(blocks as u128, block_size as u128)?;
        let order = (block_size as u64..)
            .find(|&q| primes::prime_power(q).is_some())
            .ok_or(Error::TooLarge)?;
        let dimension = (2..)
            .find(|s| order.saturating_pow(2 * (s - 1)) >= blocks as u64)
            .ok_or(Error::TooLarge)?;
        Self::affine_part(order, dimension, blocks, block_size)
    }
}
