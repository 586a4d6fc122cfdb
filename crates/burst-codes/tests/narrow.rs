//! Buffers with more bits than a `usize` counts. `.ci/cross` runs these on a 32-bit target.
#![cfg(target_pointer_width = "32")]

use burst_codes::{Code, Error, Model};

#[test]
fn a_stream_may_pass_2_to_the_32_bits() {
    let length = (1 << 29) + 1000;
    // Neither the data of a block nor the block is whole bytes.
    let code = Code::new("63x65".parse().unwrap(), Model::Linf(2)).unwrap();
    let byte = |index: usize| (index as u32).wrapping_mul(0x9e37_79b9).to_be_bytes()[0];
    // Its length is prime, so that no two blocks near each other are alike.
    let piece: Vec<u8> = (0..65_537).map(byte).collect();
    let mut data = piece.repeat(length / piece.len() + 1);
    data.truncate(length);
    let mut packed = vec![0; code.packed_len(length)];
    code.encode_packed(&data, &mut packed).unwrap();

    let late = packed.len() - 700;
    packed[late] ^= 1;
    data.fill(0);
    let tally = code.decode_packed(&packed, &mut data).unwrap();
    assert_eq!((tally.corrected, tally.uncorrectable), (1, 0));
    assert!(data.chunks(piece.len()).all(|found| piece.starts_with(found)));
}

#[test]
fn a_block_with_more_cells_than_can_be_numbered_is_refused() {
    let code: Code = "linf:shape=65536x32769:model=linf:burst=2".parse().unwrap();
    let block = vec![0; code.block_bytes()];
    assert!(matches!(code.check(&block), Err(Error::Limit { .. })));
    assert!(matches!(code.check_blocks(&block, |_, _| {}), Err(Error::Limit { .. })));
}

#[test]
fn eight_blocks_may_have_more_cells_than_can_be_numbered() {
    let code: Code = "linf:shape=24801x24801:model=linf:burst=2".parse().unwrap();
    let tally = code.decode_packed(&vec![0; code.packed_len(1)], &mut [0]).unwrap();
    assert_eq!((tally.blocks, tally.corrected, tally.uncorrectable), (1, 0, 0));
}
