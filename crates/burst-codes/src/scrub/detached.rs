//! The scrubber of data whose check words are kept apart.

use super::check_words::{CheckWords, trailing_codeword_bytes};
use super::take_slice;
use crate::codec::{BudgetedCodec, Differences};
use crate::engine::Planes;
use crate::linear::Bits;
use crate::{Code, Error, Outcome, Tally};
use core::{fmt, ops::Range};

/// Scrubs data that stays where it is, from check words that are kept apart.
///
/// The data is a run of blocks of [`data_bytes`](Self::data_bytes), and a second buffer has
/// [`check_bytes`](Self::check_bytes) for each. Strikes may hit either: see
/// [`for_words`](Self::for_words) and [`for_tiles`](Self::for_tiles). In an [`Outcome`], the cells
/// past a block's data bytes are those of its check word. As with a [`Scrubber`](crate::Scrubber),
/// no call allocates once it is built, and each takes a bounded time for a block.
///
/// ```
/// use burst_codes::DetachedScrubber;
///
/// let spec = "cyclic:shape=16x32:box=2x3:poly=0x20d75";
/// let mut scrubber = DetachedScrubber::for_tiles(spec, 64 << 10)?;
/// let mut data = [7; 640];
/// let mut checks = vec![0; 10 * scrubber.check_bytes()];
/// scrubber.protect(&data, &mut checks)?;
///
/// data[100] ^= 0b111;
/// checks[40] ^= 0b11;
/// assert_eq!(scrubber.scrub(&mut data, &mut checks, |_, _| {})?.corrected, 2);
/// assert_eq!(data, [7; 640]);
/// # Ok::<(), burst_codes::Error>(())
/// ```
pub struct DetachedScrubber {
    codec: BudgetedCodec,
    check_words: CheckWords,
    /// Gives the check bytes of many words at once.
    of_words: Option<Differences>,
    /// It shares the codec's matrix, and serves for sizes.
    code: Code,
}

impl DetachedScrubber {
    /// For a code whose data is whole bytes ahead of its check cells, such as (72,64).
    ///
    /// A word and its check word together are a codeword, so flips in either are corrected or
    /// detected as the code promises. With [`Doubles::Detect`](crate::Doubles), as with SEC-DED, no
    /// two flips in them are miscorrected. Heavier damage to a check word can change intact data.
    ///
    /// # Errors
    /// [`Error::Invalid`] for any other code, and as for [`Scrubber::new`](crate::Scrubber::new)
    /// and [`Code::check_writable`].
    pub fn for_words(spec: &str, budget: usize) -> Result<Self, Error> {
        let (codec, of_words) = BudgetedCodec::new(
            &spec.parse()?,
            budget,
            trailing_codeword_bytes,
            Differences::of_data,
        )?;
        let code = Code::of(codec.matrix.clone());
        code.check_writable()?;
        Ok(Self { check_words: CheckWords::trailing(&codec)?, codec, of_words, code })
    }

    /// For blocks in which every cell of the code's shape is data.
    ///
    /// The check word is the [syndrome](Code::syndrome) and two bytes that protect it. Up to three
    /// flips in it are repaired, and no four or five can make intact data change. A burst in a tile together
    /// with one or two flips in its check word is uncorrectable. More may be miscorrected.
    ///
    /// # Errors
    /// [`Error::Limit`] past 128 check bits, and as for [`Scrubber::new`](crate::Scrubber::new) and
    /// [`Code::check_writable`].
    pub fn for_tiles(spec: &str, budget: usize) -> Result<Self, Error> {
        let (codec, of_words) =
            BudgetedCodec::new(&spec.parse()?, budget, |_| Ok(0), |_, _, _| None)?;
        let code = Code::of(codec.matrix.clone());
        code.check_writable()?;
        Ok(Self { check_words: CheckWords::sealed(&codec)?, codec, of_words, code })
    }

    /// As [`Scrubber::code`](crate::Scrubber::code).
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// An upper bound on the bytes that it holds on the heap. It is within the budget.
    pub fn memory_usage(&self) -> usize {
        self.codec.memory_usage() + self.of_words.as_ref().map_or(0, Differences::memory_usage)
    }

    /// The bytes of data in a block. Bits past a tile's last cell are not protected.
    pub fn data_bytes(&self) -> usize {
        self.check_words.sizes.0
    }

