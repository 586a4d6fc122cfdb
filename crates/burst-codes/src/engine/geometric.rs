//! The syndrome of a geometric layer.

use super::bits;
use super::kernel::{Multiplier, Run};
use super::tiling::{self, Axis};
use crate::Shape;
use crate::layers::Geometric;
use crate::linear::{byte_tables, look_up, low_mask};
use alloc::{boxed::Box, vec, vec::Vec};
use burst_fields::BinaryRing;

pub(super) struct GeometricPlan {
    ring: BinaryRing,
    /// The axes above those that the method covers, slowest first.
    outer: Vec<Axis>,
    method: Method,
}

enum Method {
    CarryLess {
        multiplier: Multiplier,
        run: Box<Run>,
        x_to_64: u64,
    },
    /// One row at a time, a word at a time, with tables that multiply by `x^64`.
    Tables {
        row_bits: usize,
        advance: Box<[[u64; 256]; 8]>,
    },
}

impl GeometricPlan {
    pub(super) fn new(shape: &Shape, layer: &Geometric, multiplier: Option<Multiplier>) -> Self {
        let ring = layer.ring;
        let axes = merged_axes(shape, layer);
        let x_to_64 = ring.pow(ring.reduce(2), 64);
        let (method, covered) = if let Some(multiplier) = multiplier {
            let (run, covered) = tiling::plan(&ring, &axes);
            (Method::CarryLess { multiplier, run: Box::new(run), x_to_64 }, covered)
        } else {
            let images: Vec<u64> = (0..64).map(|bit| ring.mul(x_to_64, 1 << bit)).collect();
            let advance = byte_tables(&images).try_into().expect("a word has eight bytes");
            (Method::Tables { row_bits: axes[0].length, advance }, 1)
        };
        Self { ring, outer: axes[covered..].iter().rev().copied().collect(), method }
    }

    #[inline]
    pub(super) fn syndrome(&self, data: &[u8]) -> u64 {
        if self.outer.is_empty() {
            self.innermost(data, 0)
        } else {
            self.slabs(&self.outer, data, 0)
        }
    }

    fn slabs(&self, axes: &[Axis], data: &[u8], start: usize) -> u64 {
        let [axis, lower @ ..] = axes else { return self.innermost(data, start) };
        let (mut sum, mut weight) = (0, 1);
        for index in 0..axis.length {
            sum ^= self.ring.mul(weight, self.slabs(lower, data, start + index * axis.slab_bits));
            weight = self.ring.mul(weight, axis.factor);
        }
        sum
    }

    #[inline]
    fn innermost(&self, data: &[u8], start: usize) -> u64 {
        match &self.method {
            Method::CarryLess { multiplier, run, x_to_64 } => {
                let sum = multiplier.weigh(run, data, start);
                self.ring.reduce(sum as u64) ^ self.ring.mul(*x_to_64, (sum >> 64) as u64)
            }
            Method::Tables { row_bits, advance } => {
                self.ring.reduce(row_by_tables(advance, data, start, *row_bits))
            }
        }
    }
}

/// A word congruent to the row as a polynomial, by Horner's rule from its far end.
fn row_by_tables(advance: &[[u64; 256]; 8], data: &[u8], start: usize, row_bits: usize) -> u64 {
    let word_at = |bit: usize, count: usize| {
        let high = if count > 32 { bits::peek(data, bit + 32) << 32 } else { 0 };
        (bits::peek(data, bit) & low_mask(32) | high) & low_mask(count as u32)
    };
    let words = (row_bits - 1) / 64;
    let top = word_at(start + 64 * words, row_bits - 64 * words);
    if start.is_multiple_of(8) {
        let aligned = data[start / 8..][..8 * words].as_chunks().0.iter();
        aligned.rfold(top, |sum, &word| look_up(advance, sum) ^ u64::from_le_bytes(word))
    } else {
        (0..words).rfold(top, |sum, word| look_up(advance, sum) ^ word_at(start + 64 * word, 64))
    }
}

/// The axes, fastest first, with each that simply continues the one below joined to it.
fn merged_axes(shape: &Shape, layer: &Geometric) -> Vec<Axis> {
    let x = layer.ring.reduce(2);
    let mut axes = vec![Axis { length: 1, slab_bits: 1, factor: x }];
    for (&side, &stride) in shape.sides().iter().zip(&layer.strides).filter(|(side, _)| **side > 1)
    {
        let (length, factor) = (side as usize, layer.ring.pow(x, stride));
        let top = axes.len() - 1;
        let below = axes[top];
        if layer.ring.pow(below.factor, below.length as u64) == factor {
            axes[top].length *= length;
        } else {
            axes.push(Axis { length, slab_bits: below.slab_bits * below.length, factor });
        }
    }
    axes
}
