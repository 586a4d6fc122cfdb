//! Compares one signal with many constants, at about one gate for each.
//!
//! The signal is cut into slices, and each slice has a wire for every value that is asked for. A
//! comparison is then the AND of one wire from each slice.

use super::{Expr, Gate, Module};
use std::collections::{BTreeMap, BTreeSet};

/// A slice can have a wire for each of its values, so one more bit can double them.
const SLICE_BITS: u64 = 9;
/// A slice this narrow is compared directly. A wider one is cut in two again.
const DIRECT_BITS: u64 = 2;

/// The slices of a signal, the lowest first.
pub(crate) struct OneHot(Vec<SliceWires>);

struct SliceWires {
    low: u32,
    bits: u32,
    wires: BTreeMap<u16, Expr>,
}

impl OneHot {
    /// The lowest bit and the width of each slice of a signal of so many bits.
    pub(crate) fn slices(bits: u64) -> Vec<(u32, u32)> {
        let count = bits.div_ceil(SLICE_BITS).max(2).min(bits);
        let low = |index: u64| (index * bits / count) as u32;
        (0..count).map(|index| (low(index), low(index + 1) - low(index))).collect()
    }

    /// Builds the wires to compare a signal of up to 128 bits with `values`.
    pub(crate) fn new(
        module: &mut Module,
        signal: &Expr,
        values: impl Iterator<Item = u128> + Clone,
    ) -> Self {
        let slices = Self::slices(signal.bits());
        let in_slice = |&(low, bits): &(u32, u32)| {
            values.clone().map(|value| field(value, low, bits)).collect()
        };
        Self::by_slice(module, signal, slices.iter().map(in_slice).collect())
    }

    /// The same, given the values that each of the [`OneHot::slices`] is compared with.
    pub(crate) fn by_slice(module: &mut Module, signal: &Expr, values: Vec<BTreeSet<u16>>) -> Self {
        let name = signal.name();
        module
            .comment(format!("{name}_H_L_is_V says that bits H to L of {name} have the value V."));
        let slices = Self::slices(signal.bits()).into_iter().zip(values);
        let slice = |((low, bits), values)| SliceWires {
            low,
            bits,
            wires: wires(module, signal, low, bits, &values),
        };
        Self(slices.map(slice).collect())
    }

    /// Whether the signal equals `value`, which must be among those that the wires were built for.
    pub(crate) fn is(&self, value: u128) -> Expr {
        self.has_slices(self.0.iter().map(|slice| field(value, slice.low, slice.bits)))
    }

    pub(crate) fn has_slices(&self, values: impl Iterator<Item = u16>) -> Expr {
        let wires = self.0.iter().zip(values).map(|(slice, value)| slice.wires[&value].clone());
        Expr::gate(Gate::And, wires)
    }
}

fn field(value: u128, low: u32, bits: u32) -> u16 {
    ((value >> low) % (1 << bits)) as u16
}

fn wires(
    module: &mut Module,
    signal: &Expr,
    low: u32,
    bits: u32,
    values: &BTreeSet<u16>,
) -> BTreeMap<u16, Expr> {
    let halves = (u64::from(bits) > DIRECT_BITS).then(|| {
        [(0, bits / 2), (bits / 2, bits - bits / 2)].map(|(from, count)| {
            let values = values.iter().map(|&value| field(value.into(), from, count)).collect();
            (from, count, wires(module, signal, low + from, count, &values))
        })
    });
    let wire = |&value: &u16| {
        let test = match &halves {
            Some(halves) => {
                let of_half = |(from, count, wires): &(u32, u32, BTreeMap<u16, Expr>)| {
                    wires[&field(value.into(), *from, *count)].clone()
                };
                Expr::gate(Gate::And, halves.iter().map(of_half))
            }
            None => signal.slice(low.into(), bits.into()).is(value.into()),
        };
        let name = format!("{}_{}_{low}_is_{value}", signal.name(), low + bits - 1);
        (value, module.wire(&name, test))
    };
    values.iter().map(wire).collect()
}