    /// The bytes of a block's check word.
    pub fn check_bytes(&self) -> usize {
        self.check_words.sizes.1
    }

    /// Writes the check words of `data`, which is taken to be intact.
    ///
    /// # Errors
    /// [`Error::Length`] unless `data` is whole blocks, and `checks` has a check word for each.
    pub fn protect(&mut self, data: &[u8], checks: &mut [u8]) -> Result<(), Error> {
        self.count_blocks(data, checks)?;
        let (data_bytes, check_bytes) = self.check_words.sizes;
        for (data, check_word) in data.chunks(data_bytes).zip(checks.chunks_mut(check_bytes)) {
            self.check_words.write(&self.codec, data, check_word);
        }
        Ok(())
    }

    /// Says what [`DetachedScrubber::scrub`] would do.
    ///
    /// # Errors
    /// As for [`DetachedScrubber::protect`].
    pub fn check(
        &mut self,
        data: &[u8],
        checks: &[u8],
        mut on_damage: impl FnMut(usize, Outcome),
    ) -> Result<Tally, Error> {
        let all = 0..self.count_blocks(data, checks)?;
        Ok(self.find_damage([data, checks], all, |_, index, outcome| on_damage(index, outcome)))
    }

    /// Repairs data and check words, and tells `on_damage` the number and the outcome of each
    /// damaged block. It writes only the bytes that it repairs.
    ///
    /// # Errors
    /// As for [`DetachedScrubber::protect`].
    pub fn scrub(
        &mut self,
        data: &mut [u8],
        checks: &mut [u8],
        on_damage: impl FnMut(usize, Outcome),
    ) -> Result<Tally, Error> {
        let all = 0..self.count_blocks(data, checks)?;
        Ok(self.repair([data, checks], all, on_damage))
    }

    /// As [`Scrubber::scrub_slice`](crate::Scrubber::scrub_slice).
    ///
    /// # Errors
    /// As for [`DetachedScrubber::protect`].
    pub fn scrub_slice(
        &mut self,
        data: &mut [u8],
        checks: &mut [u8],
        next_block: &mut usize,
        most_blocks: usize,
        on_damage: impl FnMut(usize, Outcome),
    ) -> Result<Tally, Error> {
        let count = self.count_blocks(data, checks)?;
        let slice = take_slice(next_block, count, most_blocks);
        Ok(self.repair([data, checks], slice, on_damage))
    }

    /// Writes `bytes` at `offset` in `data`, and keeps the check words in step.
    ///
    /// It first scrubs the blocks that it touches. One that is uncorrectable stays so, unless one
    /// call writes all its bytes.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if the bytes pass the end of `data`, and as for [`DetachedScrubber::protect`].
    pub fn write(
        &mut self,
        data: &mut [u8],
        checks: &mut [u8],
        offset: usize,
        bytes: &[u8],
        on_damage: impl FnMut(usize, Outcome),
    ) -> Result<Tally, Error> {
        self.count_blocks(data, checks)?;
        let written = Error::check_range(offset, bytes.len(), data.len())?;
        let (data_bytes, check_bytes) = self.check_words.sizes;
        let first = offset / data_bytes;
        let touched =
            first..if bytes.is_empty() { first } else { written.end.div_ceil(data_bytes) };
        let tally = self.repair([data, checks], touched.clone(), on_damage);
        for block in touched {
            let part = offset.max(block * data_bytes)..written.end.min((block + 1) * data_bytes);
            let new = &bytes[part.start - offset..part.end - offset];
            if new.len() == data_bytes {
                self.protect(new, &mut checks[block * check_bytes..][..check_bytes])?;
            } else {
                self.update(checks, part.start, &data[part], new)?;
            }
        }
        data[written].copy_from_slice(bytes);
        Ok(tally)
    }

