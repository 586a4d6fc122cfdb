//! The vectors of x86-64, and which of them this CPU has.

use super::vector::{CarryLess, Pair, Shuffle, Vector, operations};
use super::{Backend, Kernels, compile};
use core::arch::x86_64::*;
use core::mem::transmute;

cpufeatures::new!(pclmul, "pclmulqdq", "ssse3");
cpufeatures::new!(avx2, "pclmulqdq", "vpclmulqdq", "avx2", "bmi2");
cpufeatures::new!(
    avx512,
    "pclmulqdq",
    "vpclmulqdq",
    "avx2",
    "bmi2",
    "avx512f",
    "avx512bw",
    "avx512dq",
    "avx512vbmi"
);

/// The places that reverse the bytes of both words of a lane.
const SWAPPED: [u8; 16] = [7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8];

pub(super) fn kernels(backend: Backend) -> Option<Kernels> {
    Some(match backend {
        Backend::Pclmul if pclmul::get() => {
            compile!(backend, "pclmulqdq,ssse3", __m128i, Pair<Pair<__m128i>>)
        }
        Backend::Avx2 if avx2::get() => {
            compile!(backend, "pclmulqdq,vpclmulqdq,avx2,bmi2", __m256i, Pair<__m256i>)
        }
        Backend::Avx512 if avx512::get() => compile!(
            backend,
            "pclmulqdq,vpclmulqdq,avx2,bmi2,avx512f,avx512bw,avx512dq,avx512vbmi",
            __m512i,
            __m512i
        ),
        _ => return None,
    })
}

impl Vector for __m128i {
    const BYTES: usize = 16;
    operations! {
        fn splat(word: u32) -> Self = _mm_set1_epi32(word as i32);
        fn load(from: *const u8) -> Self = _mm_loadu_si128(from.cast());
        fn store(self, to: *mut u8) = _mm_storeu_si128(to.cast(), self);
        fn xor(self, other: Self) -> Self = _mm_xor_si128(self, other);
        fn and(self, other: Self) -> Self = _mm_and_si128(self, other);
        fn shift_left(self, count: u32) -> Self = _mm_sll_epi64(self, _mm_cvtsi32_si128(count as i32));
        fn shift_right(self, count: u32) -> Self = _mm_srl_epi64(self, _mm_cvtsi32_si128(count as i32));
        fn top_bits(self) -> u32 = _mm_movemask_ps(_mm_castsi128_ps(self)) as u32;
    }
}

impl CarryLess for __m128i {
    operations! {
        fn gather(base: *const u8, offsets: &[u32]) -> Self = Self::load(base.add(offsets[0] as usize));
        fn dot(self, weights: Self) -> Self =
            _mm_clmulepi64_si128(self, weights, 0x00).xor(_mm_clmulepi64_si128(self, weights, 0x11));
        fn sum_lanes(self) -> u128 = transmute::<Self, u128>(self);
        fn swap_bytes(self) -> Self = self.pick(Self::repeat(&SWAPPED));
    }
}

impl Shuffle for __m128i {
    operations! {
        fn repeat(lane: &[u8; 16]) -> Self = Self::load(lane.as_ptr());
        fn load_lanes(from: *const u8, _distance: usize) -> Self = Self::load(from);
        fn store_lanes(self, to: *mut u8, _distance: usize) = self.store(to);
        fn pick(self, places: Self) -> Self = _mm_shuffle_epi8(self, places);
        fn zip_low(self, other: Self) -> Self = _mm_unpacklo_epi8(self, other);
        fn zip_high(self, other: Self) -> Self = _mm_unpackhi_epi8(self, other);
    }
}

impl Vector for __m256i {
    const BYTES: usize = 32;
    operations! {
        fn splat(word: u32) -> Self = _mm256_set1_epi32(word as i32);
        fn load(from: *const u8) -> Self = _mm256_loadu_si256(from.cast());
        fn store(self, to: *mut u8) = _mm256_storeu_si256(to.cast(), self);
        fn xor(self, other: Self) -> Self = _mm256_xor_si256(self, other);
        fn and(self, other: Self) -> Self = _mm256_and_si256(self, other);
        fn shift_left(self, count: u32) -> Self = _mm256_sll_epi64(self, _mm_cvtsi32_si128(count as i32));
        fn shift_right(self, count: u32) -> Self = _mm256_srl_epi64(self, _mm_cvtsi32_si128(count as i32));
        fn top_bits(self) -> u32 = _mm256_movemask_ps(_mm256_castsi256_ps(self)) as u32;
    }
}

