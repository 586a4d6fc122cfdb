//! Finds the stretches and the trailer in a stream whose length is not known beforehand.

use super::Sink;
use super::frame::{CHECKSUM_BYTES, Header, TRAILER_BYTES, Trailer};
use super::layout::Layout;
use crate::damage::Injector;
use crate::files::Input;
use crate::pipeline::{self, Next};
use anyhow::{Result, bail};

/// A job reads this much more than it takes, to be sure that its stretches are not the last.
const LOOKAHEAD: usize = TRAILER_BYTES + 1;

/// How the container ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Sound(Trailer),
    /// The trailer is in its place but incomplete.
    Clipped(Trailer),
    /// Foreign bytes follow the trailer.
    Appended(Trailer),
    /// The trailer is last, but the body has the wrong size for it.
    Resized(Trailer),
    Missing,
}

impl End {
    pub(super) fn trailer(self) -> Option<Trailer> {
        match self {
            Self::Sound(t) | Self::Clipped(t) | Self::Appended(t) | Self::Resized(t) => Some(t),
            Self::Missing => None,
        }
    }

    pub(super) fn fault(self) -> Option<&'static str> {
        match self {
            Self::Sound(_) => None,
            Self::Clipped(_) => Some("the container is truncated within its trailer"),
            Self::Appended(_) => Some("the container has extra bytes appended after its trailer"),
            Self::Resized(_) => {
                Some("the container has the wrong size: bytes were removed or inserted")
            }
            Self::Missing => Some("the container is truncated, or its trailer is destroyed"),
        }
    }
}

/// The stored bytes of one job.
#[derive(Default)]
pub(super) struct Window {
    pub(super) bytes: Vec<u8>,
    /// The index of its first stretch.
    pub(super) first: u64,
    pub(super) is_last: bool,
}

pub(super) fn job_bytes(layout: &Layout) -> usize {
    layout.stretches_per_job * layout.stored_bytes
}

/// Fills successive windows.
pub(super) fn windows(
    layout: &Layout,
    input: &mut Input,
) -> impl FnMut(&mut Window) -> Result<Next> {
    let (mut carried, mut first) = (Vec::new(), 0);
    move |window| {
        let bytes = &mut window.bytes;
        bytes.resize(bytes.len().max(carried.len()), 0);
        bytes[..carried.len()].copy_from_slice(&carried);
        input.fill(bytes, carried.len(), job_bytes(layout) + LOOKAHEAD)?;
        carried = bytes.get(job_bytes(layout)..).unwrap_or_default().to_vec();
        (window.first, window.is_last) = (first, carried.len() < LOOKAHEAD);
        first += layout.stretches_per_job as u64;
        Ok(Next::more_if(!window.is_last))
    }
}

impl Window {
    /// How the container ends, if it does so here.
    pub(super) fn end(&self, layout: &Layout) -> Option<End> {
        let offset = u128::from(self.first) * layout.stored_bytes as u128;
        let fits = |&(at, trailer): &(usize, Trailer)| {
            layout.body_bytes(trailer.length) == offset + at as u128
        };
        let last = Trailer::at_end_of(&self.bytes).filter(|_| self.is_last);
        if let Some(trailer) =
            last.filter(|&trailer| fits(&(self.bytes.len() - TRAILER_BYTES, trailer)))
        {
            return Some(End::Sound(trailer));
        }
        match Trailer::search(&self.bytes).find(fits) {
            Some((at, trailer)) if at + TRAILER_BYTES < self.bytes.len() => {
                Some(End::Appended(trailer))
            }
            Some((_, trailer)) if self.is_last => Some(End::Clipped(trailer)),
            _ => self.is_last.then(|| last.map_or(End::Missing, End::Resized)),
        }
    }

    /// The data bytes of each stretch here. Without a trailer, whole blocks count as far as they go.
    pub(super) fn stretches(&self, layout: &Layout, end: Option<End>) -> Vec<usize> {
        let (mut stored, mut data) = (job_bytes(layout), u64::MAX);
        if let Some(end) = end {
            let has_last_trailer = matches!(end, End::Sound(_) | End::Resized(_));
            stored = self.bytes.len() - if has_last_trailer { TRAILER_BYTES } else { 0 };
            data = end
                .trailer()
                .map_or(data, |t| t.length.saturating_sub(self.first * layout.data_bytes as u64));
        }
        let mut sizes = Vec::new();
        loop {
            let blocks = 8 * stored as u64 / layout.code.cells();
            let room = (blocks * layout.code.data_bits() / 8).saturating_sub(CHECKSUM_BYTES as u64);
            let size = room.min(data).min(layout.data_bytes as u64) as usize;
            sizes.extend((size > 0).then_some(size));
            if size < layout.data_bytes {
                return sizes;
            }
            (stored, data) = (stored - layout.stored_bytes, data - size as u64);
        }
    }
}

/// Copies a container with one burst flipped in each block, and counts the blocks.
pub(crate) fn inject(input: &mut Input, seed: u64, mut sink: impl Sink) -> Result<u64> {
    let header = Header::read(input)?;
    let (layout, mut blocks) = (Layout::new(&header.code), 0);
    let mut fill = windows(&layout, input);
    sink(&header.stored)?;
    pipeline::run(
        job_bytes(&layout),
        |(window, _): &mut (Window, usize)| fill(window),
        |(window, count), _| {
            let end = if window.is_last { window.end(&layout) } else { None };
            if let Some(fault) = end.and_then(End::fault) {
                bail!(fault);
            }
            let sizes = window.stretches(&layout, end);
            *count = sizes.iter().map(|&size| layout.blocks(size)).sum();
            for (index, (size, stored)) in (window.first..)
                .zip(sizes.into_iter().zip(window.bytes.chunks_mut(layout.stored_bytes)))
            {
                Injector::new(&layout.code, seed, index).damage(
                    stored,
                    layout.blocks(size),
                    layout.code.cells(),
                );
            }
            Ok(())
        },
        |(window, count)| {
            blocks += *count as u64;
            sink(if window.is_last { &window.bytes } else { &window.bytes[..job_bytes(&layout)] })?;
            Ok(Next::More)
        },
    )?;
    Ok(blocks)
}
