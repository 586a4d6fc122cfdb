//! The hot loops, each written once for all vectors.
//!
//! Each checks its own bounds, and the width of `V` if it depends on that.
//! None works on vectors inside a closure, which would not inherit the CPU features of its caller.

mod append;
mod carry_less;
mod fold;
mod look_up;
mod shift;

pub(super) use append::append_checks;
pub(super) use carry_less::{weighted_sum, weighted_sums};
pub(super) use fold::{fold, fold_sparse, parities};
pub(super) use look_up::look_up;
pub(super) use shift::{restride, shift_down};

use super::tile::Line;
use super::vector::Vector;
use crate::engine::LINE_BYTES;

/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
unsafe fn load_line<V: Vector>(line: &Line) -> V {
    const { assert!(V::BYTES == LINE_BYTES) };
    // SAFETY: the vector is as long as the line, and the caller vouches for the CPU.
    unsafe { V::load(line.0.as_ptr()) }
}
