//! The file from which a user's own design takes the widths. No generated module depends on it.

use crate::hdl::{Hdl, constants};
use crate::{Options, SourceFile, banner};
use burst_codes::Code;

/// Its constants have the names of the macros in the C header.
pub(crate) fn file(code: &Code, options: &Options, hdl: Hdl) -> SourceFile {
    let about =
        "The widths, for your own design: the data, the check bits, and the whole codeword.";
    let header = banner::text(code, options, Some(about));
    let prefix = options.name.as_str().to_ascii_uppercase();
    let widths = [
        ("DATA_BITS", code.data_bits()),
        ("CHECK_BITS", code.check_bits().into()),
        ("CELLS", code.cells()),
    ]
    .map(|(name, width)| (format!("{prefix}_{name}"), width));
    let package = format!("{}_widths", options.name);
    SourceFile::new(format!("{package}.{}", constants::extension(hdl)), move |out| {
        constants::print(out, hdl, &header, &package, &widths)
    })
}
