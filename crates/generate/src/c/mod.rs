//! The C99 codec. Each folder writes one part of its source, from the templates beside it.

mod decoder;
mod encoder;
mod header;
mod matrix;
mod source;
mod syndrome;
mod tables;

use crate::banner::banner;
use crate::patterns::PatternAtOrigin;
use crate::{Error, Name, Options, SourceFile, limits};
use burst_codes::{Code, Doubles};
use matrix::Matrix;
use source::Source;
use std::sync::Arc;
use syndrome::Method;
use tables::TableSize;

/// What the header and the source are written from.
struct Codec {
    code: Code,
    name: Name,
    banner: String,
    size: TableSize,
    source: Source,
}

pub(crate) fn files(code: &Code, options: &Options) -> Result<Vec<SourceFile>, Error> {
    check_limits(code)?;
    let patterns = PatternAtOrigin::all(code)?;
    let matrix = Matrix::new(code)?;
    let size = if options.has_small_tables { TableSize::Small } else { TableSize::Fast };
    let method = Method::choose(&matrix, size);

    let name = options.name.clone();
    let mut source = Source::new(&name, code);
    method.write(&mut source);
    encoder::write(&mut source, &method);
    decoder::write(&mut source, &method, &patterns);

    let banner = banner(code, &options.as_flags());
    let codec = Arc::new(Codec { code: code.clone(), name, banner, size, source });
    Ok(vec![
        SourceFile::new(format!("{}.h", codec.name), &codec, header::write),
        SourceFile::new(format!("{}.c", codec.name), &codec, source::write),
    ])
}

fn check_limits(code: &Code) -> Result<(), Error> {
    if code.cells() > limits::C_CELLS || code.check_bits() > limits::C_CHECK_BITS {
        return Err(Error::CodecTooLarge { cells: code.cells(), check_bits: code.check_bits() });
    }
    let finds_all_pairs = code.doubles() == Some(Doubles::Correct) && !code.is_detect_only();
    if finds_all_pairs && code.cells() > limits::C_PAIR_CELLS {
        return Err(Error::TooManyPairs { cells: code.cells() });
    }
    Ok(())
}

fn macro_prefix(name: &Name) -> String {
    name.as_str().to_ascii_uppercase()
}
