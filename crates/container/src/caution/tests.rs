use super::Caution::{self, AllOnes, AllZeros, NoCleanBlock};
use crate::pipeline::JOB_BYTES;
use crate::tests::data;
use crate::{OnLoss, raw};
use burst_codes::{BitOrder, Code, Model, Request};
use std::io;

/// Its blocks end within a byte.
fn request() -> Request {
    Request::new("9x11".parse().unwrap(), Model::Linf(2))
}

fn encoded(code: &Code, data: &[u8]) -> Vec<u8> {
    let mut blocks = Vec::new();
    raw::encode(code, data, &mut blocks).unwrap();
    blocks
}

fn flip_a_bit_in_each(code: &Code, blocks: &mut [u8]) {
    blocks.iter_mut().step_by(code.block_bytes()).for_each(|byte| *byte ^= 1);
}

/// A stream and blocks in memory must give the same.
#[track_caller]
fn cautions(code: &Code, blocks: &[u8]) -> Vec<Caution> {
    let findings = raw::restore(code, blocks, io::sink(), OnLoss::Stop).unwrap();
    let tally = code.check_blocks(blocks, |_, _| {}).unwrap();
    assert_eq!(raw::cautions(code, blocks, tally), findings.cautions);
    findings.cautions
}

#[test]
fn clean_blocks_give_no_caution() {
    let code = request().build().unwrap();
    for data in [vec![], vec![0; 1000], vec![0xff; 1000], data(1000, 1)] {
        assert_eq!(cautions(&code, &encoded(&code, &data)), []);
    }
}

#[test]
fn clean_blocks_in_any_job_are_enough() {
    let code = request().build().unwrap();
    let mut blocks = encoded(&code, &data(2 * JOB_BYTES, 2));
    flip_a_bit_in_each(&code, &mut blocks);
    assert_eq!(cautions(&code, &blocks), [NoCleanBlock]);
    assert_eq!(cautions(&code.detect_only(), &blocks), [NoCleanBlock]);

    let part = 1000 * code.block_bytes();
    for range in [0..part, blocks.len() - part..blocks.len()] {
        flip_a_bit_in_each(&code, &mut blocks[range.clone()]);
        assert_eq!(cautions(&code, &blocks), []);
        flip_a_bit_in_each(&code, &mut blocks[range]);
    }
    let few = &mut blocks[..10 * code.block_bytes()];
    few[0] ^= 1;
    assert_eq!(cautions(&code, few), []);
}

#[test]
fn blocks_that_are_clean_by_chance_do_not_hide_another_byte_order() {
    let code: Code = "cyclic:shape=255:box=1:poly=0x11d".parse().unwrap();
    let mut blocks = encoded(&code, &data(200_000, 4));
    blocks.chunks_mut(4).for_each(<[u8]>::reverse);
    let tally = code.check_blocks(&blocks, |_, _| {}).unwrap();
    assert!(tally.corrected < tally.blocks && tally.uncorrectable == 0);
    assert_eq!(cautions(&code, &blocks), [NoCleanBlock]);
}

#[test]
fn blocks_of_zeros_do_not_hide_another_byte_order() {
    let code = Code::new("16x32".parse().unwrap(), Model::Linf(2)).unwrap();
    let mut blocks = encoded(&code, &[data(100, 3), vec![0; 3 * JOB_BYTES]].concat());
    blocks.chunks_mut(4).for_each(<[u8]>::reverse);
    assert_eq!(cautions(&code, &blocks), [NoCleanBlock]);
}

#[test]
fn erased_and_dead_blocks_are_counted_whatever_lies_past_their_cells() {
    for order in [BitOrder::Lsb, BitOrder::Msb] {
        let code = request().bit_order(order).invert(true).build().unwrap();
        let size = code.block_bytes();
        let clean = encoded(&code, &data(JOB_BYTES, 4));
        let filled = |fill, flipped_cell| {
            let mut block = vec![fill; size];
            order.flip(&mut block, flipped_cell);
            block
        };

        let (last_cell, past_the_cells) = (code.cells() - 1, code.cells());
        let blocks = [
            vec![0xff; size],
            filled(0, past_the_cells),
            clean,
            filled(0xff, past_the_cells),
            filled(0xff, last_cell),
            filled(0, 0),
        ];
        let expected = [AllZeros { blocks: 1 }, AllOnes { blocks: 2 }];
        assert_eq!(cautions(&code, &blocks.concat()), expected);
    }
}
