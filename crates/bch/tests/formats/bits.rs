//! `BinaryBch` in every format.

use crate::twin::{Options, all_errors, proved_generator, rng};
use burst_bch::{BinaryBch, Error, Errors, Syndrome, bitvec::prelude::*};
use rand::{Rng, RngExt};

/// The code, and a random codeword that its encoder and long division agree on.
fn encoded(length: u64, options: Options, rng: &mut impl Rng) -> (BinaryBch, BitVec<u8, Msb0>) {
    let code = BinaryBch::with_format(length, options.format()).unwrap();
    let data: Vec<bool> = (0..code.data_bits()).map(|_| rng.random()).collect();
    let expected = options.codeword(proved_generator(&code, options), &data);
    let data = BitVec::<u8, Msb0>::from_iter(data);
    let mut word = bitvec![u8, Msb0; 1; length as usize];
    code.encode(&data, &mut word).unwrap();
    assert!(word.iter().by_vals().eq(expected), "{length} bits, {options:?}");
    assert_eq!(code.data(&word).unwrap(), data);
    (code, word)
}

fn assert_repairs(code: &BinaryBch, sent: &BitVec<u8, Msb0>, errors: Errors) {
    let mut word = sent.clone();
    errors.positions().iter().for_each(|&at| word.set(at as usize, !sent[at as usize]));
    assert_eq!((code.decode(&mut word), &word), (Ok(errors), sent));
}

#[test]
fn small_codes_repair_every_error_of_up_to_two_bits() {
    let mut rng = rng();
    let codes = [(None, 11..=40), (Some(0xd), 7..=7), (Some(0x19), 9..=15), (Some(0x89), 63..=67)];
    for (modulus, lengths) in codes {
        for (length, options) in lengths.flat_map(|n| Options::all(modulus).map(move |o| (n, o))) {
            let (code, sent) = encoded(length, options, &mut rng);
            let positions = Vec::from_iter(0..length);
            all_errors(&positions).for_each(|errors| assert_repairs(&code, &sent, errors));
        }
    }
}

#[test]
fn long_codes_and_large_fields_repair_both_ends() {
    let mut rng = rng();
    let (degree_20, degree_40, degree_63) = (0x12_0001, 0x100_0000_0039, 1 << 63 | 0b11);
    let codes =
        [(None, 4095), (Some(degree_20), 1000), (Some(degree_40), 128), (Some(degree_63), 200)];
    for (modulus, length) in codes {
        for options in Options::all(modulus) {
            let (code, sent) = encoded(length, options, &mut rng);
            let positions = [0, rng.random_range(1..length - 1), length - 1];
            all_errors(&positions).for_each(|errors| assert_repairs(&code, &sent, errors));
        }
    }
}

#[test]
fn exactly_the_words_within_two_bits_of_a_codeword_decode() {
    const LENGTH: usize = 14;
    for options in Options::all(Some(0x19)) {
        let code = BinaryBch::with_format(LENGTH as u64, options.format()).unwrap();
        let generator = proved_generator(&code, options);
        let mut decoded = 0;
        for received in 0..1_u16 << LENGTH {
            let mut value = received;
            let word = &mut value.view_bits_mut::<Lsb0>()[..LENGTH];
            let Ok(errors) = code.decode(word) else {
                assert_eq!(value, received);
                continue;
            };
            let data = Vec::from_iter(code.data(word).unwrap());
            assert!(word.iter().by_vals().eq(options.codeword(generator, &data)));
            assert_eq!(value ^ received, errors.positions().iter().map(|at| 1 << at).sum());
            decoded += 1;
        }
        assert_eq!(decoded, (1 + LENGTH + LENGTH * (LENGTH - 1) / 2) << code.data_bits());
    }
}

fn check_syndromes<T: BitStore, O: BitOrder>() {
    let mut rng = rng();
    for length in (1..140).chain([1000]) {
        for options in Options::all(None) {
            let code = BinaryBch::with_format(length, options.format()).unwrap();
            // The bits on both sides of the word share its elements, and must not count.
            let bits: BitVec<T, O> = (0..length + 128).map(|_| rng.random::<bool>()).collect();
            let word = &bits[rng.random_range(0..=64)..][..length as usize];
            let counted = (0..length).filter(|&at| word[at as usize] != options.erased_is_codeword);
            let expected = counted.fold(Syndrome::default(), |sum, at| sum ^ code.column(at));
            assert_eq!(code.syndrome(word), Ok(expected), "{length} bits, {options:?}");
        }
    }
}

#[test]
fn syndromes_are_sums_of_columns_in_any_storage() {
    check_syndromes::<u8, Lsb0>();
    check_syndromes::<u8, Msb0>();
    check_syndromes::<u32, Msb0>();
    check_syndromes::<usize, Lsb0>();
    check_syndromes::<usize, Msb0>();
}

#[test]
fn the_longest_code_locates_in_every_format() {
    for options in Options::all(None) {
        let code = BinaryBch::with_format(u64::MAX, options.format()).unwrap();
        assert_eq!((code.check_bits(), code.generator()), (128, None));
        let pair = [0, u64::MAX - 1];
        let syndrome = code.column(pair[0]) ^ code.column(pair[1]);
        assert_eq!(code.locate(syndrome), Some(Errors::Two(pair)));
    }
}

#[test]
fn a_code_that_is_all_checks_refuses_to_encode() {
    for options in Options::all(Some(0x89)) {
        let code = BinaryBch::with_format(14, options.format()).unwrap();
        assert_eq!(code.encode(bits![], bits![mut 0; 14]), Err(Error::NoData(14)));
    }
}

#[test]
fn the_smallest_fields_have_generators_and_the_extended_code_has_none() {
    let generator = |length| BinaryBch::new(length).unwrap().generator();
    assert_eq!([1, 3, 7].map(generator), [Some(0b11), Some(0b1001), Some(0b111_1111)]);
    assert_eq!(BinaryBch::extended(16).unwrap().generator(), None);
}
