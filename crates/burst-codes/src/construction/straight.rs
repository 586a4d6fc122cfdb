//! Construction 4, with the column `(1, Σ_t a[S_t[i_t mod b]], 1·⌊i/b⌋ mod 2, α^[i]_n)`.
//!
//! Axis t owns block `S_t` of a packing, and `a` is a BCH matrix. In a pair on one line all other
//! axes cancel, so the BCH layer gives two points. Their block names the axis, and their places in
//! it give the step modulo b.

use super::colours::{Bch, ColourLocator, Colours};
use super::index::{Index, IndexLocator, block_parities, steps_along, unwrap_step, wrap};
use super::{Design, Locator, coverage};
use crate::layers::{Layers, Parts};
use crate::linear::Bits;
use crate::{Burst, Construction, Error, Model, Shape};
use alloc::{format, vec::Vec};
use burst_designs::Packing;

struct Straight {
    packing: Packing,
    colours: ColourLocator,
    index: IndexLocator,
}

/// The blocks of `straight-packing` for a request that gives none.
pub(crate) fn smallest_packing(shape: &Shape, model: &Model) -> Result<Packing, Error> {
    let b = coverage::burst_size(Construction::StraightPacking, shape, model)?;
    Ok(Packing::smallest(shape.dimensions(), b as usize)?)
}

pub(super) fn design(shape: &Shape, b: u64, packing: Packing) -> Result<Design, Error> {
    if (packing.blocks().len(), packing.block_size() as u64) != (shape.dimensions(), b) {
        let reason = format!(
            "it needs {} blocks, one for each axis, of {b} points each",
            shape.dimensions()
        );
        return Err(Error::invalid("packing", reason));
    }
    let colours = Colours::new(Some(packing.points()), Bch::Plain)?;
    let index = Index::full(shape)?;

    let columns = |block: &Vec<u64>| block.iter().map(|&point| colours.column(point)).collect();
    let a: Vec<Vec<u128>> = packing.blocks().iter().map(columns).collect();
    let sum_of_points =
        move |i: &[u64]| a.iter().zip(i).fold(0, |sum, (a, &at)| sum ^ a[wrap(at, b) as usize]);
    let layers = Layers::new(shape)
        .row_of_ones()
        .separable(2 * colours.degree(), b, sum_of_points)
        .separable(1, 2 * b, move |i: &[u64]| (block_parities(i, b).count_ones() % 2).into())
        .geometric(index.layer()?);
    Ok(Design::of_pairs(layers, move |table_bytes| Straight {
        packing: packing.clone(),
        colours: colours.locator(),
        index: index.locator(table_bytes),
    }))
}

impl Straight {
    /// The axis whose block holds both points, and the step between them along it.
    #[inline]
    fn step(&self, [first, second]: [u64; 2], crossed: bool) -> Option<(u64, i64)> {
        let axis = self.packing.block_of(first, second)?;
        let block = &self.packing.blocks()[axis];
        let place = |point| Some(block.iter().position(|&other| other == point)? as u64);
        Some((axis as u64, unwrap_step(place(first)?, place(second)?, crossed, block.len() as u64)))
    }
}

impl Locator for Straight {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let mut parts = Parts::new(syndrome);
        let is_single = parts.take(1) == 1;
        let points = self.colours.locate(&mut parts);
        let crossed = parts.take(1) == 1;
        let step = if is_single { None } else { Some(self.step(points?, crossed)?) };
        let delta = steps_along(self.packing.blocks().len(), step.as_slice())?;
        self.index.solve(&mut parts, &[], &delta, burst)
    }

    fn memory_usage(&self) -> usize {
        // Each point of a block is listed by block and by point, in lists with spare capacity.
        const BYTES_FOR_POINT: usize = 2 * size_of::<(u64, (u64, usize))>();
        let points: usize = self.packing.blocks().iter().map(|block| block.len()).sum();
        BYTES_FOR_POINT * points + self.colours.memory_usage() + self.index.memory_usage()
    }
}
