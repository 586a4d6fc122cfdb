//! Multiplies a slice of bytes by one element of GF(256).
//!
//! That is a linear map of each byte's bits. GFNI applies its matrix in one instruction. Elsewhere a
//! byte shuffle looks up the products of the low and of the high four bits, and adds the two.
//!
//! This folder uses nothing else of the crate, so that its tests can run alone under emulation.
#![allow(unsafe_code)]

#[cfg(all(target_arch = "aarch64", target_feature = "neon", not(miri)))]
mod arm;
mod kernel;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
mod x86;

pub(super) use kernel::{Job, Multiplier};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", not(miri)))]
use arm::KERNELS;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
use x86::KERNELS;
#[cfg(any(
    miri,
    not(any(
        all(target_arch = "aarch64", target_feature = "neon"),
        all(target_arch = "x86_64", target_feature = "sse2"),
    ))
))]
const KERNELS: [kernel::Kernel; 0] = [];

impl Multiplier {
    /// Does the job with the fastest kernel that the CPU has and whose vectors fit in the slice.
    pub(super) fn run(&self, job: Job<'_>) {
        for kernel in &KERNELS {
            if job.output.len() >= kernel.vector_bytes && (kernel.is_available)() {
                // SAFETY: the CPU has the kernel's instructions.
                return unsafe { (kernel.run)(self, job) };
            }
        }
        self.run_bytewise(job);
    }
}
