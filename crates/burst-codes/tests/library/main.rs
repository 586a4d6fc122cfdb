//! The library against slow, obvious twins.

mod codec;
mod engine;
mod naive;
mod paper;
mod proofs;
