//! Counters that walk over the cells of a block, one a cycle. They are loaded before each walk, so
//! they need no reset.

use crate::axes;
use crate::circuit::{Expr, Gate, Module, Width};
use crate::sequential::crc::Crc;
use crate::sequential::words::Words;

/// A cell as a word of the block and a bit in it.
pub(super) struct CellAddress {
    pub(super) word: Expr,
    pub(super) bit: Expr,
    pub(super) words: Words,
}

impl CellAddress {
    pub(super) fn registers(module: &mut Module, name: &str, words: Words) -> Self {
        let word = module.register(&format!("{name}_word"), words.index());
        let bit = module.register(&format!("{name}_bit"), Width::below(words.bits));
        Self { word, bit, words }
    }

    pub(super) fn is(&self, cell: u64) -> Expr {
        self.word.is(cell / self.words.bits) & self.bit.is(cell % self.words.bits)
    }

    /// On `load` it goes to `start`, or to cell 0 without one. On `step` it goes to the next cell.
    pub(super) fn drive(
        &self,
        module: &mut Module,
        load: &Expr,
        start: Option<&Self>,
        step: &Expr,
    ) {
        let Self { word, bit, words } = self;
        let first_word = start.map_or(word.zero(), |start| start.word.clone());
        let first_bit = start.map_or(bit.zero(), |start| start.bit.clone());
        let wraps = step & bit.is(words.bits - 1);
        module.update_data(
            bit,
            [load.then(first_bit), wraps.then(bit.zero()), step.then(bit.plus(1))],
        );
        module.update_data(word, [load.then(first_word), wraps.then(word.plus(1))]);
    }
}

/// The address of a cell with its coordinates, the fastest axis first.
pub(super) struct Cursor {
    pub(super) address: CellAddress,
    pub(super) coordinates: Vec<Expr>,
    /// For each axis: whether it and all faster ones are at their last cell.
    ends: Vec<Expr>,
}

impl Cursor {
    pub(super) fn new(module: &mut Module, name: &str, crc: &Crc, words: Words) -> Self {
        let address = CellAddress::registers(module, name, words);
        let (mut coordinates, mut ends) = (Vec::new(), Vec::new());
        for (number, axis) in crc.axes.iter().enumerate() {
            let coordinate =
                module.register(&format!("{name}_axis{number}"), Width::below(axis.length));
            let conditions =
                ends.last().cloned().into_iter().chain([coordinate.is(axis.length - 1)]);
            let is_end = Expr::gate(Gate::And, conditions);
            ends.push(module.wire(&format!("{name}_ends_axis{number}"), is_end));
            coordinates.push(coordinate);
        }
        Self { address, coordinates, ends }
    }

    pub(super) fn is_last(&self) -> &Expr {
        &self.ends[self.ends.len() - 1]
    }

    /// The arguments are those of [`CellAddress::drive`].
    pub(super) fn drive(
        &self,
        module: &mut Module,
        load: &Expr,
        start: Option<&Self>,
        step: &Expr,
    ) {
        self.address.drive(module, load, start.map(|start| &start.address), step);
        for (axis, coordinate) in self.coordinates.iter().enumerate() {
            let first = start.map_or(coordinate.zero(), |start| start.coordinates[axis].clone());
            let wraps = (step & &self.ends[axis]).then(coordinate.zero());
            let steps = axis.checked_sub(1).map_or(step.clone(), |below| step & &self.ends[below]);
            let arms = [load.then(first), wraps, steps.then(coordinate.plus(1))];
            module.update_data(coordinate, arms);
        }
    }

    /// `value` divided by the power of x that leads from this cell to the next.
    pub(super) fn stepped(&self, module: &mut Module, name: &str, crc: &Crc, value: &Expr) -> Expr {
        let mut factor = crc.between(1, 0);
        let plain = crc.times(module, &format!("{name}_over_x"), value, factor);
        let mut arms = Vec::new();
        for (number, slice_cells) in axes::slice_cells(&crc.axes).into_iter().enumerate() {
            if crc.between(slice_cells, slice_cells - 1) != factor {
                factor = crc.between(slice_cells, slice_cells - 1);
                let at_end = crc.times(module, &format!("{name}_over_end{number}"), value, factor);
                arms.insert(0, self.ends[number].then(at_end));
            }
        }
        if arms.is_empty() { plain } else { module.choice(&format!("{name}_stepped"), arms, plain) }
    }
}
