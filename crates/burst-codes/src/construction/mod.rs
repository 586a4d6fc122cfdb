//! The constructions. Each is its layers, and how to locate an error from their syndromes.

mod colours;
mod index;
mod l1;
mod lee;
mod linf;
mod logs;
mod names;
mod straight;

pub(crate) use lee::prime_for;
pub use names::Construction;

use crate::layers::Layers;
use crate::linear::Bits;
use crate::spec::{Parameters, Spec};
use crate::{Burst, Error};
use alloc::boxed::Box;
use burst_designs::Packing;

pub(crate) trait Locator: Send + Sync {
    /// Writes the only cells of the array that could give this non-zero syndrome.
    ///
    /// The codec then checks that they do give it, and that they form a pattern of the model.
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()>;
}

pub(crate) struct Design {
    pub(crate) layers: Layers,
    pub(crate) locator: Box<dyn Locator>,
}

impl Design {
    fn new(layers: Layers, locator: impl Locator + 'static) -> Self {
        Self { layers, locator: Box::new(locator) }
    }

    pub(crate) fn of(spec: &Spec) -> Result<Self, Error> {
        use Construction::*;
        let Spec { construction, shape, model, .. } = spec;
        let (b, axes) = (construction.burst_for(shape, model)?, shape.dimensions());
        match (construction, &spec.parameters) {
            (Linf, _) => linf::design(shape, b, false, false),
            (LinfPow2, _) => linf::design(shape, b, false, true),
            (LinfLong, _) => linf::design(shape, b, true, false),
            (LinfLongPow2, _) => linf::design(shape, b, true, true),
            (Lee, _) => lee::design(shape, b),
            (L1B2 | L1B3, _) => l1::design(shape, b),
            (StraightTrivial, _) => straight::design(shape, b, Packing::trivial(axes, b as usize)?),
            (StraightSteiner, _) => straight::design(shape, b, Packing::steiner(axes, b as usize)?),
            (_, Parameters::Packing(packing)) => straight::design(shape, b, packing.clone()),
            (_, Parameters::None) => Err(construction.refuse("its parameters are missing")),
        }
    }
}
