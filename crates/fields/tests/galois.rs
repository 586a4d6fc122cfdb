//! Agreement with the Python package `galois`; `vectors/generate.py` made the vectors.

use burst_fields::ndarray::Array2;
use burst_fields::{
    BinaryField, Field, GaloisField, Gf256, Gf65536, Gfp, Logarithms, Polynomial, TableField,
    matrix,
};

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
        if field.order() <= TableField::MAX_ORDER.into() {
            check(&TableField::new(field).unwrap(), field.modulus().into(), lines);
        }
    }
}

#[test]
fn the_fixed_fields_agree() {
    macro_rules! check_fixed {
        ($($fixed:ty),*) => {$({
            let field = <$fixed>::field();
            let name = [field.characteristic().into(), field.degree().into()];
            for line in vectors().iter().find(|lines| lines[0][..2] == name).unwrap() {
                let [generator, a, b, sum, product, inverse, power] =
                    [3, 4, 5, 6, 7, 8, 10].map(|i| <$fixed>::try_from(line[i] as u64).unwrap());
                let found = [a + b, a * b, a.inv(), generator.pow(line[9] as u64)];
                assert_eq!(found, [sum, product, inverse, power], "{field:?}");
            }
        })*};
    }
    check_fixed!(Gf256<0x11d>, Gf65536<0x1002d>, Gfp<2>, Gfp<7>, Gfp<65537>, Gfp<2_147_483_647>);
}

fn parse_matrix(text: &str) -> Array2<u64> {
    let numbers = text.split([' ', ';']).filter(|number| !number.is_empty());
    let entries: Vec<u64> = numbers.map(|number| number.parse().unwrap()).collect();
    let rows = text.split(';').count();
    Array2::from_shape_vec((rows, entries.len() / rows), entries).unwrap()
}

fn check_algebra(field: impl Field, operation: &str, values: &[Array2<u64>]) {
    let list = |i: usize| values[i].row(0).to_vec();
    let polynomial = |i: usize| Polynomial::new(field, list(i)).unwrap();
    match operation {
        "arithmetic" => {
            let (a, b) = (&polynomial(0), &polynomial(1));
            let found = [a + b, a - b, a * b, a / b, a % b, a.gcd(b).unwrap(), a.derivative()];
            assert_eq!(found, [2, 3, 4, 5, 6, 7, 8].map(polynomial));
        }
        "evaluate" => assert_eq!(polynomial(0).evaluate(list(1)[0]), Ok(list(2)[0])),
        "roots" => assert_eq!(polynomial(0).roots(), Ok(list(1))),
        "interpolate" => {
            let points: Vec<_> = list(0).into_iter().zip(list(1)).collect();
            assert_eq!(Polynomial::interpolate(field, &points), Ok(polynomial(2)));
        }
        "minimal" => assert_eq!(Polynomial::minimal(field, list(0)[0]), Ok(polynomial(1))),
        "product" => {
            assert_eq!(matrix::product(&field, &values[0], &values[1]).unwrap(), values[2])
        }
        "reduce" => {
            // `galois` gives the basis of the null space in reduced form.
            let mut both = [values[0].clone(), matrix::null_space(&field, &values[0]).unwrap()];
            for each in &mut both {
                matrix::row_reduce(&field, each);
            }
            assert_eq!(both.each_ref(), [&values[1], &values[3]]);
            assert_eq!(matrix::rank(&field, &values[0]), Ok(list(2)[0] as usize));
        }
        "solve" => {
            assert_eq!(matrix::solve(&field, &values[0], &list(1)), Ok(list(2)));
            assert_eq!(matrix::inverse(&field, &values[0]).unwrap(), values[3]);
        }
        _ => panic!("the vectors have the unknown operation {operation}"),
    }
}

#[test]
fn polynomials_and_matrices_agree() {
    let lines: Vec<&str> = include_str!("vectors/algebra.txt").lines().collect();
    assert_eq!(lines.len(), 96);
    for line in lines {
        let (head, values) = line.split_once(" | ").unwrap();
        let head: Vec<&str> = head.split(' ').collect();
        let values: Vec<_> = values.split(" | ").map(parse_matrix).collect();
        let field = GaloisField::new(head[0].parse().unwrap(), head[1].parse().unwrap()).unwrap();
        check_algebra(field, head[2], &values);
        if field.order() <= TableField::MAX_ORDER.into() {
            check_algebra(&TableField::new(field).unwrap(), head[2], &values);
        }
    }
}
