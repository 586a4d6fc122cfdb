//! What the searches for `cyclic` and `lattice` codes share.

use alloc::sync::Arc;
use core::fmt;
use core::ops::Range;

/// How long to search for a `cyclic` or `lattice` code.
///
/// Both efforts are counts of candidates, never times, so a request gives the same code on every
/// machine and with any number of threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// Up to about a second.
    #[default]
    Quick,
    /// Up to about a minute, which sometimes saves a check bit.
    Thorough,
}

type Callback = dyn Fn(u32, f64) + Send + Sync;

/// Hears the check bits being tried and the share of their candidates that is done.
#[derive(Clone, Default)]
pub(crate) struct Progress(pub(crate) Option<Arc<Callback>>);

impl Progress {
    pub(crate) fn report(&self, check_bits: u32, share: f64) {
        self.0.iter().for_each(|callback| callback(check_bits, share));
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}

/// The result of the lowest index that has one, however the work is shared out.
pub(crate) fn first<T: Send>(
    indices: Range<usize>,
    attempt: impl Fn(usize) -> Option<T> + Send + Sync,
) -> Option<T> {
    #[cfg(feature = "parallel")]
    if indices.len() > 1 {
        use rayon::prelude::*;
        return indices.into_par_iter().find_map_first(attempt);
    }
    indices.into_iter().find_map(attempt)
}
