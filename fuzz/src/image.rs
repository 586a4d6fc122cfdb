//! The reader of memory images. The first byte of an input picks the code and the word width.

use burst_codes::{BitOrder, Code, Model, Request};
use burst_container::image::{Problem, Reader, Refusal, WordBits, Writer};
use std::io::{Read, Write};
use std::sync::LazyLock;

/// Blocks of whole bytes, and blocks that end within a byte and a digit.
const SHAPES: [&str; 2] = ["72", "5x6"];
/// Less than a digit, no whole digits, whole bytes, a block in one word, and far more than a block.
const WIDTHS: [usize; 8] = [1, 7, 10, 24, 32, 33, 72, 200];
/// More data would only repeat the same blocks, and leave the fuzzer fewer runs.
const ENCODED_BYTES: usize = 64;

struct Memory {
    code: &'static Code,
    word_bits: WordBits,
}

pub fn image(bytes: &[u8]) {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let memory = Memory::chosen_by(choice.into());
    memory.check_as_text(bytes);
    memory.check_as_data(&bytes[..bytes.len().min(ENCODED_BYTES)]);
}

impl Memory {
    fn chosen_by(choice: usize) -> Self {
        static CODES: LazyLock<Vec<Code>> = LazyLock::new(|| {
            let in_both_orders = |shape: &str| {
                let request = Request::new(shape.parse().unwrap(), Model::Linf(2));
                [BitOrder::Lsb, BitOrder::Msb]
                    .map(|order| request.clone().bit_order(order).build().unwrap())
            };
            SHAPES.into_iter().flat_map(in_both_orders).collect()
        });
        Self {
            code: &CODES[choice / WIDTHS.len() % CODES.len()],
            word_bits: WordBits::new(WIDTHS[choice % WIDTHS.len()]).unwrap(),
        }
    }

    fn read(&self, text: impl Read) -> Result<Vec<u8>, Refusal> {
        let mut blocks = Vec::new();
        let outcome = Reader::new(self.code, self.word_bits, text).read_to_end(&mut blocks);
        outcome.map(|_| blocks).map_err(|error| error.downcast().unwrap())
    }

    fn write(&self, blocks: &[u8]) -> String {
        let mut text = Vec::new();
        let mut writer = Writer::new(self.code, self.word_bits, &mut text);
        writer.write_all(blocks).unwrap();
        writer.finish().unwrap();
        String::from_utf8(text).unwrap()
    }

    /// Any text is refused at a line that it has, or gives whole blocks that survive a round trip.
    fn check_as_text(&self, text: &[u8]) {
        let outcome = self.read(text);
        let (front, back) = text.split_at(text.len() / 2);
        assert_eq!(self.read(front.chain(back)), outcome);

        if !text.contains(&b'\r') {
            let lines: Vec<&[u8]> = text.split(|&byte| byte == b'\n').collect();
            assert_eq!(self.read(&lines.join(&b"\r\n"[..])[..]), outcome);
        }
        match outcome {
            Ok(blocks) => assert_eq!(self.read(self.write(&blocks).as_bytes()), Ok(blocks)),
            Err(refusal) => {
                let line_ends = text.iter().filter(|byte| b"\r\n".contains(byte)).count();
                assert!((1..=line_ends as u64 + 1).contains(&refusal.line));
            }
        }
    }

    /// An image of any data opens with or without leading zeros, and no cut in its last word gives
    /// other blocks.
    fn check_as_data(&self, data: &[u8]) {
        let mut blocks = vec![0; self.code.encoded_len(data.len())];
        self.code.encode_blocks(data, &mut blocks).unwrap();
        let padded = self.write(&blocks);
        let unpadded: String =
            padded.lines().map(|word| format!("{:0>1}\n", word.trim_start_matches('0'))).collect();
        assert_eq!(self.read(padded.trim_end().as_bytes()).as_ref(), Ok(&blocks));

        for text in [padded, unpadded] {
            assert_eq!(self.read(text.as_bytes()).as_ref(), Ok(&blocks));
            let text = text.trim_end();
            let last_word = text.rfind('\n').map_or(0, |line_end| line_end + 1);
            for end in last_word + 1..=text.len() {
                match self.read(&text.as_bytes()[..end]) {
                    Ok(found) => assert_eq!(found, blocks, "{}", &text[..end]),
                    Err(refusal) => assert_eq!(refusal.problem, Problem::CutWord),
                }
            }
        }
    }
}
