//! The binary code, proved on every syndrome of small lengths.

use burst_bch::bitvec::{index::BitIdx, index::BitPos, mem::BitRegister};
use burst_bch::{BinaryBch, Error, Errors, Format, Syndrome, bitvec::prelude::*};
use burst_fields::Field;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn both(length: u64) -> [BinaryBch; 2] {
    [BinaryBch::new(length).unwrap(), BinaryBch::extended(length).unwrap()]
}

fn flip(word: &mut BitSlice<u8, Msb0>, positions: &[u64]) {
    for &position in positions {
        let flipped = !word[position as usize];
        word.set(position as usize, flipped);
    }
}

#[test]
fn exactly_the_syndromes_of_two_errors_decode() {
    for length in 1..=70 {
        for code in both(length) {
            let order = code.field().order() as u64;
            let mut decoded = 0;
            for index in 0..2 * order * order {
                let (parity, sum, cubes) = (index % 2 == 1, index / 2 % order, index / 2 / order);
                let syndrome = Syndrome { parity, sum, cubes };
                if let Some(errors) = code.locate(syndrome) {
                    let columns = errors.positions().iter().map(|&p| code.column(p));
                    assert_eq!(columns.fold(Syndrome::default(), |a, b| a ^ b), syndrome);
                    decoded += 1;
                }
            }
            assert_eq!(decoded, 1 + length + length * (length - 1) / 2, "{code:?}");
        }
    }
}

#[test]
fn words_come_back_whole() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    for length in (9..140).chain([1000, 4096]) {
        for code in both(length).into_iter().filter(|code| code.data_bits() > 0) {
            let data: BitVec<u8, Msb0> =
                (0..code.data_bits()).map(|_| rng.random::<bool>()).collect();
            let mut sent = bitvec![u8, Msb0; 1; length as usize];
            code.encode(&data, &mut sent).unwrap();
            assert_eq!(code.decode(&mut sent), Ok(Errors::None));
            let second = rng.random_range(1..length);
            let pair = [rng.random_range(0..second), second];
            let mut word = sent.clone();
            flip(&mut word, &pair);
            assert_eq!(code.decode(&mut word), Ok(Errors::Two(pair)));
            assert_eq!((code.data(&word).unwrap(), word), (data, sent));
        }
    }
}

/// Neither of the usual orders: it swaps neighbours.
struct Swapped;

// SAFETY: it is a permutation of the bits of any element.
#[allow(unsafe_code, reason = "`BitOrder` is an unsafe trait")]
unsafe impl BitOrder for Swapped {
    fn at<R: BitRegister>(index: BitIdx<R>) -> BitPos<R> {
        BitPos::new(index.into_inner() ^ 1).unwrap()
    }
}

fn check_syndromes<T: BitStore, O: BitOrder>() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    for length in (1..200).chain([1000, 4096, 70_000]) {
        let descending = BinaryBch::with_format(length, Format::new().msb_first(true)).unwrap();
        for code in both(length).into_iter().chain([descending]) {
            // The bits on both sides of the word share its elements, and must not count.
            let bits: BitVec<T, O> = (0..length + 128).map(|_| rng.random::<bool>()).collect();
            let word = &bits[rng.random_range(0..=64)..][..length as usize];
            let ones = (0..length).filter(|&position| word[position as usize]);
            let expected = ones.fold(Syndrome::default(), |sum, one| sum ^ code.column(one));
            assert_eq!(code.syndrome(word), Ok(expected), "{code:?}");
        }
    }
}

#[test]
fn syndromes_are_sums_of_columns_in_any_storage() {
    check_syndromes::<u8, Lsb0>();
    check_syndromes::<u8, Msb0>();
    check_syndromes::<u16, Swapped>();
    check_syndromes::<u32, Msb0>();
    check_syndromes::<usize, Lsb0>();
    check_syndromes::<usize, Msb0>();
    check_syndromes::<core::cell::Cell<u16>, Lsb0>();
}

#[test]
fn the_extended_code_detects_three_errors_and_changes_nothing() {
    let code = BinaryBch::extended(20).unwrap();
    for set in (0..1_u32 << 20).filter(|set| set.count_ones() == 3) {
        let mut word: BitVec<u8, Msb0> = (0..20).map(|i| set >> i & 1 == 1).collect();
        assert_eq!(code.decode(&mut word), Err(Error::Uncorrectable));
        assert_eq!(word.count_ones(), 3);
    }
}

#[test]
fn huge_codes_locate() {
    for length in [1 << 17, (1 << 31) - 1, 1 << 40, u64::MAX] {
        for code in both(length) {
            let pair = [length / 3, length - 1];
            assert_eq!(
                code.locate(code.column(pair[0]) ^ code.column(pair[1])),
                Some(Errors::Two(pair))
            );
        }
    }
}

#[test]
fn textbook_sizes_and_refusals() {
    assert_eq!(both(15).map(|code| code.data_bits()), [7, 6]);
    assert_eq!(both(4096).map(|code| code.check_bits()), [26, 25]);
    let fewest = |length| BinaryBch::with_fewest_checks(length).unwrap().check_bits();
    assert_eq!([4095, 4096].map(fewest), [24, 25]);
    assert_eq!(BinaryBch::new(0).unwrap_err(), Error::Empty);
    assert_eq!(BinaryBch::new(4).unwrap().encode(bits![], bits![mut 0; 4]), Err(Error::NoData(4)));
    let wrong_length = BinaryBch::new(15).unwrap().decode(bits![mut 0; 14]);
    assert_eq!(wrong_length, Err(Error::Length { expected: 15, found: 14 }));
}
