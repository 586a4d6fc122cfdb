//! The calls for many blocks, against one block at a time in the lowest-first order.

use crate::CASE_STEP;
use crate::naive::{bit, boxed, codes, encoded, flip, in_msb_order, random_bytes, request};
use crate::naive::{reversed, some_burst, word};
use burst_codes::ndarray::Array2;
use burst_codes::{Backend, Code, Construction, Doubles, Model, Outcome};

/// `count` cells of `bytes` from `start` on, and zeros past their end.
fn cells(bytes: &[u8], start: u64, count: u64) -> impl Iterator<Item = bool> {
    (start..start + count).map(|at| at < 8 * bytes.len() as u64 && bit(bytes, at))
}

fn pack(cells: impl Iterator<Item = bool>) -> Vec<u8> {
    let cells: Vec<bool> = cells.collect();
    cells
        .chunks(8)
        .map(|byte| byte.iter().rfold(0, |bits, &cell| bits << 1 | u8::from(cell)))
        .collect()
}

/// What the calls for one block make of some data and its damage.
pub(crate) struct OneByOne {
    pub(crate) data: Vec<u8>,
    blocks: Vec<u8>,
    received: Vec<u8>,
    pub(crate) decoded: Vec<u8>,
    damage: Vec<(usize, Outcome)>,
}

impl OneByOne {
    /// `strike` damages each block in turn, given its number.
    pub(crate) fn new(code: &Code, length: usize, strike: impl Fn(usize, &mut [u8])) -> Self {
        let (size, bits) = (code.block_bytes(), code.data_bits());
        let data = random_bytes(length, 3);
        let mut blocks = vec![0; code.encoded_len(length)];
        for (index, block) in (0..).zip(blocks.chunks_mut(size)) {
            code.encode(&pack(cells(&data, index * bits, bits)), block).unwrap();
        }

        let (mut received, mut decoded, mut damage) = (blocks.clone(), Vec::new(), Vec::new());
        for (index, block) in received.chunks_mut(size).enumerate() {
            assert_eq!(code.check(block), Ok(Outcome::Clean), "{code}");
            strike(index, block);
            let mut own = vec![0; bits.div_ceil(8) as usize];
            let outcome = code.decode(block, &mut own).unwrap();
            damage.extend((outcome != Outcome::Clean).then_some((index, outcome)));
            decoded.extend(cells(&own, 0, bits));
        }
        Self { data, blocks, received, decoded: pack(decoded.into_iter().take(8 * length)), damage }
    }

    /// `ordered` puts bytes into the order of `code`.
    pub(crate) fn compare(&self, code: &Code, ordered: fn(&[u8]) -> Vec<u8>) {
        let case = format!("{code} on {}, {} bytes", code.backend(), self.data.len());
        let packed = |blocks: &[u8]| {
            let all =
                blocks.chunks(code.block_bytes()).flat_map(|block| cells(block, 0, code.cells()));
            ordered(&pack(all))
        };
        let (data, received) = (ordered(&self.data), ordered(&self.received));

        assert!(encoded(code, &data) == ordered(&self.blocks), "{case}");
        let mut output = vec![0xff; code.packed_len(data.len())];
        code.encode_packed(&data, &mut output).unwrap();
        assert!(output == packed(&self.blocks), "{case}");

        let mut damage = Vec::new();
        let tally =
            code.check_blocks(&received, |index, outcome| damage.push((index, outcome))).unwrap();
        assert_eq!(tally.blocks as usize, code.block_count(data.len()), "{case}");
        assert!(damage == self.damage, "{case}");
        let lost =
            damage.iter().filter(|(_, outcome)| *outcome == Outcome::Uncorrectable).count() as u64;
        assert_eq!((tally.corrected, tally.uncorrectable), (damage.len() as u64 - lost, lost));

        let mut outputs = [vec![0xff; data.len()], vec![0xff; data.len()]];
        assert_eq!(code.decode_blocks(&received, &mut outputs[0]), Ok(tally), "{case}");
        let received = packed(&self.received);
        assert_eq!(code.decode_packed(&received, &mut outputs[1]), Ok(tally), "{case}");
        assert!(outputs.iter().all(|output| *output == ordered(&self.decoded)), "{case}");
    }
}

/// Each case is the rough number of blocks, and a period. In each period, the first block gets a
/// burst and the second is noise.
fn compare(code: &Code, cases: &[(usize, usize)]) {
    let msb = in_msb_order(code);
    let msb = if code.is_detect_only() { msb.detect_only() } else { msb };
    let portable = code.with_backend(Backend::Portable).unwrap();
    let on_backend = |backend| [code, &msb].map(|code| code.with_backend(backend).unwrap());
    let in_both_orders: Vec<_> = Backend::available().map(on_backend).collect();
    for &(blocks, period) in cases {
        let length = blocks * code.data_bits() as usize / 8 + period % 2;
        let expected = OneByOne::new(&portable, length, |index, block| match index % period {
            0 => flip(block, &some_burst(code, index)),
            1 => block.copy_from_slice(&random_bytes(block.len(), index as u64)),
            _ => {}
        });
        for [lsb, msb] in &in_both_orders {
            expected.compare(lsb, <[u8]>::to_vec);
            expected.compare(msb, reversed);
        }
    }
}

