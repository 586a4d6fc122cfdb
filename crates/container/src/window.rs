//! Finds the stretches and the trailer in a stream whose length is not known beforehand.

use crate::frame::{CHECKSUM_BYTES, TRAILER_BYTES, Trailer};
use crate::partition::Partition;
use crate::pipeline::Next;
use crate::{Error, Fault, stream};
use std::io::Read;

/// A job reads this much more than it takes, to be sure that its stretches are not the last.
const LOOKAHEAD: usize = TRAILER_BYTES + 1;

/// How the container ends. The faulty ends are as in [`Fault`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Sound(Trailer),
    Clipped(Trailer),
    Appended(Trailer),
    Resized(Trailer),
    NoTrailer,
}

impl End {
    pub(crate) fn trailer(self) -> Option<Trailer> {
        match self {
            Self::Sound(t) | Self::Clipped(t) | Self::Appended(t) | Self::Resized(t) => Some(t),
            Self::NoTrailer => None,
        }
    }

    pub(crate) fn fault(self) -> Option<Fault> {
        match self {
            Self::Sound(_) => None,
            Self::Clipped(_) => Some(Fault::Clipped),
            Self::Appended(_) => Some(Fault::Appended),
            Self::Resized(_) => Some(Fault::Resized),
            Self::NoTrailer => Some(Fault::NoTrailer),
        }
    }
}

/// The stored bytes of one job.
#[derive(Default)]
pub(crate) struct Window {
    pub(crate) bytes: Vec<u8>,
    /// The index of its first stretch.
    pub(crate) first: u64,
    pub(crate) is_last: bool,
}

/// Fills successive windows.
pub(crate) struct Windows<'a, R> {
    partition: &'a Partition,
    input: R,
    /// What the window before looked ahead at.
    carried: Vec<u8>,
    next_stretch: u64,
}

impl<'a, R: Read> Windows<'a, R> {
    pub(crate) fn new(partition: &'a Partition, input: R) -> Self {
        Self { partition, input, carried: Vec::new(), next_stretch: 0 }
    }

    pub(crate) fn fill(&mut self, window: &mut Window) -> Result<Next, Error> {
        let taken = self.partition.stored_bytes_per_job();
        let bytes = &mut window.bytes;
        bytes.resize(bytes.len().max(self.carried.len()), 0);
        bytes[..self.carried.len()].copy_from_slice(&self.carried);
        stream::fill(&mut self.input, bytes, self.carried.len(), taken + LOOKAHEAD)?;

        self.carried = bytes.get(taken..).unwrap_or_default().to_vec();
        window.first = self.next_stretch;
        window.is_last = self.carried.len() < LOOKAHEAD;
        self.next_stretch += self.partition.stretches_per_job as u64;
        Ok(Next::more_if(!window.is_last))
    }
}

impl Window {
    /// How the container ends, if it does so here.
    pub(crate) fn end(&self, partition: &Partition) -> Option<End> {
        let offset = u128::from(self.first) * partition.stored_bytes as u128;
        let is_in_place = |at: usize, trailer: Trailer| {
            partition.body_bytes(trailer.length) == offset + at as u128
        };
        let last = Trailer::at_end_of(&self.bytes).filter(|_| self.is_last);
        if let Some(trailer) = last
            && is_in_place(self.bytes.len() - TRAILER_BYTES, trailer)
        {
            return Some(End::Sound(trailer));
        }
        match Trailer::search(&self.bytes).find(|&(at, trailer)| is_in_place(at, trailer)) {
            Some((at, trailer)) if at + TRAILER_BYTES < self.bytes.len() => {
                Some(End::Appended(trailer))
            }
            Some((_, trailer)) if self.is_last => Some(End::Clipped(trailer)),
            _ => self.is_last.then(|| last.map_or(End::NoTrailer, End::Resized)),
        }
    }

    /// The data bytes of each stretch here. Without a trailer, whole blocks count as far as they go.
    pub(crate) fn stretch_sizes(&self, partition: &Partition, end: Option<End>) -> Vec<usize> {
        let mut stored_left = match end {
            None => partition.stored_bytes_per_job(),
            Some(End::Sound(_) | End::Resized(_)) => self.bytes.len() - TRAILER_BYTES,
            Some(_) => self.bytes.len(),
        };
        let length = end.and_then(End::trailer).map_or(u64::MAX, |trailer| trailer.length);
        let mut data_left = length.saturating_sub(self.first * partition.data_bytes as u64);

        let mut sizes = Vec::new();
        loop {
            let blocks = 8 * stored_left as u64 / partition.code.cells();
            let capacity =
                (blocks * partition.code.data_bits() / 8).saturating_sub(CHECKSUM_BYTES as u64);
            let size = capacity.min(data_left).min(partition.data_bytes as u64) as usize;
            sizes.extend((size > 0).then_some(size));
            if size < partition.data_bytes {
                return sizes;
            }
            stored_left -= partition.stored_bytes;
            data_left -= size as u64;
        }
    }
}
