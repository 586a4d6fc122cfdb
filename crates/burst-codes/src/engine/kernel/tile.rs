//! The tables that the kernels read. Their bounds are fixed here, and trusted there.

use alloc::vec::Vec;

/// One vector's worth of constants.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Line(pub(crate) [u8; 64]);

impl Line {
    pub(crate) fn from_words(word: impl Fn(usize) -> u64) -> Self {
        let mut line = [0; 64];
        for (index, bytes) in line.chunks_exact_mut(8).enumerate() {
            bytes.copy_from_slice(&word(index).to_le_bytes());
        }
        Self(line)
    }
}

/// Sixteen bytes of a tile: which bits of its two words count, and what each word is multiplied by.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lane {
    pub(crate) offset: u32,
    pub(crate) masks: [u64; 2],
    pub(crate) weights: [u64; 2],
}

/// The four lanes that one vector takes.
pub(super) struct FourLanes {
    pub(super) mask: Line,
    pub(super) weights: Line,
    pub(super) offsets: [u32; 4],
}

/// Four lanes that all lie in one line, so that one load and one shuffle can fetch them.
pub(super) struct Window {
    pub(super) step: FourLanes,
    pub(super) shuffle: Line,
}

/// A piece of an array as lanes, four to a vector, sorted by how cheaply they load.
#[derive(Default)]
pub(crate) struct Tile {
    /// The weights of the leading lines, in which every bit counts.
    pub(super) whole: Vec<Line>,
    pub(super) masked: Vec<FourLanes>,
    pub(super) windowed: Vec<Window>,
    pub(super) gathered: Vec<FourLanes>,
    /// No load reads past this many bytes.
    pub(super) reach: usize,
}

impl Tile {
    pub(crate) fn new(lanes: &[Lane]) -> Self {
        let reach = lanes.iter().map(|lane| lane.offset as usize + 16).max().unwrap_or(0);
        let mut tile = Self { reach, ..Self::default() };
        for four in lanes.chunks(4) {
            let lane = |index: usize| four.get(index).copied().unwrap_or_default();
            let step = FourLanes {
                mask: Line::from_words(|word| lane(word / 2).masks[word % 2]),
                weights: Line::from_words(|word| lane(word / 2).weights[word % 2]),
                offsets: core::array::from_fn(|index| lane(index).offset),
            };
            if !step.offsets.is_sorted_by(|a, b| a + 16 == *b) {
                let first = step.offsets[0];
                if first as usize + 64 <= reach
                    && step.offsets.iter().all(|offset| (first..=first + 48).contains(offset))
                {
                    let shuffle = Line(core::array::from_fn(|at| {
                        (step.offsets[at / 16] - first) as u8 + at as u8 % 16
                    }));
                    tile.windowed.push(Window { step, shuffle });
                } else {
                    tile.gathered.push(step);
                }
            } else if step.mask.0 == [0xff; 64] && step.offsets[0] as usize == 64 * tile.whole.len()
            {
                tile.whole.push(step.weights);
            } else {
                tile.masked.push(step);
            }
        }
        tile.whole.shrink_to_fit();
        tile.masked.shrink_to_fit();
        tile.windowed.shrink_to_fit();
        tile.gathered.shrink_to_fit();
        tile
    }
}

/// Tiles one after the other, summed by Horner's rule.
pub(crate) struct TileRun {
    pub(crate) tiles: usize,
    pub(crate) tile_bits: usize,
    /// By the bit within its first byte at which the tile starts.
    pub(crate) inner: [Tile; 8],
    /// The same for the last tile, which may be shorter.
    pub(crate) last: [Tile; 8],
    /// Multiplies a lane by the inverse of the factor from one tile to the next.
    pub(crate) step_back: Line,
    /// Whether each word is read with its bytes swapped, which puts the first of cells that run
    /// from the highest bit at the top. The weights and the sum then run backward too.
    pub(crate) is_reflected: bool,
}

impl TileRun {
    pub(crate) fn memory_usage(&self) -> usize {
        let of_tile = |Tile { whole, masked, windowed, gathered, .. }: &Tile| {
            let steps = size_of::<FourLanes>() * (masked.len() + gathered.len());
            size_of_val(&whole[..]) + steps + size_of_val(&windowed[..])
        };
        self.inner.iter().chain(&self.last).map(of_tile).sum()
    }
}
