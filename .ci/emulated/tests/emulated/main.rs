//! The library's own tests of its fast paths, and the golden files, in one program.

#[path = "../../../../crates/burst-codes/tests/library/engine.rs"]
mod engine;
mod golden;
#[path = "../../../../crates/burst-codes/tests/library/many.rs"]
mod many;
#[allow(dead_code, reason = "the rest serves tests that do not depend on the CPU")]
#[path = "../../../../crates/burst-codes/tests/library/naive.rs"]
mod naive;
#[path = "../../../../crates/burst-codes/tests/narrow.rs"]
mod narrow;
#[path = "../../../../crates/fields/src/fixed/slices/mod.rs"]
mod slices;

use burst_codes::Backend;
use burst_fields::BinaryRing;
use rand::RngExt;
use rand::SeedableRng;

/// Emulation is slow. A step that is odd still meets every place within a byte and a vector.
const CASE_STEP: usize = 11;

/// The other tests take whatever is available, and would pass without a word if it were not.
#[cfg(target_arch = "aarch64")]
#[test]
fn the_vector_back_ends_are_found() {
    assert!(Backend::available().eq([Backend::Portable, Backend::Neon, Backend::Pmull]));
}

#[cfg(not(target_arch = "aarch64"))]
#[test]
fn the_back_ends_of_arm_are_refused() {
    assert!(Backend::available().all(|backend| !matches!(backend, Backend::Neon | Backend::Pmull)));
}

#[test]
fn products_equal_shift_and_add() {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..1000 {
        let [low, a, b]: [u64; 3] = rng.random();
        let step = |sum: u64, bit: u32| (sum << 1) ^ ((sum >> 63) * low) ^ ((b >> bit & 1) * a);
        let ring = BinaryRing::new(1 << 64 | u128::from(low)).unwrap();
        assert_eq!(ring.mul(a, b), (0..64).rev().fold(0, step));
    }
}
