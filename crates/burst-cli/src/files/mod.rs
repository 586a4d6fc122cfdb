//! Reading and writing the user's files.

mod cleanup;
mod input;
mod output;
pub(crate) mod text;

pub(crate) use input::Input;
pub(crate) use output::{Output, OutputArgs};
pub(crate) use text::read_text;

use anyhow::{Result, ensure};
use burst_codes::Shape;

/// Commands hold a few blocks at a time, so this bounds their memory.
const BLOCK_CELLS: u64 = 1 << 28;

pub(crate) fn check_block_size(shape: &Shape) -> Result<()> {
    let cells = shape.cells();
    ensure!(
        cells <= BLOCK_CELLS,
        "a block of {cells} cells is above the limit of 2^28 for blocks in memory"
    );
    Ok(())
}
