//! The largest inputs that are accepted. Past one, [`Error::Limit`] names it.
//!
//! A later release may raise a limit, and never lowers one.

pub use crate::limit_values::*;

use crate::{Error, Shape};

/// Checks a shape against [`STREAMED_CELLS`], which is worth doing before a search.
///
/// # Errors
/// [`Error::BlockTooLarge`] past it.
#[doc(hidden)]
pub fn check_streamed(shape: &Shape) -> Result<(), Error> {
    let cells = shape.cells();
    if cells > STREAMED_CELLS { Err(Error::BlockTooLarge { cells }) } else { Ok(()) }
}

pub(crate) fn check_spare_bits(spare_bits: u32) -> Result<(), Error> {
    Error::check_limit("the number of spare bits", spare_bits, SPARE_BITS)
}

pub(crate) fn check_inverted_cells(cells: u64) -> Result<(), Error> {
    Error::check_limit("the number of cells with inverted checks", cells, INVERTED_CELLS)
}
