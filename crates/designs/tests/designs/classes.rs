//! Round robins and parallel classes.

use crate::naive::{covered_pairs, used_points};
use burst_designs::{Error, Packing};

/// The number of classes, after checking them.
fn checked_classes(packing: &Packing) -> Result<usize, Error> {
    let classes = packing.parallel_classes()?;
    let mut all = classes.concat();
    all.sort_unstable();
    assert!(all.into_iter().eq(0..packing.blocks().len()));
    let size = packing.block_size() as u64;
    for class in &classes {
        let blocks = Vec::from_iter(class.iter().map(|&block| packing.blocks()[block].clone()));
        assert_eq!(used_points(&blocks), size * class.len() as u64);
        assert!(packing.points() - used_points(&blocks) < size);
    }
    Ok(classes.len())
}

/// The blocks in steps of a prime that is larger than their number.
fn shuffled(packing: &Packing) -> Packing {
    let blocks = packing.blocks();
    let mixed = (0..blocks.len()).map(|index| blocks[index * 7919 % blocks.len()].clone());
    Packing::new(packing.points(), mixed.collect()).unwrap()
}

#[test]
fn any_number_of_players_has_a_fair_round_robin() {
    for players in 2..=100 {
        let league = Packing::pairs(players).unwrap();
        assert_eq!(covered_pairs(&league), players * (players - 1) / 2);
        assert_eq!(checked_classes(&league), Ok((players - 1 + players % 2) as usize));
        for player in 0..players {
            let hosted = league.blocks().iter().filter(|game| game[0] == player).count() as u64;
            assert!((2 * hosted).abs_diff(players - 1) <= 1, "{player} of {players}");
        }
    }
    assert_eq!(Packing::pairs(2048).unwrap().parallel_classes().unwrap().len(), 2047);
    assert_eq!(Packing::pairs(1), Err(Error::TooFewPoints { points: 1, block_size: 2 }));
    assert_eq!(Packing::pairs(2049), Err(Error::Size { blocks: 2049 * 1024, block_size: 2 }));
    assert!(matches!(Packing::pairs(u64::MAX), Err(Error::Size { .. })));
}

#[test]
fn an_affine_geometry_has_a_class_for_each_direction() {
    for (q, s) in [(2_u64, 1), (2, 7), (3, 4), (4, 3), (5, 2), (9, 2), (32, 2)] {
        let geometry = Packing::affine(q, s).unwrap();
        assert_eq!(checked_classes(&geometry), Ok(((q.pow(s) - 1) / (q - 1)) as usize));
        let parsed: Packing = geometry.to_string().parse().unwrap();
        assert_eq!(parsed.parallel_classes(), geometry.parallel_classes());
    }
    assert_eq!(checked_classes(&Packing::trivial(5, 4).unwrap()), Ok(1));
}

#[test]
fn the_search_finds_classes_in_any_order_of_the_blocks() {
    for (packing, classes) in [
        (Packing::triples(9), 4),
        (Packing::projective(2, 3), 7),
        (Packing::affine(16, 2), 17),
        (Packing::pairs(10), 9),
        (Packing::pairs(11), 11),
    ] {
        let packing = packing.unwrap();
        assert_eq!(checked_classes(&packing), Ok(classes));
        assert_eq!(checked_classes(&shuffled(&packing)), Ok(classes));
    }
}

#[test]
fn an_impossible_split_differs_from_a_search_that_gave_up() {
    let none = |blocks, class_size| Err(Error::NotResolvable { blocks, class_size });
    assert_eq!(Packing::projective(3, 2).unwrap().parallel_classes(), none(13, 3));
    assert_eq!(Packing::triples(6).unwrap().parallel_classes(), none(4, 2));
    let mostly_unused = Packing::new(u64::MAX, vec![vec![0, 1]]).unwrap();
    assert_eq!(mostly_unused.parallel_classes(), none(1, u64::MAX / 2));
    // PG(5, 2) is known to have parallel classes.
    let large = Packing::projective(2, 5).unwrap();
    assert_eq!(large.parallel_classes(), Err(Error::SearchLimit { blocks: 651 }));
}

/// Whether the edges, as sets of points, can be added to the classes without an overlap.
fn can_colour(edges: &[u32], classes: &mut [u32]) -> bool {
    let Some((&edge, rest)) = edges.split_first() else { return true };
    (0..classes.len()).any(|class| {
        classes[class] & edge == 0 && {
            classes[class] ^= edge;
            let fits = can_colour(rest, classes);
            classes[class] ^= edge;
            fits
        }
    })
}

#[test]
fn every_small_graph_is_judged_as_by_colouring_its_edges() {
    let mut verdicts = [0; 2];
    for points in 2..=6_u64 {
        let pairs = Vec::from_iter((0..points).flat_map(|b| (0..b).map(move |a| vec![a, b])));
        for choice in 1..1_u32 << pairs.len() {
            let chosen = (0..pairs.len()).filter(|pair| choice >> pair & 1 == 1);
            let graph =
                Packing::new(points, chosen.map(|pair| pairs[pair].clone()).collect()).unwrap();
            let edges =
                Vec::from_iter(graph.blocks().iter().map(|pair| 1 << pair[0] | 1 << pair[1]));
            // No class can hold more than this, so with so few classes each must be full.
            let classes = edges.len() / (points as usize / 2);
            let is_resolvable = can_colour(&edges, &mut vec![0; classes]);
            match checked_classes(&graph) {
                Err(Error::NotResolvable { .. }) => assert!(!is_resolvable, "{graph}"),
                found => assert_eq!(found, Ok(classes), "{graph}"),
            }
            verdicts[usize::from(is_resolvable)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}
