//! Sums that need only XOR, over a vector of 64 bytes.

use super::load_line;
use crate::BitOrder;
use crate::engine::LINE_BYTES;
use crate::engine::kernel::tile::Line;
use crate::engine::kernel::vector::Vector;
use crate::engine::kernel::{Fold, SPARSE_BYTES};

/// Chunks that one pass of a fold reads side by side: few enough for the prefetcher to follow.
const FOLD_STREAMS: usize = 12;

static LSB_PREFIXES: [[u8; 128]; 8] = prefixes(BitOrder::Lsb);
static MSB_PREFIXES: [[u8; 128]; 8] = prefixes(BitOrder::Msb);

/// 64 bytes from `64 - bytes` on in entry `bits` have their first `8 * bytes + bits` cells set.
const fn prefixes(order: BitOrder) -> [[u8; 128]; 8] {
    let mut masks = [[0; 128]; 8];
    let mut index = 0;
    while index < 8 * 65 {
        let (bits, byte) = (index / 65, index % 65);
        masks[bits][byte] = if byte < 64 { 0xff } else { order.first_cells(bits) };
        index += 1;
    }
    masks
}

/// Fills `to`, whole lines, with the XOR of the pieces of `from`. Only one period of it means anything.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn fold<V: Vector>(to: &mut [u8], from: &[u8], pieces: &Fold) {
    const { assert!(V::BYTES == LINE_BYTES) };
    let Fold { bits, period, mut whole, order } = *pieces;
    let prefixes = if order == BitOrder::Lsb { &LSB_PREFIXES } else { &MSB_PREFIXES };
    while whole > 0 && (whole - 1).saturating_mul(period).saturating_add(to.len()) > from.len() {
        whole -= 1;
    }
    let mut first = 0;
    loop {
        let end = whole.min(first + FOLD_STREAMS);
        for (index, line) in to.chunks_exact_mut(64).enumerate() {
            // SAFETY: the caller vouches for the CPU. `line` and the mask are 64 bytes, and a chunk
            // below `whole` has `to.len()` bytes of `from` after its start.
            unsafe {
                let mut sum = if first == 0 { V::splat(0) } else { V::load(line.as_ptr()) };
                for chunk in first..end {
                    sum = sum.xor(V::load(from.as_ptr().add(chunk * period + 64 * index)));
                }
                let mut at = whole * period + 64 * index;
                while end == whole && 8 * at < bits {
                    let left = (bits - 8 * at).min(512);
                    let mask = V::load(prefixes[left % 8][64 - left / 8..].as_ptr());
                    sum = sum.xor(V::load_padded(&from[at..]).and(mask));
                    at += period;
                }
                sum.store(line.as_mut_ptr());
            }
        }
        if end == whole {
            return;
        }
        first = end;
    }
}

/// Horner's rule modulo `y^64 + y^4 + y^3 + y + 1`, where each coefficient is a line.
///
/// `sum` holds the highest 64 coefficients and gets the remainder; `lower` holds the others.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn fold_sparse<V: Vector>(
    sum: &mut [u8; SPARSE_BYTES],
    lower: &[u8],
) {
    const { assert!(V::BYTES == LINE_BYTES) };
    let sum = sum.as_chunks_mut::<64>().0;
    for lines in lower.as_chunks::<SPARSE_BYTES>().0.iter().rev() {
        // SAFETY: the caller vouches for the CPU, and every pointer is that of 64 bytes.
        unsafe {
            // What the product pushes past y^63 is multiplied by the same terms, so it joins first.
            for (top, lowest) in
                [(60, 0), (61, 0), (63, 0), (61, 1), (62, 1), (62, 2), (63, 2), (63, 3)]
            {
                let joined = V::load(sum[lowest].as_ptr()).xor(V::load(sum[top].as_ptr()));
                joined.store(sum[lowest].as_mut_ptr());
            }
            // y^4 + y^3 + y + 1 is (y + 1)(y^3 + 1).
            let mut previous = V::splat(0);
            let mut earlier_pairs = [V::splat(0); 3];
            // Eight at a time are written out, so that the earlier ones need not change registers.
            let lines = lines.as_chunks::<64>().0.as_chunks::<8>().0;
            for (coefficients, lines) in sum.as_chunks_mut::<8>().0.iter_mut().zip(lines) {
                for (coefficient, line) in coefficients.iter_mut().zip(lines) {
                    let current = V::load(coefficient.as_ptr());
                    let pair = current.xor(previous);
                    pair.xor(earlier_pairs[2])
                        .xor(V::load(line.as_ptr()))
                        .store(coefficient.as_mut_ptr());
                    (previous, earlier_pairs) =
                        (current, [pair, earlier_pairs[0], earlier_pairs[1]]);
                }
            }
        }
    }
}

/// Sixteen parities of `data`: lane `j` of mask `i` selects the bits of 32-bit word `i` for parity `j`.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn parities<V: Vector>(masks: &[Line], data: &[u8]) -> u32 {
    const { assert!(V::BYTES == LINE_BYTES) };
    let (words, rest) = data[..data.len().min(4 * masks.len())].as_chunks::<4>();
    // SAFETY: the caller vouches for the CPU.
    unsafe {
        let mut sums = [V::splat(0); 4];
        let (word_groups, last_words) = words.as_chunks::<4>();
        for (words, masks) in word_groups.iter().zip(masks.as_chunks::<4>().0) {
            for lane in 0..4 {
                let word = V::splat(u32::from_le_bytes(words[lane]));
                sums[lane] = sums[lane].xor(word.and(load_line(&masks[lane])));
            }
        }
        let mut sum = sums[0].xor(sums[1]).xor(sums[2].xor(sums[3]));
        for (&word, mask) in last_words.iter().zip(&masks[4 * word_groups.len()..]) {
            sum = sum.xor(V::splat(u32::from_le_bytes(word)).and(load_line(mask)));
        }
        if !rest.is_empty() {
            let word = rest.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte));
            sum = sum.xor(V::splat(word).and(load_line(&masks[words.len()])));
        }
        for count in [16, 8, 4, 2, 1] {
            sum = sum.xor(sum.shift_left(count));
        }
        sum.top_bits()
    }
}