impl CarryLess for __m256i {
    operations! {
        fn gather(base: *const u8, offsets: &[u32]) -> Self =
            _mm256_set_m128i(__m128i::gather(base, &offsets[1..]), __m128i::gather(base, offsets));
        fn dot(self, weights: Self) -> Self = _mm256_clmulepi64_epi128(self, weights, 0x00)
            .xor(_mm256_clmulepi64_epi128(self, weights, 0x11));
        fn sum_lanes(self) -> u128 =
            _mm256_castsi256_si128(self).xor(_mm256_extracti128_si256(self, 1)).sum_lanes();
        fn swap_bytes(self) -> Self = self.pick(Self::repeat(&SWAPPED));
    }
}

impl Shuffle for __m256i {
    operations! {
        fn repeat(lane: &[u8; 16]) -> Self = _mm256_broadcastsi128_si256(__m128i::repeat(lane));
        fn load_lanes(from: *const u8, distance: usize) -> Self =
            _mm256_set_m128i(__m128i::load(from.add(distance)), __m128i::load(from));
        fn store_lanes(self, to: *mut u8, distance: usize) =
            _mm256_storeu2_m128i(to.add(distance).cast(), to.cast(), self);
        fn pick(self, places: Self) -> Self = _mm256_shuffle_epi8(self, places);
        fn zip_low(self, other: Self) -> Self = _mm256_unpacklo_epi8(self, other);
        fn zip_high(self, other: Self) -> Self = _mm256_unpackhi_epi8(self, other);
    }
}

impl Vector for __m512i {
    const BYTES: usize = 64;
    operations! {
        fn splat(word: u32) -> Self = _mm512_set1_epi32(word as i32);
        fn load(from: *const u8) -> Self = _mm512_loadu_si512(from.cast());
        fn store(self, to: *mut u8) = _mm512_storeu_si512(to.cast(), self);
        fn xor(self, other: Self) -> Self = _mm512_xor_si512(self, other);
        fn and(self, other: Self) -> Self = _mm512_and_si512(self, other);
        fn shift_left(self, count: u32) -> Self = _mm512_sll_epi64(self, _mm_cvtsi32_si128(count as i32));
        fn shift_right(self, count: u32) -> Self = _mm512_srl_epi64(self, _mm_cvtsi32_si128(count as i32));
        fn top_bits(self) -> u32 = _mm512_movepi32_mask(self).into();
        fn load_padded(bytes: &[u8]) -> Self = if bytes.len() >= 64 {
            Self::load(bytes.as_ptr())
        } else {
            _mm512_maskz_loadu_epi8((1 << bytes.len()) - 1, bytes.as_ptr().cast())
        };
    }
}

impl CarryLess for __m512i {
    operations! {
        fn gather(base: *const u8, offsets: &[u32]) -> Self = _mm512_inserti64x4(
            _mm512_castsi256_si512(__m256i::gather(base, offsets)),
            __m256i::gather(base, &offsets[2..]),
            1,
        );
        fn gather_near(base: *const u8, offsets: &[u32], shuffle: Self) -> Self =
            _mm512_permutexvar_epi8(shuffle, Self::load(base.add(offsets[0] as usize)));
        fn dot(self, weights: Self) -> Self = _mm512_clmulepi64_epi128(self, weights, 0x00)
            .xor(_mm512_clmulepi64_epi128(self, weights, 0x11));
        fn sum_lanes(self) -> u128 =
            _mm512_castsi512_si256(self).xor(_mm512_extracti64x4_epi64(self, 1)).sum_lanes();
        fn swap_bytes(self) -> Self = self.pick(Self::repeat(&SWAPPED));
    }
}

impl Shuffle for __m512i {
    operations! {
        fn repeat(lane: &[u8; 16]) -> Self = _mm512_broadcast_i32x4(__m128i::repeat(lane));
        fn load_lanes(from: *const u8, distance: usize) -> Self = _mm512_inserti64x4(
            _mm512_castsi256_si512(__m256i::load_lanes(from, distance)),
            __m256i::load_lanes(from.add(2 * distance), distance),
            1,
        );
        fn store_lanes(self, to: *mut u8, distance: usize) = {
            _mm512_castsi512_si256(self).store_lanes(to, distance);
            _mm512_extracti64x4_epi64(self, 1).store_lanes(to.add(2 * distance), distance)
        };
        fn pick(self, places: Self) -> Self = _mm512_shuffle_epi8(self, places);
        fn zip_low(self, other: Self) -> Self = _mm512_unpacklo_epi8(self, other);
        fn zip_high(self, other: Self) -> Self = _mm512_unpackhi_epi8(self, other);
    }
}
