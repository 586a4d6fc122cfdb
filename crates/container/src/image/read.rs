//! From the words of an image to raw blocks.

use super::cursor::Cursor;
use super::cut::Ending;
use super::scan::{Scanner, Word};
use super::{Problem, Refusal, WordBits};
use burst_codes::Code;
use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};
use std::panic::AssertUnwindSafe;

/// The text that is scanned at a time. Two bytes can be a word of 512, so it gives at most 2 MiB.
const TEXT_BYTES: usize = 1 << 13;

/// Reads an image, and gives its raw blocks.
///
/// It takes any white space, a UTF-8 byte order mark, either case, underscores, short words, both
/// kinds of comment, and addresses that name the very next word. At anything else it gives the bytes
/// that came before, and from then on fails with a [`Refusal`].
///
/// It also refuses an image that may be [cut inside its last word](Problem::CutWord), and does not
/// give the block of that word.
#[derive(Debug)]
pub struct Reader<R> {
    input: BufReader<R>,
    /// A code never changes, so a panic cannot leave it half changed.
    code: AssertUnwindSafe<Code>,
    scanner: Scanner,
    blocks: Blocks,
    /// Set once no more text is to be scanned.
    end: Option<Result<(), Refusal>>,
}

/// Puts words together into bytes.
#[derive(Debug)]
struct Blocks {
    cursor: Cursor,
    partial_byte: u8,
    /// The latest block, held back until it is known not to end in a cut word.
    latest: Vec<u8>,
    ready: VecDeque<u8>,
}

impl<R: Read> Reader<R> {
    /// Opens an image of blocks of `code`. The input needs no buffer of its own.
    pub fn new(code: &Code, word_bits: WordBits, input: R) -> Self {
        let cursor = Cursor::new(code, word_bits);
        Self {
            input: BufReader::with_capacity(TEXT_BYTES, input),
            code: AssertUnwindSafe(code.clone()),
            scanner: Scanner::new(word_bits),
            blocks: Blocks { cursor, partial_byte: 0, latest: Vec::new(), ready: VecDeque::new() },
            end: None,
        }
    }

    fn scan_more(&mut self) -> io::Result<()> {
        let text = self.input.fill_buf()?;
        if text.is_empty() {
            self.end = Some(self.scan_end());
            self.blocks.release_latest();
            return Ok(());
        }

        for &byte in text {
            match self.scanner.push(byte) {
                Ok(None) => {}
                Ok(Some(word)) => self.blocks.take_word(&word),
                Err(refusal) => {
                    self.end = Some(Err(refusal));
                    self.blocks.release_latest();
                    break;
                }
            }
        }
        let length = text.len();
        self.input.consume(length);
        Ok(())
    }

    fn scan_end(&mut self) -> Result<(), Refusal> {
        let is_terminated = !self.scanner.is_within_word();
        if let Some(word) = self.scanner.end()? {
            self.blocks.take_word(&word);
        }

        let ending = Ending {
            code: &self.code,
            word_bits: self.scanner.word_bits,
            style: self.scanner.style,
            last_block: &self.blocks.latest,
            last_word: self.scanner.latest_word(),
            is_terminated,
        };
        let cursor = &self.blocks.cursor;
        let problem = if !cursor.is_between_blocks() {
            Problem::PartialBlock {
                found: cursor.words_passed(),
                block_words: cursor.block_words(),
            }
        } else if ending.may_be_cut() {
            self.blocks.latest.clear();
            Problem::CutWord
        } else {
            return Ok(());
        };
        Err(Refusal { line: self.scanner.last_word_line, problem })
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.blocks.ready.is_empty() {
            match self.end {
                None => self.scan_more()?,
                Some(Ok(())) => return Ok(0),
                Some(Err(refusal)) => return Err(refusal.into()),
            }
        }
        self.blocks.ready.read(buffer)
    }
}

impl Blocks {
    fn release_latest(&mut self) {
        self.ready.extend(self.latest.drain(..));
    }

    fn take_word(&mut self, word: &Word<'_>) {
        if self.cursor.is_between_blocks() {
            self.release_latest();
        }
        loop {
            let run = self.cursor.next_run();
            self.partial_byte |= run.digit_to_byte(word.digit(run.digit));
            if run.ends_byte {
                self.latest.push(self.cursor.reorder(self.partial_byte));
                self.partial_byte = 0;
            }
            if run.ends_word {
                return;
            }
        }
    }
}
