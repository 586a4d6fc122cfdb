//! Each kernel that the CPU has, against shift-and-add.

extern crate std;

use super::{Job, KERNELS, Multiplier};
use std::{boxed::Box, vec::Vec};

/// The widest vector, and a cache line.
const ALIGNMENTS: usize = 64;
/// The two ends, a loop that the compiler has unrolled four times, and the rest after it.
const LONGEST: usize = 7 * ALIGNMENTS;

/// A way to do a job, and the least length that it takes.
type Way = (Box<dyn Fn(&Multiplier, Job<'_>)>, usize);

fn all_ways() -> Vec<Way> {
    let available = KERNELS.into_iter().filter(|kernel| (kernel.is_available)());
    let kernels = available.map(|kernel| -> Way {
        // SAFETY: the kernel is available.
        let run =
            move |multiplier: &Multiplier, job: Job<'_>| unsafe { (kernel.run)(multiplier, job) };
        (Box::new(run), kernel.vector_bytes)
    });
    let others: [Way; 2] =
        [(Box::new(Multiplier::run_bytewise), 0), (Box::new(Multiplier::run), 0)];
    kernels.chain(others).collect()
}

fn shift_and_add(modulus: u16, a: u8, b: u8) -> u8 {
    let step = |sum: u16, bit: u32| {
        let doubled = sum << 1;
        doubled.min(doubled ^ modulus) ^ u16::from((b >> bit & 1) * a)
    };
    (0..u8::BITS).rev().fold(0, step) as u8
}

#[test]
fn every_factor_times_every_byte_is_right() {
    let input: [u8; 256] = core::array::from_fn(|byte| byte as u8);
    for modulus in [0x11b, 0x11d, 0x1f9] {
        for (factor, multiplier) in (0..=u8::MAX).zip(Multiplier::all(modulus)) {
            for (way, (run, _)) in all_ways().iter().enumerate() {
                let mut output = input;
                run(&multiplier, Job { input: None, output: &mut output });
                assert_eq!(output, input.map(|byte| shift_and_add(modulus, factor, byte)), "{way}");
            }
        }
    }
}

#[test]
fn every_length_and_alignment_is_right_and_touches_nothing_else() {
    const MODULUS: u16 = 0x11d;
    const FACTOR: u8 = 0xb7;
    const BUFFER: usize = ALIGNMENTS + LONGEST + ALIGNMENTS;
    let multiplier = &Multiplier::all(MODULUS)[usize::from(FACTOR)];
    // These periods are primes, so a vector from the wrong place has the wrong bytes.
    let input: [u8; BUFFER] = core::array::from_fn(|i| (i * 37 % 251) as u8);
    let before: [u8; BUFFER] = core::array::from_fn(|i| (i * 101 % 241) as u8);
    let product = |byte: u8| shift_and_add(MODULUS, FACTOR, byte);
    let scaled = before.map(product);
    for (way, (run, shortest)) in all_ways().into_iter().enumerate() {
        for start in 0..ALIGNMENTS {
            // The input's alignment differs from the output's by another amount at each start.
            let input = &input[2 * start % (ALIGNMENTS + 1)..];
            let sums = before[start..].iter().zip(input).map(|(&old, &byte)| old ^ product(byte));
            let sums: Vec<u8> = sums.collect();
            for length in shortest..=LONGEST {
                for (input, results) in
                    [(Some(&input[..length]), &sums[..]), (None, &scaled[start..])]
                {
                    let (mut output, mut expected) = (before, before);
                    run(multiplier, Job { input, output: &mut output[start..][..length] });
                    expected[start..][..length].copy_from_slice(&results[..length]);
                    assert!(output == expected, "way {way}, {length} bytes from {start}");
                }
            }
        }
    }
}

/// Without this, a failure to detect an instruction would leave the tests above without its kernel.
#[test]
#[cfg(all(target_arch = "x86_64", not(miri)))]
fn each_kernel_is_available_where_the_cpu_has_its_instructions() {
    use std::arch::is_x86_feature_detected as has;
    let (gfni, avx512, avx2) = (has!("gfni"), has!("avx512bw"), has!("avx2"));
    let expected = [gfni && avx512, avx512, gfni && avx2, avx2, has!("ssse3")];
    assert_eq!(KERNELS.map(|kernel| (kernel.is_available)()), expected);
}

#[test]
#[cfg(all(target_arch = "aarch64", not(miri)))]
fn the_neon_kernel_is_available() {
    assert_eq!(KERNELS.map(|kernel| (kernel.is_available)()), [true]);
}
