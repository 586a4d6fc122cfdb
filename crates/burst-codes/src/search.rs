//! What the searches share.

use crate::Error;
use crate::linear::mix;
use alloc::{format, sync::Arc, vec::Vec};
use core::ops::Range;
use core::{fmt, str::FromStr};

/// How long to search for a code.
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

/// What the column search should lower. Each goal first finds the fewest check bits that it can.
///
/// ```
/// use burst_codes::{Minimize, Model, Request};
///
/// let request = Request::new("72".parse()?, Model::Linf(8));
/// assert_eq!(request.build()?.check_bits(), 11);
/// assert_eq!(request.minimize(Minimize::Bits).build()?.check_bits(), 10);
/// # Ok::<(), burst_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Minimize {
    /// The check bits alone.
    Bits,
    /// The ones in the matrix, and then those in its heaviest row.
    Gates,
    /// The double errors outside the model that are miscorrected.
    Miscorrection,
}

/// Reads `bits`, `gates` or `miscorrection`, in any letter case.
impl FromStr for Minimize {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.trim().to_ascii_lowercase().as_str() {
            "bits" => Ok(Self::Bits),
            "gates" => Ok(Self::Gates),
            "miscorrection" => Ok(Self::Miscorrection),
            _ => {
                Err(Error::invalid("goal", format!("{name:?} is not bits, gates or miscorrection")))
            }
        }
    }
}

/// How hard to try for one number of check bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    /// Some milliseconds, to find the range in which longer searches are worth while.
    Shallow,
    Quick,
    Thorough,
}

impl Depth {
    /// All that `effort` allows, the shallowest first.
    pub(crate) fn up_to(effort: Effort) -> &'static [Self] {
        match effort {
            Effort::Quick => &[Self::Shallow, Self::Quick],
            Effort::Thorough => &[Self::Shallow, Self::Quick, Self::Thorough],
        }
    }
}

/// Random choices that are the same on every machine and in every release, which no library of
/// generators promises.
pub(crate) struct StableRng(u64);

impl StableRng {
    /// No run makes 2^40 choices, so different runs make unrelated ones.
    pub(crate) fn of_run(run: u64) -> Self {
        Self(run << 40)
    }

    #[inline]
    pub(crate) fn word(&mut self) -> u64 {
        self.0 += 1;
        mix(self.0)
    }

    /// For a `count` of up to 2^32.
    #[inline]
    pub(crate) fn below(&mut self, count: usize) -> usize {
        (((self.word() >> 32) * count as u64) >> 32) as usize
    }
}

type Callback = dyn Fn(u32, f64) + Send + Sync;

/// A callback for the check bits being tried and the share of their candidates that is done.
#[derive(Clone, Default)]
pub(crate) struct Progress(pub(crate) Option<Arc<Callback>>);

impl Progress {
    pub(crate) fn report(&self, check_bits: u32, share: f64) {
        if let Some(callback) = &self.0 {
            callback(check_bits, share);
        }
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

/// The results of all indices in order, however the work is shared out.
pub(crate) fn all<T: Send>(
    indices: Range<usize>,
    attempt: impl Fn(usize) -> T + Send + Sync,
) -> Vec<T> {
    #[cfg(feature = "parallel")]
    let indices = rayon::iter::IntoParallelIterator::into_par_iter(indices);
    #[cfg(feature = "parallel")]
    use rayon::iter::ParallelIterator;
    indices.map(attempt).collect()
}
