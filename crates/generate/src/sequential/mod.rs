//! Circuits that take a block a word at a time: the scrubber and the streams.

mod buffered;
mod crc;
mod damage;
mod fold;
mod gaps;
mod lanes;
mod repair;
mod samples;
mod scrubber;
mod scrubber_bench;
mod stream;
mod stream_bench;
mod stream_decoder;
mod stream_encoder;
mod tail;
mod words;

use crate::circuit::Design;
use crate::{Error, Options, combinational, limits};
use burst_codes::Code;
use crc::Crc;
pub(crate) use lanes::has_lanes;

pub(crate) fn scrubber(code: &Code, options: &Options) -> Result<Design, Error> {
    check_size(code)?;
    let crc = Crc::of(code).ok_or_else(|| not_cyclic("a scrubber", code))?;
    let module = scrubber::module(code, &crc, options)?;
    Ok(Design { testbench: scrubber_bench::module(code, options, &module)?, modules: vec![module] })
}

pub(crate) fn streams(code: &Code, options: &Options) -> Result<Design, Error> {
    check_size(code)?;
    let modules = match Crc::of(code) {
        Some(crc) => vec![
            stream_encoder::module(code, &crc, options)?,
            stream_decoder::module(code, &crc, options)?,
        ],
        None => {
            combinational::check_size(code)
                .map_err(|_| not_cyclic("a stream of such large blocks", code))?;
            buffered::modules(code, options)?
        }
    };
    Ok(Design { testbench: stream_bench::module(code, options, &modules)?, modules })
}

fn check_size(code: &Code) -> Result<(), Error> {
    if code.cells() <= limits::SEQUENTIAL_CELLS {
        return Ok(());
    }
    let (cells, limit) = (code.cells(), limits::SEQUENTIAL_CELLS.ilog2());
    Err(Error::Unsuitable(format!(
        "a block of {cells} cells is above the limit of 2^{limit} for a stream or a scrubber"
    )))
}

fn not_cyclic(what: &'static str, code: &Code) -> Error {
    Error::NotCyclic { what, found: code.construction() }
}
