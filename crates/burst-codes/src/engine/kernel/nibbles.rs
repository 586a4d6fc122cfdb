//! What the look-up kernel reads and writes.

use crate::linear::subset_sums;
use alloc::vec::Vec;

/// The bytes that one shuffle reaches, and so the entries of its table.
pub(super) const LANE_BYTES: usize = 16;

/// A word for each of many blocks. Plane `p` holds byte `p` of each.
#[repr(align(64))]
pub(crate) struct Planes(pub(crate) [[u8; Self::CAPACITY]; size_of::<u32>()]);

impl Planes {
    /// This many of the smallest blocks make the cost of starting a kernel slight.
    pub(crate) const CAPACITY: usize = 576;
    /// The most blocks that a vector takes at once.
    pub(crate) const WIDEST: usize = 64;

    pub(crate) const ZERO: Self = Self([[0; Self::CAPACITY]; size_of::<u32>()]);

    #[inline(always)]
    pub(crate) fn get(&self, block: usize) -> u32 {
        u32::from_le_bytes(core::array::from_fn(|plane| self.0[plane][block]))
    }

    /// How many of the first `count` words are not zero.
    #[inline]
    pub(crate) fn count_set(&self, count: usize) -> usize {
        let [a, b, c, d] = self.0.each_ref().map(|plane| &plane[..count]);
        let any = a.iter().zip(b).zip(c.iter().zip(d)).map(|((a, b), (c, d))| a | b | c | d);
        // The first test is the cheaper, and mostly settles it.
        if any.clone().fold(0, |all, byte| all | byte) == 0 {
            return 0;
        }
        any.map(|byte| u16::from(byte != 0)).sum::<u16>().into()
    }

    /// Adds words of `size` bytes each, lowest first.
    #[inline]
    pub(crate) fn add(&mut self, words: &[u8], size: usize) {
        if size == 1 {
            return self.0[0].iter_mut().zip(words).for_each(|(byte, added)| *byte ^= added);
        }
        for (at, plane) in self.0[..size].iter_mut().enumerate() {
            for (byte, word) in plane.iter_mut().zip(words.chunks_exact(size)) {
                *byte ^= word[at];
            }
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, block: usize, word: u32) {
        self.0.iter_mut().zip(word.to_le_bytes()).for_each(|(plane, byte)| plane[block] = byte);
    }
}

/// An affine map from a block to a word, as a table for each half of a byte and each plane.
pub(crate) struct NibbleMap {
    pub(super) block_bytes: usize,
    pub(super) planes: usize,
    pub(super) image_of_zero: u32,
    /// By byte, then by plane, filled up to whole lanes. The low half of the byte comes first.
    pub(super) tables: Vec<[[u8; LANE_BYTES]; 2]>,
}

impl NibbleMap {
    /// `images` has what each bit of a block adds, lowest bit first, in `planes` bytes.
    pub(crate) fn new(images: &[u32], image_of_zero: u32, planes: usize) -> Self {
        let block_bytes = images.len() / 8;
        let nibbles = subset_sums::<u32, LANE_BYTES>(images);
        let of_byte = |halves: &[[u32; LANE_BYTES]; 2]| {
            let halves = *halves;
            (0..planes)
                .map(move |plane| halves.map(|sums| sums.map(|sum| sum.to_le_bytes()[plane])))
        };
        let mut tables: Vec<_> = nibbles.as_chunks().0.iter().flat_map(of_byte).collect();
        tables.resize(planes * block_bytes.next_multiple_of(LANE_BYTES), Default::default());
        tables.shrink_to_fit();
        Self { block_bytes, planes, image_of_zero, tables }
    }

    /// The size of the tables of such a map.
    pub(crate) fn bytes_for(block_bytes: usize, planes: usize) -> usize {
        planes * block_bytes.next_multiple_of(LANE_BYTES) * size_of::<[[u8; LANE_BYTES]; 2]>()
    }

    /// How many blocks of a buffer of this length the kernel can read, since it reads whole lanes.
    #[inline]
    pub(crate) fn blocks_within(&self, bytes: usize) -> usize {
        let reach = self.block_bytes.next_multiple_of(LANE_BYTES);
        bytes.checked_sub(reach).map_or(0, |before| before / self.block_bytes + 1)
    }

    pub(crate) fn memory_usage(&self) -> usize {
        size_of_val(&self.tables[..])
    }
}