    /// Changes the check words for data at `offset` that goes from `old` to `new`.
    ///
    /// It reads no other data, and takes a step for each bit that changes. `old` must be what was
    /// last *written* there. A copy just read from memory may hold a flip, which the next scrub
    /// would then put into `new`; [`DetachedScrubber::write`] is safe from that.
    ///
    /// # Errors
    /// [`Error::Length`] unless `old` and `new` are equally long and `checks` is whole check words.
    /// [`Error::OutOfRange`] if the bytes pass the data that `checks` protects.
    pub fn update(
        &self,
        checks: &mut [u8],
        offset: usize,
        old: &[u8],
        new: &[u8],
    ) -> Result<(), Error> {
        let matrix = &*self.codec.matrix;
        let (data_bytes, check_bytes) = self.check_words.sizes;
        Error::check_length("the new data (in bytes)", old.len() as u64, new.len())?;
        let whole_words = checks.len().next_multiple_of(check_bytes);
        Error::check_length(CHECKS, whole_words as u64, checks.len())?;
        let protected = (checks.len() / check_bytes).saturating_mul(data_bytes);
        for (at, (old, new)) in
            Error::check_range(offset, old.len(), protected)?.zip(old.iter().zip(new))
        {
            let changed = matrix.bit_order().reflect((old ^ new).into());
            let first = 8 * (at % data_bytes) as u64;
            let cells = (first..matrix.cells().min(first + 8))
                .filter(|cell| changed >> (cell % 8) & 1 == 1);
            let rows = cells.fold(Bits::ZERO, |sum, cell| sum ^ self.codec.sum_of_columns(&[cell]));
            let check_word = &mut checks[at / data_bytes * check_bytes..][..check_bytes];
            self.check_words.add(matrix, &rows, check_word);
        }
        Ok(())
    }

    fn count_blocks(&self, data: &[u8], checks: &[u8]) -> Result<usize, Error> {
        let (data_bytes, check_bytes) = self.check_words.sizes;
        let count = data.len().div_ceil(data_bytes);
        Error::check_length("the data (in bytes)", count as u64 * data_bytes as u64, data.len())?;
        Error::check_length(CHECKS, count as u64 * check_bytes as u64, checks.len())?;
        Ok(count)
    }

    fn repair(
        &mut self,
        buffers: [&mut [u8]; 2],
        blocks: Range<usize>,
        mut on_damage: impl FnMut(usize, Outcome),
    ) -> Tally {
        let (data_bytes, check_bytes) = self.check_words.sizes;
        let order = self.code().bit_order();
        self.find_damage(buffers, blocks, |[data, checks], index, outcome| {
            if let Outcome::Corrected(burst) = &outcome {
                for &cell in burst.cells() {
                    match cell.checked_sub(8 * data_bytes as u64) {
                        None => order.flip(&mut data[index * data_bytes..], cell),
                        Some(cell) => order.flip(&mut checks[index * check_bytes..], cell),
                    }
                }
            }
            on_damage(index, outcome);
        })
    }

    /// `on_damage` gets the data and the check words too, so that it may repair them.
    fn find_damage<B: AsRef<[u8]>>(
        &mut self,
        mut buffers: [B; 2],
        blocks: Range<usize>,
        mut on_damage: impl FnMut(&mut [B; 2], usize, Outcome),
    ) -> Tally {
        let (data_bytes, check_bytes) = self.check_words.sizes;
        let mut tally = Tally { blocks: blocks.len() as u64, ..Tally::default() };
        let mut check_block = |buffers: &mut [B; 2], index: usize| {
            let data = &buffers[0].as_ref()[index * data_bytes..][..data_bytes];
            let check_word = &buffers[1].as_ref()[index * check_bytes..][..check_bytes];
            let outcome = self.check_words.check(&self.codec, data, check_word);
            match outcome {
                Outcome::Clean => return,
                Outcome::Corrected(_) => tally.corrected += 1,
                Outcome::Uncorrectable => tally.uncorrectable += 1,
            }
            on_damage(buffers, index, outcome);
        };
        let Some(of_words) = &self.of_words else {
            blocks.for_each(|index| check_block(&mut buffers, index));
            return tally;
        };
        let mut expected = Planes::ZERO;
        for batch in of_words.batches(blocks.len()) {
            let (first, count) = (blocks.start + batch.start, batch.len());
            let words = &buffers[0].as_ref()[first * data_bytes..];
            of_words.write(&self.codec, words, count, &mut [], &mut expected);
            let stored = &buffers[1].as_ref()[first * check_bytes..][..count * check_bytes];
            expected.add(stored, check_bytes);
            if expected.count_set(count) > 0 {
                let suspects = (0..count).filter(|&index| expected.get(index) != 0);
                suspects.for_each(|index| check_block(&mut buffers, first + index));
            }
        }
        tally
    }
}

const CHECKS: &str = "the buffer of check words (in bytes)";

impl fmt::Debug for DetachedScrubber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DetachedScrubber({})", self.code())
    }
}
