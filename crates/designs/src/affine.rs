//! The lines of AG(s, q). A point is the number whose base-q digits are its coordinates in GF(q).

use crate::packing::check_size;
use crate::{Error, Packing};
use burst_fields::{Field, GaloisField, primes};

struct Geometry {
    field: GaloisField,
    order: u64,
    dimension: u32,
    points: u64,
}

impl Geometry {
    fn new(order: u64, dimension: u32) -> Result<Self, Error> {
        let (prime, degree) = primes::prime_power(order).ok_or(Error::NotPrimePower(order))?;
        let points = order
            .checked_pow(dimension)
            .filter(|&points| points < 1 << 63)
            .ok_or(Error::TooLarge)?;
        Ok(Self {
            field: GaloisField::new(prime, degree).map_err(|_| Error::TooLarge)?,
            order,
            dimension,
            points,
        })
    }

    fn line_count(&self) -> u128 {
        u128::from(self.points / self.order) * u128::from((self.points - 1) / (self.order - 1))
    }

    /// Each line once, as a direction whose top coordinate is 1 and a point where that one is 0.
    fn lines(&self) -> impl Iterator<Item = (u64, u64)> {
        let q = self.order;
        (0..self.dimension).map(move |top| q.pow(top)).flat_map(move |place| {
            (place..2 * place).flat_map(move |direction| {
                (0..self.points / q)
                    .map(move |rest| (rest / place * place * q + rest % place, direction))
            })
        })
    }

    fn point_on(&self, (base, direction): (u64, u64), step: u64) -> u64 {
        let coordinate = |place: u64| {
            let moved = self.field.mul(step, direction / place % self.order);
            self.field.add(base / place % self.order, moved) * place
        };
        (0..self.dimension).map(|axis| coordinate(self.order.pow(axis))).sum()
    }

    fn packing(&self, blocks: u128, block_size: u64) -> Result<Packing, Error> {
        check_size(blocks, block_size.into())?;
        if blocks > self.line_count() || block_size > self.order {
            return Err(Error::TooFewLines { lines: self.line_count(), order: self.order });
        }
        let block = |line| (0..block_size).map(|step| self.point_on(line, step)).collect();
        Ok(Packing::trusted(self.points, self.lines().take(blocks as usize).map(block).collect()))
    }
}

impl Packing {
    /// All lines of AG(`dimension`, `order`): a Steiner system, with every pair in one block.
    ///
    /// # Errors
    /// [`Error::NotPrimePower`], [`Error::Degenerate`] for dimension 0, or [`Error::TooLarge`].
    pub fn affine(order: u64, dimension: u32) -> Result<Self, Error> {
        let geometry = Geometry::new(order, dimension)?;
        geometry.packing(geometry.line_count(), order)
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
        Geometry::new(order, dimension)?.packing(blocks as u128, block_size as u64)
    }

    /// [`Packing::affine_part`] in the geometry that Berend, Elishco and Schwartz choose: the
    /// smallest prime power `q >= block_size`, and the smallest `s >= 2` with `q^(2(s-1)) >= blocks`.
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
