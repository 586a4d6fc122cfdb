//! Lists the lines of a geometry, direction by direction. Stored data depends on their order.

use super::{Geometry, Space};
use crate::Error;
use alloc::vec::Vec;
use burst_fields::{Field, GaloisField, TableField, primes};
use core::iter::{once, successors};

/// The order of the lines that have one direction.
#[derive(Clone, Copy)]
pub(crate) enum SortBy {
    /// Only for a geometry that has all the points of its dimension.
    FirstPoint,
    LastPoint,
}

impl Geometry {
    /// The first `count` lines. The caller has checked that they fit in memory.
    pub(crate) fn lines(self, count: usize, sort_by: SortBy) -> Result<Vec<Vec<u64>>, Error> {
        let (prime, degree) =
            primes::prime_power(self.order).ok_or(Error::NotPrimePower(self.order))?;
        let field = GaloisField::new(prime, degree).map_err(|_| Error::TooLarge)?;
        // The tables cost one product for each element, which a few short lines would not repay.
        let tables_pay = count as u64 * self.line_size >= self.order;
        Ok(match tables_pay.then(|| TableField::new(field)) {
            Some(Ok(tables)) => self.lines_over(&tables, count, sort_by),
            _ => self.lines_over(field, count, sort_by),
        })
    }

    fn lines_over<F: Field>(self, field: F, count: usize, sort_by: SortBy) -> Vec<Vec<u64>> {
        let mut lines = Vec::with_capacity(count);
        match self.space {
            Space::Affine => {
                lines.extend(self.affine_lines(field, sort_by).map(|(_, line)| line).take(count));
            }
            Space::Projective => lines.extend(self.projective_lines(field, sort_by).take(count)),
        }
        lines
    }

    /// Each line after the number of its direction.
    fn affine_lines<F: Field>(
        self,
        field: F,
        sort_by: SortBy,
    ) -> impl Iterator<Item = (u64, Vec<u64>)> {
        let anchor = match sort_by {
            SortBy::FirstPoint => 0,
            SortBy::LastPoint => self.line_size as usize - 1,
        };
        let directions = self.top_places().flat_map(|top| (top..2 * top).map(move |d| (d, top)));
        (0..).zip(directions).flat_map(move |(number, (direction, top))| {
            let parallels = Parallels { geometry: self, field, direction, top, anchor };
            successors(Some(parallels.first()), move |line| parallels.after(line))
                .take_while(move |line| line[anchor] < self.points)
                .map(move |line| (number, line))
        })
    }

    fn projective_lines<F: Field>(
        self,
        field: F,
        sort_by: SortBy,
    ) -> impl Iterator<Item = Vec<u64>> {
        self.layers().flat_map(move |(first, layer)| {
            layer.affine_lines(field, sort_by).map(move |(direction, line)| {
                once(direction).chain(line.iter().map(|point| first + point)).collect()
            })
        })
    }
}

/// The affine lines of one direction.
struct Parallels<F> {
    geometry: Geometry,
    field: F,
    direction: u64,
    /// The place of the direction's top coordinate.
    top: u64,
    /// The index, within a line, of the point by which the lines are sorted.
    anchor: usize,
}

impl<F: Field> Parallels<F> {
    fn coordinate(&self, point: u64, place: u64) -> u64 {
        point / place % self.geometry.order
    }

    /// How far a coordinate of point `t` is from the anchor's, if the direction has `slope` there.
    fn offset(&self, t: u64, slope: u64) -> u64 {
        self.field.mul(self.field.sub(t, self.anchor as u64), slope)
    }

    /// The line whose anchor has zeros in all coordinates but the top one.
    fn first(&self) -> Vec<u64> {
        let mut line: Vec<u64> = (0..self.geometry.line_size).map(|t| t * self.top).collect();
        for place in self.geometry.places().take_while(|&place| place < self.top) {
            let slope = self.coordinate(self.direction, place);
            (0..).zip(&mut line).for_each(|(t, point)| *point += self.offset(t, slope) * place);
        }
        line
    }

    /// The line with the next anchor. Counting up changes fewer than two of its digits on average,
    /// and only those coordinates are computed again, so the dimension does not add to the time.
    fn after(&self, line: &[u64]) -> Option<Vec<u64>> {
        let Self { geometry, field, .. } = self;
        let mut next = line.to_vec();
        let places = geometry.places().take_while(|&place| place < geometry.points);
        for place in places.filter(|&place| place != self.top) {
            let slope = self.coordinate(self.direction, place);
            let old = self.coordinate(line[self.anchor], place);
            let new = if old + 1 == geometry.order { 0 } else { old + 1 };
            for (t, point) in (0..).zip(&mut next) {
                let offset = self.offset(t, slope);
                *point = *point - field.add(old, offset) * place + field.add(new, offset) * place;
            }
            if new != 0 {
                return Some(next);
            }
        }
        None
    }
}
