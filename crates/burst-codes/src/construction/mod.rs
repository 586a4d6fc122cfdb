//! The constructions. Each is its layers, and how to locate an error from their syndromes.

mod colours;
pub(crate) mod cyclic;
mod index;
mod l1;
pub(crate) mod lattice;
mod lee;
mod linf;
mod logs;
mod names;
mod straight;

pub(crate) use cyclic::Cyclic;
pub(crate) use lattice::Lattice;
pub(crate) use lee::prime_for;
pub use names::Construction;

use crate::layers::{Geometric, Layers, span};
use crate::linear::{Bits, mix};
use crate::spec::{Parameters, Spec};
use crate::{Burst, Error, Shape, limits};
use alloc::boxed::Box;
use burst_designs::Packing;
use logs::LazyLogs;

pub(crate) trait Locator: Send + Sync {
    /// Writes the only cells of the array that could give this non-zero syndrome.
    ///
    /// The codec then checks that they do give it, and that they form a pattern of the model.
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()>;
}

pub(crate) struct Design {
    pub(crate) layers: Layers,
    pub(crate) locator: Box<dyn Locator>,
    /// Whether the locator by itself gives only patterns of the model with exactly the syndrome.
    pub(crate) is_exact: bool,
}

impl Design {
    fn new(layers: Layers, locator: impl Locator + 'static) -> Self {
        Self { layers, locator: Box::new(locator), is_exact: false }
    }

    pub(crate) fn of(spec: &Spec) -> Result<Self, Error> {
        use Construction::*;
        let Spec { construction, shape, model, .. } = spec;
        let (b, axes) = (|| construction.burst_for(shape, model), shape.dimensions());
        let design = match (construction, &spec.parameters) {
            (Linf, _) => linf::design(shape, b()?, false, false),
            (LinfPow2, _) => linf::design(shape, b()?, false, true),
            (LinfLong, _) => linf::design(shape, b()?, true, false),
            (LinfLongPow2, _) => linf::design(shape, b()?, true, true),
            (Lee, _) => lee::design(shape, b()?),
            (L1B2 | L1B3, _) => l1::design(shape, b()?),
            (StraightTrivial, _) => {
                straight::design(shape, b()?, Packing::trivial(axes, b()? as usize)?)
            }
            (StraightSteiner, _) => {
                straight::design(shape, b()?, Packing::steiner(axes, b()? as usize)?)
            }
            (_, Parameters::Packing(packing)) => straight::design(shape, b()?, packing.clone()),
            (_, Parameters::Cyclic(parameters)) => cyclic::design(shape, model, parameters),
            (_, Parameters::Lattice(parameters)) => lattice::design(shape, model, parameters),
            (_, Parameters::None) => Err(construction.refuse("it needs the blocks of a packing")),
        };
        design?.with_spare_rows(spec.options.spare_bits)
    }

    /// Rows that look random, so that a wrong repair matches each with a chance of one half.
    ///
    /// A parity row would not do: a wrong pair has the parity of the true one.
    fn with_spare_rows(self, rows: u32) -> Result<Self, Error> {
        limits::check("the number of spare bits", rows.into(), limits::SPARE_BITS.into())?;
        if rows == 0 {
            return Ok(self);
        }
        let shape = &self.layers.shape;
        let layer = Geometric::new(shape, LazyLogs::of_degree(64)?.ring(), shape.strides())?
            .mapped(rows, |j| mix(j + 1));
        Ok(Self { layers: self.layers.geometric(layer), is_exact: false, ..self })
    }
}

/// Each stride must pass the span of the faster axes, so that `strides · i` names the cell.
fn check_strides(shape: &Shape, strides: &[u64]) -> Result<(), Error> {
    let clears =
        |axis: usize| span(shape, &strides[..axis]).is_ok_and(|below| below <= strides[axis]);
    if strides.len() != shape.dimensions() || strides[0] != 1 || !(1..strides.len()).all(clears) {
        return Err(Error::invalid(
            "spec",
            "it needs a stride for each axis: the last 1, each other at least the span of those after it",
        ));
    }
    span(shape, strides).map(drop)
}
