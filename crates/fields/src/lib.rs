#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(not(burst_fields_no_alloc))]
extern crate alloc;

mod error;
mod fixed;
mod number;

pub use error::Error;
pub use fixed::{Gf256, Gf65536, Gfp};
pub use num_traits;

// A Cargo feature cannot switch the rest off, because `default-features = false` must keep it.
#[cfg(not(burst_fields_no_alloc))]
mod binary;
#[cfg(not(burst_fields_no_alloc))]
mod field;
#[cfg(not(burst_fields_no_alloc))]
mod galois;
#[cfg(not(burst_fields_no_alloc))]
pub mod gf2;
#[cfg(not(burst_fields_no_alloc))]
mod logarithms;
#[cfg(not(burst_fields_no_alloc))]
pub mod matrix;
#[cfg(not(burst_fields_no_alloc))]
mod polynomial;
#[cfg(not(burst_fields_no_alloc))]
pub mod primes;
#[cfg(not(burst_fields_no_alloc))]
mod table;

#[cfg(not(burst_fields_no_alloc))]
pub use {
    binary::{BinaryField, BinaryRing},
    field::{Element, Field},
    galois::GaloisField,
    logarithms::Logarithms,
    ndarray,
    polynomial::Polynomial,
    table::TableField,
};
