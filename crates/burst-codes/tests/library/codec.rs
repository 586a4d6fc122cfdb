//! Bytes, many blocks, bit slices and arrays.

use crate::many::OneByOne;
use crate::naive::{bit, boxed, codes, encoded, flip, in_msb_order, random_bytes, refusal};
use crate::naive::{request, reversed, some_burst, sum_of_columns, word};
use burst_codes::bitvec::prelude::*;
use burst_codes::ndarray::Array2;
use burst_codes::{Backend, Baseline, Burst, Code, Construction, Error, Model, Outcome, Syndrome};
use itertools::{Itertools, iproduct};

#[test]
fn blocks_are_systematic_codewords_and_come_back_whole() {
    for code in
        ["5x5", "72", "8x8", "9x14", "128", "23x29", "64x64", "9x8x7"].into_iter().flat_map(codes)
    {
        for (backend, length) in
            Backend::available().cycle().zip([0, 1, 9, 64, 1100, 1531, 2048, 700])
        {
            let code = code.with_backend(backend).unwrap();
            let data = random_bytes(length, 5);
            let mut blocks = encoded(&code, &data);
            for (index, block) in blocks.chunks_mut(code.block_bytes()).enumerate() {
                let ones = (0..8 * block.len() as u64).filter(|&cell| bit(block, cell));
                assert!(sum_of_columns(&code, ones).is_zero(), "{code}");
                for j in 0..code.data_bits() {
                    let at = index as u64 * code.data_bits() + j;
                    let sent = at < 8 * length as u64 && bit(&data, at);
                    assert_eq!(bit(block, code.data_cell(j).unwrap()), sent);
                }
                flip(block, &some_burst(&code, index));
            }
            let mut restored = vec![0x55; length];
            let tally = code.decode_blocks(&blocks, &mut restored).unwrap();
            assert_eq!(tally.corrected as usize, code.block_count(length), "{code}");
            assert_eq!(restored, data, "{code}");
            let check = code.check_blocks(&blocks, |index, outcome| {
                assert!(matches!(outcome, Outcome::Corrected(b) if b.cells() == some_burst(&code, index)));
            });
            assert_eq!(check, Ok(tally));
        }
    }
}

#[test]
fn packed_blocks_are_the_same_cells_without_gaps() {
    for code in ["5x7", "23x29", "8x8"].into_iter().flat_map(codes) {
        let data = random_bytes(333, 6);
        let blocks = encoded(&code, &data);
        let mut packed = vec![0xff; code.packed_len(333)];
        code.encode_packed(&data, &mut packed).unwrap();
        let cells = blocks
            .chunks(code.block_bytes())
            .flat_map(|block| (0..code.cells()).map(|x| bit(block, x)));
        let mut expected: BitVec<u8> = cells.collect();
        expected.set_uninitialized(false);
        assert_eq!(packed, expected.into_vec());
        flip(&mut packed, &[code.cells() - 1, code.cells()]);
        let mut restored = vec![0; 333];
        let tally = code.decode_packed(&packed, &mut restored).unwrap();
        assert_eq!((tally.corrected, restored), (2, data));
    }
}

#[test]
fn slices_and_arrays_agree_with_bytes() {
    for code in codes("11x13") {
        let bytes = random_bytes(code.data_bits() as usize / 8, 7);
        let data: Vec<bool> =
            (0..code.data_bits()).map(|j| j / 8 < bytes.len() as u64 && bit(&bytes, j)).collect();
        let mut block = vec![0; code.block_bytes()];
        code.encode(&bytes, &mut block).unwrap();

        let mut storage = bitvec![u16, Msb0; 1; 150];
        let slice = &mut storage[3..146];
        let data_bits: BitVec = data.iter().collect();
        code.encode_bits(&data_bits, slice).unwrap();
        assert_eq!(slice, &block.view_bits::<Lsb0>()[..143]);
        let flipped = !slice[20];
        slice.set(20, flipped);
        let mut decoded = bitvec![0; data.len()];
        let outcome = code.decode_bits(slice, &mut decoded).unwrap();
        assert_eq!((code.repair_bits(slice).unwrap(), decoded), (outcome.clone(), data_bits));
        assert_eq!(slice, &block.view_bits::<Lsb0>()[..143]);

        let mut array = Array2::from_elem((13, 11), true).reversed_axes();
        code.encode_array(&data, &mut array).unwrap();
        let sent = array.clone();
        array[[1, 7]] ^= true;
        let mut decoded = vec![false; data.len()];
        assert_eq!(code.decode_array(&array, &mut decoded).unwrap(), outcome);
        assert_eq!(decoded, data);
        assert_eq!((code.repair_array(&mut array).unwrap(), &array), (outcome, &sent));
        assert!(code.syndrome_array(&array.t()).is_err());
    }
}

