//! Where the data bits and the check bits of a codeword lie.
//!
//! Data bit `j` is cell `j`, unless that is a check cell: those few bits go, in order, to the free
//! cells past the data. So the data moves in one bulk copy.
//!
//! A table of columns may be that of existing hardware, which has its data bits in order round the
//! check cells. So there every bit past the first check cell moves up.

use crate::engine::bits::{self, WORD_BITS};
use crate::engine::{Kernels, split};
use crate::linear::Bits;
use crate::spec::Spec;
use crate::{BitOrder, Construction};
use alloc::vec::Vec;

/// Consecutive bits that go to consecutive cells, at most a word of them.
#[derive(Clone, Copy)]
pub(crate) struct BitRun {
    pub(crate) bit: u64,
    pub(crate) cell: u64,
    pub(crate) count: usize,
}

pub(crate) struct BlockLayout {
    pub(crate) data_bits: u64,
    pub(crate) check_cells: Vec<u64>,
    pub(crate) checks: Vec<BitRun>,
    pub(crate) displaced: Vec<BitRun>,
    bit_order: BitOrder,
}

fn runs(pairs: impl Iterator<Item = (u64, u64)>) -> Vec<BitRun> {
    let pairs: Vec<_> = pairs.collect();
    let unbroken =
        pairs.chunk_by(|a, b| (a.0 + 1, a.1 + 1) == *b).flat_map(|run| run.chunks(WORD_BITS));
    unbroken.map(|run| BitRun { bit: run[0].0, cell: run[0].1, count: run.len() }).collect()
}

impl BlockLayout {
    pub(super) fn new(spec: &Spec, check_cells: Vec<u64>) -> Self {
        let (cells, bit_order) = (spec.shape.cells(), spec.options.bit_order);
        let data_bits = cells - check_cells.len() as u64;
        let free_from = |first: u64| (first..cells).filter(|cell| !check_cells.contains(cell));
        let displaced = match spec.construction {
            Construction::Table => runs((0..).zip(free_from(0)).filter(|(bit, cell)| bit != cell)),
            _ => runs(check_cells.iter().copied().zip(free_from(data_bits))),
        };
        let checks = runs((0..).zip(check_cells.iter().copied()));
        Self { data_bits, checks, displaced, check_cells, bit_order }
    }

    pub(crate) fn cell_of(&self, bit: u64) -> u64 {
        let moved = self.displaced.iter().find(|run| bit.wrapping_sub(run.bit) < run.count as u64);
        moved.map_or(bit, |run| run.cell + (bit - run.bit))
    }

    /// The data bit in a cell, unless it is a check cell.
    #[inline]
    pub(crate) fn bit_of(&self, cell: u64) -> Option<u64> {
        if cell < self.check_cells[0] {
            return Some(cell);
        }
        let moved =
            self.displaced.iter().find(|run| cell.wrapping_sub(run.cell) < run.count as u64);
        let unmoved = || self.check_cells.binary_search(&cell).is_err().then_some(cell);
        moved.map(|run| run.bit + (cell - run.cell)).or_else(unmoved)
    }

    /// Fills `block` with the data from bit `start` on, and zeros once it ends.
    ///
    /// The check cells get whatever lies there: [`BlockLayout::flip_checks`] sets them right by linearity.
    #[inline]
    pub(crate) fn place(&self, kernels: &Kernels, block: &mut [u8], data: &[u8], start: u64) {
        let count = bits::count(block).min(bits::count(data) - start);
        let (byte, phase) = split(start);
        let data = &data[byte..];
        bits::copy(kernels, self.bit_order, block, 0, data, phase, count as usize);
        let cells = self.data_bits + self.check_cells.len() as u64;
        bits::clear_from(self.bit_order, block, count.min(cells));
        for run in &self.displaced {
            let value = if run.bit < count {
                bits::peek(self.bit_order, data, phase + run.bit as usize)
            } else {
                0
            };
            bits::put(self.bit_order, block, run.cell as usize, run.count, value);
        }
    }

    #[inline]
    pub(crate) fn flip_checks(&self, block: &mut [u8], flips: &Bits) {
        for run in &self.checks {
            let value = bits::peek(self.bit_order, block, run.cell as usize)
                ^ flips.field(run.bit as u32, run.count as u32);
            bits::put(self.bit_order, block, run.cell as usize, run.count, value);
        }
    }

    /// Writes the data of `block` from bit `start` of `data` on, as far as `data` reaches.
    #[inline]
    pub(crate) fn extract(&self, kernels: &Kernels, block: &[u8], data: &mut [u8], start: u64) {
        let count = self.data_bits.min(bits::count(data) - start) as usize;
        let (byte, phase) = split(start);
        let data = &mut data[byte..];
        bits::copy(kernels, self.bit_order, data, phase, block, 0, count);
        for run in self.displaced.iter().take_while(|run| (run.bit as usize) < count) {
            let bit = run.bit as usize;
            let value = bits::peek(self.bit_order, block, run.cell as usize);
            bits::put(self.bit_order, data, phase + bit, run.count.min(count - bit), value);
        }
    }
}
