//! The C99 codec. Each folder writes one part of its source, from the templates beside it.

mod array;
mod decoder;
mod encoder;
mod header;
mod matrix;
mod source;
mod syndrome;
mod tables;

use crate::patterns::PatternAtOrigin;
use crate::text::comment;
use crate::{Error, Options, SourceFile, banner, limits};
use burst_codes::{Code, Doubles};
use matrix::PackedMatrix;
use source::Source;
use syndrome::SyndromeMethod;
use tables::TableSize;

pub(crate) fn files(code: &Code, options: &Options) -> Result<Vec<SourceFile>, Error> {
    check_limits(code)?;
    let patterns = PatternAtOrigin::all(code)?;
    let matrix = PackedMatrix::new(code)?;
    let size = if options.has_small_tables { TableSize::Small } else { TableSize::Fast };
    let method = SyndromeMethod::choose(&matrix, size);

    let name = &options.name;
    let mut source = Source::new(name, code, comment("//", &banner::text(code, options, None)));
    method.write(&mut source);
    encoder::write(&mut source, &method);
    decoder::write(&mut source, &method, &patterns);

    let header = SourceFile::with_text(format!("{name}.h"), header::text(&source, name, code));
    let opening = source.opening(code, options.has_small_tables);
    Ok(vec![header, SourceFile::new(format!("{name}.c"), move |out| source.write(out, &opening))])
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
