//! The self-describing file: a header, stretches of coded data, and a trailer.
//!
//! `docs/formats.md` is the specification.

mod frame;
mod layout;
mod read;
mod restore;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use frame::HeaderError;
pub(crate) use read::inject;
pub(crate) use restore::{Findings, restore};
pub(crate) use write::encode;

/// Takes the bytes that a command makes, in order.
pub(crate) trait Sink: FnMut(&[u8]) -> anyhow::Result<()> + Send {}
impl<F: FnMut(&[u8]) -> anyhow::Result<()> + Send> Sink for F {}
