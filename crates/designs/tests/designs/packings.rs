//! Packings against a count of every pair.

use crate::naive;
use burst_designs::{Error, Packing, johnson_bound};

/// The number of pairs that lie in a block, of a packing that `Packing::new` accepts too.
fn covered_pairs(packing: &Packing) -> u64 {
    assert_eq!(Packing::new(packing.points(), packing.blocks().to_vec()).as_ref(), Ok(packing));
    naive::covered_pairs(packing)
}

#[test]
fn affine_geometries_are_steiner_systems() {
    for (q, s) in
        [(2, 1), (2, 4), (3, 2), (3, 3), (4, 2), (4, 3), (5, 2), (7, 2), (8, 2), (9, 2), (16, 2)]
    {
        let (design, v) = (Packing::affine(q, s).unwrap(), q.pow(s));
        assert_eq!(covered_pairs(&design), v * (v - 1) / 2);
        assert_eq!(Ok(design.blocks().len() as u128), johnson_bound(v, q));
    }
}

#[test]
fn cut_down_designs_are_packings() {
    for (blocks, size) in (1..20).flat_map(|blocks| (2..8).map(move |size| (blocks, size))) {
        for packing in
            [Packing::steiner(blocks, size).unwrap(), Packing::trivial(blocks, size).unwrap()]
        {
            assert_eq!(covered_pairs(&packing) as usize, blocks * size * (size - 1) / 2);
        }
    }
    assert_eq!(
        [(16, 4), (17, 4), (3, 6)].map(|(d, b)| Packing::steiner(d, b).unwrap().points()),
        [16, 64, 49]
    );
}

#[test]
fn faults_are_named() {
    let own = |blocks: &[&[u64]]| {
        Packing::new(5, blocks.iter().map(|block| block.to_vec()).collect()).unwrap_err()
    };
    assert_eq!(own(&[&[0, 1, 2], &[3, 2, 0]]), Error::SharedPair(0, 1));
    assert_eq!(own(&[&[0, 1], &[2]]), Error::BlockSize { block: 1, found: 1, expected: 2 });
    assert_eq!(own(&[&[0, 5]]), Error::Point { block: 0, point: 5 });
    assert_eq!(own(&[&[3, 3]]), Error::Point { block: 0, point: 3 });
    assert_eq!(own(&[]), Error::Degenerate);
    assert_eq!(Packing::affine(6, 2), Err(Error::NotPrimePower(6)));
    assert_eq!(Packing::affine(3, 30), Err(Error::TooLarge));
    assert_eq!(Packing::affine_part(2, 2, 7, 2), Err(Error::TooFewLines { lines: 6, order: 2 }));
}

#[test]
fn every_small_list_of_blocks_is_judged_as_by_counting() {
    let triples = (0..1_u32 << 6).filter(|set| set.count_ones() == 3);
    let triples: Vec<Vec<u64>> =
        triples.map(|set| (0..6).filter(|point| set >> point & 1 == 1).collect()).collect();
    let shared = |a: &[u64], b: &[u64]| a.iter().filter(|point| b.contains(point)).count();
    // Three further blocks make point 0 busy whenever it is used, and three more point 1.
    let fans = [[0, 6, 7], [0, 8, 9], [0, 10, 11], [1, 6, 8], [1, 7, 10], [1, 9, 11]];
    let mut verdicts = [0; 2];
    for (choice, extra) in (0..20 * 20 * 20).flat_map(|choice| [0, 3, 6].map(|n| (choice, n))) {
        let own = [1, 20, 400].map(|place| triples[choice / place % 20].clone());
        let blocks: Vec<_> = own.into_iter().chain(fans[..extra].iter().map(Vec::from)).collect();
        let is_packing =
            (0..blocks.len()).all(|a| (0..a).all(|b| shared(&blocks[a], &blocks[b]) < 2));
        match Packing::new(12, blocks.clone()) {
            Ok(_) => assert!(is_packing, "{blocks:?}"),
            Err(Error::SharedPair(a, b)) => assert!(a < b && shared(&blocks[a], &blocks[b]) > 1),
            Err(other) => panic!("{other}"),
        }
        verdicts[usize::from(is_packing)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

/// A quadratic check would need half a trillion steps.
#[test]
fn a_million_blocks_may_share_a_point() {
    let mut blocks: Vec<_> = (1..=1 << 20).map(|point| vec![0, point]).collect();
    let star = Packing::new(1 << 21, blocks.clone()).unwrap();
    assert!((1..=1 << 20).all(|point| star.block_of(0, point) == Some(point as usize - 1)));
    blocks.push(vec![77, 0]);
    assert_eq!(Packing::new(1 << 21, blocks), Err(Error::SharedPair(76, 1 << 20)));
}

#[test]
fn a_packing_reads_its_own_text() {
    let plane = Packing::affine(4, 2).unwrap();
    assert_eq!(plane.to_string().parse(), Ok(plane));
    assert_eq!("0.0xa".parse(), Packing::new(11, vec![vec![0, 10]]));
    assert_eq!("0.1,2.".parse::<Packing>(), Err(Error::NotAPoint(String::new())));
}

#[test]
fn unused_points_count_in_every_answer() {
    let fano = Packing::projective(2, 2).unwrap();
    let padded = Packing::new(8, fano.blocks().to_vec()).unwrap();
    assert!(padded != fano && fano.is_steiner() && !padded.is_steiner());
    assert_eq!(padded.incidence_matrix().unwrap().dim(), (8, 7));
    assert_eq!(padded.to_string().parse(), Ok(fano.clone()));

    let vast = Packing::new(u64::MAX, fano.blocks().to_vec()).unwrap();
    assert!(!vast.is_steiner());
    assert_eq!(vast.incidence_matrix(), Err(Error::MatrixTooLarge { points: u64::MAX, blocks: 7 }));
}

#[test]
fn the_incidence_matrix_marks_the_points_of_each_block() {
    for packing in [Packing::triples(11), Packing::steiner(3, 6), Packing::projective(4, 2)] {
        let packing = packing.unwrap();
        let matrix = packing.incidence_matrix().unwrap();
        assert_eq!(matrix.dim(), (packing.points() as usize, packing.blocks().len()));
        for ((point, block), &entry) in matrix.indexed_iter() {
            assert_eq!(entry, packing.blocks()[block].contains(&(point as u64)).into());
        }
    }
}

/// Spreading the points takes the index from a table of pairs to lists, and then to sparse lists.
#[test]
fn blocks_are_found_however_far_apart_the_points_lie() {
    let dense = Packing::triples(20).unwrap();
    for gap in [2, 5, 1000, 1 << 59] {
        let spread = |block: &Vec<u64>| block.iter().map(|point| point * gap).collect();
        let sparse = Packing::new(20 * gap, dense.blocks().iter().map(spread).collect()).unwrap();
        for (a, b) in (0..21).flat_map(|a| (0..21).map(move |b| (a, b))) {
            assert_eq!(sparse.block_of(a * gap, b * gap), dense.block_of(a, b));
            assert_eq!(sparse.block_of(a * gap + 1, b * gap), None);
        }
    }
    let far = 1 << 40;
    assert_eq!(Packing::new(far, vec![vec![0, far]]), Err(Error::Point { block: 0, point: far }));
}
