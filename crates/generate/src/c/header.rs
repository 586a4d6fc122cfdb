//! The C header, which must not clash with the system's headers, whatever its name.

use super::source::Source;
use crate::Name;
use crate::text::Values;
use burst_codes::{BitOrder, Code};

/// The system headers that the codec needs and that a name can spell: `<stdint.h>`, and what that
/// includes in glibc.
const NEEDED_HEADERS: [&str; 2] = ["stdint", "features"];

pub(super) fn text(source: &Source, name: &Name, code: &Code) -> String {
    let sizes: &Values<'_> = &[
        ("CELLS", &code.cells()),
        ("DATA_BITS", &code.data_bits()),
        ("CHECK_BITS", &code.check_bits()),
    ];
    let declarations = source.filled(include_str!("declarations.h.in"), sizes);

    // Some file systems ignore letter case.
    let file_stem = name.as_str().to_ascii_lowercase();
    let template = if NEEDED_HEADERS.contains(&file_stem.as_str()) {
        include_str!("stand_in.h.in")
    } else {
        include_str!("guard.h.in")
    };
    let guard = guard(&name.as_str().to_ascii_uppercase());
    let values: &Values<'_> =
        &[("GUARD", &guard), ("HIDDEN", &file_stem), ("DECLARATIONS", &declarations)];
    let guarded = source.filled(template, values);

    let first_bit = if code.bit_order() == BitOrder::Lsb { "lowest" } else { "highest" };
    let values: &Values<'_> =
        &[("END", &first_bit), ("TABLE_BYTES", &source.table_bytes()), ("GUARDED", &guarded)];
    source.filled(include_str!("codec.h.in"), values)
}

fn guard(macro_prefix: &str) -> String {
    if macro_prefix.starts_with('_') {
        // Guards like `_STDINT_H` are the system's. No other codec has a macro with this suffix.
        format!("BURST{macro_prefix}_INCLUDED")
    } else {
        format!("{macro_prefix}_H")
    }
}
