//! Packings against a count of every pair.

use burst_designs::{Error, Packing, johnson_bound};

/// The number of pairs that lie in a block.
fn covered_pairs(packing: &Packing) -> u64 {
    assert_eq!(Packing::new(packing.points(), packing.blocks().to_vec()).as_ref(), Ok(packing));
    let mut covered = 0;
    for (a, b) in (0..packing.points()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let holds =
            |&index: &usize| [a, b].iter().all(|point| packing.blocks()[index].contains(point));
        let holders: Vec<usize> = (0..packing.blocks().len()).filter(holds).collect();
        assert_eq!(holders, Vec::from_iter(packing.block_of(a, b)));
        covered += holders.len() as u64;
    }
    covered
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