#[test]
fn every_construction_with_heavy_and_light_damage() {
    for code in
        ["5x5", "7x9", "9x14", "16x32", "9x8x7"].into_iter().flat_map(codes).step_by(CASE_STEP)
    {
        compare(&code, &[(200, 3), (150, 70)]);
    }
}

#[test]
fn every_block_size_up_to_a_few_lanes() {
    for cells in
        (8..150).chain([511, 513, 1023, 1025, 8191, 8193, 16_384, 16_385]).step_by(CASE_STEP)
    {
        compare(&request(&cells.to_string(), Model::Linf(2)).build().unwrap(), &[(100, 3)]);
    }
}

#[test]
fn every_number_of_blocks_round_the_ends_of_vectors_and_batches() {
    let counts = (0..140).chain((505..600).step_by(3)).step_by(CASE_STEP).chain([1100]);
    let cases: Vec<_> = counts.map(|n| (n, 3 + n % 2)).collect();
    for shape in ["72", "7x9"] {
        compare(&request(shape, Model::Linf(2)).build().unwrap(), &cases);
    }
}

#[test]
fn boxes_guarantees_and_options() {
    let tile = || request("16x32", boxed("2x3"));
    let default = || request("64x64", Model::Linf(3));
    let requests = [
        default(),
        tile(),
        tile().doubles(Doubles::Correct),
        tile().doubles(Doubles::Detect).invert(true),
        request("16x32", boxed("3x3")),
        default().spare_bits(15),
        default().spare_bits(16),
        default().construction(Construction::LinfLong),
        tile().erased(),
        default().spare_bits(15).invert_mask(0xfedc_ba98),
        default().spare_bits(47).erased(),
        request("16x32", Model::Linf(3).with_weight(4).unwrap()),
    ];
    for request in requests.into_iter().step_by(CASE_STEP) {
        compare(&request.build().unwrap(), &[(100, 3), (100, 50)]);
    }
    compare(&tile().build().unwrap().detect_only(), &[(100, 3)]);
}

/// Cell `x` has the column `x + 1`, so the check cells lie among the data.
fn hamming(cells: usize) -> Code {
    let rows = cells.ilog2() as usize + 1;
    let matrix =
        Array2::from_shape_fn((rows, cells), |(row, cell)| u8::from((cell + 1) >> row & 1 == 1));
    request(&cells.to_string(), Model::Patterns(vec![])).matrix(&matrix).build().unwrap()
}

#[test]
fn words_and_tables() {
    for cells in [7, 12, 21, 38, 71, 100, 136, 500] {
        let code = hamming(cells);
        compare(&code, &[(100, 3), (100, 50)]);
        let all_checks = (1 << code.check_bits()) - 1;
        compare(&format!("{code}:mask={all_checks}").parse().unwrap(), &[(100, 3)]);
    }
    for bits in [8, 16, 32, 64, 128] {
        for (b, spare) in [(2, 0), (3, 2)] {
            let request = word(bits, Model::Linf(b)).spare_bits(spare).invert(spare > 0);
            compare(&request.build().unwrap(), &[(100, 3), (5, 2)]);
            compare(&request.erased().build().unwrap(), &[(100, 3)]);
        }
    }
}

#[test]
fn every_burst_is_repaired_in_a_batch() {
    let tile = request("16x32", boxed("2x3")).build().unwrap();
    let in_lsb_order = codes("9x14").into_iter().step_by(CASE_STEP).chain([tile, hamming(100)]);
    for code in in_lsb_order.flat_map(|code| [in_msb_order(&code), code]) {
        // The blocks after the last burst keep it away from the end, which goes block by block.
        let errors = code.bursts().count() as usize;
        let data = random_bytes((errors + 80) * code.data_bits() as usize / 8, 4);
        let mut blocks = encoded(&code, &data);
        for (block, burst) in blocks.chunks_mut(code.block_bytes()).zip(code.bursts().iter()) {
            burst.cells().iter().for_each(|&cell| code.bit_order().flip(block, cell));
        }
        let mut decoded = vec![0; data.len()];
        let tally = code.decode_blocks(&blocks, &mut decoded).unwrap();
        assert_eq!(tally.corrected as usize, errors - 1);
        assert!(decoded == data, "{code}");
    }
}
