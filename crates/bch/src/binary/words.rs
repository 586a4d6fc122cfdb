//! Reads a bit slice 64 positions at a time, whatever its element type, bit order and alignment.

use bitvec::{index::BitIdx, mem::BitRegister, order::BitOrder, slice::BitSlice, store::BitStore};

pub(super) const WORD_BITS: usize = u64::BITS as usize;

/// Bit `i` of word `n` is position `64n + i`. The last word is filled with zeros.
pub(super) fn words<T: BitStore, O: BitOrder>(
    bits: &BitSlice<T, O>,
) -> impl DoubleEndedIterator<Item = u64> {
    bits.chunks(WORD_BITS).map(|chunk| {
        let element_bits = 8 * size_of::<T::Mem>();
        let elements = chunk.domain().map(in_order::<T::Mem, O, false>).enumerate();
        let joined = elements.fold(0, |joined, (index, element)| {
            joined | u128::from(element) << (index * element_bits)
        });
        (joined >> chunk.as_bitptr().bit().into_inner()) as u64
    })
}

/// The words, highest first, of the number whose most significant bit is position 0.
pub(super) fn big_endian_words<T: BitStore, O: BitOrder>(
    bits: &BitSlice<T, O>,
) -> impl Iterator<Item = u64> {
    // Chunks from the end would need no shift, but would rarely start where an element does.
    let padding = bits.len().wrapping_neg() % WORD_BITS;
    let mut previous = 0;
    bits.chunks(WORD_BITS).map(move |chunk| {
        let element_bits = 8 * size_of::<T::Mem>();
        let elements = chunk.domain().map(in_order::<T::Mem, O, true>).enumerate();
        let joined = elements.fold(0, |joined, (index, element)| {
            joined | u128::from(element) << (2 * WORD_BITS - (index + 1) * element_bits)
        });
        let word = joined << chunk.as_bitptr().bit().into_inner() >> WORD_BITS;
        let higher = core::mem::replace(&mut previous, word);
        ((higher << WORD_BITS | word) >> padding) as u64
    })
}

/// Moves the bit that `O` counts as number `i`, from the end if `FROM_END`, to bit `i`.
#[inline]
fn in_order<R: BitRegister, O: BitOrder, const FROM_END: bool>(element: R) -> u64 {
    let element = element.as_u64();
    let bits = 8 * size_of::<R>() as u8;
    let place = |index: u8| {
        let index = if FROM_END { bits - 1 - index } else { index };
        BitIdx::<R>::new(index).map_or(0, |index| O::at(index).into_inner())
    };
    // The compiler settles both tests, since they depend on the types alone.
    if (0..bits).all(|index| place(index) == index) {
        element
    } else if (0..bits).all(|index| place(index) == bits - 1 - index) {
        element.reverse_bits() >> (WORD_BITS as u8 - bits)
    } else {
        (0..bits).fold(0, |ordered, index| ordered | (element >> place(index) & 1) << index)
    }
}

/// The XOR of the numbers of the set bits.
#[inline]
pub(super) fn sum_of_offsets(word: u64) -> u64 {
    /// Entry `n` selects the bits whose number has bit `n` set.
    const WITH_BIT: [u64; 6] = [
        0xaaaa_aaaa_aaaa_aaaa,
        0xcccc_cccc_cccc_cccc,
        0xf0f0_f0f0_f0f0_f0f0,
        0xff00_ff00_ff00_ff00,
        0xffff_0000_ffff_0000,
        0xffff_ffff_0000_0000,
    ];
    WITH_BIT.iter().rev().fold(0, |sum, mask| sum << 1 | u64::from((word & mask).count_ones() % 2))
}
