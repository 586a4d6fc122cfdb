//! The constructions. Each is its layers, and how to locate an error from their syndromes.

mod colours;
mod index;
mod linf;
mod logs;
mod names;

pub use names::Construction;

use crate::layers::Layers;
use crate::linear::Bits;
use crate::spec::Spec;
use crate::{Burst, Error};
use alloc::boxed::Box;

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
        let b = spec.model.metric().map_or(0, |(_, burst)| burst);
        match spec.construction {
            Construction::Linf => linf::design(&spec.shape, b, false, false),
        }
    }
}
