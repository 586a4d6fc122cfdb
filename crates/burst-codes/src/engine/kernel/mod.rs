//! Runs the hot loops on the best instructions of this CPU: the only `unsafe` in this crate.
#![allow(unsafe_code)]
#![cfg_attr(
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    )),
    allow(dead_code, unused_macros, unused_imports, reason = "this CPU has no vector back end")
)]

mod append;
mod loops;
mod nibbles;
mod tile;
mod vector;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod arm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

pub(crate) use append::AppendTable;
pub(crate) use nibbles::{NibbleMap, Planes};
pub(crate) use tile::{Lane, Line, Tile, TileRun};

use crate::{Backend, BitOrder};
use vector::Pair;

/// The 64 lines that [`Kernels::fold_sparse`] leaves.
pub(crate) const SPARSE_BYTES: usize = 64 * size_of::<Line>();
/// How far past its last block a loop over many may reach: a vector and the bytes at its two ends.
pub(crate) const SLACK_BYTES: usize = size_of::<Line>() + 2;

/// The first `bits` cells of an array, cut every `period` bytes.
#[derive(Clone, Copy)]
pub(crate) struct Fold {
    pub(crate) bits: usize,
    pub(crate) period: usize,
    /// The number of leading pieces that need no mask.
    pub(crate) whole: usize,
    pub(crate) order: BitOrder,
}

/// Pieces that lie `from_step` cells apart and are to lie `to_step` apart. One step is whole bytes.
///
/// A piece is as long as the shorter step. The gaps, and some bytes after the last, get any bits.
#[derive(Clone, Copy)]
pub(crate) struct Restride {
    pub(crate) to_step: usize,
    pub(crate) from_step: usize,
    pub(crate) order: BitOrder,
}

impl Restride {
    /// How many pieces can be copied between buffers of these lengths.
    #[inline]
    pub(crate) fn pieces_within(&self, to_bytes: usize, from_bytes: usize) -> usize {
        let within =
            |bytes: usize, step: usize| 8 * bytes.saturating_sub(SLACK_BYTES) as u64 / step as u64;
        within(to_bytes, self.to_step).min(within(from_bytes, self.from_step)) as usize
    }
}

/// The loops compiled for one back end. It exists only if the CPU can run them.
#[derive(Clone, Copy)]
pub(crate) struct Kernels {
    pub(crate) backend: Backend,
    pub(crate) multiplier: Option<Multiplier>,
    pub(crate) shuffler: Option<Shuffler>,
    fold: unsafe fn(&mut [u8], &[u8], &Fold),
    fold_sparse: unsafe fn(&mut [u8; SPARSE_BYTES], &[u8]),
    parities: unsafe fn(&[Line], &[u8]) -> u32,
    shift_down: unsafe fn(&mut [u8], &[u8], u32, BitOrder),
    restride: unsafe fn(&mut [u8], &[u8], &Restride, usize),
}

/// The carry-less loops, which some back ends lack.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier {
    weighted_sum: unsafe fn(&TileRun, &[u8], usize) -> u128,
    weighted_sums: unsafe fn(&TileRun, &[u8], usize, &mut [[u8; 16]]),
}

/// The loops that shuffle bytes, which the portable back end lacks.
#[derive(Clone, Copy)]
pub(crate) struct Shuffler {
    look_up: unsafe fn(&NibbleMap, &[u8], usize, &mut Planes),
    append_checks: unsafe fn(&AppendTable, &[u8], &Planes, &mut [u8]),
    /// The blocks that it takes side by side, and so the fewest in a call.
    pub(crate) width: usize,
}

type PortableLine = Pair<Pair<Pair<u64>>>;

const PORTABLE: Kernels = Kernels {
    backend: Backend::Portable,
    multiplier: None,
    shuffler: None,
    fold: loops::fold::<PortableLine>,
    fold_sparse: loops::fold_sparse::<PortableLine>,
    parities: loops::parities::<PortableLine>,
    shift_down: loops::shift_down::<u64>,
    restride: loops::restride::<u64>,
};

