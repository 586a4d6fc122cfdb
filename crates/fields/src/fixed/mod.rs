//! Fields that are fixed at compile time, whose elements are as small as an integer.

mod common;
mod gf256;
mod gf65536;
mod gfp;
mod modulus;
mod slices;

pub use gf256::Gf256;
pub use gf65536::Gf65536;
pub use gfp::Gfp;
