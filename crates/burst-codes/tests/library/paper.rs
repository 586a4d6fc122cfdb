//! Each matrix against the paper's formula, with its own shift-and-add field arithmetic.

use crate::naive::build;
use burst_codes::{Construction, Model, Packing, bounds};
use itertools::iproduct;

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

struct Field {
    degree: u32,
    powers: Vec<u64>,
}

impl Field {
    /// The smallest with at least `count` non-zero elements: its degree is `ceil(log2(count + 1))`.
    fn holding(count: u64) -> Self {
        let degree = count.ilog2() + 1;
        Self { degree, powers: powers(degree) }
    }

    fn power(&self, exponent: u64) -> Vec<bool> {
        let element = self.powers[exponent as usize % self.powers.len()];
        (0..self.degree).map(|row| element >> row & 1 == 1).collect()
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
        let agrees = (0..).zip(&kept).all(|(at, &row)| column.bit(at) == expected[row]);
        assert!(agrees, "{code}, cell {cell}");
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
        let (alpha, beta) = (Field::holding(n.pow(d)), Field::holding(b.pow(d)));
        assert_matrix(Construction::Linf, Model::Linf(b as u32), n, d, |i| {
            let colour = base(i.iter().map(|i| i % b), b);
            [beta.bch(colour), block_parities(i, b), alpha.power(base(i.to_vec(), n))].concat()
        });
    }
}

/// The column `(1, y, y^3)` of the element named `y`.
fn extended_bch(field: &Field, y: u64) -> Vec<bool> {
    let log = field.powers.iter().position(|&power| power == y);
    [vec![true], log.map_or(vec![false; 2 * field.degree as usize], |log| field.bch(log as u64))]
        .concat()
}

#[test]
fn construction_2_and_the_extended_variants() {
    for (n, d, b) in [(20_u64, 1, 3_u64), (5, 2, 3), (6, 2, 4), (9, 2, 2), (3, 3, 2), (4, 3, 3)] {
        let alpha = Field::holding(n.pow(d));
        let colour = |i: &[u64]| base(i.iter().map(|i| i % b), b);
        let below = |i: &[u64]| [block_parities(i, b), alpha.power(base(i.to_vec(), n))].concat();
        let (model, beta) = (Model::Linf(b as u32), Field::holding(b.pow(d)));
        assert_matrix(Construction::LinfLong, model.clone(), b * n, d, |i| {
            [beta.bch(colour(i)), below(i)].concat()
        });
        if b.is_power_of_two() {
            let beta = Field::holding(b.pow(d) - 1);
            let column = |i: &[u64]| [extended_bch(&beta, colour(i)), below(i)].concat();
            assert_matrix(Construction::LinfLongPow2, model.clone(), b * n, d, column);
            assert_matrix(Construction::LinfPow2, model, n, d, column);
        }
    }
}

#[test]
fn construction_3() {
    // The last number is the smallest primitive root of p.
    for (n, d, b, p, root) in [
        (9_u64, 1, 3_u32, 7_u64, 3_u64),
        (4, 2, 3, 7, 3),
        (3, 3, 2, 5, 2),
        (3, 3, 3, 7, 3),
        (5, 2, 4, 11, 2),
    ] {
        let rows = d.min(b);
        let [alpha, beta, gamma] = [n.pow(d), p.pow(rows), p.pow(d)].map(Field::holding);
        assert_matrix(Construction::Lee, Model::L1(b), n * p, d, |i| {
            let syndrome = (0..rows)
                .map(|row| (0..).zip(i).map(|(t, i)| root.pow(row * t) * i).sum::<u64>() % p);
            let residue = gamma.power(base(i.iter().map(|i| i % p), p));
            let index = alpha.power(base(i.to_vec(), n));
            [beta.bch(base(syndrome, p)), block_parities(i, p), residue, index].concat()
        });
    }
}

fn sum_of(columns: impl Iterator<Item = Vec<bool>>, rows: u32) -> Vec<bool> {
    columns.fold(vec![false; rows as usize], |sum, column| {
        sum.iter().zip(column).map(|(a, b)| a ^ b).collect()
    })
}

#[test]
fn the_l1_codes_for_b_2_and_3() {
    for (n, d) in [(30_u64, 1_u32), (9, 2), (6, 3), (4, 4), (3, 5), (3, 9)] {
        let (alpha, beta) = (Field::holding(n.pow(d)), Field::holding(d.into()));
        let b_times = |i: &[u64], divisor: u64| -> Vec<bool> {
            let entry = |row: u32| (0..).zip(i).map(|(t, i)| (t >> row & 1) * i).sum::<u64>();
            (0..d.next_power_of_two().ilog2()).map(|row| entry(row) / divisor % 2 == 1).collect()
        };
        let index = |i: &[u64]| alpha.power(base(i.to_vec(), n));
        assert_matrix(Construction::L1B2, Model::L1(2), n, d, |i| {
            [vec![true], b_times(i, 1), index(i)].concat()
        });
        assert_matrix(Construction::L1B3, Model::L1(3), n, d, |i| {
            let odd_axes = (0..).zip(i).filter(|(_, i)| *i % 2 == 1);
            let odd = sum_of(odd_axes.map(|(t, _)| beta.bch(t)), 2 * beta.degree);
            [vec![true], odd, vec![i.iter().sum::<u64>() / 2 % 2 == 1], b_times(i, 2), index(i)]
                .concat()
        });
    }
}

