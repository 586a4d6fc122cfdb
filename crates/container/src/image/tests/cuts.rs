//! Images that are cut inside their last word, and whole ones that look so.

use super::{naive_image, read};
use crate::image::{Problem, Reader, Refusal, WordBits};
use crate::tests::data;
use burst_codes::{BitOrder, Code, Model, Request};
use std::io::Read;

/// Shapes and widths: rows, a partly used last word, a width of no whole digits, and a cyclic
/// codeword in one word, which often stays a codeword when it is shifted.
const LAYOUTS: [(&str, usize); 5] =
    [("16x32", 32), ("72", 32), ("9x11", 33), ("72", 72), ("39", 64)];
const IMAGES: u64 = 200;

struct Sample {
    code: Code,
    width: usize,
    blocks: Vec<u8>,
    padded: String,
}

impl Sample {
    fn new(code: &Code, width: usize, data: &[u8]) -> Self {
        let mut blocks = vec![0; code.encoded_len(data.len())];
        code.encode_blocks(data, &mut blocks).unwrap();
        let padded = naive_image(code, width, &blocks, false);
        Self { code: code.clone(), width, blocks, padded }
    }

    fn unpadded(&self) -> String {
        let word = |line| format!("{:x}\n", u128::from_str_radix(line, 16).unwrap());
        self.padded.lines().map(word).collect()
    }

    fn read(&self, text: &str) -> Result<Vec<u8>, Problem> {
        read(&self.code, self.width, text.as_bytes(), 61).map_err(|refusal| refusal.problem)
    }
}

fn samples(shape: &str, width: usize) -> impl Iterator<Item = Sample> {
    [BitOrder::Lsb, BitOrder::Msb].into_iter().flat_map(move |order| {
        let request = Request::new(shape.parse().unwrap(), Model::Linf(2));
        let code = request.bit_order(order).build().unwrap();
        // Eight whole blocks.
        let bytes = code.data_bits() as usize;
        (0..IMAGES / 2).map(move |seed| Sample::new(&code, width, &data(bytes, seed)))
    })
}

fn all_samples() -> impl Iterator<Item = Sample> {
    LAYOUTS.into_iter().flat_map(|(shape, width)| samples(shape, width))
}

fn rows_of(data: &[u8]) -> Sample {
    Sample::new(&Code::new("16x32".parse().unwrap(), Model::Linf(2)).unwrap(), 32, data)
}

/// Each start of `text` that has some digits of its last word, but not all.
fn cuts(text: &str) -> impl Iterator<Item = &str> {
    let text = text.trim_end();
    (text.rfind('\n').map_or(0, |line_end| line_end + 1) + 1..text.len()).map(|end| &text[..end])
}

#[test]
fn no_cut_gives_other_blocks() {
    for sample in all_samples() {
        let with_ones_past_the_cells =
            naive_image(&sample.code, sample.width, &sample.blocks, true);
        for text in [&sample.padded, &sample.unpadded(), &with_ones_past_the_cells] {
            for cut in cuts(text) {
                match sample.read(cut) {
                    Ok(blocks) => assert_eq!(blocks, sample.blocks, "{cut}"),
                    Err(problem) => assert_eq!(problem, Problem::CutWord),
                }
            }
        }
    }
}

#[test]
fn a_whole_image_opens_with_a_line_end_or_with_leading_zeros() {
    for mut sample in all_samples() {
        for _clean_then_damaged in 0..2 {
            for text in [&sample.padded, sample.padded.trim_end(), &sample.unpadded()] {
                assert_eq!(sample.read(text).as_ref(), Ok(&sample.blocks), "{text}");
            }
            let last_block = sample.blocks.len() - sample.code.block_bytes();
            sample.blocks[last_block] ^= 1;
            sample.padded = naive_image(&sample.code, sample.width, &sample.blocks, false);
        }
    }
}

#[test]
fn with_neither_a_short_last_word_opens_if_its_block_is_clean() {
    let mut short_words = 0;
    for sample in samples("16x32", 32) {
        let text = sample.unpadded();
        let text = text.trim_end();
        assert_eq!(sample.read(text).as_ref(), Ok(&sample.blocks), "{text}");

        if text.lines().last().unwrap().len() < 8 {
            short_words += 1;
            let mut words: Vec<&str> = text.lines().collect();
            let last_but_one = words.len() - 2;
            words[last_but_one] = "1";
            assert_eq!(sample.read(&words.join("\n")), Err(Problem::CutWord));
        }
    }
    assert!(short_words > 0);
}

#[test]
fn a_single_zero_is_whole_only_where_words_have_no_leading_zeros() {
    let sample = rows_of(&[0; 100]);
    assert_eq!(sample.read(sample.unpadded().trim_end()).as_ref(), Ok(&sample.blocks));
    assert!(cuts(&sample.padded).all(|cut| sample.read(cut) == Err(Problem::CutWord)));
}

#[test]
fn a_leading_zero_may_be_cut_from_a_last_word_with_fewer_cells_than_a_digit() {
    // Ten words of 7 bits leave two cells for the last, and none of them shows the padding.
    let code = Code::new("72".parse().unwrap(), Model::Linf(2)).unwrap();
    let whole = "7f\n".repeat(10) + "01";
    assert!(read(&code, 7, whole.as_bytes(), 1).is_ok());
    let cut = &whole.as_bytes()[..whole.len() - 1];
    assert_eq!(read(&code, 7, cut, 1), Err(Refusal { line: 11, problem: Problem::CutWord }));
}

#[test]
fn a_line_end_does_not_hide_the_cut_of_a_padded_image() {
    let sample = rows_of(b"boot");
    assert_eq!(cuts(&sample.padded).count(), 7);
    for cut in cuts(&sample.padded) {
        assert_eq!(sample.read(&format!("{cut}\r\n")), Err(Problem::CutWord));
    }
}

#[test]
fn the_block_of_a_cut_word_is_not_given() {
    let sample = rows_of(&[1; 100]);
    let cut = cuts(&sample.padded).last().unwrap();
    for text in [cut.to_owned(), format!("{cut}\n")] {
        let mut reader = Reader::new(&sample.code, WordBits::new(32).unwrap(), text.as_bytes());
        let mut blocks = Vec::new();
        let refusal: Refusal = reader.read_to_end(&mut blocks).unwrap_err().downcast().unwrap();
        assert_eq!(refusal, Refusal { line: 32, problem: Problem::CutWord });
        assert_eq!(blocks, sample.blocks[..sample.code.block_bytes()]);
    }
}
