//! The constructions that a spec can name, and their parameters. `Error` names a construction, so
//! this imports nothing from the crate; `full_spec` adds the shape, the model and the text.

mod construction;

pub use construction::Construction;

use alloc::vec::Vec;
use burst_designs::Packing;

/// What a construction needs beyond shape and model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Parameters {
    None,
    Packing(Packing),
    Cyclic(Cyclic),
    Lattice(Lattice),
    /// The column of each cell.
    Table(Vec<u64>),
}

/// The modulus is `main * cofactor`, with `main` irreducible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cyclic {
    pub(crate) main: u64,
    pub(crate) cofactor: u64,
    /// Fastest axis first.
    pub(crate) strides: Vec<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lattice {
    /// The number of colours, M.
    pub(crate) colours: u64,
    /// The degree of the field, m.
    pub(crate) degree: u32,
    /// Fastest axis first.
    pub(crate) strides: Vec<u64>,
}
