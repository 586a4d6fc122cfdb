//! The plain data that fixes a code for ever. It knows how no construction works.

mod text;

use crate::model::Guarantees;
use crate::{BitOrder, Construction, Model, Pattern, Shape};
use alloc::vec::Vec;
use burst_designs::Packing;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Spec {
    pub(crate) construction: Construction,
    pub(crate) shape: Shape,
    pub(crate) model: Model,
    pub(crate) guarantees: Guarantees,
    pub(crate) parameters: Parameters,
    pub(crate) options: Options,
}

impl Spec {
    /// The bytes of its lists that can grow long.
    pub(crate) fn memory_usage(&self) -> usize {
        let of_model = match &self.model {
            Model::Patterns(patterns) => patterns.iter().map(Pattern::memory_usage).sum(),
            _ => 0,
        };
        let to_detect: usize =
            self.guarantees.detect_patterns().iter().map(Pattern::memory_usage).sum();
        of_model
            + to_detect
            + match &self.parameters {
                Parameters::Table(columns) => size_of_val(&columns[..]),
                Parameters::Packing(packing) => {
                    packing.blocks().iter().map(|block| size_of_val(&block[..])).sum()
                }
                _ => 0,
            }
    }
}

/// What every construction can take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    pub(crate) spare_bits: u32,
    /// Bit `j` inverts check bit `j`.
    pub(crate) inverted: u64,
    /// Whether the inverted check bits are only a format. Otherwise they must mark a dead memory.
    pub(crate) is_plain_mask: bool,
    pub(crate) bit_order: BitOrder,
}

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
