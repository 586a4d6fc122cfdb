//! Carry-less multiplication modulo a polynomial.
#![allow(unsafe_code)]

/// Barrett reduction modulo `x^64 + low`, which is the true modulus times `x^shift`.
///
/// With that scaling, one kernel of degree 64 serves every degree.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Barrett {
    low: u64,
    /// `x^128 / (x^64 + low)` without its leading term.
    reciprocal: u64,
    /// Set only where the CPU has PCLMULQDQ or PMULL.
    hardware: bool,
    shift: u32,
}

impl Barrett {
    /// The modulus has degree 1 to 64.
    pub(super) fn new(modulus: u128) -> Self {
        let shift = 64 - modulus.ilog2();
        let low = (modulus << shift) as u64;
        let mut remainder = low;
        let mut reciprocal = 0;
        for _ in 0..64 {
            let top = remainder >> 63;
            reciprocal = reciprocal << 1 | top;
            remainder = (remainder << 1) ^ (top * low);
        }
        Self { low, reciprocal, hardware: hardware::detected(), shift }
    }

    #[inline]
    pub(super) fn degree(&self) -> u32 {
        64 - self.shift
    }

    #[inline]
    pub(super) fn modulus(&self) -> u128 {
        (1 << 64 | u128::from(self.low)) >> self.shift
    }

    /// The operand `a` must be reduced; `b` need not be.
    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        if self.hardware {
            // SAFETY: `hardware` is set only after the CPU was seen to have the instruction.
            unsafe { hardware::mul(self, a, b) }
        } else {
            self.portable_mul(a, b)
        }
    }

    /// The three slices have one length.
    pub(super) fn mul_slices(&self, a: &[u64], b: &[u64], products: &mut [u64]) {
        let done = vectors::mul_leading(self, a, b, products);
        for ((product, &a), &b) in products[done..].iter_mut().zip(&a[done..]).zip(&b[done..]) {
            *product = self.mul(a, b);
        }
    }

    #[inline(never)]
    fn portable_mul(&self, a: u64, b: u64) -> u64 {
        let product = portable_clmul(a << self.shift, b);
        let high = (product >> 64) as u64;
        let quotient = high ^ (portable_clmul(high, self.reciprocal) >> 64) as u64;
        (product ^ portable_clmul(quotient, self.low)) as u64 >> self.shift
    }
}

/// Four bits of `b` at a time.
fn portable_clmul(a: u64, b: u64) -> u128 {
    let mut multiples = [0_u128; 16];
    for i in 1..16 {
        multiples[i] = (multiples[i / 2] << 1) ^ if i % 2 == 1 { u128::from(a) } else { 0 };
    }
    (0..16).rev().fold(0, |sum, nibble| (sum << 4) ^ multiples[(b >> (4 * nibble)) as usize & 15])
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod hardware {
    cpufeatures::new!(pclmul, "pclmulqdq");

    pub(super) fn detected() -> bool {
        pclmul::get()
    }

    /// Assembly rather than intrinsics, because it inlines into callers built without the feature.
    ///
    /// # Safety
    /// The CPU must have PCLMULQDQ.
    #[inline]
    pub(super) unsafe fn mul(modulus: &super::Barrett, a: u64, b: u64) -> u64 {
        let result: u64;
        // SAFETY: the caller vouches for the instruction; the block touches only its registers.
        unsafe {
            core::arch::asm!(
                // Shifting here lets a chain of products stay in the vector registers.
                "psllq {product}, {shift}",
                "pclmulqdq {product}, {b}, 0x00",
                "pclmulqdq {quotient}, {product}, 0x10",
                "pxor {quotient}, {product}",
                "pclmulqdq {quotient}, {low}, 0x01",
                "pxor {product}, {quotient}",
                "psrlq {product}, {shift}",
                product = inout(xmm_reg) a => result,
                quotient = inout(xmm_reg) modulus.reciprocal => _,
                b = in(xmm_reg) b,
                shift = in(xmm_reg) u64::from(modulus.shift),
                low = in(xmm_reg) modulus.low,
                // Not `pure`: that would let the compiler hoist it above the test for the feature.
                options(nomem, nostack, preserves_flags),
            );
        }
        result
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", not(miri)))]
mod hardware {
    use core::arch::aarch64::vdupq_n_u64;

    // Rust counts the 64-bit PMULL as part of this feature.
    cpufeatures::new!(pmull, "aes");

    pub(super) fn detected() -> bool {
        pmull::get()
    }

    /// Assembly rather than intrinsics, because it inlines into callers built without the feature.
    ///
    /// # Safety
    /// The CPU must have PMULL.
    #[inline]
    pub(super) unsafe fn mul(modulus: &super::Barrett, a: u64, b: u64) -> u64 {
        let result: u64;
        // SAFETY: the caller vouches for the instruction; the block touches only its registers.
        unsafe {
            core::arch::asm!(
                ".arch_extension aes",
                "pmull {product:v}.1q, {product:v}.1d, {quotient:v}.1d",
                "pmull2 {quotient:v}.1q, {product:v}.2d, {reciprocal:v}.2d",
                "eor {quotient:v}.16b, {quotient:v}.16b, {product:v}.16b",
                "pmull2 {quotient:v}.1q, {quotient:v}.2d, {low:v}.2d",
                "eor {product:v}.16b, {product:v}.16b, {quotient:v}.16b",
                product = inout(vreg) a << modulus.shift => result,
                quotient = inout(vreg) b => _,
                // PMULL2 reads the high halves.
                reciprocal = in(vreg) vdupq_n_u64(modulus.reciprocal),
                low = in(vreg) vdupq_n_u64(modulus.low),
                // Not `pure`: that would let the compiler hoist it above the test for the feature.
                options(nomem, nostack, preserves_flags),
            );
        }
        result >> modulus.shift
    }
}

#[cfg(any(
    miri,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon"),
    ))
))]
mod hardware {
    pub(super) fn detected() -> bool {
        false
    }

