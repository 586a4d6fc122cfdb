//! The library against slow, obvious twins.

mod classes;
mod codec;
mod columns;
mod engine;
mod families;
mod guarantees;
mod ignored_options;
mod many;
mod naive;
mod odd_specs;
mod optimality;
mod paper;
mod parsers;
mod proofs;
mod scrub;
mod stored_formats;
mod summary;
mod tables;
mod weights;

/// The long lists of `engine` and `many` are taken in steps of this. Under an emulator it is larger.
const CASE_STEP: usize = 1;
