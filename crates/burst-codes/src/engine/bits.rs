//! Reading, writing and copying runs of cells in bytes. In a value, the first cell is lowest.

use super::{Kernels, LINE_BYTES, Restride, short_pieces, split};
use crate::BitOrder;

/// The longest run that one unaligned word holds.
pub(crate) const WORD_BITS: usize = 56;

/// How many bits `bytes` has.
#[inline]
pub(crate) fn count(bytes: &[u8]) -> u64 {
    8 * bytes.len() as u64
}

/// The bits from `start` on: at least [`WORD_BITS`] of them, zeros past the end.
#[inline]
pub(crate) fn peek(order: BitOrder, bytes: &[u8], start: usize) -> u64 {
    let word = match bytes[start / 8..].first_chunk() {
        Some(&word) => u64::from_le_bytes(word),
        None => short_word(bytes, start / 8),
    };
    order.reflect(word) >> (start % 8)
}

#[inline]
fn short_word(bytes: &[u8], from: usize) -> u64 {
    match bytes.last_chunk() {
        Some(&word) => u64::from_le_bytes(word).unbounded_shr(8 * (from + 8 - bytes.len()) as u32),
        None => bytes[from..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// Overwrites `count` bits, at most [`WORD_BITS`], with the low bits of `value`.
#[inline]
pub(crate) fn put(order: BitOrder, bytes: &mut [u8], start: usize, count: usize, value: u64) {
    let mask = (1 << count) - 1;
    let Some(last) = bytes.len().checked_sub(8) else {
        let [mask, value] = [mask, value & mask].map(|bits| order.reflect(bits << (start % 8)));
        for (index, byte) in bytes[start / 8..].iter_mut().enumerate() {
            *byte = *byte & !(mask >> (8 * index)) as u8 | (value >> (8 * index)) as u8;
        }
        return;
    };
    let at = last.min(start / 8);
    let shift = (start - 8 * at) as u32;
    let word = bytes[at..].first_chunk_mut().expect("eight bytes follow");
    let [mask, value] = [mask, value & mask].map(|bits| order.reflect(bits.wrapping_shl(shift)));
    *word = (u64::from_le_bytes(*word) & !mask | value).to_le_bytes();
}

/// Zeroes the bits from `start` to the end.
#[inline]
pub(crate) fn clear_from(order: BitOrder, bytes: &mut [u8], start: u64) {
    let (byte, bit) = split(start);
    if let [first, rest @ ..] = &mut bytes[byte..] {
        *first &= order.first_cells(bit);
        // Mostly there are none, and a call to `memset` costs more than this test.
        if !rest.is_empty() {
            rest.fill(0);
        }
    }
}

/// Copies `count` bits and leaves their neighbours alone.
#[inline]
pub(crate) fn copy(
    kernels: &Kernels,
    order: BitOrder,
    to: &mut [u8],
    at: usize,
    from: &[u8],
    start: usize,
    count: usize,
) {
    // The kernel needs a whole line, even after the bytes at both ends have gone.
    if count < 8 * (LINE_BYTES + 2) {
        for done in (0..count).step_by(WORD_BITS) {
            put(order, to, at + done, WORD_BITS.min(count - done), peek(order, from, start + done));
        }
        return;
    }
    let head = at.wrapping_neg() % 8;
    let (bytes, tail) = ((count - head) / 8, (count - head) % 8);
    let middle = at.div_ceil(8);
    let source = start + head;
    // The edges are written as single bytes: a wider access would wait for the vector stores.
    let byte_at = |start| order.reflect(peek(order, from, start)) as u8;
    if head > 0 {
        to[middle - 1] = order.join(to[middle - 1], 8 - head, byte_at(start));
    }
    if tail > 0 {
        let mask = order.first_cells(tail);
        to[middle + bytes] = to[middle + bytes] & !mask | byte_at(source + 8 * bytes) & mask;
    }
    // Not `memcpy` even where there is no shift: at some distances it is five times slower.
    // The kernel reads one byte more than it writes, so the last goes by itself.
    let last = bytes - 1;
    to[middle + last] = byte_at(source + 8 * last);
    let to = &mut to[middle..middle + last];
    kernels.shift_down(to, &from[source / 8..], source as u32 % 8, order);
}

/// Copies `count` pieces as `steps` describes, which must be within [`Restride::pieces_within`].
#[inline]
pub(crate) fn restride_within(
    kernels: &Kernels,
    to: &mut [u8],
    from: &[u8],
    steps: &Restride,
    count: usize,
) {
    if short_pieces::LENGTHS.contains(&steps.to_step.min(steps.from_step)) {
        short_pieces::restride(to, from, steps, count);
    } else {
        kernels.restride(to, from, steps, count);
    }
}

/// Copies `count` pieces as `steps` describes, and nothing outside the two buffers.
pub(crate) fn restride(
    kernels: &Kernels,
    to: &mut [u8],
    from: &[u8],
    steps: &Restride,
    count: usize,
) {
    let Restride { to_step, from_step, order } = *steps;
    let in_bulk = steps.pieces_within(to.len(), from.len()).min(count);
    restride_within(kernels, to, from, steps, in_bulk);
    for piece in in_bulk as u64..count as u64 {
        let (to_byte, at) = split(piece * to_step as u64);
        let (from_byte, start) = split(piece * from_step as u64);
        let cells = to_step.min(from_step);
        copy(kernels, order, &mut to[to_byte..], at, &from[from_byte..], start, cells);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Backend;
    use alloc::{vec, vec::Vec};

    fn every_way() -> impl Iterator<Item = (Kernels, BitOrder)> {
        let all = Backend::available().filter_map(Kernels::new);
        all.flat_map(|kernels| [(kernels, BitOrder::Lsb), (kernels, BitOrder::Msb)])
    }

    fn some_bytes(cells: usize) -> Vec<u8> {
        (0..cells.div_ceil(8)).map(|i| (i * i + 77 * i) as u8).collect()
    }

    fn cells(order: BitOrder, bytes: &[u8]) -> Vec<u8> {
        let shift = |cell| if order == BitOrder::Lsb { cell } else { 7 - cell };
        bytes.iter().flat_map(|byte| (0..8).map(move |cell| byte >> shift(cell) & 1)).collect()
    }

    #[test]
    fn every_backend_copies_cell_by_cell() {
        for (kernels, order) in every_way() {
            for (count, phases) in
                (0..1700).flat_map(|count| [count % 64, count * 5 % 61].map(|p| (count, p)))
            {
                let (at, start) = (phases % 8, phases / 8);
                let from = some_bytes(start + count);
                let mut to = vec![0xa5; usize::div_ceil(at + count, 8)];
                let mut expected = cells(order, &to);
                expected[at..][..count].copy_from_slice(&cells(order, &from)[start..][..count]);
                copy(&kernels, order, &mut to, at, &from, start, count);
                assert_eq!(cells(order, &to), expected, "{count} bits from {start} to {at}");
            }
        }
    }

    #[test]
    fn every_backend_moves_pieces_apart_and_together() {
        for (kernels, order) in every_way() {
            for length in (1..140).chain(495..530) {
                let padded = usize::next_multiple_of(length + length % 19, 8);
                let count = 21 + 900 / length;
                for (to_step, from_step) in [(padded, length), (length, padded)] {
                    let from = some_bytes(count * from_step);
                    let mut to = vec![0xa5; usize::div_ceil(count * to_step, 8)];
                    let steps = Restride { to_step, from_step, order };
                    restride(&kernels, &mut to, &from, &steps, count);
                    let (to, from) = (cells(order, &to), cells(order, &from));
                    for (to, from) in to.chunks(to_step).zip(from.chunks(from_step)).take(count) {
                        assert_eq!(to[..length], from[..length], "from {from_step} to {to_step}");
                    }
                }
            }
        }
    }
}