#[test]
fn a_check_word_repairs_any_array() {
    for code in codes("16x24") {
        let original = random_bytes(48, 8);
        let stored = code.syndrome(&original).unwrap().to_bytes(code.check_bits());
        let mut array = original.clone();
        flip(&mut array, &some_burst(&code, 3));
        let outcome = code.repair_from(&mut array, Syndrome::from_bytes(&stored).unwrap());
        assert!(matches!(outcome, Ok(Outcome::Corrected(_))) && array == original);
        assert_eq!(code.locate((1 << code.check_bits()).into()), Outcome::Uncorrectable);
    }
}

#[test]
fn heavy_damage_ends_in_a_codeword_or_changes_nothing() {
    for code in codes("12x12") {
        for seed in 0..300 {
            let received = random_bytes(18, seed);
            let mut block = received.clone();
            match code.repair(&mut block).unwrap() {
                Outcome::Uncorrectable => assert_eq!(block, received),
                _ => assert_eq!(code.check(&block), Ok(Outcome::Clean)),
            }
        }
    }
}

#[test]
fn bad_sizes_are_named() {
    fn shared<T: Send + Sync>(code: T) -> T {
        code
    }
    let code = shared("linf:shape=64x64:model=linf:burst=2".parse::<Code>().unwrap());
    assert_eq!((code.matrix_rows(), code.check_bits()), (21, 19));
    assert!(matches!(code.check(&[0; 511]), Err(Error::Length { expected: 512, found: 511, .. })));
    assert_eq!(code.encode(&[0xff; 510], &mut [0; 512]), Err(Error::DataTooLong(4077)));
    assert_eq!(code.encode(&[0; 511], &mut [0; 512]), Err(Error::DataTooLong(4077)));
    assert_eq!(request("2x2", Model::Linf(2)).build(), Err(Error::NoDataBits { cells: 4 }));
}

#[test]
fn many_words_at_once_equal_one_at_a_time() {
    for (bits, (b, spare)) in iproduct!([8, 16, 32, 64, 128], [(2, 0), (3, 1), (2, 3)]) {
        let code = word(bits, Model::Linf(b)).spare_bits(spare).build().unwrap();
        assert_eq!(code.data_bits(), bits);
        let word_bytes = bits as usize / 8;
        let noise = |number, block: &mut [u8]| {
            block.copy_from_slice(&random_bytes(block.len(), number as u64));
        };
        OneByOne::new(&code, 300 * word_bytes + word_bytes / 2, noise)
            .compare(&code, <[u8]>::to_vec);
    }
}

#[test]
fn inverted_checks_mark_a_dead_memory() {
    for (shape, b) in [("72", 2), ("9x9", 2), ("16x32", 3)] {
        let plan = request(shape, Model::Linf(b)).invert(true).plan().unwrap();
        for code in plan.codes() {
            crate::proofs::prove(code);
            for dead in [0, 0xff] {
                let outcome = code.check(&vec![dead; code.block_bytes()]);
                assert_eq!(outcome, Ok(Outcome::Uncorrectable), "{code}");
                let tally =
                    code.decode_blocks(&vec![dead; code.encoded_len(800)], &mut [0; 800]).unwrap();
                assert_eq!(tally.uncorrectable, tally.blocks);
            }
            let blocks = encoded(code, &[0; 800]);
            assert_eq!(code.check_blocks(&blocks, |_, _| panic!("{code}")).unwrap().corrected, 0);
        }
    }
    let perfect = request("31", Model::Patterns(vec![])).invert(true);
    assert!(refusal(perfect.construction(Construction::Cyclic)).contains("spare bit"));
    let wrong_mask = "linf:shape=9x9:model=linf:burst=2:invert=1".parse::<Code>();
    assert!(matches!(wrong_mask, Err(Error::Unproved(_))));
}

#[test]
fn msb_order_is_lsb_order_with_each_byte_reversed() {
    for shape in ["72", "9x11", "16x32"] {
        let lsb = Code::new(shape.parse().unwrap(), Model::Linf(2)).unwrap();
        let msb = in_msb_order(&lsb);
        let data = random_bytes(200, 11);
        let encodings = |code: &Code, data: &[u8]| {
            let (mut packed, mut block) =
                (vec![0; code.packed_len(200)], vec![0; code.block_bytes()]);
            code.encode_packed(data, &mut packed).unwrap();
            code.encode(&data[..8], &mut block).unwrap();
            [encoded(code, data), packed, block]
        };
        let sent = encodings(&msb, &data);
        assert_eq!(sent, encodings(&lsb, &reversed(&data)).map(|buffer| reversed(&buffer)));
        // Cells 7 and 8 are neighbours.
        let [blocks, packed, mut block] = sent
            .clone()
            .map(|buffer| [&[buffer[0] ^ 0x01, buffer[1] ^ 0x80], &buffer[2..]].concat());
        let mut restored = [vec![0; 200], vec![0; 200], vec![0; 8]];
        let tally = msb.check_blocks(&blocks, |_, _| {});
        assert_eq!(msb.decode_blocks(&blocks, &mut restored[0]), tally);
        assert_eq!(msb.decode_packed(&packed, &mut restored[1]).unwrap().corrected, 1);
        let located = msb.locate(msb.syndrome(&block).unwrap());
        assert_eq!(msb.decode(&block, &mut restored[2]), Ok(located));
        assert!(restored.iter().all(|bytes| data.starts_with(bytes)));
        assert_eq!(msb.repair(&mut block), Burst::new([7, 8]).map(Outcome::Corrected));
        assert_eq!(block, sent[2]);
    }
}

