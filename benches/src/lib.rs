//! The benchmarks are in `benches/`. This unpublished package also compiles the README's examples.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