    /// # Safety
    /// There is no condition. It is `unsafe` only to match the other versions.
    pub(super) unsafe fn mul(modulus: &super::Barrett, a: u64, b: u64) -> u64 {
        modulus.portable_mul(a, b)
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod vectors {
    use super::Barrett;
    use core::arch::x86_64::*;

    const LANES: usize = size_of::<__m256i>() / size_of::<u64>();

    cpufeatures::new!(wide_pclmul, "avx2", "vpclmulqdq");

    /// Writes as many of the products as fill whole vectors, if the CPU can, and gives their number.
    pub(super) fn mul_leading(modulus: &Barrett, a: &[u64], b: &[u64], out: &mut [u64]) -> usize {
        if !wide_pclmul::get() {
            return 0;
        }
        let (out, _) = out.as_chunks_mut();
        // SAFETY: the CPU has both features.
        unsafe { mul_vectors(modulus, a.as_chunks().0, b.as_chunks().0, out) };
        LANES * out.len()
    }

    #[target_feature(enable = "avx2,vpclmulqdq")]
    fn mul_vectors(
        modulus: &Barrett,
        a: &[[u64; LANES]],
        b: &[[u64; LANES]],
        out: &mut [[u64; LANES]],
    ) {
        let shift = _mm256_set1_epi64x(modulus.shift.into());
        let reciprocal = _mm256_set1_epi64x(modulus.reciprocal as i64);
        let low = _mm256_set1_epi64x(modulus.low as i64);
        // Leaves the remainder of each 128-bit product in its low half.
        let reduce = |product| {
            let quotient = _mm256_clmulepi64_epi128::<0x01>(product, reciprocal);
            let quotient = _mm256_xor_si256(quotient, product);
            _mm256_xor_si256(product, _mm256_clmulepi64_epi128::<0x01>(quotient, low))
        };
        for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
            // SAFETY: each array is as long as a vector, and the loads need no alignment.
            let [a, b] = [a, b].map(|lanes| unsafe { _mm256_loadu_si256(lanes.as_ptr().cast()) });
            let a = _mm256_sllv_epi64(a, shift);
            let even = reduce(_mm256_clmulepi64_epi128::<0x00>(a, b));
            let odd = reduce(_mm256_clmulepi64_epi128::<0x11>(a, b));
            let products = _mm256_srlv_epi64(_mm256_unpacklo_epi64(even, odd), shift);
            // SAFETY: as for the loads.
            unsafe { _mm256_storeu_si256(out.as_mut_ptr().cast(), products) };
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))))]
mod vectors {
    pub(super) fn mul_leading(_: &super::Barrett, _: &[u64], _: &[u64], _: &mut [u64]) -> usize {
        0
    }
}

#[cfg(test)]
mod tests {
    use super::Barrett;
    use rand::{RngExt, SeedableRng};

    fn shift_and_add(modulus: u128, a: u64, b: u64) -> u64 {
        let step = |sum: u128, bit: u32| {
            let doubled = sum << 1;
            doubled.min(doubled ^ modulus) ^ u128::from((b >> bit & 1) * a)
        };
        (0..64).rev().fold(0, step) as u64
    }

    #[test]
    fn every_path_equals_shift_and_add() {
        /// Two whole vectors and the longest rest.
        const COUNT: usize = 11;
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for degree in (1..=64).cycle().take(2000) {
            let reduced = |value: u64| value >> (64 - degree);
            let modulus = 1 << degree | u128::from(reduced(rng.random()));
            let barrett = Barrett::new(modulus);
            let [a, b]: [[u64; COUNT]; 2] = rng.random();
            let a = a.map(reduced);
            let each = |mul: &dyn Fn(u64, u64) -> u64| -> [u64; COUNT] {
                core::array::from_fn(|i| mul(a[i], b[i]))
            };
            let expected = each(&|a, b| shift_and_add(modulus, a, b));
            assert_eq!(each(&|a, b| barrett.mul(a, b)), expected);
            assert_eq!(each(&|a, b| barrett.portable_mul(a, b)), expected);

            let count = rng.random_range(0..=COUNT);
            let mut products = [0; COUNT];
            barrett.mul_slices(&a[..count], &b[..count], &mut products[..count]);
            assert_eq!(products[..count], expected[..count]);
        }
    }

    /// Without this, a failure to detect it would leave the test above with the portable path alone.
    #[test]
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_os = "linux",
        not(miri)
    ))]
    fn the_instruction_is_used_where_the_cpu_has_it() {
        extern crate std;
        #[cfg(target_arch = "x86_64")]
        let present = std::arch::is_x86_feature_detected!("pclmulqdq");
        #[cfg(target_arch = "aarch64")]
        let present = std::arch::is_aarch64_feature_detected!("aes");
        assert_eq!(Barrett::new(0b111).hardware, present);
    }
}
