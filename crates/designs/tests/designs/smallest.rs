//! The smallest packing against every other one that the crate can build.

use crate::naive::{covered_pairs, fingerprint, used_points};
use burst_designs::{Error, Packing};
use std::collections::BTreeSet;

fn points(blocks: usize, size: usize) -> u64 {
    Packing::smallest(blocks, size).unwrap().points()
}

#[test]
fn it_is_a_packing_that_uses_all_its_points() {
    for size in 2..=12 {
        let mut fewer = 0;
        for blocks in (1..=200).chain([500, 1000, 3000]) {
            let packing = Packing::smallest(blocks, size).unwrap();
            assert_eq!((packing.blocks().len(), packing.block_size()), (blocks, size));
            assert_eq!(covered_pairs(&packing) as usize, blocks * size * (size - 1) / 2);
            assert_eq!(used_points(packing.blocks()), packing.points());
            assert!(fewer <= packing.points(), "{blocks} blocks of {size}");
            fewer = packing.points();
        }
    }
}

#[test]
fn no_packing_is_smaller_for_pairs_triples_or_a_few_blocks() {
    for (size, most) in [(2, Packing::pairs as fn(u64) -> _), (3, Packing::triples)] {
        for blocks in 2..=500 {
            let held = most(points(blocks, size) - 1).unwrap().blocks().len();
            assert!(held < blocks, "{blocks} blocks of {size}");
        }
    }
    // Each block adds all its points but one for each earlier block.
    for (blocks, size) in (2..40).flat_map(|size| (1..=size + 1).map(move |blocks| (blocks, size)))
    {
        assert_eq!(points(blocks, size) as usize, blocks * size - blocks * (blocks - 1) / 2);
    }
}

/// The points that the first 1, 2, 3, … lines use.
fn running_points(lines: &[&[u64]]) -> Vec<u64> {
    let mut used = BTreeSet::new();
    let add = |line: &&[u64]| {
        used.extend(line.iter().copied());
        used.len() as u64
    };
    lines.iter().map(add).collect()
}

#[test]
fn no_part_of_a_geometry_uses_fewer_points() {
    const BLOCKS: usize = 700;
    let planes = [7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32, 37, 41].map(|q| (q, 2));
    let shapes = [(3, 4), (4, 4), (5, 3), (7, 3), (8, 3)].into_iter().chain(planes);
    let geometries = shapes.flat_map(|(q, s)| [Packing::affine(q, s), Packing::projective(q, s)]);
    let geometries = Vec::from_iter(geometries.map(Result::unwrap));
    for size in 4..=10 {
        let found = Vec::from_iter((1..=BLOCKS).map(|blocks| points(blocks, size)));
        for geometry in geometries.iter().filter(|geometry| geometry.block_size() >= size) {
            let assert_no_better = |lines: &[&[u64]]| {
                for (blocks, (&ours, part)) in (1..).zip(found.iter().zip(running_points(lines))) {
                    assert!(ours <= part, "{blocks} blocks of {size} in {}", geometry.points());
                }
            };
            // First as the geometry lists its lines, and then as they fit on its first points.
            let mut lines = Vec::from_iter(geometry.blocks().iter().map(|line| &line[..size]));
            assert_no_better(&lines);
            lines.sort_by_key(|line| line[size - 1]);
            assert_no_better(&lines);
        }
    }
}

/// Users keep bare codewords that depend on these packings. Never change the expected values.
#[test]
fn the_choice_is_the_same_in_every_release() {
    for (blocks, size, text) in [
        (4, 2, "0.3,1.2,3.1,2.0"),
        (7, 3, "0.3.4,1.4.5,2.5.3,0.1.2,1.3.6,2.4.6,0.5.6"),
        (5, 4, "0.4.5.8,0.1.6.9,1.2.5.7,2.3.6.8,3.4.7.9"),
        (7, 4, "0.1.2.3,0.4.5.6,0.7.8.9,1.4.7.10,2.5.9.10,3.6.8.10,1.5.8.11"),
    ] {
        assert_eq!(Packing::smallest(blocks, size).unwrap().to_string(), text);
    }
    let few = (2..=40).flat_map(|size| (1..=100).map(move |blocks| (blocks, size)));
    let many = (2..=9).flat_map(|size| (101..6000).step_by(397).map(move |blocks| (blocks, size)));
    let packings = few.chain(many).map(|(blocks, size)| Packing::smallest(blocks, size).unwrap());
    assert_eq!(fingerprint(packings), 7_477_364_087_970_145_956);
}

#[test]
fn its_size_has_limits() {
    for (blocks, size) in [(0, 3), (3, 0), (3, 1), (0, usize::MAX)] {
        let refused = Error::Size { blocks: blocks as u128, block_size: size as u128 };
        assert_eq!(Packing::smallest(blocks, size), Err(refused));
    }
    for (blocks, size) in [(usize::MAX, usize::MAX), (1, usize::MAX), ((1 << 21) + 1, 2)] {
        let refused = Error::Size { blocks: blocks as u128, block_size: size as u128 };
        assert_eq!(Packing::smallest(blocks, size), Err(refused));
    }
    for (blocks, size) in [(1, 1 << 22), (1 << 12, 1 << 10), (1 << 20, 4)] {
        assert_eq!(Packing::smallest(blocks, size).unwrap().blocks().len(), blocks);
    }
}
