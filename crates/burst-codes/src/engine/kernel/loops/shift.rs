//! Copies that move cells by less than a byte, over a vector of any size.

use crate::BitOrder;
use crate::engine::kernel::vector::Vector;
use crate::engine::kernel::{Restride, SLACK_BYTES};
use crate::engine::split;

/// Makes each byte from the end of one byte and the start of the next.
#[derive(Clone, Copy)]
struct Funnel<V> {
    /// Which of the two bytes gives the low bits, and by how much it moves down.
    low_byte: usize,
    down: u32,
    low_bits: V,
}

impl<V: Vector> Funnel<V> {
    /// For bytes that start at cell `shift`, from 0 to 7.
    ///
    /// # Safety
    /// The CPU must have the instructions of `V`.
    #[inline(always)]
    unsafe fn new(shift: u32, order: BitOrder) -> Self {
        let (low_byte, down) = if order == BitOrder::Lsb { (0, shift) } else { (1, 8 - shift) };
        // SAFETY: the caller vouches for the CPU.
        Self { low_byte, down, low_bits: unsafe { V::splat((0xff >> down) * 0x0101_0101) } }
    }

    /// # Safety
    /// The CPU must have the instructions of `V`. `V::BYTES + 1` bytes at `from` must be readable.
    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> V {
        // SAFETY: the caller vouches for the CPU and the pointer.
        unsafe {
            let low = V::load(from.add(self.low_byte)).shift_right(self.down);
            let high = V::load(from.add(1 - self.low_byte)).shift_left(8 - self.down);
            high.xor(high.xor(low).and(self.low_bits))
        }
    }
}

/// Fills `to`, at least a vector, with the cells of `from` from cell `shift` (0 to 7) on.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn shift_down<V: Vector>(
    to: &mut [u8],
    from: &[u8],
    shift: u32,
    order: BitOrder,
) {
    assert!(to.len() >= V::BYTES && from.len() > to.len() && shift < 8);
    let last = to.len() - V::BYTES;
    // SAFETY: the caller vouches for the CPU, and `at <= last` keeps within the lengths above.
    unsafe {
        let funnel = Funnel::<V>::new(shift, order);
        for at in (0..last).step_by(V::BYTES) {
            funnel.load(from.as_ptr().add(at)).store(to.as_mut_ptr().add(at));
        }
        funnel.load(from.as_ptr().add(last)).store(to.as_mut_ptr().add(last));
    }
}

/// Copies `count` pieces, as [`Restride`] describes.
///
/// # Safety
/// The CPU must have the instructions of `V`.
#[inline(always)]
pub(in crate::engine::kernel) unsafe fn restride<V: Vector>(
    to: &mut [u8],
    from: &[u8],
    steps: &Restride,
    count: usize,
) {
    const { assert!(V::BYTES + 2 <= SLACK_BYTES) };
    let Restride { to_step, from_step, order } = *steps;
    assert!(count <= steps.pieces_within(to.len(), from.len()));
    assert!(to_step.is_multiple_of(8) || from_step.is_multiple_of(8));
    let bytes = to_step.min(from_step).div_ceil(8);
    let (mut to, mut from) = (to.as_mut_ptr(), from.as_ptr());
    // SAFETY: the caller vouches for the CPU. No access passes the end of a piece by more than a
    // vector and two bytes, and `pieces_within` leaves that much after the last.
    unsafe {
        // Eight pieces are whole bytes on both sides, so their shifts come round again.
        let mut pieces = [(0, 0, 0, Funnel::<V>::new(0, order)); 8];
        for (index, piece) in pieces.iter_mut().enumerate() {
            // Eight large blocks can have more cells than a `usize` counts.
            let target = index as u64 * to_step as u64;
            let head = target.wrapping_neg() % 8;
            let (source, shift) = split(index as u64 * from_step as u64 + head);
            let funnel = Funnel::new(shift as u32, order);
            *piece = (target.div_ceil(8) as usize, source, head as usize, funnel);
        }
        for done in (0..count).step_by(8) {
            if done > 0 {
                (to, from) = (to.add(to_step), from.add(from_step));
            }
            for &(target, source, head, funnel) in &pieces[..8.min(count - done)] {
                let (to, from) = (to.add(target), from.add(source));
                if head > 0 {
                    *to.sub(1) = order.join(*to.sub(1), 8 - head, *from);
                }
                let mut at = 0;
                while at < bytes {
                    funnel.load(from.add(at)).store(to.add(at));
                    at += V::BYTES;
                }
            }
        }
    }
}
