//! The names of the constructions. This imports nothing of ours, since `Error` and the spec both need it.

use core::fmt;

/// A way to build a parity-check matrix.
///
/// The numbered ones are those of Berend, Elishco and Schwartz, *On Multidimensional
/// 2-Weight-Limited Burst-Correcting Codes*. Each serves every model that its own contains. In the
/// columns, `[i]_q` is the number with the base-q digits `i`, the last axis lowest.
///
/// ```
/// use burst_codes::{Construction, Model, Request};
///
/// let request = Request::new("64x64".parse()?, Model::Linf(3));
/// assert_eq!(request.clone().construction(Construction::Linf).build()?.check_bits(), 23);
/// assert_eq!(request.construction("linf-long".parse()?).build()?.check_bits(), 19);
/// # Ok::<(), burst_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// Construction 1: `(β^c, β^3c, ⌊i/b⌋ mod 2, α^[i]_n)` with `c = [i mod b]_b`.
    Linf,
    /// Construction 1 with the extended BCH code, for b a power of two.
    LinfPow2,
    /// Construction 2: the column of Construction 1, on an array b times as long on each axis.
    LinfLong,
    /// Construction 2 with the extended BCH code, for b a power of two.
    LinfLongPow2,
    /// Construction 3, for `l1`: `(β^c, β^3c, ⌊i/p⌋ mod 2, γ^[i mod p]_p, α^[i]_n)`, where `c` is
    /// the syndrome of `i` in a Lee-metric code.
    Lee,
    /// For `l1` with b = 2: `(1, B·i mod 2, α^[i]_n)`.
    L1B2,
    /// The paper's remark for `l1` with b = 3.
    L1B3,
    /// Construction 4, for `straight`, on disjoint blocks.
    StraightTrivial,
    /// Construction 4 on the lines of an affine geometry.
    StraightSteiner,
    /// Construction 4 on the blocks given to [`Request::packing`](crate::Request::packing), or else on
    /// [`Packing::smallest`](crate::Packing::smallest). It is built only if it is asked for.
    StraightPacking,
    /// Not the paper's: `(β^c, β^3c, α^x)` with `x = w·i` and `c = x mod M`. Best for large bursts.
    Lattice,
    /// Not the paper's: `x^(w·i)` modulo a polynomial that a search finds. It serves every model.
    Cyclic,
    /// Not the paper's: the spec lists every column. It holds [your own matrix](crate::Request::matrix),
    /// or what the column search finds.
    Table,
}

impl Construction {
    /// All of them, in the order that breaks ties between equal numbers of check bits.
    pub const ALL: &[Self] = &[
        Self::Cyclic,
        Self::Lattice,
        Self::L1B2,
        Self::L1B3,
        Self::LinfLong,
        Self::LinfLongPow2,
        Self::Linf,
        Self::LinfPow2,
        Self::StraightTrivial,
        Self::StraightSteiner,
        Self::StraightPacking,
        Self::Lee,
        Self::Table,
    ];

    /// Its name in specs and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Linf => "linf",
            Self::LinfPow2 => "linf-pow2",
            Self::LinfLong => "linf-long",
            Self::LinfLongPow2 => "linf-long-pow2",
            Self::Lee => "lee",
            Self::L1B2 => "l1-b2",
            Self::L1B3 => "l1-b3",
            Self::StraightTrivial => "straight-trivial",
            Self::StraightSteiner => "straight-steiner",
            Self::StraightPacking => "straight-packing",
            Self::Lattice => "lattice",
            Self::Cyclic => "cyclic",
            Self::Table => "table",
        }
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
