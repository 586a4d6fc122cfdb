//! How often a scrubbed memory fails. Give a [`Mission`] to `replay` or `fit` to find out.
//!
//! A block collects a Poisson number of events between two scrubs, with the mean μ. It then fails
//! with the chance `Σ P(k events) · f(k)`. The log gives f(1), and logged shapes that are thrown
//! together give the others.

mod mission;
mod rates;
mod shapes;

pub use mission::{EventRate, Mission};
pub use rates::{CodeRates, FailureRates, Rate};
pub(crate) use shapes::EventShapes;
