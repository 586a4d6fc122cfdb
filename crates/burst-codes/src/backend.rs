use core::fmt;

/// A set of instructions to compute syndromes with. All give the same results.
///
/// A code takes the fastest that the CPU has; [`Code::with_backend`](crate::Code::with_backend)
/// forces another, for tests and benchmarks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// 64-bit words and tables, on any CPU.
    Portable,
    /// PCLMULQDQ on 128 bits.
    Pclmul,
    /// VPCLMULQDQ with AVX2.
    Avx2,
    /// VPCLMULQDQ with AVX-512.
    Avx512,
    /// NEON on 64-bit ARM, with tables in place of carry-less multiplication.
    Neon,
    /// NEON with PMULL.
    Pmull,
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Pclmul => "pclmul",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
            Self::Pmull => "pmull",
        })
    }
}
