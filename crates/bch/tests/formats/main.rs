//! Every combination of the options of a `Format`, against long division and against standards.

mod bits;
mod bytes;
mod erased;
mod refusals;
mod standards;
mod twin;
