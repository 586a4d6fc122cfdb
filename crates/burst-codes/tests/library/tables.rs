//! What a code builds in order to run.

use crate::naive::build;
use burst_codes::{Code, Construction, Model, Tally, limits};

fn cube(side: &str, axes: usize, model: Model, construction: Construction) -> Code {
    build(&vec![side; axes].join("x"), model, construction).unwrap()
}

#[test]
fn no_blocks_need_no_tables() {
    for code in [
        cube("8", 16, Model::Linf(3), Construction::Linf),
        cube("3", 32, Model::L1(2), Construction::L1B2),
    ] {
        assert_eq!(code.check_blocks(&[], |_, _| {}), Ok(Tally::default()));
        assert_eq!(code.decode_blocks(&[], &mut []), Ok(Tally::default()));
        assert_eq!(code.decode_packed(&[], &mut []), Ok(Tally::default()));
        assert_eq!(code.encode_blocks(&[], &mut []), Ok(()));
        assert_eq!(code.encode_packed(&[], &mut []), Ok(()));
        assert_eq!(code.extract_blocks(&[], &mut []), Ok(()));
    }
}

#[test]
fn the_tables_of_the_largest_codes_stay_within_their_limit() {
    for code in [
        cube("8", 16, Model::Linf(3), Construction::Linf),
        cube("8", 20, Model::Linf(2), Construction::LinfLongPow2),
        cube("40", 11, Model::Straight(2), Construction::StraightTrivial),
        cube("14", 16, Model::L1(3), Construction::Lee),
        cube("2147483648", 2, Model::Linf(1024), Construction::LinfLong),
        cube("2147483647", 2, Model::L1(1024), Construction::Lee),
        cube("4611686018427387904", 1, Model::Linf(3), Construction::Linf),
    ] {
        assert!(code.prepare() <= limits::PREPARED_BYTES, "{code}: {}", code.prepare());
    }
}
