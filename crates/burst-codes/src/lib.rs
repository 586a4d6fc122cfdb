#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod backend;
mod baseline;
mod bit_order;
pub mod bounds;
mod budget;
mod burst;
mod clash;
mod code;
mod codec;
mod construction;
mod construction_kind;
mod engine;
mod error;
mod layers;
mod limit_values;
pub mod limits;
mod linear;
mod matrix;
mod model;
mod plan;
mod powers;
mod request;
mod scrub;
mod search;
#[cfg(feature = "serde")]
mod serialize;
mod shape;
mod spec;
mod syndrome;
#[doc(hidden)]
pub mod text;

pub use backend::Backend;
pub use baseline::Baseline;
pub use bit_order::BitOrder;
pub use burst::{Burst, Outcome, Tally};
pub use burst_designs::Packing;
pub use code::Code;
pub use construction_kind::Construction;
pub use error::Error;
pub use matrix::PowerRows;
pub use model::{Bursts, Class, Doubles, Model, Pattern};
pub use plan::{Alternative, Plan};
pub use request::{IgnoredOption, MatrixClasses, MatrixProof, Request};
#[doc(hidden)]
pub use request::{OpenShape, OpenShapeError};
pub use scrub::{DetachedScrubber, Scrubber};
pub use search::{Effort, Minimize};
pub use shape::Shape;
pub use syndrome::Syndrome;
pub use {bitvec, ndarray};
