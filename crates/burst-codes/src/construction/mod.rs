//! The constructions. Each is its layers, and how to locate an error from their syndromes.

mod colours;
mod coverage;
pub(crate) mod cyclic;
mod exponents;
mod index;
mod l1;
pub(crate) mod lattice;
mod lee;
mod linf;
mod straight;
pub(crate) mod table;

pub(crate) use coverage::check_guarantees;
pub(crate) use lee::prime_for;
pub(crate) use straight::smallest_packing;

use crate::layers::{Geometric, Layers, span};
use crate::linear::{Bits, mix};
use crate::powers::ring_of;
use crate::spec::{Parameters, Spec};
use crate::{Burst, Construction, Error, Shape, limits};
use alloc::{boxed::Box, string::ToString, sync::Arc};
use burst_designs::Packing;
use burst_fields::BinaryField;
use colours::Bch;
use linf::Reach;

/// The spare rows are a hash of `x^cell` in this field. Stored codewords depend on it.
const SPARE_FIELD_DEGREE: u32 = 64;

pub(crate) trait Locator: Send + Sync {
    /// Writes the only cells of the array that could give this non-zero syndrome.
    ///
    /// The codec then checks that they do give it, and that they form a pattern of the model.
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()>;

    /// The bytes of its tables.
    fn memory_usage(&self) -> usize;

    /// Whether [`Locator::locate`] takes memory from the heap.
    fn allocates(&self) -> bool {
        false
    }
}

pub(crate) struct Design {
    pub(crate) layers: Layers,
    /// A locator's tables are large, and planning and encoding need none. It is told how many bytes
    /// each table of logarithms may take.
    pub(crate) build_locator: Box<dyn Fn(usize) -> Arc<dyn Locator> + Send + Sync>,
    /// Whether the locator can name two cells that are too far apart for the model.
    pub(crate) may_leave_model: bool,
}

impl Design {
    /// The design of a construction whose proof builds its locator.
    fn proved(layers: Layers, locator: impl Locator + 'static) -> Self {
        let locator: Arc<dyn Locator> = Arc::new(locator);
        Self { layers, build_locator: Box::new(move |_| locator.clone()), may_leave_model: false }
    }

    /// The design of a construction whose locator solves for a pair of cells.
    fn of_pairs<L: Locator + 'static>(
        layers: Layers,
        build_locator: impl Fn(usize) -> L + Send + Sync + 'static,
    ) -> Self {
        let build_locator =
            Box::new(move |table_bytes| Arc::new(build_locator(table_bytes)) as Arc<dyn Locator>);
        Self { layers, build_locator, may_leave_model: true }
    }

    /// `table_bytes` bounds the logarithms that a proof builds.
    pub(crate) fn of(spec: &Spec, table_bytes: usize) -> Result<Self, Error> {
        use Construction::*;
        let Spec { construction, shape, model, .. } = spec;
        coverage::check_guarantees(*construction, &spec.guarantees)?;
        let burst = || coverage::burst_size(*construction, shape, model);
        let axes = shape.dimensions();
        let design = match (construction, &spec.parameters) {
            (Linf, _) => linf::design(shape, burst()?, Reach::Short, Bch::Plain),
            (LinfPow2, _) => linf::design(shape, burst()?, Reach::Short, Bch::Extended),
            (LinfLong, _) => linf::design(shape, burst()?, Reach::Long, Bch::Plain),
            (LinfLongPow2, _) => linf::design(shape, burst()?, Reach::Long, Bch::Extended),
            (Lee, _) => lee::design(shape, burst()?),
            (L1B2 | L1B3, _) => l1::design(shape, burst()?),
            (StraightTrivial, _) => {
                straight::design(shape, burst()?, Packing::trivial(axes, burst()? as usize)?)
            }
            (StraightSteiner, _) => {
                straight::design(shape, burst()?, Packing::steiner(axes, burst()? as usize)?)
            }
            (_, Parameters::Packing(packing)) => straight::design(shape, burst()?, packing.clone()),
            (_, Parameters::Cyclic(parameters)) => cyclic::design(spec, parameters, table_bytes),
            (_, Parameters::Lattice(parameters)) => lattice::design(shape, model, parameters),
            (_, Parameters::Table(columns)) => table::design(spec, columns),
            (_, Parameters::None) => Err(construction.refuse("it needs the blocks of a packing")),
        };
        design?.with_spare_rows(spec.options.spare_bits)
    }

    /// Rows that look random, so that a wrong repair matches each with a chance of one half.
    ///
    /// A parity row would not do: a wrong pair has the parity of the true one.
    fn with_spare_rows(self, rows: u32) -> Result<Self, Error> {
        limits::check_spare_bits(rows)?;
        if rows == 0 {
            return Ok(self);
        }
        let shape = &self.layers.shape;
        let ring = ring_of(&default_field(SPARE_FIELD_DEGREE)?);
        let layer = Geometric::new(shape, ring, shape.strides())?.mapped(rows, |j| mix(j + 1));
        Ok(Self { layers: self.layers.geometric(layer), ..self })
    }
}

fn default_field(degree: u32) -> Result<BinaryField, Error> {
    BinaryField::new(degree).map_err(|error| Error::invalid("field", error.to_string()))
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
