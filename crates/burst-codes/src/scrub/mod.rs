//! Scrubbing at a fixed cost: tables within a budget, and no allocation once they are built.

mod check_words;
mod detached;
mod in_place;
mod seal;

pub use detached::DetachedScrubber;
pub use in_place::Scrubber;

use core::ops::Range;

/// The next slice of a pass over `count` blocks. It ends with the memory, and `next` then starts over.
fn take_slice(next: &mut usize, count: usize, most: usize) -> Range<usize> {
    let start = if *next < count { *next } else { 0 };
    let end = start + most.min(count - start);
    *next = if end < count { end } else { 0 };
    start..end
}
