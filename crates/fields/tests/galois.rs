//! Agreement with the Python package `galois`; `vectors/generate.py` made the vectors.

use burst_fields::{BinaryField, Field, GaloisField, Logarithms};

/// The lines of each field.
fn vectors() -> Vec<Vec<Vec<u128>>> {
    let parse = |line: &str| line.split(' ').map(|number| number.parse().unwrap()).collect();
    let lines: Vec<Vec<u128>> = include_str!("vectors/galois.txt").lines().map(parse).collect();
    lines.chunk_by(|a, b| a[..2] == b[..2]).map(<[_]>::to_vec).collect()
}

fn check<F: Field>(field: F, modulus: u128, lines: &[Vec<u128>]) {
    let logarithms = Logarithms::new(field).unwrap();
    for line in lines {
        let [generator, a, b, sum, product, inverse, exponent, power] =
            std::array::from_fn(|i| line[3 + i] as u64);
        assert_eq!((modulus, field.generator()), (line[2], generator), "{field:?}");
        assert_eq!((field.add(a, b), field.mul(a, b), field.inv(a)), (sum, product, Some(inverse)));
        assert_eq!((field.exp(exponent), logarithms.log(power)), (power, Some(exponent)));
    }
}

#[test]
fn every_binary_field_agrees() {
    for degree in 1..=64 {
        let field = BinaryField::new(degree).unwrap();
        check(field, field.modulus(), &vectors()[degree as usize - 1]);
    }
}

#[test]
fn odd_fields_and_the_general_type_agree() {
    let vectors = vectors();
    assert_eq!(vectors.len(), 79);
    for lines in vectors[..12].iter().chain(&vectors[64..]) {
        let field = GaloisField::new(lines[0][0] as u64, lines[0][1] as u32).unwrap();
        check(field, field.modulus().into(), lines);
    }
}