#[test]
fn construction_4() {
    for (n, d, b) in
        [(30_u64, 1_u32, 3_u64), (9, 2, 4), (100, 2, 5), (6, 3, 3), (3, 6, 2), (4, 7, 3)]
    {
        let trivial = Packing::trivial(d as usize, b as usize).unwrap();
        let steiner = Packing::steiner(d as usize, b as usize).unwrap();
        for (construction, packing) in
            [(Construction::StraightTrivial, trivial), (Construction::StraightSteiner, steiner)]
        {
            let [alpha, beta] = [n.pow(d), packing.points()].map(Field::holding);
            assert_matrix(construction, Model::Straight(b as u32), n, d, |i| {
                let column = |(block, i): (&Vec<u64>, &u64)| beta.bch(block[(i % b) as usize]);
                let points = sum_of(packing.blocks().iter().zip(i).map(column), 2 * beta.degree);
                let parity = i.iter().map(|i| i / b).sum::<u64>() % 2 == 1;
                [vec![true], points, vec![parity], alpha.power(base(i.to_vec(), n))].concat()
            });
        }
    }
}

#[test]
fn each_code_lies_between_its_lower_bound_and_its_corollary() {
    let searched = [Construction::Cyclic, Construction::Lattice, Construction::Table];
    for &construction in Construction::ALL.iter().filter(|one| !searched.contains(one)) {
        let mut held = 0;
        for (d, b, side) in iproduct!(1..=4, 2..=4, [35, 40, 84, 154, 1024, 4620]) {
            let shape = vec![side.to_string(); d].join("x");
            let models = [Model::Linf(b), Model::L1(b), Model::Straight(b)];
            let Some(code) =
                models.into_iter().find_map(|model| build(&shape, model, construction).ok())
            else {
                continue;
            };
            let (excess, index_bits) =
                (f64::from(code.excess_redundancy()), code.check_bits() - code.excess_redundancy());
            let counted = f64::from(code.bursts().counting_bound() - index_bits);
            let lower = bounds::lower(code.shape(), code.model());
            assert!(counted <= excess && lower.iter().all(|b| b.excess <= counted), "{code}");
            if let Some(upper) = bounds::upper(&code) {
                assert!(excess <= upper.excess + 1e-9, "{code}: {excess} against {upper:?}");
                held += 1;
            }
        }
        let has_corollary = construction != Construction::StraightPacking;
        assert_eq!(held >= 8, has_corollary, "{construction}: {held}");
    }
}

#[test]
fn lower_bounds_hold_only_under_their_conditions() {
    for (shape, model, hundredths) in [
        ("60x60", Model::Linf(3), vec![264.0]),
        ("59x59", Model::Linf(3), vec![]),
        ("60x61", Model::Linf(3), vec![]),
        ("84x84x84", Model::L1(8), vec![513.0, 513.0]),
        ("83x83x83", Model::L1(8), vec![]),
        ("64x64x64x64", Model::L1(5), vec![100.0, 400.0]),
        ("12x12", Model::Straight(4), vec![58.0, 158.0]),
        ("11x11", Model::Straight(4), vec![58.0]),
    ] {
        let lower = bounds::lower(&shape.parse().unwrap(), &model);
        let found: Vec<f64> = lower.iter().map(|b| (b.excess * 100.0).round()).collect();
        assert_eq!(found, hundredths, "{shape}");
    }
    assert_eq!(bounds::l1_estimate(10, 11).map(|x| (x * 100.0).round()), Some(2243.0));
}

#[test]
fn counts_and_ranks_equal_independent_values() {
    for (shape, model, patterns, bound, construction, rank) in [
        ("72", Model::Linf(8), 549, 10, Construction::LinfLongPow2, 12),
        ("101x32", Model::L1(3), 21_962, 15, Construction::L1B3, 17),
        ("16x16", Model::Straight(8), 2945, 12, Construction::StraightTrivial, 21),
        ("1080x1920", Model::Linf(3), 26_911_819, 25, Construction::LinfLong, 29),
        ("1024x1024", Model::L1(8), 59_482_365, 26, Construction::LinfLongPow2, 30),
        ("64x64x64", Model::L1(2), 1_036_289, 20, Construction::L1B2, 22),
    ] {
        let code = build(shape, model, construction).unwrap();
        assert_eq!(
            (code.bursts().count(), code.bursts().counting_bound(), code.check_bits()),
            (patterns, bound, rank)
        );
    }
}
