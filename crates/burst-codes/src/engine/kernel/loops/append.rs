//! Puts words and their check bytes together, over a vector of any size.

use crate::engine::kernel::append::AppendTable;
use crate::engine::kernel::nibbles::{LANE_BYTES, Planes};
use crate::engine::kernel::vector::Shuffle;

/// Fills `blocks`, whose number must be a multiple of the bytes of `V`.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn append_checks<V: Shuffle>(
    table: &AppendTable,
    words: &[u8],
    checks: &Planes,
    blocks: &mut [u8],
) {
    // SAFETY: the caller vouches for the CPU.
    unsafe {
        if table.sources.len() == table.word_bytes + 1 {
            append_planes::<V, 1>(table, words, checks, blocks)
        } else {
            append_planes::<V, 2>(table, words, checks, blocks)
        }
    }
}

/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
unsafe fn append_planes<V: Shuffle, const PLANES: usize>(
    table: &AppendTable,
    words: &[u8],
    checks: &Planes,
    blocks: &mut [u8],
) {
    const { assert!(V::BYTES.is_multiple_of(LANE_BYTES)) };
    let (word_bytes, block_bytes) = (table.word_bytes, table.sources.len());
    let count = blocks.len() / block_bytes;
    assert!(count.is_multiple_of(V::BYTES));
    assert!(count <= Planes::CAPACITY.min(table.words_within(words.len())));
    for first in (0..count).step_by(V::BYTES) {
        // SAFETY: the caller vouches for the CPU. A load passes the words below `count` by a lane at
        // most, which the assertions allow for, and the stores fill exactly their blocks.
        unsafe {
            let words = words.as_ptr().add(first * word_bytes);
            let blocks = blocks.as_mut_ptr().add(first * block_bytes);
            let planes = [
                V::load(checks.0[0].as_ptr().add(first)),
                V::load(checks.0[1].as_ptr().add(first)),
            ];
            for (lane, source) in table.sources.iter().enumerate() {
                let data = V::load_lanes(words.add(source.offset), LANE_BYTES * word_bytes);
                let mut joined = data.pick(V::repeat(&source.from_words));
                for (plane, places) in planes[..PLANES].iter().zip(&source.from_planes) {
                    joined = joined.xor(plane.pick(V::repeat(places)));
                }
                joined.store_lanes(blocks.add(LANE_BYTES * lane), LANE_BYTES * block_bytes);
            }
        }
    }
}
