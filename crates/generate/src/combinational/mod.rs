//! An encoder and a decoder that take a whole block at once, with or without pipeline stages.

mod algebra;
mod algebraic;
mod basis;
mod decoder;
mod encoder;
mod kinds;
mod matching;
mod pipeline;
mod proof;
mod size;
mod stage;
mod testbench;

pub(crate) use decoder::{Decoded, decode};
pub(crate) use encoder::encode;
pub(crate) use proof::proof;
pub use size::DecoderSize;

use crate::circuit::Design;
use crate::{Error, Options, limits};
use burst_codes::Code;

pub(crate) fn design(code: &Code, options: &Options) -> Result<Design, Error> {
    check_size(code)?;
    let modules = vec![encoder::module(code, options)?, decoder::module(code, options)?];
    Ok(Design { testbench: testbench::module(code, options, &modules)?, modules })
}

pub(crate) fn check_size(code: &Code) -> Result<(), Error> {
    let cells = code.cells();
    let patterns = if code.is_detect_only() { 0 } else { code.bursts().count() };
    if cells > limits::CIRCUIT_CELLS || patterns > limits::CIRCUIT_PATTERNS {
        return Err(Error::CircuitTooLarge { cells, patterns });
    }
    Ok(())
}
