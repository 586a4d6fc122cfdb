//! Images against a twin that goes bit by bit, and each rule of the syntax.

mod cuts;

use super::{Problem, Reader, Refusal, WordBits, Writer};
use crate::tests::data;
use burst_codes::{BitOrder, Code};
use std::io::{self, ErrorKind, Read, Write};

const PIECE_SIZES: [usize; 4] = [1, 3, 61, 1 << 20];
/// The syntax is tried on blocks of 30 cells, in three words of this width.
const SYNTAX_WORD_BITS: usize = 10;

fn code(shape: &str, options: &str) -> Code {
    format!("l1-b2:shape={shape}:model=l1:burst=2{options}").parse().unwrap()
}

fn codes() -> impl Iterator<Item = Code> {
    let shapes = ["5x5", "5x6", "9x11", "8x8", "65x65"];
    shapes.into_iter().flat_map(|shape| [code(shape, ""), code(shape, ":order=msb")])
}

fn widths() -> impl Iterator<Item = usize> {
    (1..=40).chain([63, 64, 65, 72, 99, 100, 127, 1000, 4095, 4096])
}

fn cell_mask(code: &Code, cell: usize) -> u8 {
    match code.bit_order() {
        BitOrder::Lsb => 1 << (cell % 8),
        BitOrder::Msb => 0x80 >> (cell % 8),
    }
}

/// `padding` is the value of the bits past the last cell.
fn naive_image(code: &Code, width: usize, blocks: &[u8], padding: bool) -> String {
    let cells = code.cells() as usize;
    let mut text = String::new();
    for block in blocks.chunks(code.block_bytes()) {
        let is_set = |cell| match cell < cells {
            true => block[cell / 8] & cell_mask(code, cell) != 0,
            false => padding,
        };
        for first_cell in (0..cells).step_by(width) {
            let bits: Vec<bool> = (first_cell..first_cell + width).map(is_set).collect();
            for digit in bits.chunks(4).rev() {
                let value = digit.iter().rev().fold(0, |value, &bit| 2 * value + u32::from(bit));
                text.push(char::from_digit(value, 16).unwrap());
            }
            text.push('\n');
        }
    }
    text
}

fn without_padding(code: &Code, mut blocks: Vec<u8>) -> Vec<u8> {
    for block in blocks.chunks_mut(code.block_bytes()) {
        for cell in code.cells() as usize..8 * block.len() {
            block[cell / 8] &= !cell_mask(code, cell);
        }
    }
    blocks
}

/// Gives its text in pieces, and is interrupted before each.
struct Trickle<'a> {
    text: &'a [u8],
    piece: usize,
    was_interrupted: bool,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.was_interrupted = !self.was_interrupted;
        if self.was_interrupted {
            return Err(ErrorKind::Interrupted.into());
        }
        let length = buffer.len().min(self.piece);
        self.text.read(&mut buffer[..length])
    }
}

fn read(code: &Code, width: usize, text: &[u8], piece: usize) -> Result<Vec<u8>, Refusal> {
    let input = Trickle { text, piece, was_interrupted: false };
    let mut reader = Reader::new(code, WordBits::new(width).unwrap(), input);
    let mut blocks = Vec::new();
    loop {
        match reader.by_ref().take(piece as u64).read_to_end(&mut blocks) {
            Ok(0) => return Ok(blocks),
            Ok(_) => {}
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::InvalidData);
                assert!(reader.read(&mut [0]).is_err(), "a refusal is final");
                return Err(error.downcast().unwrap());
            }
        }
    }
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, line: u64, problem: Problem) {
    for piece in PIECE_SIZES {
        let outcome = read(&code("5x6", ""), SYNTAX_WORD_BITS, text.as_ref(), piece);
        assert_eq!(outcome, Err(Refusal { line, problem }));
    }
}

#[test]
fn writing_agrees_with_the_twin() {
    for code in codes() {
        let blocks = data(3 * code.block_bytes(), 1);
        for width in widths() {
            let expected = naive_image(&code, width, &blocks, false);
            for piece in PIECE_SIZES {
                let mut text = Vec::new();
                let mut writer = Writer::new(&code, WordBits::new(width).unwrap(), &mut text);
                blocks.chunks(piece).for_each(|bytes| writer.write_all(bytes).unwrap());
                assert_eq!(writer.finish().unwrap(), expected.len() as u64);
                assert!(text == expected.as_bytes(), "{code}, {width} bits, pieces of {piece}");
            }
        }
    }
}

#[test]
fn reading_agrees_with_the_twin_and_ignores_padding() {
    for code in codes() {
        let blocks = without_padding(&code, data(3 * code.block_bytes(), 2));
        for width in widths() {
            for padding in [false, true] {
                let text = naive_image(&code, width, &blocks, padding);
                for piece in PIECE_SIZES {
                    let found = read(&code, width, text.as_bytes(), piece).unwrap();
                    assert!(found == blocks, "{code}, {width} bits, pieces of {piece}");
                }
            }
        }
    }
}

