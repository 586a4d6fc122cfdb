//! Constant arrays in C.

use crate::text::{comment, wrap};
use std::fmt::{self, Display};

const INDENT: &str = "    ";

/// One of the `uintN_t`.
#[derive(Clone, Copy)]
pub(super) struct Unsigned {
    pub(super) bytes: usize,
}

impl Unsigned {
    /// The smallest type that holds this many bits.
    pub(super) fn with_bits(bits: u32) -> Self {
        Self { bytes: bits.div_ceil(8).next_power_of_two() as usize }
    }

    /// The smallest type that holds each of these.
    fn holding(values: &[u64]) -> Self {
        Self::with_bits(values.iter().fold(1, |all, value| all | value).ilog2() + 1)
    }
}

impl Display for Unsigned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "uint{}_t", 8 * self.bytes)
    }
}

/// A constant array of the narrowest type that will do. The C reads it with `FETCH`.
pub(super) struct Array {
    name: String,
    about: String,
    values: Vec<u64>,
    is_hex: bool,
    /// Makes it an array of arrays.
    row_length: Option<usize>,
}

impl Array {
    /// An array of counts or positions, which is printed in decimal.
    pub(super) fn of_numbers(name: &str, about: &str, values: Vec<u64>) -> Self {
        Self { name: name.into(), about: about.into(), values, is_hex: false, row_length: None }
    }

    /// An array of columns or their sums, which is printed in hexadecimal.
    pub(super) fn of_bits(name: &str, about: &str, values: Vec<u64>) -> Self {
        Self { is_hex: true, ..Self::of_numbers(name, about, values) }
    }

    pub(super) fn in_rows_of(self, row_length: usize) -> Self {
        Self { row_length: Some(row_length), ..self }
    }

    pub(super) fn entry_type(&self) -> Unsigned {
        Unsigned::holding(&self.values)
    }

    pub(super) fn bytes(&self) -> usize {
        self.values.len() * self.entry_type().bytes
    }
}

impl Display for Array {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, about, values, is_hex, row_length } = self;
        let entry_type = self.entry_type();
        let digits = 2 * entry_type.bytes;
        let literal =
            |value: &u64| if *is_hex { format!("0x{value:0digits$x}") } else { value.to_string() };

        write!(f, "{}static const {entry_type} {name}", comment("//", about))?;
        if let Some(length) = *row_length {
            writeln!(f, "[{}][{length}] IN_FLASH = {{{{", values.len() / length)?;
            for (index, row) in values.chunks(length).enumerate() {
                let separator = if index == 0 { "" } else { "}, {\n" };
                writeln!(f, "{separator}{}", wrap(INDENT, ", ", row.iter().map(literal)))?;
            }
            writeln!(f, "}}}};")
        } else {
            writeln!(f, "[{}] IN_FLASH = {{", values.len())?;
            writeln!(f, "{}\n}};", wrap(INDENT, ", ", values.iter().map(literal)))
        }
    }
}
