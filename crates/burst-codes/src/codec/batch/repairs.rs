//! Every correctable error of a small code, filed under its difference.

use super::check_flips::flip_in_two_bytes;
use super::differences::difference_of_cell;
use crate::engine::Planes;
use crate::matrix::Matrix;
use crate::{BitOrder, Burst, limits};
use alloc::{vec, vec::Vec};
use arrayvec::ArrayVec;
use hashbrown::HashMap;

/// More would take over a few mebibytes, and as long to fetch from there as to work out.
const MOST_FLIPS: usize = 1 << 19;
/// An entry for every difference is worth it while at least one in this many is used.
const SPARSEST: usize = 8;

/// Flips among eight data bits in a row.
#[derive(Clone, Copy, Default)]
#[repr(align(4))]
struct Flip {
    first_bit: u16,
    /// As a byte of data that starts there.
    mask: u8,
    /// 1 in each flip of a correctable error, which may lie wholly in the check cells.
    is_correction: u8,
}

pub(crate) struct BatchRepairs {
    data_bits: usize,
    order: BitOrder,
    /// The flips in each entry. Unused ones are empty, as are all in an entry that repairs nothing.
    entry_flips: usize,
    entries: Vec<Flip>,
    /// The entry of each correctable difference, unless the difference itself is its number.
    numbers: Option<HashMap<u32, u32>>,
}

/// Appends the flips of `burst` to `flips`: at least one, though its mask may be empty.
fn push_flips(matrix: &Matrix, burst: &Burst, flips: &mut Vec<Flip>) {
    let mut bits: ArrayVec<u64, { limits::PATTERN_CELLS }> =
        burst.cells().iter().filter_map(|&cell| matrix.layout.bit_of(cell)).collect();
    bits.sort_unstable();
    let first_flip = |bit| Flip {
        first_bit: bit as u16,
        mask: 0,
        is_correction: u8::from(!burst.cells().is_empty()),
    };
    let mut flip = first_flip(bits.first().copied().unwrap_or(0));
    for bit in bits {
        if bit >= u64::from(flip.first_bit) + 8 {
            flips.push(core::mem::replace(&mut flip, first_flip(bit)));
        }
        flip.mask |= 1 << matrix.bit_order().mirror(bit - u64::from(flip.first_bit));
    }
    flips.push(flip);
}

impl BatchRepairs {
    /// For a code that has a [`Batch`](super::Batch), unless its errors are too many.
    pub(crate) fn new(matrix: &Matrix) -> Option<Self> {
        let errors =
            usize::try_from(matrix.bursts.count()).ok().filter(|&count| count <= MOST_FLIPS / 2)?;
        let of_cell: Vec<u32> =
            (0..matrix.cells()).map(|cell| difference_of_cell(matrix, cell)).collect();
        let mut flips = Vec::new();
        let mut list = |burst: Burst| {
            let first = flips.len();
            push_flips(matrix, &burst, &mut flips);
            let difference =
                burst.cells().iter().fold(0, |sum, &cell| sum ^ of_cell[cell as usize]);
            (difference, first..flips.len())
        };
        let listed: Vec<_> = matrix.bursts.iter().map(&mut list).collect();
        let entry_flips = listed.iter().map(|(_, range)| range.len()).max()?.max(2);

        let most_entries = MOST_FLIPS / entry_flips;
        let differences = 1_usize.checked_shl(matrix.check_bits());
        let direct = differences.filter(|&all| all <= most_entries.min(SPARSEST * errors));
        let count = Some(direct.unwrap_or(errors)).filter(|&count| count <= most_entries)?;
        let mut entries = vec![Flip::default(); count * entry_flips];
        let mut numbers = direct.is_none().then(|| HashMap::with_capacity(errors));
        // The first is the empty error, so entry 0 repairs nothing either way.
        for (number, (difference, range)) in (0..).zip(listed) {
            let number = numbers.as_mut().map_or(difference, |numbers| {
                numbers.insert(difference, number);
                number
            });
            entries[number as usize * entry_flips..][..range.len()].copy_from_slice(&flips[range]);
        }
        Some(Self {
            data_bits: matrix.layout.data_bits as usize,
            order: matrix.bit_order(),
            entry_flips,
            entries,
            numbers,
        })
    }

    pub(crate) fn memory_usage(&self) -> usize {
        size_of_val(&self.entries[..]) + self.numbers.as_ref().map_or(0, HashMap::allocation_size)
    }

    /// Repairs the data of `count` blocks, after which a byte must follow. Says how many it corrected.
    pub(super) fn apply(&self, data: &mut [u8], count: usize, differences: &Planes) -> usize {
        match self.order {
            BitOrder::Lsb => self.apply_in(data, count, differences, |mask, shift| mask << shift),
            BitOrder::Msb => {
                self.apply_in(data, count, differences, |mask, shift| mask.rotate_right(shift))
            }
        }
    }

    /// `shifted` moves a byte's mask on by some cells, into two bytes.
    #[inline(always)]
    fn apply_in(
        &self,
        data: &mut [u8],
        count: usize,
        differences: &Planes,
        shifted: impl Fn(u16, u32) -> u16,
    ) -> usize {
        let mut corrected = 0;
        let mut repair = |index: usize, entry: &[Flip]| {
            corrected += usize::from(entry[0].is_correction);
            for flip in entry {
                let at = index * self.data_bits + usize::from(flip.first_bit);
                flip_in_two_bytes(data, at / 8, shifted(flip.mask.into(), at as u32 % 8));
            }
        };
        let blocks = (0..count.min(Planes::CAPACITY)).map(|index| (index, differences.get(index)));
        let entry =
            |number: u32| &self.entries[number as usize * self.entry_flips..][..self.entry_flips];
        match &self.numbers {
            // Most models have pairs or two rows, and a constant lets the inner loop be written out.
            None if self.entry_flips == 2 => {
                let entries = self.entries.as_chunks::<2>().0;
                blocks.for_each(|(index, difference)| repair(index, &entries[difference as usize]));
            }
            None => blocks.for_each(|(index, difference)| repair(index, entry(difference))),
            Some(numbers) => {
                // All look-ups come first, so that their misses of the cache overlap.
                let found: ArrayVec<u32, { Planes::CAPACITY }> =
                    blocks.map(|(_, difference)| *numbers.get(&difference).unwrap_or(&0)).collect();
                found.iter().enumerate().for_each(|(index, &number)| repair(index, entry(number)));
            }
        }
        corrected
    }
}
