//! The flips of a log, once it is read.

use super::{Geometry, Reading};
use std::sync::Arc;

/// One flipped cell. The log's [`Geometry`] says what its line and its place are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Flip {
    /// The same for all flips of one event, and higher for an event that was logged later.
    pub event: u32,
    /// The address of its word, or the number of its row in the memory.
    pub line: u64,
    /// Its bit in that word, or its cell in that row.
    pub place: u32,
}

impl Flip {
    fn cell(&self, memories: &[u64]) -> (u64, u32, Option<u64>) {
        (self.line, self.place, memories.get(self.event as usize).copied())
    }
}

/// The flips of one beam test or field log.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Log {
    flips: Vec<Flip>,
    /// A hash of the bank or device of each event. It is empty if the log has only one.
    memories: Arc<[u64]>,
    reading: Reading,
}

impl Log {
    /// The most bits that a word may have.
    pub const WORD_BITS: u32 = 1 << 16;
    /// The most flips that a log may have. They and their tiles then fit in 1 GiB.
    pub const FLIPS: usize = 1 << 24;

    /// Keeps each flip once in its event, and completes the counts of `reading`.
    pub(super) fn new(mut flips: Vec<Flip>, memories: Arc<[u64]>, mut reading: Reading) -> Self {
        let logged = flips.len();
        sort_by_cell(&mut flips, &memories);
        flips.dedup();
        let cells = flips.chunk_by(|one, other| one.cell(&memories) == other.cell(&memories));
        reading.recurring_flips = (flips.len() - cells.count()) as u64;
        reading.repeated_flips = (logged - flips.len()) as u64;
        Self::of_distinct(flips, memories, reading)
    }

    fn of_distinct(mut flips: Vec<Flip>, memories: Arc<[u64]>, reading: Reading) -> Self {
        flips.shrink_to_fit();
        flips.sort_unstable();
        let mut log = Self { flips, memories, reading };
        log.reading.flips = log.flips.len() as u64;
        log.reading.events = log.events().count() as u64;
        log
    }

    /// What was understood.
    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    /// All flips, in ascending order.
    pub fn flips(&self) -> &[Flip] {
        &self.flips
    }

    /// The flips of each event.
    pub fn events(&self) -> impl Iterator<Item = &[Flip]> {
        self.flips.chunk_by(|one, other| one.event == other.event)
    }

    /// What the line and the place of each flip are.
    pub fn geometry(&self) -> Geometry {
        self.reading.dialect.geometry
    }

    /// The same log with each cell only in the first event that has it.
    ///
    /// That is right for stuck bits, and for upsets that stay until their word is written. The same
    /// place in another bank or device is another cell.
    #[must_use]
    pub fn first_flips(&self) -> Self {
        let mut flips = self.flips.clone();
        sort_by_cell(&mut flips, &self.memories);
        flips.dedup_by_key(|flip| flip.cell(&self.memories));
        let reading = Reading { recurring_flips: 0, ..self.reading.clone() };
        Self::of_distinct(flips, self.memories.clone(), reading)
    }
}

/// The flips of one cell then stand together, the earliest first.
fn sort_by_cell(flips: &mut [Flip], memories: &[u64]) {
    flips.sort_unstable_by_key(|flip| (flip.cell(memories), flip.event));
}
