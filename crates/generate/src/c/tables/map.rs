//! Linear maps over GF(2), as tables of sums.

use crate::c::array::{Array, Unsigned};
use crate::c::matrix::sum_of;
use crate::c::source::Source;
use crate::text::Values;

/// How many bits of its input a map looks up at once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Digit {
    Bit = 1,
    Nibble = 4,
    Byte = 8,
}

impl Digit {
    fn bits(self) -> usize {
        self as usize
    }

    pub(crate) fn entries_for_a_byte(self) -> usize {
        self.entries(&[0; 8]).len()
    }

    /// For each digit of an input with these images, the image of each of its values.
    fn entries(self, images: &[u64]) -> Vec<u64> {
        let all_sums = |images: &[u64]| -> Vec<u64> {
            (0..1 << images.len()).map(|digit| sum_of(images, digit)).collect()
        };
        match self {
            Self::Bit => images.to_vec(),
            Self::Nibble | Self::Byte => images.chunks(self.bits()).flat_map(all_sums).collect(),
        }
    }
}

pub(crate) struct LinearMap<'a> {
    /// The name of its C function.
    pub(crate) name: &'a str,
    pub(crate) about: &'a str,
    /// The image of each bit of the input.
    pub(crate) images: Vec<u64>,
    pub(crate) digit: Digit,
}

impl LinearMap<'_> {
    /// Writes `NAME(place, byte)`, the image of one byte of an input of whole bytes.
    pub(crate) fn write_for_bytes(self, source: &mut Source) {
        let table = self.table().in_rows_of(self.digit.entries_for_a_byte());
        let template = match self.digit {
            Digit::Bit => include_str!("by_bit.c.in"),
            Digit::Nibble => include_str!("by_nibble.c.in"),
            Digit::Byte => include_str!("by_byte.c.in"),
        };
        let result = table.entry_type();
        source.add_array(table);
        source.add(template, &[("MAP", &self.name), ("RESULT", &result)]);
    }

    /// Writes `NAME(value)`, for an input that fits in an integer.
    pub(crate) fn write_for_words(self, source: &mut Source) {
        let table = self.table();
        let template = match self.digit {
            Digit::Bit => include_str!("word_by_bit.c.in"),
            Digit::Nibble | Digit::Byte => include_str!("word_by_digit.c.in"),
        };
        let values: &Values<'_> = &[
            ("MAP", &self.name),
            ("INPUT", &Unsigned::with_bits(self.images.len() as u32)),
            ("RESULT", &table.entry_type()),
            ("DIGITS", &self.look_ups().join(" ^\n        ")),
        ];
        source.add_array(table);
        source.add(template, values);
    }

    fn table(&self) -> Array {
        let entries = self.digit.entries(&self.images);
        Array::of_bits(&format!("{}_table", self.name), self.about, entries)
    }

    /// An expression for each digit of `value`.
    fn look_ups(&self) -> Vec<String> {
        let bits = self.digit.bits();
        let look_up = |(place, images): (usize, &[u64])| {
            let mask = (1 << images.len()) - 1;
            let index = match place {
                0 => format!("value & {mask:#x}"),
                _ => format!("{} + (value >> {} & {mask:#x})", place << bits, place * bits),
            };
            format!("FETCH({}_table[{index}])", self.name)
        };
        self.images.chunks(bits).enumerate().map(look_up).collect()
    }
}