#[test]
fn a_word_grows_until_it_can_be_inverted() {
    for bits in [1, 4, 11, 26, 57, 120] {
        let code = word(bits, boxed("1")).invert(true).build().unwrap();
        assert!(code.data_bits() >= bits && code.inverted_checks() != 0, "{code}");
        assert!(bits != 57 || code.cells() == 64, "{code}");
    }
}

#[test]
fn data_is_extracted_as_it_lies() {
    for code in ["5x7", "72", "23x29"].into_iter().flat_map(codes) {
        let length = 3 * code.data_bits() as usize / 8;
        let blocks = random_bytes(code.encoded_len(length), 12);
        let expected: Vec<bool> = blocks
            .chunks(code.block_bytes())
            .flat_map(|block| (0..).map_while(|j| Some(bit(block, code.data_cell(j)?))))
            .collect();
        let (block, first) =
            (&blocks[..code.block_bytes()], &expected[..code.data_bits() as usize]);

        let mut many = vec![0xff; length];
        code.extract_blocks(&blocks, &mut many).unwrap();
        assert!(
            many.view_bits::<Lsb0>().iter().by_vals().eq(expected[..8 * length].iter().copied())
        );

        let mut one = vec![0xff; first.len().div_ceil(8)];
        code.extract(block, &mut one).unwrap();
        let padded = first.iter().copied().chain([false; 7]).take(8 * one.len());
        assert!(one.view_bits::<Lsb0>().iter().by_vals().eq(padded), "{code}");

        let mut mirrored = vec![0; one.len()];
        in_msb_order(&code).extract(&reversed(block), &mut mirrored).unwrap();
        assert_eq!(mirrored, reversed(&one));

        let lengths: Vec<usize> = code.shape().lengths().iter().map(|&n| n as usize).collect();
        let cells = (0..code.cells()).map(|cell| bit(block, cell)).collect();
        let array = burst_codes::ndarray::ArrayD::from_shape_vec(lengths, cells).unwrap();
        let mut flags = vec![true; first.len()];
        code.extract_array(&array, &mut flags).unwrap();
        assert_eq!(flags, first);
    }
}

#[test]
fn the_matrices_are_the_columns_and_the_codewords_of_single_bits() {
    for code in codes("7x9") {
        let (h, g) = (code.parity_check_matrix().unwrap(), code.generator_matrix().unwrap());
        assert_eq!((h.dim(), g.ncols()), ((code.check_bits() as usize, 63), 63));
        for ((row, cell), &entry) in h.indexed_iter() {
            assert_eq!(entry, code.column(cell as u64).unwrap().bit(row as u32).into());
        }
        for j in 0..code.data_bits() {
            let (mut data, mut block) = (vec![0; j as usize / 8 + 1], [0; 8]);
            flip(&mut data, &[j]);
            code.encode(&data, &mut block).unwrap();
            assert!((0..63).map(|cell| u8::from(bit(&block, cell))).eq(g.row(j as usize).to_vec()));
        }
    }
    let large: Code = "linf:shape=32768x32768:model=linf:burst=2".parse().unwrap();
    assert!(matches!(large.parity_check_matrix(), Err(Error::Limit { .. })));
}

#[test]
fn a_burst_is_made_from_any_distinct_cells() {
    assert_eq!(Burst::new([9, 2, 5]).unwrap().cells(), [2, 5, 9]);
    assert_eq!(Burst::new([]), Ok(Burst::default()));
    assert!(Burst::new([4, 1, 4]).unwrap_err().to_string().contains("cell 4 is repeated"));
    assert!(Burst::new(0..32).is_ok() && matches!(Burst::new(0..), Err(Error::Limit { .. })));
}

#[test]
fn each_baseline_does_what_its_distance_allows() {
    let shape = "20".parse().unwrap();
    let (sec_ded, bch) = (Baseline::sec_ded(&shape), Baseline::double_error_bch(&shape));
    assert_eq!([sec_ded.check_bits(), bch.check_bits()], [6, 10]);
    for cells in (0..=2).flat_map(|count| (0..20).combinations(count)) {
        let error = Burst::new(cells.clone()).unwrap();
        let right =
            if cells.is_empty() { Outcome::Clean } else { Outcome::Corrected(error.clone()) };
        assert_eq!(bch.outcome(error.cells()).as_ref(), Ok(&right));
        let single = if cells.len() < 2 { right } else { Outcome::Uncorrectable };
        assert_eq!(sec_ded.outcome(error.cells()), Ok(single));
    }
    assert_eq!(sec_ded.outcome(&[1, 2, 4]), Burst::new([7]).map(Outcome::Corrected));
    assert_eq!(sec_ded.outcome(&[4, 8, 16]), Ok(Outcome::Uncorrectable));
    assert_eq!(bch.outcome(&[20]), Err(Error::NoSuchCell { cell: 20, cells: 20 }));
}
