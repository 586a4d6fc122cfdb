//! Bad moduli, lengths and positions.

use crate::twin::Options;
use burst_bch::{BinaryBch, ByteBch, Error, Format};

fn on_bits(length: u64, modulus: u128) -> Result<(), Error> {
    BinaryBch::with_format(length, Format::new().modulus(modulus)).map(drop)
}

fn on_bytes(data_bytes: usize, modulus: u128) -> Result<(), Error> {
    ByteBch::with_format(data_bytes, Format::new().modulus(modulus)).map(drop)
}

#[test]
fn exactly_the_primitive_polynomials_are_accepted() {
    // For the degrees 1 to 10: OEIS A011260 and A001037.
    let primitive = [1, 1, 2, 2, 6, 6, 18, 16, 48, 60];
    let irreducible = [2, 1, 2, 3, 6, 9, 18, 30, 56, 99];
    for (degree, counts) in (1..).zip(primitive.into_iter().zip(irreducible)) {
        let (mut accepted, mut not_primitive) = (0, 0);
        for modulus in 1 << degree..2 << degree {
            match on_bits(1, modulus) {
                Ok(()) => accepted += 1,
                Err(error) if error == Error::ModulusNotPrimitive(modulus) => not_primitive += 1,
                Err(error) => assert_eq!(error, Error::ModulusReducible(modulus)),
            }
        }
        assert_eq!((accepted, accepted + not_primitive), counts, "degree {degree}");
    }
}

#[test]
fn each_refusal_names_the_modulus() {
    let reducible = "the modulus 0x4377 is reducible; \
        give the field's primitive polynomial, not the code's generator";
    let too_small = "the modulus 0x25 is too small for a codeword of 36 bits, \
        which needs a degree of at least 6";
    for (results, message) in [
        ([on_bits(67, 0x4377), on_bytes(8, 0x4377)], reducible),
        ([on_bits(36, 0x25), on_bytes(3, 0x25)], too_small),
        (
            [on_bits(67, 0x11b), on_bytes(8, 0x11b)],
            "the modulus 0x11b is irreducible but not primitive",
        ),
    ] {
        assert_eq!(results.map(|result| result.unwrap_err().to_string()), [message; 2]);
    }
}

#[test]
fn the_limits_of_the_modulus_and_the_length() {
    for modulus in [0, 1, 1 << 65, u128::MAX] {
        assert_eq!(on_bits(5, modulus), Err(Error::ModulusDegree { modulus, max_degree: 64 }));
    }
    for modulus in [0, 1, 0x2_0000_2001, u128::MAX] {
        assert_eq!(on_bytes(5, modulus), Err(Error::ModulusDegree { modulus, max_degree: 32 }));
    }
    assert_eq!([on_bits(31, 0x25), on_bytes(2, 0x25)], [Ok(()), Ok(())]);
    assert_eq!(on_bits(u64::MAX, 1 << 64 | 0x1b), Ok(()));
    for length in [32, u64::MAX] {
        assert_eq!(on_bits(length, 0x25), Err(Error::ModulusTooSmall { modulus: 0x25, length }));
    }
    for modulus in [0x3, 0x7, 0xb, 0x13] {
        assert!(matches!(on_bytes(1, modulus), Err(Error::ModulusTooSmall { .. })));
    }
    // The advice must count the 28 check bits of the degree that it names.
    assert_eq!(
        on_bytes(1022, 0x25),
        Err(Error::ModulusTooSmall { modulus: 0x25, length: 8 * 1022 + 28 })
    );
    for format in Options::all(None).chain(Options::all(Some(0x25))).map(Options::format) {
        assert_eq!(BinaryBch::with_format(0, format).unwrap_err(), Error::Empty);
        for bytes in [0, usize::MAX] {
            assert_eq!(ByteBch::with_format(bytes, format).unwrap_err(), Error::DataBytes(bytes));
        }
    }
}

#[test]
fn a_column_past_the_end_is_an_error() {
    let code = BinaryBch::with_format(31, Format::new().msb_first(true)).unwrap();
    assert_eq!(code.try_column(30).map(|column| (column.sum, column.cubes)), Ok((1, 1)));
    for position in [31, u64::MAX] {
        assert_eq!(code.try_column(position), Err(Error::Position { position, length: 31 }));
    }
}
