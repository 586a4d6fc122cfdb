//! Beam-test logs: how they are read, and where their bits lie in the memory.
//!
//! [`Settings`] is what `replay` and `fit` take. [`Beam`] makes up a log to try them on.

mod address_bits;
mod beam;
mod chance;
mod doubts;
mod layout;
mod placer;
mod row_width;
mod settings;
mod tiling;

pub use crate::evidence::{Doubt, Peak, RowEvidence, Signature};
pub use address_bits::AddressBits;
pub use beam::Beam;
pub use burst_readers::{
    Column, Columns, Fault, Log, LogError, LogOptions, Radix, Reading, Refusal, Role, Rule, Source,
};
pub use layout::Layout;
pub(crate) use placer::gives_rows;
pub(crate) use settings::Logs;
pub use settings::Settings;
pub use tiling::Block;
pub(crate) use tiling::{Hit, Tiling};
