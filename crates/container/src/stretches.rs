//! Decodes the stretches of one window, and tells which of them their checksums vouch for.

use crate::Error;
use crate::frame::{self, CHECKSUM_BYTES, TRAILER_BYTES, Trailer};
use crate::partition::{Partition, stretch_checksum};
use crate::window::{End, Window};
use burst_codes::Tally;

/// Eight bytes of `0xff` have themselves as their CRC, so erased flash passes for a checksum.
const ERASED_CRC: u64 = u64::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub(crate) size: usize,
    pub(crate) is_sound: bool,
    /// How many of its blocks are uncorrectable.
    pub(crate) uncorrectable: u64,
}

#[derive(Default)]
pub(crate) struct Stretches {
    pub(crate) list: Vec<Stretch>,
    /// Their data one after the other, with space for one checksum behind it.
    pub(crate) data: Vec<u8>,
    pub(crate) checksums: Vec<u8>,
    pub(crate) tally: Tally,
}

impl Stretches {
    /// Decodes `window`, and says how the container ends if it does so there.
    pub(crate) fn decode(
        &mut self,
        partition: &Partition,
        window: &Window,
    ) -> Result<Option<End>, Error> {
        let without_trailer = window.is_last.then_some(End::NoTrailer);
        let mut end = if window.is_last { window.end(partition) } else { None };
        if let Some(End::Sound(_)) = end {
            self.decode_to(partition, window, end)?;
            return Ok(end);
        }

        self.decode_to(partition, window, without_trailer)?;
        // A stretch also fails when it is really the short last one, with bytes appended.
        if !window.is_last && self.list.iter().any(|stretch| !stretch.is_sound) {
            end = window.end(partition);
        }
        match end.and_then(End::trailer) {
            // A trailer with sound data past its length is itself data, as in an archive of containers.
            Some(trailer) if self.sound_end(partition, window) <= trailer.length => {
                self.decode_to(partition, window, end)?;
                Ok(end)
            }
            _ => Ok(without_trailer),
        }
    }

    /// The offset in the file at which the last sound stretch here ends, or 0.
    fn sound_end(&self, partition: &Partition, window: &Window) -> u64 {
        let Some(last) = self.list.iter().rposition(|stretch| stretch.is_sound) else { return 0 };
        (window.first + last as u64) * partition.data_bytes as u64 + self.list[last].size as u64
    }

    fn decode_to(
        &mut self,
        partition: &Partition,
        window: &Window,
        end: Option<End>,
    ) -> Result<(), Error> {
        let sizes = window.stretch_sizes(partition, end);
        self.data.resize(sizes.iter().sum::<usize>() + CHECKSUM_BYTES, 0);
        self.list.clear();
        self.checksums.clear();
        self.tally = Tally::default();

        for (at, size) in sizes.into_iter().enumerate() {
            let index = window.first + at as u64;
            let stored = &window.bytes[at * partition.stored_bytes..];
            // The checksum lands where the next stretch is about to go.
            let payload = &mut self.data[at * partition.data_bytes..][..size + CHECKSUM_BYTES];
            let tally = partition.code.decode_packed(&stored[..partition.stored(size)], payload)?;
            let (data, checksum) = payload.split_at(size);
            let is_sound = checksum == stretch_checksum(data, index);
            self.checksums.extend(checksum);
            self.tally += tally;

            if !is_sound && end == Some(End::NoTrailer) {
                let tail = Tail { partition, stored, payload, tally };
                if let Some(size) = tail.size_of_last_stretch(index)? {
                    let uncorrectable = tail.tally_of(size)?.uncorrectable;
                    self.list.push(Stretch { size, is_sound: true, uncorrectable });
                    break;
                }
            }
            self.list.push(Stretch { size, is_sound, uncorrectable: tally.uncorrectable });
        }
        Ok(())
    }
}

/// The rest of a container that has no trailer, from a stretch whose checksum is not where it would
/// be. That may be the short last one, and then its checksum and filling are no data.
struct Tail<'a> {
    partition: &'a Partition,
    /// The stored bytes from this stretch to the end of the input.
    stored: &'a [u8],
    /// What its blocks hold, up to the size of a full stretch and its checksum.
    payload: &'a [u8],
    tally: Tally,
}

impl Tail<'_> {
    /// The size of the last stretch, if this is it.
    ///
    /// Data may hold its own checksum, so the stretch must also end as a container does. If several
    /// sizes do, the longest loses nothing.
    fn size_of_last_stretch(&self, index: u64) -> Result<Option<usize>, Error> {
        let mut digest = frame::digest();
        let mut last = None;
        for (size, window) in (1..).zip(self.payload.windows(1 + CHECKSUM_BYTES)) {
            digest.update(&window[..1]);
            let crc = digest.finalize();
            if window[1..] == (crc ^ index).to_le_bytes() && self.is_filled_with_zeros(size) {
                last = Some((size, crc));
            }
        }
        let Some((size, crc)) = last else { return Ok(None) };

        let remains = &self.stored[self.partition.stored(size)..];
        let is_cut_trailer = remains.len() <= TRAILER_BYTES && Trailer::could_start_with(remains);
        let is_overwritten_trailer = crc != ERASED_CRC && !self.has_data_after(size, remains)?;
        Ok((is_cut_trailer || is_overwritten_trailer).then_some(size))
    }

    /// Whether only zeros follow the checksum of a stretch of this size in its last block.
    fn is_filled_with_zeros(&self, size: usize) -> bool {
        let blocks_end = self.partition.blocks(size) as u64 * self.partition.code.data_bits() / 8;
        is_zero(&self.payload[size + CHECKSUM_BYTES..blocks_end as usize])
    }

    /// The outcomes of the blocks, if the stretch has this size.
    fn tally_of(&self, size: usize) -> Result<Tally, Error> {
        let stored = &self.stored[..self.partition.stored(size)];
        Ok(self.partition.code.decode_packed(stored, &mut vec![0; size + CHECKSUM_BYTES])?)
    }

    /// Whether the blocks after a stretch of this size are mostly codewords, as noise never is.
    /// Zeros are codewords too, and are what a wiped trailer leaves.
    fn has_data_after(&self, size: usize, remains: &[u8]) -> Result<bool, Error> {
        let own = self.tally_of(size)?;
        let damaged = |tally: Tally| tally.corrected + tally.uncorrectable;
        let later_blocks = self.tally.blocks - own.blocks;
        let later_damaged = damaged(self.tally) - damaged(own);
        Ok(2 * later_damaged < later_blocks && !is_zero(remains))
    }
}

fn is_zero(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == 0)
}