#[test]
fn a_write_that_would_make_much_text_is_short() {
    let code = code("5x5", "");
    let blocks = data(1000 * code.block_bytes(), 3);
    let mut text = Vec::new();
    let mut writer = Writer::new(&code, WordBits::new(WordBits::MAX).unwrap(), &mut text);
    let taken = writer.write(&blocks).unwrap();
    assert!(taken < blocks.len());

    writer.write_all(&blocks[taken..]).unwrap();
    assert_eq!(writer.finish().unwrap(), text.len() as u64);
    assert!(text == naive_image(&code, WordBits::MAX, &blocks, false).as_bytes());
}

#[test]
fn a_writer_reports_a_partial_block_and_a_full_output() {
    let code = code("5x6", "");
    let word_bits = WordBits::new(8).unwrap();
    let mut partial = Writer::new(&code, word_bits, io::sink());
    partial.write_all(&[1]).unwrap();
    assert_eq!(partial.finish().unwrap_err().kind(), ErrorKind::InvalidInput);

    let mut room = [0; 5];
    let mut full = Writer::new(&code, word_bits, &mut room[..]);
    assert_eq!(full.write_all(&[1; 4]).unwrap_err().kind(), ErrorKind::WriteZero);
}

#[test]
fn widths_are_from_1_to_4096() {
    let widths = ["0", "1", "4096", "4097", "-1", "wide"];
    let parsed = widths.map(|text| text.parse().ok().map(WordBits::get));
    assert_eq!(parsed, [None, Some(1), Some(4096), None, None, None]);
}

#[test]
fn every_spelling_gives_the_same_block() {
    let block = (0x3ab_u32 | (0x0c << (2 * SYNTAX_WORD_BITS))).to_le_bytes();
    for text in [
        "3ab\n000\n00c\n",
        "3AB 0 C\n",
        "3ab 0 00c",
        "\u{feff}3ab\r\n000\r\n00c\r\n",
        "\t3ab\x0b0\x0c\n\n c ",
        "3_a__b_ 0_0 _c ",
        "000000003ab 00000 000c",
        "// 0x00000000\n3ab// x /* é\n0 // old line ends\rc // no line end",
        "/**/3ab/* 1\n * // @7 **/0/*/ 2 */c/***/",
        "@0\n3ab\n@0000_0001 0 @00000000000000000002/**/c @3",
    ] {
        for piece in PIECE_SIZES {
            let found = read(&code("5x6", ""), SYNTAX_WORD_BITS, text.as_bytes(), piece);
            assert_eq!(found, Ok(block.to_vec()), "{text:?}");
        }
    }
}

#[test]
fn an_image_without_words_has_no_blocks() {
    for text in ["", "\u{feff}", "// nothing\n@0"] {
        assert_eq!(read(&code("5x6", ""), SYNTAX_WORD_BITS, text.as_bytes(), 1), Ok(vec![]));
    }
}

#[test]
fn jumps_are_refused() {
    assert_refused("@1\n0 0 0", 1, Problem::AddressJump { expected: 0 });
    assert_refused("0\n0\n@1\n0", 3, Problem::AddressJump { expected: 2 });
    assert_refused("@10000000000000000 0 0 0", 1, Problem::AddressJump { expected: 0 });
    let twelve_words = "0 ".repeat(12);
    assert_refused(twelve_words + "@C\n@12", 2, Problem::AddressJump { expected: 12 });
}

#[test]
fn unknown_digits_are_refused() {
    for word in ["xxx", "1X", "z", "Z0", "0x12", "@x"] {
        assert_refused(format!("0\r\n{word}\r\n0"), 2, Problem::UnknownDigit);
    }
}

#[test]
fn the_first_bit_above_a_word_is_refused() {
    let code = code("5x6", "");
    for word_bits in widths() {
        let text = format!("0\n0{}{}\n", 1 << (word_bits % 4), "0".repeat(word_bits / 4));
        let refusal = Refusal { line: 2, problem: Problem::TooWide { word_bits } };
        assert_eq!(read(&code, word_bits, text.as_bytes(), 1), Err(refusal));
    }
}

#[test]
fn other_characters_are_refused() {
    assert_refused("/*\n\n*/ 1g", 3, Problem::Character(b'g'));
    assert_refused("0\r0,0", 2, Problem::Character(b','));
    assert_refused("0@1 0 0", 1, Problem::Character(b'@'));
    assert_refused("0 /\n0 0", 1, Problem::Character(b'/'));
    assert_refused("0 0 0\n/", 2, Problem::Character(b'/'));
    assert_refused("0\n\u{feff}0 0", 2, Problem::Character(0xef));
    assert_refused(b"\xef\xbb", 1, Problem::Character(0xef));
    assert_refused(b"\xff\xfe0\0", 1, Problem::Utf16);
}

#[test]
fn numbers_without_digits_are_refused() {
    assert_refused("0\n__\n0", 2, Problem::NoDigits);
    assert_refused("@ 0 0 0", 1, Problem::NoDigits);
}

#[test]
fn an_unclosed_comment_is_refused_where_it_opens() {
    assert_refused("0 0 0\n/*/\n0 0 0\n*", 2, Problem::UnclosedComment);
}

#[test]
fn a_partial_block_is_refused_at_its_last_word() {
    let problem = Problem::PartialBlock { found: 2, block_words: 3 };
    assert_refused("0 0 0\n0\n0\n// the end\n", 3, problem);
    assert_refused("0 0", 1, problem);
}
