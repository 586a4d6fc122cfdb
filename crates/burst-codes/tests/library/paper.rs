//! Each matrix against the paper's formula, with its own shift-and-add field arithmetic.

use crate::naive::build;
use burst_codes::{Construction, Model};

/// The powers of `x` modulo the smallest primitive polynomial of this degree.
fn powers(degree: u32) -> Vec<u64> {
    let cycle = |modulus: u64| {
        let next = |&a: &u64| Some((a << 1) ^ ((a >> (degree - 1)) * modulus)).filter(|&a| a != 1);
        std::iter::successors(Some(1), next).collect::<Vec<_>>()
    };
    ((1 << degree) + 1..)
        .step_by(2)
        .map(cycle)
        .find(|powers| powers.len() == (1 << degree) - 1)
        .unwrap()
}

/// `ceil(log2(n + 1))`.
fn degree_above(n: u64) -> u32 {
    n.ilog2() + 1
}

fn bits(value: u64, count: u32) -> Vec<bool> {
    (0..count).map(|row| value >> row & 1 == 1).collect()
}

struct Field(u32, Vec<u64>);

impl Field {
    fn new(degree: u32) -> Self {
        Self(degree, powers(degree))
    }

    fn power(&self, exponent: u64) -> Vec<bool> {
        bits(self.1[exponent as usize % self.1.len()], self.0)
    }

    fn bch(&self, exponent: u64) -> Vec<bool> {
        [self.power(exponent), self.power(3 * exponent)].concat()
    }
}

/// The paper's `[i]_q`.
fn base(digits: impl IntoIterator<Item = u64>, q: u64) -> u64 {
    digits.into_iter().zip(0..).map(|(digit, t)| digit * q.pow(t)).sum()
}

fn block_parities(i: &[u64], q: u64) -> Vec<bool> {
    i.iter().map(|i| i / q % 2 == 1).collect()
}

/// The code's matrix must be the formula's, less each row that depends on those above it.
fn assert_matrix(
    construction: Construction,
    model: Model,
    side: u64,
    d: u32,
    column: impl Fn(&[u64]) -> Vec<bool>,
) {
    let code = build(&vec![side.to_string(); d as usize].join("x"), model, construction).unwrap();
    let point = |cell: u64| (0..d).map(|t| cell / side.pow(t) % side).collect::<Vec<_>>();
    let columns: Vec<Vec<bool>> = (0..code.cells()).map(|cell| column(&point(cell))).collect();
    assert_eq!(columns[0].len(), code.matrix_rows() as usize, "{code}");
    let (mut kept, mut echelon) = (Vec::new(), Vec::<(usize, Vec<bool>)>::new());
    for row in 0..columns[0].len() {
        let mut rest: Vec<bool> = columns.iter().map(|column| column[row]).collect();
        for (pivot, other) in &echelon {
            if rest[*pivot] {
                rest.iter_mut().zip(other).for_each(|(a, b)| *a ^= b);
            }
        }
        if let Some(pivot) = rest.iter().position(|&bit| bit) {
            echelon.push((pivot, rest));
            kept.push(row);
        }
    }
    assert_eq!(kept.len(), code.check_bits() as usize, "{code}");
    for (cell, expected) in (0..).zip(&columns) {
        let column = code.column(cell).unwrap();
        assert!(
            (0..).zip(&kept).all(|(at, &row)| column.bit(at) == expected[row]),
            "{code}, cell {cell}"
        );
    }
}

#[test]
fn construction_1() {
    for (n, d, b) in [
        (40_u64, 1, 3_u64),
        (9, 2, 3),
        (64, 2, 2),
        (100, 2, 4),
        (5, 3, 2),
        (22, 3, 3),
        (4, 4, 2),
        (4, 4, 3),
    ] {
        let (alpha, beta) =
            (Field::new(degree_above(n.pow(d))), Field::new(degree_above(b.pow(d))));
        assert_matrix(Construction::Linf, Model::Linf(b as u32), n, d, |i| {
            [
                beta.bch(base(i.iter().map(|i| i % b), b)),
                block_parities(i, b),
                alpha.power(base(i.to_vec(), n)),
            ]
            .concat()
        });
    }
}
