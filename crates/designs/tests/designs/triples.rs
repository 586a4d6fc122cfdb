//! Maximum packings of triples.

use crate::naive::covered_pairs;
use burst_designs::{Error, Packing};

/// Schönheim's formula, which OEIS A001839 lists.
fn most_triples(v: u64) -> u64 {
    v * ((v - 1) / 2) / 3 - u64::from(v % 6 == 5)
}

#[test]
fn every_number_of_points_gets_the_most_triples() {
    let listed = [0, 0, 1, 1, 2, 4, 7, 8, 12, 13, 17, 20, 26, 28, 35, 37, 44, 48, 57];
    assert!((1..).map(most_triples).take(listed.len()).eq(listed));
    for v in 3..=400 {
        let packing = Packing::triples(v).unwrap();
        assert_eq!((packing.points(), packing.block_size()), (v, 3));
        assert_eq!(covered_pairs(&packing), 3 * most_triples(v), "{v}");
        assert_eq!(packing.is_steiner(), matches!(v % 6, 1 | 3), "{v}");
    }
}

#[test]
fn the_points_have_limits() {
    for points in 0..3 {
        assert_eq!(Packing::triples(points), Err(Error::TooFewPoints { points, block_size: 3 }));
    }
    assert_eq!(Packing::triples(2896).unwrap().blocks().len() as u64, most_triples(2896));
    for points in [2897, 1 << 32, u64::MAX - 1, u64::MAX] {
        assert!(matches!(Packing::triples(points), Err(Error::Size { block_size: 3, .. })));
    }
}
