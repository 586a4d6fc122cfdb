#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod beam;
mod channel;
mod counts;
mod doubles;
mod error;
mod fit;
mod interleaved;
mod layout;
mod plot;
mod random;
mod reliability;
mod replay;
mod scores;
mod simulate;
mod sweep;
mod verify;

pub use beam::Beam;
pub use burst_codes;
pub use burst_readers::{
    Column, Columns, Fault, Log, LogError, LogOptions, Radix, Reading, Role, Source,
};
pub use channel::Channel;
pub use counts::{Comparison, Intervals, Row};
pub use doubles::{DoubleErrors, Miscorrection};
pub use error::Error;
pub use fit::{Fit, FittedCode, Goal, RankedShape, fit};
pub use layout::{AddressBits, Block, Doubt, Layout, Peak, RowEvidence, Signature};
pub use random::random_bursts;
pub use reliability::{CodeRates, EventRate, FailureRates, Mission, Rate};
pub use replay::{ErrorShape, Replay, logged_data_bits, may_log_data_words, replay};
pub use simulate::{Data, Simulation, simulate};
pub use sweep::{Point, Rates, Sweep};
pub use verify::{Coverage, Verification, verify};
