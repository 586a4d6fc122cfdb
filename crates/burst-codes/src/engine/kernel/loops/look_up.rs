//! A linear map of many small blocks at once, over a vector of any size.
//!
//! Sixteen blocks are transposed in each lane, so that a vector holds the same byte of many. That
//! byte's share of each byte of the result is then two look-ups in tables of sixteen entries.

use crate::engine::kernel::nibbles::{LANE_BYTES, NibbleMap, Planes};
use crate::engine::kernel::vector::Shuffle;

/// Writes the images of the first `count` blocks, which must fill a vector at least.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn look_up<V: Shuffle>(
    map: &NibbleMap,
    blocks: &[u8],
    count: usize,
    images: &mut Planes,
) {
    // SAFETY: the caller vouches for the CPU.
    unsafe {
        match (map.planes, map.block_bytes) {
            // Words of 64 bits are so short that working out their addresses would show.
            (1, 8) => look_up_sized::<V, 1, 8>(map, 8, blocks, count, images),
            (1, 9) => look_up_sized::<V, 1, 9>(map, 9, blocks, count, images),
            (2, 8) => look_up_sized::<V, 2, 8>(map, 8, blocks, count, images),
            (2, 10) => look_up_sized::<V, 2, 10>(map, 10, blocks, count, images),
            (1, size @ ..8) => look_up_sized::<V, 1, 8>(map, size, blocks, count, images),
            (2, size @ ..8) => look_up_sized::<V, 2, 8>(map, size, blocks, count, images),
            (1, size) => look_up_sized::<V, 1, LANE_BYTES>(map, size, blocks, count, images),
            (2, size) => look_up_sized::<V, 2, LANE_BYTES>(map, size, blocks, count, images),
            (3, size) => look_up_sized::<V, 3, LANE_BYTES>(map, size, blocks, count, images),
            (_, size) => look_up_sized::<V, 4, LANE_BYTES>(map, size, blocks, count, images),
        }
    }
}

/// For blocks of `size` bytes and images of `PLANES`. Only the first `WIDTH` bytes of a lane count.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
unsafe fn look_up_sized<V: Shuffle, const PLANES: usize, const WIDTH: usize>(
    map: &NibbleMap,
    size: usize,
    blocks: &[u8],
    count: usize,
    images: &mut Planes,
) {
    const { assert!(V::BYTES.is_multiple_of(LANE_BYTES) && V::BYTES <= Planes::WIDEST) };
    let lanes = map.tables.as_chunks::<PLANES>().0.as_chunks::<LANE_BYTES>().0;
    let lanes = if WIDTH < LANE_BYTES { &lanes[..1] } else { lanes };
    assert!((V::BYTES..=Planes::CAPACITY).contains(&count));
    assert!((count - 1) * size + LANE_BYTES * lanes.len() <= blocks.len());
    for next in (0..count).step_by(V::BYTES) {
        // The last vector overlaps the one before.
        let first = next.min(count - V::BYTES);
        // SAFETY: the caller vouches for the CPU. The blocks are below `count`, so the assertions
        // above cover the loads and the stores.
        unsafe {
            let mut sums = [V::splat(0); PLANES];
            for (sum, byte) in sums.iter_mut().zip(map.image_of_zero.to_le_bytes()) {
                *sum = V::splat(u32::from_le_bytes([byte; 4]));
            }
            // Hidden from the compiler, which would multiply anew for each block.
            let first_block = core::hint::black_box(blocks.as_ptr().add(first * size));
            for (lane, tables) in lanes.iter().enumerate() {
                let start = first_block.add(LANE_BYTES * lane);
                let mut columns = [V::splat(0); LANE_BYTES];
                if WIDTH == 8 && size == 8 {
                    // Two blocks share a lane, which halves the loads.
                    columns[..8].copy_from_slice(&transposed::<V, 8>(start, 2 * size, size));
                } else {
                    columns = transposed(start, size, size);
                }
                // Written out, so that the columns stay in registers and the unused ones are dropped.
                macro_rules! add {
                    ($($at:literal)*) => {$(
                        if $at < WIDTH {
                            add_shares(&mut sums, columns[$at], &tables[$at]);
                        }
                    )*};
                }
                add!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
            }
            for (sum, plane) in sums.iter().zip(&mut images.0) {
                sum.store(plane.as_mut_ptr().add(first));
            }
        }
    }
}

/// Loads rows `step` bytes apart, with sixteen blocks of `size` from one lane to the next, and gives
/// a vector for each byte of a block.
///
/// # Safety
/// The CPU must have the instructions of `V`. For each row `r` and each lane `j` of `V`, the 16
/// bytes at `start + r * step + j * 16 * size` must be readable.
#[inline(always)]
unsafe fn transposed<V: Shuffle, const ROWS: usize>(
    start: *const u8,
    step: usize,
    size: usize,
) -> [V; ROWS] {
    // SAFETY: the caller vouches for the CPU and the rows.
    unsafe {
        let mut rows = [V::splat(0); ROWS];
        for (index, row) in rows.iter_mut().enumerate() {
            *row = V::load_lanes(start.add(index * step), LANE_BYTES * size);
        }
        // Each round rotates the bits of a byte's place by one, and four of them number its block.
        interleaved(interleaved(interleaved(interleaved(rows))))
    }
}

/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
unsafe fn interleaved<V: Shuffle, const ROWS: usize>(rows: [V; ROWS]) -> [V; ROWS] {
    let mut mixed = rows;
    for row in 0..ROWS / 2 {
        // SAFETY: the caller vouches for the CPU.
        unsafe {
            mixed[2 * row] = rows[row].zip_low(rows[row + ROWS / 2]);
            mixed[2 * row + 1] = rows[row].zip_high(rows[row + ROWS / 2]);
        }
    }
    mixed
}

/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
unsafe fn add_shares<V: Shuffle, const PLANES: usize>(
    sums: &mut [V; PLANES],
    bytes: V,
    tables: &[[[u8; LANE_BYTES]; 2]; PLANES],
) {
    // SAFETY: the caller vouches for the CPU.
    unsafe {
        let (low, high) = bytes.nibbles();
        for (sum, [of_low, of_high]) in sums.iter_mut().zip(tables) {
            *sum = sum.xor(V::repeat(of_low).pick(low).xor(V::repeat(of_high).pick(high)));
        }
    }
}
