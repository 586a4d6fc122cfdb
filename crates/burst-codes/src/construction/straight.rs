//! Construction 4, with the column `(1, Σ_t a[S_t[i_t mod b]], 1·⌊i/b⌋ mod 2, α^[i]_n)`.
//!
//! Axis t owns block `S_t` of a packing, and `a` is a BCH matrix. In a pair on one line all other
//! axes cancel, so the BCH layer gives two points. Their block names the axis, and their places in
//! it give the step modulo b.

use super::colours::Colours;
use super::index::{Index, block_parities, steps_along, unwrap_step};
use super::{Design, Locator};
use crate::layers::{Layers, Parts};
use crate::linear::Bits;
use crate::{Burst, Error, Shape};
use alloc::{format, vec::Vec};
use burst_designs::Packing;

struct Straight {
    packing: Packing,
    colours: Colours,
    index: Index,
}

pub(super) fn design(shape: &Shape, b: u64, packing: Packing) -> Result<Design, Error> {
    if (packing.blocks().len(), packing.block_size() as u64) != (shape.dimensions(), b) {
        let reason = format!(
            "it needs {} blocks, one for each axis, of {b} points each",
            shape.dimensions()
        );
        return Err(Error::invalid("packing", reason));
    }
    let (colours, index) = (Colours::new(Some(packing.points()), false)?, Index::full(shape)?);
    let columns = |block: &Vec<u64>| block.iter().map(|&point| colours.column(point)).collect();
    let a: Vec<Vec<u128>> = packing.blocks().iter().map(columns).collect();
    let layers = Layers::new(shape)
        .periodic(1, 1, |_| 1)
        .periodic(2 * colours.degree(), b, move |i| {
            a.iter().zip(i).fold(0, |sum, (a, at)| sum ^ a[(at % b) as usize])
        })
        .periodic(1, 2 * b, move |i| (block_parities(i, b).count_ones() % 2).into())
        .geometric(index.layer()?);
    Ok(Design::new(layers, Straight { packing, colours, index }))
}

impl Locator for Straight {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let (blocks, mut parts) = (self.packing.blocks(), Parts::new(syndrome));
        let is_single = parts.take(1) == 1;
        let (points, crossed) = (self.colours.locate(&mut parts), parts.take(1) == 1);
        let mut step = None;
        if !is_single {
            let [first, second] = points?;
            let axis = self.packing.block_of(first, second)?;
            let place = |point| {
                blocks[axis].iter().position(|&other| other == point).map(|place| place as u64)
            };
            step = Some((
                axis as u64,
                unwrap_step(place(first)?, place(second)?, crossed, blocks[axis].len() as u64),
            ));
        }
        self.index.solve(
            parts.take(self.index.rows()),
            &[],
            &steps_along(blocks.len(), step.as_slice())?,
            burst,
        )
    }
}
