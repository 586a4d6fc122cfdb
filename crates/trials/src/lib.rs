#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod bounds;
mod caution;
mod channel;
pub mod counts;
mod decoder;
pub mod doubles;
mod error;
mod evidence;
mod fate;
pub mod fit;
mod interleaved;
pub mod log;
pub mod plan;
mod plane;
mod progress;
mod random;
pub mod reliability;
pub mod replay;
mod scores;
pub mod simulate;
mod subject;
mod svg;
pub mod verify;

pub use burst_codes;
pub use caution::Caution;
pub use error::Error;
pub use progress::Progress;
pub use subject::Subject;

// For the command.
#[doc(hidden)]
pub use {decoder::Decoder, random::random_bursts};

// Released paths. Each of these functions does one step of a job, whose `run` does all steps.
#[doc(hidden)]
pub use {
    counts::{Comparison, Intervals, Row},
    doubles::{DoubleErrors, Miscorrection},
    fit::{Fit, FittedCode, Goal, RankedShape, search::fit},
    log::{
        AddressBits, Beam, Block, Column, Columns, Doubt, Fault, Layout, Log, LogError, LogOptions,
        Peak, Radix, Reading, Role, RowEvidence, Signature, Source,
    },
    reliability::{CodeRates, EventRate, FailureRates, Mission, Rate},
    replay::data_words::{logged_data_bits, may_log_data_words},
    replay::{ErrorShape, Replay, decode::replay},
    simulate::blocks::{Data, Simulation, simulate},
    simulate::{Channel, Point, Rates, Sweep},
    verify::{Coverage, Verification, decode::verify},
};
