//! Slow, obvious ways to look at a packing.

use burst_designs::Packing;
use std::collections::BTreeSet;

/// Proves pair by pair that it is a packing and that `block_of` is right, and counts the pairs.
pub(crate) fn covered_pairs(packing: &Packing) -> u64 {
    let points = packing.points() as usize;
    let mut holders = vec![vec![None; points]; points];
    for (index, block) in packing.blocks().iter().enumerate() {
        assert_eq!(block.len(), packing.block_size());
        for (a, b) in (0..block.len()).flat_map(|a| (0..a).map(move |b| (block[a], block[b]))) {
            assert_eq!(holders[a as usize][b as usize].replace(index), None, "{a} and {b}");
            assert_eq!(holders[b as usize][a as usize].replace(index), None, "{b} and {a}");
        }
    }
    for (a, row) in (0..).zip(&holders) {
        assert!((0..).zip(row).all(|(b, &holder)| packing.block_of(a, b) == holder), "{a}");
        for outside in [packing.points(), 1 << 32, u64::MAX] {
            assert_eq!([packing.block_of(a, outside), packing.block_of(outside, a)], [None; 2]);
        }
    }
    let covered = holders.iter().flatten().flatten().count() / 2;
    assert_eq!(packing.is_steiner(), covered == points * (points - 1) / 2);
    covered as u64
}

pub(crate) fn used_points(blocks: &[Vec<u64>]) -> u64 {
    blocks.iter().flatten().collect::<BTreeSet<_>>().len() as u64
}

/// FNV-1a over the points and the text of each packing.
pub(crate) fn fingerprint(packings: impl IntoIterator<Item = Packing>) -> u64 {
    let texts = packings.into_iter().map(|packing| format!("{}:{packing};", packing.points()));
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    texts.flat_map(String::into_bytes).fold(0xcbf2_9ce4_8422_2325, step)
}
