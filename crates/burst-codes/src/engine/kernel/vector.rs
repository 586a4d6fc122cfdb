//! The few vector operations that the kernels are written in.
//!
//! No pointer needs any alignment.

use crate::engine::LINE_BYTES;

/// A register of bytes. "The instructions of `Self`" are here SSE2 for `__m128i`, NEON for `uint8x16_t`,
/// and for the wider types all that `x86.rs` detects for their back end.
pub(super) trait Vector: Copy {
    const BYTES: usize;

    /// `word` in every 32-bit lane.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn splat(word: u32) -> Self;
    /// # Safety
    /// The CPU must have the instructions of `Self`. `BYTES` bytes at `from` must be readable.
    unsafe fn load(from: *const u8) -> Self;
    /// # Safety
    /// The CPU must have the instructions of `Self`. `BYTES` bytes at `to` must be writable.
    unsafe fn store(self, to: *mut u8);
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn xor(self, other: Self) -> Self;
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn and(self, other: Self) -> Self;
    /// Shifts each 64-bit lane by less than 64.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn shift_left(self, count: u32) -> Self;
    /// Shifts each 64-bit lane by less than 64.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn shift_right(self, count: u32) -> Self;
    /// The top bit of each 32-bit lane.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn top_bits(self) -> u32;

    /// Loads `bytes`, which may be too few, and fills up with zeros.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    #[inline(always)]
    unsafe fn load_padded(bytes: &[u8]) -> Self {
        const { assert!(Self::BYTES <= LINE_BYTES) };
        let mut padded;
        let mut from = bytes;
        if bytes.len() < Self::BYTES {
            padded = [0; LINE_BYTES];
            padded[..bytes.len()].copy_from_slice(bytes);
            from = &padded;
        }
        // SAFETY: `from` has at least `BYTES` bytes; the caller vouches for the CPU.
        unsafe { Self::load(from.as_ptr()) }
    }
}

/// Vectors of 128-bit lanes with carry-less multiplication. Here "the instructions of `Self`" also
/// include PCLMULQDQ and SSSE3 on x86-64, and PMULL on ARM.
pub(super) trait CarryLess: Vector {
    /// Loads lane `j` from `base + offsets[j]`.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`. The 16 bytes of each lane must be readable.
    unsafe fn gather(base: *const u8, offsets: &[u32]) -> Self;
    /// In each lane, low word times low weight plus high word times high weight.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn dot(self, weights: Self) -> Self;
    /// The sum of all lanes.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn sum_lanes(self) -> u128;
    /// Reverses the bytes of each 64-bit word.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn swap_bytes(self) -> Self;

    /// [`CarryLess::gather`], where `shuffle` picks the same bytes out of the 64 at the first offset.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`. The 16 bytes of each lane must be readable,
    /// and so must the 64 bytes at `base + offsets[0]`.
    #[inline(always)]
    unsafe fn gather_near(base: *const u8, offsets: &[u32], _shuffle: Self) -> Self {
        // SAFETY: the conditions include those of `gather`.
        unsafe { Self::gather(base, offsets) }
    }
}

/// Vectors of 128-bit lanes whose bytes can be rearranged within each lane. Here "the instructions of
/// `Self`" also include SSSE3 on x86-64.
pub(super) trait Shuffle: Vector {
    /// `lane` in every lane.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn repeat(lane: &[u8; 16]) -> Self;
    /// Loads lane `j` from `from + j * distance`.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`. The 16 bytes of each lane must be readable.
    unsafe fn load_lanes(from: *const u8, distance: usize) -> Self;
    /// Stores lane `j` at `to + j * distance`.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`. The 16 bytes of each lane must be writable.
    unsafe fn store_lanes(self, to: *mut u8, distance: usize);
    /// The bytes of `self` at `places`, which are below 16, or zero where a place is 128.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn pick(self, places: Self) -> Self;
    /// The first eight bytes of both, alternating.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn zip_low(self, other: Self) -> Self;
    /// The last eight bytes of both, alternating.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    unsafe fn zip_high(self, other: Self) -> Self;

    /// The low and the high half of each byte.
    ///
    /// # Safety
    /// The CPU must have the instructions of `Self`.
    #[inline(always)]
    unsafe fn nibbles(self) -> (Self, Self) {
        // SAFETY: the caller vouches for the CPU.
        unsafe {
            let low_halves = Self::splat(0x0f0f_0f0f);
            (self.and(low_halves), self.shift_right(4).and(low_halves))
        }
    }
}

/// Defines trait methods whose whole body is one unsafe expression.
macro_rules! operations {
    ($(fn $name:ident($($parameters:tt)*) $(-> $result:ty)? = $body:expr;)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe, reason = "some operations are plain arithmetic")]
        unsafe fn $name($($parameters)*) $(-> $result)? {
            // SAFETY: the caller vouches for the CPU and the pointers, as the trait says.
            unsafe { $body }
        }
    )*};
}
#[allow(unused_imports, reason = "only some CPUs have further back ends")]
pub(super) use operations;

impl Vector for u64 {
    const BYTES: usize = 8;
    operations! {
        fn splat(word: u32) -> Self = u64::from(word) * 0x1_0000_0001;
        fn load(from: *const u8) -> Self = u64::from_le(from.cast::<u64>().read_unaligned());
        fn store(self, to: *mut u8) = to.cast::<u64>().write_unaligned(self.to_le());
        fn xor(self, other: Self) -> Self = self ^ other;
        fn and(self, other: Self) -> Self = self & other;
        fn shift_left(self, count: u32) -> Self = self << count;
        fn shift_right(self, count: u32) -> Self = self >> count;
        fn top_bits(self) -> u32 = (self >> 31 & 1 | self >> 62 & 2) as u32;
    }
}

/// Two vectors side by side, so that every back end offers 64 bytes and shares one set of tables.
#[derive(Clone, Copy)]
pub(super) struct Pair<V>(V, V);

impl<V: Vector> Vector for Pair<V> {
    const BYTES: usize = 2 * V::BYTES;
    operations! {
        fn splat(word: u32) -> Self = Self(V::splat(word), V::splat(word));
        fn load(from: *const u8) -> Self = Self(V::load(from), V::load(from.add(V::BYTES)));
        fn store(self, to: *mut u8) = { self.0.store(to); self.1.store(to.add(V::BYTES)) };
        fn xor(self, other: Self) -> Self = Self(self.0.xor(other.0), self.1.xor(other.1));
        fn and(self, other: Self) -> Self = Self(self.0.and(other.0), self.1.and(other.1));
        fn shift_left(self, count: u32) -> Self =
            Self(self.0.shift_left(count), self.1.shift_left(count));
        fn shift_right(self, count: u32) -> Self =
            Self(self.0.shift_right(count), self.1.shift_right(count));
        fn top_bits(self) -> u32 = self.0.top_bits() | self.1.top_bits() << (V::BYTES / 4);
    }
}

impl<V: CarryLess> CarryLess for Pair<V> {
    operations! {
        fn gather(base: *const u8, offsets: &[u32]) -> Self =
            Self(V::gather(base, offsets), V::gather(base, &offsets[V::BYTES / 16..]));
        fn dot(self, weights: Self) -> Self = Self(self.0.dot(weights.0), self.1.dot(weights.1));
        fn sum_lanes(self) -> u128 = self.0.xor(self.1).sum_lanes();
        fn swap_bytes(self) -> Self = Self(self.0.swap_bytes(), self.1.swap_bytes());
    }
}
