#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod caution;
mod error;
mod findings;
mod frame;
pub mod image;
mod inject;
#[cfg(feature = "output")]
#[doc(hidden)]
pub mod output;
mod partition;
mod pipeline;
pub mod raw;
mod restore;
mod stream;
mod stretches;
#[cfg(test)]
mod tests;
mod window;
mod write;

pub use burst_codes;
pub use caution::Caution;
pub use error::Error;
pub use findings::{Fault, Findings, OnLoss, Policy};
pub use inject::inject;
pub use restore::restore;
pub use write::{Written, encode};

/// The version of the container format.
const VERSION: u16 = 1;
