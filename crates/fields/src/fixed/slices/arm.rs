//! The kernel of 64-bit ARM.

use super::kernel::{Job, Kernel, Multiplier, Vector};
use core::arch::aarch64::*;

/// This file is compiled only for targets whose every CPU has NEON.
pub(super) const KERNELS: [Kernel; 1] =
    [Kernel { vector_bytes: 16, is_available: || true, run: shuffle_neon }];

// SAFETY: this type is plain bytes.
unsafe impl Vector for uint8x16_t {}

#[target_feature(enable = "neon")]
fn shuffle_neon(multiplier: &Multiplier, job: Job<'_>) {
    let (low, high) = (uint8x16_t::load(&multiplier.low), uint8x16_t::load(&multiplier.high));
    let add = |a, b| veorq_u8(a, b);
    let multiply = |bytes| {
        let low_product = vqtbl1q_u8(low, vandq_u8(bytes, vdupq_n_u8(0x0f)));
        add(low_product, vqtbl1q_u8(high, vshrq_n_u8::<4>(bytes)))
    };
    job.map_vectors(multiply, add);
}
