//! The crate against slow, obvious twins.

mod classes;
mod geometries;
mod naive;
mod packings;
mod smallest;
mod triples;
