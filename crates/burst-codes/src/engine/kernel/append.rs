//! The table by which check bytes are appended to many words, to make blocks.

use super::nibbles::LANE_BYTES;
use alloc::vec::Vec;

/// A place past the end of a lane, from which a shuffle takes zero.
const NOTHING: u8 = 0x80;

/// Where the bytes of one lane of blocks come from.
pub(super) struct LaneSource {
    /// The first byte of the words that it takes. It reads a lane from there.
    pub(super) offset: usize,
    pub(super) from_words: [u8; LANE_BYTES],
    pub(super) from_planes: [[u8; LANE_BYTES]; 2],
}

/// Sixteen blocks, each a word and one or two check bytes, fill as many lanes as a block has bytes.
pub(crate) struct AppendTable {
    pub(super) word_bytes: usize,
    /// No offset passes the end of sixteen words.
    pub(super) sources: Vec<LaneSource>,
}

impl AppendTable {
    pub(crate) fn new(word_bytes: usize, block_bytes: usize) -> Self {
        assert!((1..=2).contains(&(block_bytes - word_bytes)));
        let source = |lane: usize| {
            let place = |at: usize| {
                ((LANE_BYTES * lane + at) / block_bytes, (LANE_BYTES * lane + at) % block_bytes)
            };
            let offset = place(0).0 * word_bytes + place(0).1.min(word_bytes);
            let from_words = core::array::from_fn(|at| match place(at) {
                (block, byte) if byte < word_bytes => (block * word_bytes + byte - offset) as u8,
                _ => NOTHING,
            });
            let from_plane = |plane: usize| {
                core::array::from_fn(|at| match place(at) {
                    (block, byte) if byte == word_bytes + plane => block as u8,
                    _ => NOTHING,
                })
            };
            LaneSource { offset, from_words, from_planes: [0, 1].map(from_plane) }
        };
        Self { word_bytes, sources: (0..block_bytes).map(source).collect() }
    }

    /// How many words of a buffer of this length the kernel can read, since it reads whole lanes.
    #[inline]
    pub(crate) fn words_within(&self, bytes: usize) -> usize {
        bytes.saturating_sub(LANE_BYTES) / self.word_bytes
    }
}
