//! Codewords that come from standards and from other programs.

use burst_bch::{BinaryBch, ByteBch, Errors, Format, bitvec::prelude::*};

const MSB_FIRST: Format = Format::new().msb_first(true);
const POCSAG_SYNC: u32 = 0x7cd2_15d8;
const POCSAG_IDLE: u32 = 0x7a89_c197;

fn pocsag() -> BinaryBch {
    BinaryBch::with_format(31, MSB_FIRST.modulus(0x25)).unwrap()
}

/// The data of a POCSAG word, unless it has more than two errors. Its last bit is even parity.
fn pocsag_data(code: &BinaryBch, mut word: u32) -> Option<u32> {
    let bits = &mut word.view_bits_mut::<Msb0>()[..31];
    let repaired = code.decode(bits).ok()?.positions().len() as u32;
    let data = code.data(bits).unwrap().load_be();
    (repaired + word.count_ones() % 2 <= 2).then_some(data)
}

#[test]
fn pocsag_sync_and_idle_words_are_codewords() {
    let code = pocsag();
    assert_eq!(code.generator(), Some(0x769));
    for (expected, data) in [(POCSAG_SYNC, 0xf_9a42_u32), (POCSAG_IDLE, 0xf_5138)] {
        assert_eq!(pocsag_data(&code, expected), Some(data));
        let mut word = 0_u32;
        code.encode(&data.view_bits::<Msb0>()[11..], &mut word.view_bits_mut()[..31]).unwrap();
        assert_eq!(word | (word.count_ones() % 2), expected);
    }
}

#[test]
fn pocsag_repairs_two_errors_and_its_parity_bit_exposes_a_third() {
    let code = pocsag();
    for index in 0..32 * 32 * 32 {
        let errors: u32 = 1 << (index % 32) | 1 << (index / 32 % 32) | 1 << (index / (32 * 32));
        let expected = (errors.count_ones() <= 2).then_some(0xf_9a42);
        assert_eq!(pocsag_data(&code, POCSAG_SYNC ^ errors), expected, "{errors:#x}");
    }
}

/// The checks are those of Python's galois 0.4.13: `galois.BCH(127, 113).encode(data)[53:]`.
#[test]
fn dvb_t_signalling_has_the_checks_of_galois() {
    let code = BinaryBch::with_format(67, MSB_FIRST.modulus(0x89)).unwrap();
    assert_eq!((code.data_bits(), code.generator()), (53, Some(0x4377)));
    for (data, checks) in [
        ("00110101111011100101110010000001000000100000000000000", "10010000110000"),
        ("11001010000100010111110101000010000110010100101000000", "10011110101001"),
        // The codeword of the data 1 is the generator.
        ("00000000000000000000000000000000000000000000000000001", "00001101110111"),
    ] {
        let expected: BitVec = data.chars().chain(checks.chars()).map(|bit| bit == '1').collect();
        let mut word = bitvec![0; 67];
        code.encode(&expected[..53], &mut word).unwrap();
        assert_eq!(word, expected);
        [0, 66].into_iter().for_each(|position| word.set(position, !expected[position]));
        assert_eq!((code.decode(&mut word), word), (Ok(Errors::Two([0, 66])), expected));
    }
}

/// The first parity is what the kernel's `encode_bch` gives at t = 2 for the bytes 1, 2, 3 and so
/// on, modulo 251. The second adds the NAND layer's mask: the inverted parity of an erased page.
/// The benchmarks hold many more against the kernel's code itself.
#[test]
fn the_parity_is_that_of_linux() {
    let cases: [(usize, Format, &[u8], &[u8]); 7] = [
        (2, MSB_FIRST, &[0xfa, 0x00], &[0xd2, 0x3f]),
        (16, MSB_FIRST, &[0x39, 0x79], &[0x6e, 0x93]),
        (256, MSB_FIRST, &[0x07, 0xc7, 0x96], &[0x8d, 0x8c, 0xe6]),
        (512, MSB_FIRST, &[0x66, 0x9a, 0xcb, 0x40], &[0x94, 0x9f, 0xf6, 0xbf]),
        (1024, MSB_FIRST, &[0x8f, 0xc9, 0x12, 0x60], &[0x22, 0xf4, 0x2e, 0xbf]),
        (2048, MSB_FIRST, &[0x85, 0xe2, 0xa1, 0xd0], &[0xf9, 0x4a, 0x59, 0xc3]),
        (512, MSB_FIRST.modulus(0x4443), &[0x4d, 0x20, 0x22, 0x50], &[0x92, 0xc3, 0xb8, 0xdf]),
    ];
    for (data_bytes, format, library, nand) in cases {
        let data = Vec::from_iter((1..=data_bytes).map(|index| (index % 251) as u8));
        for (format, expected) in [(format, library), (format.erased_is_codeword(true), nand)] {
            let code = ByteBch::with_format(data_bytes, format).unwrap();
            let mut parity = vec![0; code.parity_bytes()];
            code.encode(&data, &mut parity).unwrap();
            assert_eq!(parity, expected, "{code:?}");
        }
    }
}
