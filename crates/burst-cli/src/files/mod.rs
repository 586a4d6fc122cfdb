//! Reading and writing the user's files.

mod input;
mod output;
mod text;

pub(crate) use input::Input;
pub(crate) use output::{Output, OutputArgs};
pub(crate) use text::read_text;

use anyhow::{Result, ensure};
use burst_codes::Code;

/// Commands hold a few blocks at a time, so this bounds their memory.
const BLOCK_CELLS: u64 = 1 << 30;

pub(crate) fn check_block_size(code: &Code) -> Result<()> {
    let cells = code.cells();
    ensure!(
        cells <= BLOCK_CELLS,
        "a block of {cells} cells is above the limit of 2^30 for blocks in memory"
    );
    Ok(())
}
