//! [Bare codewords](crate::raw) as the text that Verilog's `$readmemh` loads into a memory.
//!
//! With words of W bits, block `n` starts at word `n * ceil(cells / W)`, and bit `j` of its word `k`
//! is cell `k * W + j`, whatever the code's bit order. Bits past the last cell are written as zero
//! and ignored when read.
//!
//! ```
//! use burst_container::burst_codes::{Code, Model};
//! use burst_container::{OnLoss, image, raw};
//!
//! let code = Code::new("16x32".parse()?, Model::Linf(2))?;
//! let word_bits = image::WordBits::new(32)?;
//! let mut text = Vec::new();
//! let mut writer = image::Writer::new(&code, word_bits, &mut text);
//! raw::encode(&code, &b"boot"[..], &mut writer)?;
//! writer.finish()?;
//! assert!(text.starts_with(b"746f6f62\n00000000\n"));
//!
//! text[0] = b'4';
//! let mut data = Vec::new();
//! let reader = image::Reader::new(&code, word_bits, &text[..]);
//! let findings = raw::restore(&code, reader, &mut data, OnLoss::Stop)?;
//! assert_eq!((findings.corrected, &data[..4]), (1, &b"boot"[..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cursor;
mod cut;
mod read;
mod refusal;
mod scan;
mod spelling;
#[cfg(test)]
mod tests;
mod word_bits;
mod write;

pub use read::Reader;
pub use refusal::{Problem, Refusal};
pub use word_bits::{WordBits, WordBitsError};
pub use write::Writer;

/// The bits of a hex digit.
const DIGIT_BITS: usize = 4;
