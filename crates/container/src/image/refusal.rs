//! Why a text is not taken as an image.

use std::io;

/// What is wrong with an image, and where.
///
/// A [`Reader`](super::Reader) gives it inside an [`io::Error`] of kind `InvalidData`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {problem}")]
#[non_exhaustive]
pub struct Refusal {
    /// Counted from 1.
    pub line: u64,
    /// What is wrong there.
    pub problem: Problem,
}

/// The kinds of [`Refusal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// An address skips words, or goes back.
    #[error("the address jumps: the next word is @{expected:x}")]
    AddressJump {
        /// The address of the next word.
        expected: u64,
    },
    /// An `x` or a `z`.
    #[error("an x or z digit has no known value, and a word has no 0x before it")]
    UnknownDigit,
    /// A value has a one above the top bit of a word.
    #[error("a value is wider than a word of {word_bits} bits")]
    TooWide {
        /// The width asked for.
        word_bits: usize,
    },
    /// A byte that has no meaning where it stands.
    #[error("unexpected character '{}'", .0.escape_ascii())]
    Character(u8),
    /// It has a zero byte, or one of the mark of UTF-16.
    #[error("it looks like UTF-16, which $readmemh cannot read either; save it as ASCII or UTF-8")]
    Utf16,
    /// An `@` or underscores stand alone.
    #[error("a word or an address has no digits")]
    NoDigits,
    /// A `/*` has no `*/`.
    #[error("a comment opens here and is never closed")]
    UnclosedComment,
    /// The last word is not the last of a block.
    #[error(
        "the image ends after word {found} of a block of {block_words}: it is truncated, or was made with another code or width"
    )]
    PartialBlock {
        /// The words after the last whole block.
        found: u64,
        /// The words of a block.
        block_words: u64,
    },
    /// The last word is short, and the digits that it lacks may be its lowest, not leading zeros.
    #[error(
        "the image seems to be cut inside its last word; if it is whole, give that word its leading zeros"
    )]
    CutWord,
}

impl From<Refusal> for io::Error {
    fn from(refusal: Refusal) -> Self {
        Self::new(io::ErrorKind::InvalidData, refusal)
    }
}
