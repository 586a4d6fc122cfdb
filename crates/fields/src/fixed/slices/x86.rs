//! The kernels of x86-64.

use super::kernel::{Job, Kernel, Multiplier, Vector};
use core::arch::x86_64::*;

cpufeatures::new!(has_gfni_avx512, "gfni", "avx2", "avx512f", "avx512bw");
cpufeatures::new!(has_avx512, "avx2", "avx512f", "avx512bw");
cpufeatures::new!(has_gfni_avx2, "gfni", "avx2");
cpufeatures::new!(has_avx2, "avx2");
cpufeatures::new!(has_ssse3, "ssse3");

/// The fastest comes first.
pub(super) const KERNELS: [Kernel; 5] = [
    Kernel { vector_bytes: 64, is_available: has_gfni_avx512::get, run: gfni_avx512 },
    Kernel { vector_bytes: 64, is_available: has_avx512::get, run: shuffle_avx512 },
    Kernel { vector_bytes: 32, is_available: has_gfni_avx2::get, run: gfni_avx2 },
    Kernel { vector_bytes: 32, is_available: has_avx2::get, run: shuffle_avx2 },
    Kernel { vector_bytes: 16, is_available: has_ssse3::get, run: shuffle_ssse3 },
];

// SAFETY: these types are plain bytes.
unsafe impl Vector for __m128i {}
// SAFETY: these types are plain bytes.
unsafe impl Vector for __m256i {}
// SAFETY: these types are plain bytes.
unsafe impl Vector for __m512i {}

#[target_feature(enable = "gfni,avx512bw")]
fn gfni_avx512(multiplier: &Multiplier, job: Job<'_>) {
    let matrix = _mm512_set1_epi64(multiplier.matrix as i64);
    let multiply = |bytes| _mm512_gf2p8affine_epi64_epi8::<0>(bytes, matrix);
    job.map_vectors(multiply, |a, b| _mm512_xor_si512(a, b));
}

#[target_feature(enable = "gfni,avx2")]
fn gfni_avx2(multiplier: &Multiplier, job: Job<'_>) {
    let matrix = _mm256_set1_epi64x(multiplier.matrix as i64);
    let multiply = |bytes| _mm256_gf2p8affine_epi64_epi8::<0>(bytes, matrix);
    job.map_vectors(multiply, |a, b| _mm256_xor_si256(a, b));
}

#[target_feature(enable = "avx512bw")]
fn shuffle_avx512(multiplier: &Multiplier, job: Job<'_>) {
    let low = _mm512_broadcast_i32x4(__m128i::load(&multiplier.low));
    let high = _mm512_broadcast_i32x4(__m128i::load(&multiplier.high));
    let look_up =
        |table, bytes| _mm512_shuffle_epi8(table, _mm512_and_si512(bytes, _mm512_set1_epi8(0x0f)));
    let add = |a, b| _mm512_xor_si512(a, b);
    let multiply = |bytes| add(look_up(low, bytes), look_up(high, _mm512_srli_epi64::<4>(bytes)));
    job.map_vectors(multiply, add);
}

#[target_feature(enable = "avx2")]
fn shuffle_avx2(multiplier: &Multiplier, job: Job<'_>) {
    let low = _mm256_broadcastsi128_si256(__m128i::load(&multiplier.low));
    let high = _mm256_broadcastsi128_si256(__m128i::load(&multiplier.high));
    let look_up =
        |table, bytes| _mm256_shuffle_epi8(table, _mm256_and_si256(bytes, _mm256_set1_epi8(0x0f)));
    let add = |a, b| _mm256_xor_si256(a, b);
    let multiply = |bytes| add(look_up(low, bytes), look_up(high, _mm256_srli_epi64::<4>(bytes)));
    job.map_vectors(multiply, add);
}

#[target_feature(enable = "ssse3")]
fn shuffle_ssse3(multiplier: &Multiplier, job: Job<'_>) {
    let (low, high) = (__m128i::load(&multiplier.low), __m128i::load(&multiplier.high));
    let look_up = |table, bytes| _mm_shuffle_epi8(table, _mm_and_si128(bytes, _mm_set1_epi8(0x0f)));
    let add = |a, b| _mm_xor_si128(a, b);
    let multiply = |bytes| add(look_up(low, bytes), look_up(high, _mm_srli_epi64::<4>(bytes)));
    job.map_vectors(multiply, add);
}
