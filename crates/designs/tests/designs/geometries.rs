//! The geometries against their definitions, coordinate by coordinate and without tables.

use crate::naive::covered_pairs;
use burst_designs::{Error, Packing};
use burst_fields::{Field, GaloisField, primes};

/// The first `size` multiples of `direction`, added to `base`.
fn line(q: u64, base: u64, direction: u64, size: u64) -> Vec<u64> {
    let (prime, degree) = primes::prime_power(q).unwrap();
    let field = GaloisField::new(prime, degree).unwrap();
    let places = || (0..=base.max(direction).ilog(q)).map(|axis| q.pow(axis));
    let coordinate = |t, place| field.add(base / place % q, field.mul(t, direction / place % q));
    (0..size).map(|t| places().map(|place| coordinate(t, place) * place).sum()).collect()
}

/// The vectors whose highest non-zero coordinate is 1, ascending.
fn directions(q: u64, s: u32) -> impl Iterator<Item = u64> {
    (0..s).flat_map(move |top| q.pow(top)..2 * q.pow(top))
}

/// The order of `docs/formats.md`.
fn affine_lines(q: u64, s: u32, size: u64) -> impl Iterator<Item = Vec<u64>> {
    directions(q, s).flat_map(move |direction| {
        let top = q.pow(direction.ilog(q));
        let bases = (0..q.pow(s - 1)).map(move |rest| rest / top * top * q + rest % top);
        bases.map(move |base| line(q, base, direction, size))
    })
}

const SMALL: [(u64, u32); 14] = [
    (2, 1),
    (2, 2),
    (2, 3),
    (2, 6),
    (3, 2),
    (3, 4),
    (4, 2),
    (4, 3),
    (5, 3),
    (7, 1),
    (8, 2),
    (9, 2),
    (16, 2),
    (27, 2),
];

#[test]
fn affine_lines_keep_their_stated_order() {
    for (q, s) in SMALL {
        assert_eq!(Packing::affine(q, s).unwrap().blocks(), Vec::from_iter(affine_lines(q, s, q)));
        let short = Vec::from_iter(affine_lines(q, s, 2));
        assert_eq!(Packing::affine_part(q, s, short.len(), 2).unwrap().blocks(), short);
    }
}

#[test]
fn parts_of_huge_geometries_are_cheap() {
    let largest_prime = (1 << 63) - 25;
    for (q, s, blocks, size) in [
        (257, 2, 600, 5),
        (1 << 16, 3, 3, 4),
        (65537, 2, 9, 3),
        (3_u64.pow(19), 2, 5, 4),
        (1 << 31, 2, 4, 3),
        (2, 62, 70, 2),
        (largest_prime, 1, 1, 9),
    ] {
        let part = Packing::affine_part(q, s, blocks, size).unwrap();
        assert_eq!(part.points(), q.pow(s));
        assert_eq!(part.blocks(), Vec::from_iter(affine_lines(q, s, size as u64).take(blocks)));
        for (index, block) in part.blocks().iter().enumerate() {
            assert_eq!(part.block_of(block[size - 1], block[0]), Some(index));
        }
    }
}

#[test]
fn projective_lines_are_the_planes_through_the_origin() {
    for (q, s) in SMALL {
        let (design, vectors) =
            (Packing::projective(q, s).unwrap(), Vec::from_iter(directions(q, s + 1)));
        let v = vectors.len() as u64;
        assert_eq!((design.points(), design.block_size() as u64), (v, q + 1));
        assert_eq!(covered_pairs(&design), v * (v - 1) / 2);
        for block in design.blocks() {
            let block = Vec::from_iter(block.iter().map(|&point| vectors[point as usize]));
            assert_eq!(block[1..], line(q, block[1], block[0], q));
        }
    }
}

#[test]
fn projective_geometries_have_limits() {
    for order in [0, 1, 6, u64::MAX] {
        assert_eq!(Packing::projective(order, 2), Err(Error::NotPrimePower(order)));
    }
    assert_eq!(Packing::projective(3, 0), Err(Error::GeometrySize { order: 3, dimension: 0 }));
    for (q, s) in [(163, 2), (2, 11), (2, 62), (2, 63), (2, u32::MAX), (1 << 62, 1), (1 << 63, 1)] {
        assert_eq!(Packing::projective(q, s), Err(Error::GeometrySize { order: q, dimension: s }));
    }
    assert!(Packing::projective(157, 2).unwrap().is_steiner());
    // No field of this order has tables.
    assert_eq!(Packing::projective(65537, 1), Packing::trivial(1, 65538));
}