/// The [`Kernels`] for these CPU features, from their register and a vector of 64 bytes.
macro_rules! compile {
    (@loop $features:literal, $vector:ty, $name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?) => {{
        #[allow(unused_imports, reason = "each loop takes only some of the types")]
        use super::{BitOrder, Fold, Line, NibbleMap, Planes, Restride, TileRun, SPARSE_BYTES, AppendTable, loops};
        #[target_feature(enable = $features)]
        fn compiled($($argument: $kind),*) $(-> $result)? {
            // SAFETY: the features of this function are those of the vector.
            unsafe { loops::$name::<$vector>($($argument),*) }
        }
        compiled
    }};
    ($backend:expr, $features:literal, $register:ty, $line:ty) => {
        compile!($backend, $features, $register, $line, multiplier: Some(super::Multiplier {
            weighted_sum: compile!(@loop $features, $line, weighted_sum(run: &TileRun, data: &[u8], start: usize) -> u128),
            weighted_sums: compile!(@loop $features, $line,
                weighted_sums(run: &TileRun, arrays: &[u8], stride: usize, sums: &mut [[u8; 16]])),
        }))
    };
    ($backend:expr, $features:literal, $register:ty, $line:ty, multiplier: $multiplier:expr) => {
        Kernels {
            backend: $backend,
            multiplier: $multiplier,
            shuffler: Some(super::Shuffler {
                look_up: compile!(@loop $features, $register,
                    look_up(map: &NibbleMap, blocks: &[u8], count: usize, images: &mut Planes)),
                append_checks: compile!(@loop $features, $register,
                    append_checks(table: &AppendTable, words: &[u8], checks: &Planes, blocks: &mut [u8])),
                width: <$register>::BYTES,
            }),
            fold: compile!(@loop $features, $line, fold(to: &mut [u8], from: &[u8], pieces: &Fold)),
            fold_sparse: compile!(@loop $features, $line,
                fold_sparse(sum: &mut [u8; SPARSE_BYTES], lower: &[u8])),
            parities: compile!(@loop $features, $line, parities(masks: &[Line], data: &[u8]) -> u32),
            shift_down: compile!(@loop $features, $register,
                shift_down(to: &mut [u8], from: &[u8], shift: u32, order: BitOrder)),
            restride: compile!(@loop $features, $register,
                restride(to: &mut [u8], from: &[u8], steps: &Restride, count: usize)),
        }
    };
}
use compile;

impl Backend {
    /// The back ends that this CPU can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        let all = [Self::Portable, Self::Pclmul, Self::Avx2, Self::Avx512, Self::Neon, Self::Pmull];
        all.into_iter().filter(|&backend| Kernels::new(backend).is_some())
    }
}

impl Kernels {
    pub(crate) fn new(backend: Backend) -> Option<Self> {
        if backend == Backend::Portable {
            return Some(PORTABLE);
        }
        cfg_select! {
            all(target_arch = "x86_64", target_feature = "sse2") => x86::kernels(backend),
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
                arm::kernels(backend)
            }
            _ => None,
        }
    }

    pub(crate) fn fastest() -> Self {
        Backend::available().last().and_then(Self::new).unwrap_or(PORTABLE)
    }
}

/// Defines a safe method for each field that points to a compiled loop.
macro_rules! safe_calls {
    ($($owner:ident::$name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {$(
        impl $owner {
            #[inline]
            pub(crate) fn $name(&self, $($argument: $kind),*) $(-> $result)? {
                // SAFETY: a loop needs only a CPU that can run it, and `self` exists only on one.
                unsafe { (self.$name)($($argument),*) }
            }
        }
    )*};
}

safe_calls! {
    Kernels::fold(to: &mut [u8], from: &[u8], pieces: &Fold);
    Kernels::fold_sparse(sum: &mut [u8; SPARSE_BYTES], lower: &[u8]);
    Kernels::parities(masks: &[Line], data: &[u8]) -> u32;
    Kernels::shift_down(to: &mut [u8], from: &[u8], shift: u32, order: BitOrder);
    Kernels::restride(to: &mut [u8], from: &[u8], steps: &Restride, count: usize);
    Multiplier::weighted_sum(run: &TileRun, data: &[u8], start: usize) -> u128;
    Multiplier::weighted_sums(run: &TileRun, arrays: &[u8], stride: usize, sums: &mut [[u8; 16]]);
    Shuffler::look_up(map: &NibbleMap, blocks: &[u8], count: usize, images: &mut Planes);
    Shuffler::append_checks(table: &AppendTable, words: &[u8], checks: &Planes, blocks: &mut [u8]);
}
