//! The lines of a log, decoded a piece at a time so that its size does not matter.

use super::{Fault, LogError};
use burst_codes::text::{self, Encoding};
use std::io::Read;

/// The longest line. It holds many values of the widest word in binary.
pub(super) const LINE_BYTES: usize = 4 << 20;
const PIECE_BYTES: u64 = 1 << 16;

#[derive(Clone, Debug)]
pub(super) struct Line {
    /// Counted from 1.
    pub(super) number: u64,
    pub(super) text: String,
    /// Whether a line end follows it.
    pub(super) is_ended: bool,
}

pub(super) struct Lines<R> {
    source: R,
    /// The log's byte-order mark, once it is known, and then the bytes that are not yet decoded.
    bytes: Vec<u8>,
    decoded: std::vec::IntoIter<String>,
    number: u64,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(source: R) -> Self {
        Self { source, bytes: Vec::new(), decoded: Vec::new().into_iter(), number: 0 }
    }

    /// Decodes up to the last line end that is at hand. It gives no line only at the end of the log.
    fn decode_piece(&mut self) -> Result<Vec<String>, LogError> {
        loop {
            let added = self.source.by_ref().take(PIECE_BYTES).read_to_end(&mut self.bytes)?;
            let (mark, [cr, lf]): (&[u8], [&[u8]; 2]) = match Encoding::of(&self.bytes) {
                Encoding::Utf16BigEndian => (b"\xfe\xff", [b"\0\r", b"\0\n"]),
                Encoding::Utf16LittleEndian => (b"\xff\xfe", [b"\r\0", b"\n\0"]),
                Encoding::Utf8 => (b"\xef\xbb\xbf", [b"\r", b"\n"]),
            };
            // Carriage returns at the very end may be the start of `\r\n`.
            let units = self.bytes.chunks_exact(lf.len());
            let complete = units.clone().rposition(|unit| unit != cr).map_or(0, |last| last + 1);
            let end = match units.take(complete).rposition(|unit| unit == cr || unit == lf) {
                _ if added == 0 => self.bytes.len(),
                Some(last) => (last + 1) * lf.len(),
                None if self.bytes.len() <= LINE_BYTES * lf.len() + mark.len() => continue,
                None => return Err(Fault::LongLine.at(self.number + 1)),
            };
            let text = text::decode(&self.bytes[..end]);
            self.bytes.splice(..end, mark.iter().copied());
            return Ok(text.split_inclusive('\n').map(String::from).collect());
        }
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<Line, LogError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.decoded.len() == 0 {
            match self.decode_piece() {
                Ok(lines) => self.decoded = lines.into_iter(),
                Err(error) => return Some(Err(error)),
            }
        }
        let line = self.decoded.next()?;
        self.number += 1;
        // A file that was appended keeps its byte-order mark, and DOS ends a file with Ctrl-Z.
        let text = line.trim_matches(['\n', '\u{feff}', '\u{1a}', '\0']);
        let has_colours = text.contains('\u{1b}');
        let text =
            if has_colours { anstream::adapter::strip_str(text).to_string() } else { text.into() };
        Some(Ok(Line { number: self.number, text, is_ended: line.ends_with('\n') }))
    }
}
