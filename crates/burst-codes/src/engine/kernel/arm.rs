//! The vector of 64-bit ARM, and whether this CPU multiplies it without carries.

use super::vector::{CarryLess, Pair, Shuffle, Vector, operations};
use super::{Backend, Kernels, compile};
use core::arch::aarch64::*;

// The feature that brings AES brings PMULL too.
cpufeatures::new!(pmull, "aes");

pub(super) fn kernels(backend: Backend) -> Option<Kernels> {
    Some(match backend {
        Backend::Neon => {
            compile!(backend, "neon", uint8x16_t, Pair<Pair<uint8x16_t>>, multiplier: None)
        }
        Backend::Pmull if pmull::get() => {
            compile!(backend, "neon,aes", uint8x16_t, Pair<Pair<uint8x16_t>>)
        }
        _ => return None,
    })
}

impl Vector for uint8x16_t {
    const BYTES: usize = 16;
    operations! {
        fn splat(word: u32) -> Self = vreinterpretq_u8_u32(vdupq_n_u32(word));
        fn load(from: *const u8) -> Self = vld1q_u8(from);
        fn store(self, to: *mut u8) = vst1q_u8(to, self);
        fn xor(self, other: Self) -> Self = veorq_u8(self, other);
        fn and(self, other: Self) -> Self = vandq_u8(self, other);
        fn shift_left(self, count: u32) -> Self =
            vreinterpretq_u8_u64(vshlq_u64(vreinterpretq_u64_u8(self), vdupq_n_s64(count.into())));
        fn shift_right(self, count: u32) -> Self =
            vreinterpretq_u8_u64(vshlq_u64(vreinterpretq_u64_u8(self), vdupq_n_s64(-i64::from(count))));
        fn top_bits(self) -> u32 = {
            let tops = vshrq_n_u32::<31>(vreinterpretq_u32_u8(self));
            vaddvq_u32(vshlq_u32(tops, vld1q_s32([0, 1, 2, 3].as_ptr())))
        };
    }
}

impl CarryLess for uint8x16_t {
    operations! {
        fn gather(base: *const u8, offsets: &[u32]) -> Self = Self::load(base.add(offsets[0] as usize));
        fn dot(self, weights: Self) -> Self = sum_of_products(self, weights);
        fn sum_lanes(self) -> u128 = core::mem::transmute::<Self, u128>(self);
        fn swap_bytes(self) -> Self = vrev64q_u8(self);
    }
}

/// Apart from the trait, since these intrinsics inline only into a function that names their feature.
#[inline]
#[target_feature(enable = "neon,aes")]
fn sum_of_products(words: uint8x16_t, weights: uint8x16_t) -> uint8x16_t {
    let (words, weights) = (vreinterpretq_p64_u8(words), vreinterpretq_p64_u8(weights));
    let low = vmull_p64(vgetq_lane_p64::<0>(words), vgetq_lane_p64::<0>(weights));
    veorq_u8(vreinterpretq_u8_p128(low), vreinterpretq_u8_p128(vmull_high_p64(words, weights)))
}

impl Shuffle for uint8x16_t {
    operations! {
        fn repeat(lane: &[u8; 16]) -> Self = Self::load(lane.as_ptr());
        fn load_lanes(from: *const u8, _distance: usize) -> Self = Self::load(from);
        fn store_lanes(self, to: *mut u8, _distance: usize) = self.store(to);
        fn pick(self, places: Self) -> Self = vqtbl1q_u8(self, places);
        fn zip_low(self, other: Self) -> Self = vzip1q_u8(self, other);
        fn zip_high(self, other: Self) -> Self = vzip2q_u8(self, other);
        fn nibbles(self) -> (Self, Self) = (self.and(vdupq_n_u8(0x0f)), vshrq_n_u8::<4>(self));
    }
}
