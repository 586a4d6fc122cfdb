//! The syntax of an image. It takes a byte at a time, so no line or comment is ever held.

use super::spelling::{Spelling, Style};
use super::{DIGIT_BITS, Problem, Refusal, WordBits};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// White space that `u8::is_ascii_whitespace` leaves out.
const VERTICAL_TAB: u8 = 0x0b;
const RADIX: u32 = 1 << DIGIT_BITS;

#[derive(Clone, Copy, Debug)]
enum State {
    Start { mark_bytes: usize },
    Space,
    Word,
    Address { value: Option<u64> },
    Slash,
    LineComment,
    BlockComment { first_line: u64, after_star: bool },
}

#[derive(Debug)]
pub(super) struct Scanner {
    pub(super) word_bits: WordBits,
    state: State,
    line: u64,
    after_carriage_return: bool,
    /// The digits of the latest word, highest first and without leading zeros.
    digits: Vec<u8>,
    /// How the latest word is written.
    spelling: Spelling,
    /// How the words before the latest are written.
    pub(super) style: Style,
    words: u64,
    pub(super) last_word_line: u64,
}

/// The value of a word, and how it is written.
pub(super) struct Word<'a> {
    digits: &'a [u8],
    pub(super) spelling: Spelling,
}

impl Word<'_> {
    /// Counted from the lowest.
    pub(super) fn digit(&self, index: usize) -> u8 {
        self.digits.iter().rev().nth(index).copied().unwrap_or(0)
    }

    /// Counted from the lowest.
    pub(super) fn bit(&self, index: usize) -> bool {
        self.digit(index / DIGIT_BITS) >> (index % DIGIT_BITS) & 1 == 1
    }

    /// The number of bits up to its highest one.
    pub(super) fn bits(&self) -> usize {
        match self.digits {
            [] => 0,
            [highest, lower @ ..] => lower.len() * DIGIT_BITS + highest.ilog2() as usize + 1,
        }
    }
}

impl Scanner {
    pub(super) fn new(word_bits: WordBits) -> Self {
        Self {
            word_bits,
            state: State::Start { mark_bytes: 0 },
            line: 1,
            after_carriage_return: false,
            digits: Vec::new(),
            spelling: Spelling::default(),
            style: Style::default(),
            words: 0,
            last_word_line: 1,
        }
    }

    /// Gives the word that `byte` ends, if any.
    pub(super) fn push(&mut self, byte: u8) -> Result<Option<Word<'_>>, Refusal> {
        let words_before = self.words;
        self.state = self.step(byte).map_err(|problem| Refusal { line: self.line, problem })?;

        let completes_crlf = byte == b'\n' && self.after_carriage_return;
        self.line += u64::from(ends_line(byte) && !completes_crlf);
        self.after_carriage_return = byte == b'\r';
        Ok((self.words > words_before).then(|| self.latest_word()))
    }

    /// Gives the word that the end of the text ends, if any.
    pub(super) fn end(&mut self) -> Result<Option<Word<'_>>, Refusal> {
        match self.state {
            State::BlockComment { first_line, .. } => {
                Err(Refusal { line: first_line, problem: Problem::UnclosedComment })
            }
            _ => self.push(b'\n'),
        }
    }

    pub(super) fn is_within_word(&self) -> bool {
        matches!(self.state, State::Word)
    }

    pub(super) fn latest_word(&self) -> Word<'_> {
        Word { digits: &self.digits, spelling: self.spelling }
    }

    fn step(&mut self, byte: u8) -> Result<State, Problem> {
        match self.state {
            State::Start { mark_bytes } => self.at_start(mark_bytes, byte),
            State::Space => self.between_numbers(byte),
            State::Word => self.in_word(byte),
            State::Address { value } => self.in_address(value, byte),
            State::Slash => match byte {
                b'/' => Ok(State::LineComment),
                b'*' => Ok(State::BlockComment { first_line: self.line, after_star: false }),
                _ => Err(Problem::Character(b'/')),
            },
            State::LineComment if ends_line(byte) => Ok(State::Space),
            State::LineComment => Ok(State::LineComment),
            State::BlockComment { after_star: true, .. } if byte == b'/' => Ok(State::Space),
            State::BlockComment { first_line, .. } => {
                Ok(State::BlockComment { first_line, after_star: byte == b'*' })
            }
        }
    }

    fn at_start(&mut self, mark_bytes: usize, byte: u8) -> Result<State, Problem> {
        match BYTE_ORDER_MARK[mark_bytes..] {
            [last] if byte == last => Ok(State::Space),
            [next, ..] if byte == next => Ok(State::Start { mark_bytes: mark_bytes + 1 }),
            _ if mark_bytes == 0 => self.between_numbers(byte),
            _ => Err(Problem::Character(BYTE_ORDER_MARK[0])),
        }
    }

    fn between_numbers(&mut self, byte: u8) -> Result<State, Problem> {
        match separator(byte) {
            Some(state) => Ok(state),
            None if byte == b'@' => Ok(State::Address { value: None }),
            None => {
                if self.words > 0 {
                    self.style.add(self.spelling);
                }
                self.digits.clear();
                self.spelling = Spelling::default();
                self.in_word(byte)
            }
        }
    }

    fn in_word(&mut self, byte: u8) -> Result<State, Problem> {
        match separator(byte) {
            Some(_) if self.spelling.digits == 0 => Err(Problem::NoDigits),
            Some(state) => {
                self.words += 1;
                self.last_word_line = self.line;
                Ok(state)
            }
            None if byte == b'_' => Ok(State::Word),
            None => {
                self.append_digit(hex_digit(byte)?)?;
                Ok(State::Word)
            }
        }
    }

    fn append_digit(&mut self, digit: u8) -> Result<(), Problem> {
        self.spelling.has_leading_zero |= self.spelling.digits > self.digits.len();
        self.spelling.digits = self.spelling.digits.saturating_add(1);

        // Leading zeros make no value wider.
        if digit != 0 || !self.digits.is_empty() {
            self.digits.push(digit);
        }

        let word_bits = self.word_bits.get();
        if self.latest_word().bits() > word_bits {
            return Err(Problem::TooWide { word_bits });
        }
        Ok(())
    }

    fn in_address(&self, value: Option<u64>, byte: u8) -> Result<State, Problem> {
        let jump = Problem::AddressJump { expected: self.words };
        match separator(byte) {
            Some(_) if value.is_none() => Err(Problem::NoDigits),
            Some(state) if value == Some(self.words) => Ok(state),
            Some(_) => Err(jump),
            None if byte == b'_' => Ok(State::Address { value }),
            None => {
                let digit = u64::from(hex_digit(byte)?);
                let shifted = value.unwrap_or(0).checked_mul(RADIX.into()).ok_or(jump)?;
                Ok(State::Address { value: Some(shifted | digit) })
            }
        }
    }
}

fn ends_line(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The state that `byte` leads to, if it can end a number.
fn separator(byte: u8) -> Option<State> {
    match byte {
        b'/' => Some(State::Slash),
        _ if byte.is_ascii_whitespace() || byte == VERTICAL_TAB => Some(State::Space),
        _ => None,
    }
}

fn hex_digit(byte: u8) -> Result<u8, Problem> {
    match char::from(byte).to_digit(RADIX) {
        Some(digit) => Ok(digit as u8),
        None if matches!(byte, b'x' | b'X' | b'z' | b'Z') => Err(Problem::UnknownDigit),
        None if matches!(byte, 0 | 0xfe | 0xff) => Err(Problem::Utf16),
        None => Err(Problem::Character(byte)),
    }
}
