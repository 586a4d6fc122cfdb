//! Flips the check cells that a difference selects, in each of many blocks.

use crate::engine::Planes;
use crate::linear::byte_tables;
use crate::matrix::Matrix;
use alloc::vec::Vec;

/// What one byte of a difference flips in two neighbouring bytes of a block.
struct Patch {
    plane: usize,
    target: usize,
    flips: [u16; 256],
}

pub(super) struct CheckFlips {
    block_bytes: usize,
    patches: Vec<Patch>,
}

impl CheckFlips {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let bits =
            matrix.layout.check_cells.iter().map(|&cell| matrix.bit_order().mirror(cell) as usize);
        let mut checks = bits.enumerate().peekable();
        let mut patches = Vec::new();
        while let Some(&(check, bit)) = checks.peek() {
            let (plane, target) = (check / 8, bit / 8);
            let mut images = [0_u16; 8];
            while let Some((check, bit)) =
                checks.next_if(|(check, bit)| check / 8 == plane && bit / 8 <= target + 1)
            {
                images[check % 8] = 1 << (bit - 8 * target);
            }
            patches.push(Patch { plane, target, flips: byte_tables(&images)[0] });
        }
        patches.shrink_to_fit();
        Self { block_bytes: matrix.block_bytes(), patches }
    }

    pub(super) fn memory_usage(&self) -> usize {
        size_of_val(&self.patches[..])
    }

    /// Changes the first `count` of `blocks`. At least one byte must follow them.
    pub(super) fn apply(&self, blocks: &mut [u8], count: usize, differences: &Planes) {
        for Patch { plane, target, flips } in &self.patches {
            let mut at = *target;
            for &byte in &differences.0[*plane][..count] {
                flip_in_two_bytes(blocks, at, flips[usize::from(byte)]);
                at += self.block_bytes;
            }
        }
    }
}

#[inline(always)]
pub(super) fn flip_in_two_bytes(bytes: &mut [u8], at: usize, flips: u16) {
    let two = &mut bytes[at..at + 2];
    two.copy_from_slice(&(u16::from_le_bytes([two[0], two[1]]) ^ flips).to_le_bytes());
}
