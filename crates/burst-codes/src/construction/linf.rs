//! Constructions 1 and 2, with the column `(β^c, β^3c, ⌊i/b⌋ mod 2, α^[i]_n)`, `c = [i mod b]_b`.
//! Their variants put `(1, c, c^3)` of the extended BCH code in place of the first two.
//!
//! The BCH layer gives both cells modulo b. The block parities turn that into their exact offset,
//! and the index layer then gives the place.

use super::colours::Colours;
use super::index::{Index, block_parities, residue_index, unwrap_step};
use super::{Design, Locator};
use crate::layers::{Layers, Parts};
use crate::linear::Bits;
use crate::shape::{Offset, Point};
use crate::{Burst, Error, Shape};

struct Linf {
    b: u64,
    dimensions: u32,
    colours: Colours,
    index: Index,
}

pub(super) fn design(shape: &Shape, b: u64, long: bool, extended: bool) -> Result<Design, Error> {
    let dimensions = shape.dimensions() as u32;
    let colours = Colours::new(b.checked_pow(dimensions), extended)?;
    let index = if long { Index::long(shape, b, b) } else { Index::full(shape) }?;
    let layers = colours
        .stack(Layers::new(shape), b, move |i| residue_index(i, b))
        .periodic(dimensions, 2 * b, move |i| block_parities(i, b))
        .geometric(index.layer()?);
    Ok(Design::new(layers, Linf { b, dimensions, colours, index }))
}

impl Locator for Linf {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let (b, mut parts) = (self.b, Parts::new(syndrome));
        let [mut first, mut second] = self.colours.locate(&mut parts)?;
        let crossed = parts.take(self.dimensions);
        let (mut residue, mut delta) = (Point::new(), Offset::new());
        for axis in 0..self.dimensions {
            residue.push(first % b);
            delta.push(unwrap_step(first % b, second % b, crossed >> axis & 1 == 1, b));
            (first, second) = (first / b, second / b);
        }
        self.index.solve(parts.take(self.index.rows()), &residue, &delta, burst)
    }
}
