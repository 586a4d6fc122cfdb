//! Text files as people's tools save them.

use alloc::{format, string::String};

/// How a file stores its characters.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Encoding {
    Utf8,
    Utf16BigEndian,
    Utf16LittleEndian,
}

impl Encoding {
    /// UTF-16 shows by its byte-order mark, or by the zero byte of a first character in ASCII.
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => Self::Utf16BigEndian,
            [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => Self::Utf16LittleEndian,
            _ => Self::Utf8,
        }
    }
}

/// Like "1 row" or "2 rows".
#[doc(hidden)]
pub fn counted(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end `\n`.
///
/// What is neither becomes U+FFFD. In the files that this project reads, only titles and comments
/// can hold other than ASCII, so a legacy code page does no harm.
///
/// ```
/// assert_eq!(burst_codes::text::decode(b"\xff\xfe#\0\r\0\n\0"), "#\n");
/// ```
pub fn decode(bytes: &[u8]) -> String {
    let text = match Encoding::of(bytes) {
        Encoding::Utf16BigEndian => decode_utf16(bytes, u16::from_be_bytes),
        Encoding::Utf16LittleEndian => decode_utf16(bytes, u16::from_le_bytes),
        Encoding::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
    };
    normalise(&text)
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    let cut_short = odd_byte.iter().map(|_| None);
    characters.chain(cut_short).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Without a byte-order mark, and with `\n` for each line end.
///
/// A file that was converted for Windows twice has `\r\r\n`, which is still one line end.
pub(crate) fn normalise(text: &str) -> String {
    let mut normal = String::with_capacity(text.len());
    for line in text.trim_start_matches('\u{feff}').split_inclusive('\n') {
        let (content, end) = match line.strip_suffix('\n') {
            Some(content) => (content.trim_end_matches('\r'), "\n"),
            None => (line, ""),
        };
        normal.extend(content.chars().map(|c| if c == '\r' { '\n' } else { c }));
        normal.push_str(end);
    }
    normal
}
