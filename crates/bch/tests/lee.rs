//! The Lee-metric code, proved on every small error and every syndrome.

use burst_bch::{Error, LeeBch};

/// Prime, length and b; the longer ones need s = 2 or 3.
const CODES: [(u64, usize, u32); 11] = [
    (3, 5, 1),
    (5, 4, 2),
    (5, 24, 2),
    (5, 30, 2),
    (7, 2, 3),
    (7, 6, 3),
    (7, 7, 3),
    (7, 20, 3),
    (11, 8, 4),
    (11, 12, 4),
    (11, 7, 5),
];

/// All integer vectors whose absolute values add up to `weight`.
fn errors(length: usize, weight: i64) -> Vec<Vec<i64>> {
    if length == 0 {
        return if weight == 0 { vec![vec![]] } else { vec![] };
    }
    let with = |first: i64| {
        errors(length - 1, weight - first.abs())
            .into_iter()
            .map(move |rest| [vec![first], rest].concat())
    };
    (-weight..=weight).flat_map(with).collect()
}

#[test]
fn corrects_below_b_and_detects_b() {
    for (p, length, b) in CODES {
        let code = LeeBch::new(p, length, b).unwrap();
        assert!(code.redundancy() as u32 <= 1 + (b - 1) * ((length as u64).ilog(p) + 1));
        let data: Vec<u64> =
            (0..length - code.redundancy()).map(|i| (i * i + 1) as u64 % p).collect();
        let sent = if data.is_empty() { vec![0; length] } else { code.encode(&data).unwrap() };
        assert_eq!(code.data(&sent), Ok(data));
        for weight in 0..=i64::from(b) {
            for error in errors(length, weight) {
                let add = |(&s, e): (&u64, &i64)| (s as i64 + e).rem_euclid(p as i64) as u64;
                let received: Vec<u64> = sent.iter().zip(&error).map(add).collect();
                let mut word = received.clone();
                let expected = if weight < b.into() {
                    (Ok(error), &sent)
                } else {
                    (Err(Error::Uncorrectable), &received)
                };
                assert_eq!(
                    (code.decode(&mut word), &word),
                    expected,
                    "p {p}, length {length}, b {b}"
                );
            }
        }
    }
}

#[test]
fn exactly_as_many_syndromes_decode_as_there_are_errors() {
    for (p, length, b) in CODES.into_iter().filter(|&(p, ..)| p < 11) {
        let code = LeeBch::new(p, length, b).unwrap();
        let rows = code.redundancy() as u32;
        let syndrome = |index: u64| (0..rows).map(|row| index / p.pow(row) % p).collect::<Vec<_>>();
        let decoded =
            (0..p.pow(rows)).filter(|&index| code.locate(&syndrome(index)).is_some()).count();
        assert_eq!(decoded, (0..b.into()).map(|weight| errors(length, weight).len()).sum());
    }
}

#[test]
fn the_matrix_is_the_lemmas() {
    let code = LeeBch::new(7, 4, 3).unwrap();
    assert_eq!(
        code.parity_check_matrix(),
        burst_bch::ndarray::array![[1, 1, 1, 1], [1, 3, 2, 6], [1, 2, 4, 1]]
    );
}

#[test]
fn bad_parameters_are_named() {
    assert_eq!(LeeBch::new(5, 4, 3).unwrap_err(), Error::Distance { prime: 5, b: 3 });
    assert_eq!(LeeBch::new(9, 4, 3).unwrap_err().to_string(), "9 is not a prime");
    assert_eq!(LeeBch::new(7, 0, 3).unwrap_err(), Error::Empty);
    assert!(matches!(LeeBch::new(7, usize::MAX, 3), Err(Error::TooLarge { .. })));
    assert!(LeeBch::new(7, 2, 3).unwrap().syndrome(&[0, 7]).is_err());
}
