//! The scrubber of whole codewords.

use super::take_slice;
use crate::codec::{BudgetedCodec, Checker};
use crate::{Code, Error, Outcome, Tally};
use alloc::{vec, vec::Vec};
use core::fmt;

/// Checks and repairs codewords in place, within a budget of memory.
///
/// After [`new`](Self::new) no call allocates, and each takes a time that is bounded by the number
/// of its blocks. The blocks are those of [`Code::encode_blocks`], in the spec's bit order. Where
/// the data must stay as it is, take a [`DetachedScrubber`](crate::DetachedScrubber).
///
/// ```
/// use burst_codes::Scrubber;
///
/// let spec = "cyclic:shape=64x64:model=linf:burst=3:poly=0x2c395";
/// let mut scrubber = Scrubber::new(spec, 64 << 10)?;
/// let data = [7; 5000];
/// let mut memory = vec![0; scrubber.code().encoded_len(data.len())];
/// scrubber.encode(&data, &mut memory)?;
///
/// memory[600] ^= 0b101;
/// let tally = scrubber.scrub(&mut memory, |block, outcome| println!("{block}: {outcome:?}"))?;
/// assert_eq!((tally.blocks, tally.corrected, tally.uncorrectable), (10, 1, 0));
/// # Ok::<(), burst_codes::Error>(())
/// ```
pub struct Scrubber {
    codec: BudgetedCodec,
    checker: Option<Checker>,
    scratch: Vec<u8>,
    /// It shares the codec's matrix, and serves for sizes and checks of lengths.
    code: Code,
}

impl Scrubber {
    /// Builds the code of a [spec](Code::spec) with tables of at most `budget` bytes.
    ///
    /// A smaller budget gives the same results more slowly. Building any code may briefly take more:
    /// the budget bounds what is kept.
    ///
    /// # Errors
    /// [`Error::Budget`] with the least that would do, [`Error::NotApplicable`] for the few `lee`
    /// codes whose decoder allocates, and as for parsing a [`Code`].
    pub fn new(spec: &str, budget: usize) -> Result<Self, Error> {
        let (codec, checker) = BudgetedCodec::new(&spec.parse()?, budget, |_| Ok(0), Checker::new)?;
        let scratch = vec![0; codec.engine().scratch_bytes()];
        Ok(Self { code: Code::of(codec.matrix.clone()), codec, checker, scratch })
    }

    /// The code, for its sizes and geometry. Its own calls that encode or decode build their own tables,
    /// outside the budget.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// An upper bound on the bytes that it holds on the heap. It is within the budget.
    pub fn memory_usage(&self) -> usize {
        self.codec.memory_usage() + self.checker.as_ref().map_or(0, Checker::memory_usage)
    }

    /// [`Code::encode_blocks`], one block after the other.
    ///
    /// # Errors
    /// As for [`Code::encode_blocks`].
    pub fn encode(&mut self, data: &[u8], blocks: &mut [u8]) -> Result<(), Error> {
        self.code.check_writable()?;
        self.code.check_blocks_length(self.code.encoded_len(data.len()), blocks)?;
        self.codec.encode_stream(data, blocks, 0, &mut self.scratch);
        Ok(())
    }

    /// [`Code::decode_blocks`], one block after the other.
    ///
    /// # Errors
    /// As for [`Code::decode_blocks`].
    pub fn decode(&mut self, blocks: &[u8], data: &mut [u8]) -> Result<Tally, Error> {
        self.code.check_blocks_length(self.code.encoded_len(data.len()), blocks)?;
        Ok(self.codec.decode_stream(blocks, data, 0, &mut self.scratch, |_| {}))
    }

    /// Says what [`Scrubber::scrub`] would do.
    ///
    /// # Errors
    /// As for [`Scrubber::scrub`].
    pub fn check(
        &mut self,
        blocks: &[u8],
        mut on_damage: impl FnMut(usize, Outcome),
    ) -> Result<Tally, Error> {
        self.code.check_whole_blocks(blocks)?;
        let report = |_: &mut _, index, outcome| on_damage(index, outcome);
        Ok(self.codec.check_with(self.checker.as_ref(), blocks, &mut self.scratch, report))
    }

    /// Repairs all `blocks`, and tells `on_damage` the number and the outcome of each damaged one.
    ///
    /// It writes only the bytes that it repairs.
    ///
    /// # Errors
    /// [`Error::Length`] unless `blocks` is a whole number of blocks.
    pub fn scrub(
        &mut self,
        blocks: &mut [u8],
        mut on_damage: impl FnMut(usize, Outcome),
    ) -> Result<Tally, Error> {
        self.code.check_whole_blocks(blocks)?;
        let (size, order) = (self.code.block_bytes(), self.code.bit_order());
        let repair = |blocks: &mut &mut [u8], index, outcome: Outcome| {
            on_damage(index, outcome.applied_to(&mut blocks[index * size..], order))
        };
        Ok(self.codec.check_with(self.checker.as_ref(), blocks, &mut self.scratch, repair))
    }

    /// [`Scrubber::scrub`] on up to `most_blocks` of `blocks`, from `next_block`, which it moves on.
    ///
    /// Keep a `next_block` for each memory. A slice stops at the end of `blocks`, and then sets it to 0;
    /// one past the end counts as 0. Blocks are numbered from the start of `blocks`.
    ///
    /// # Errors
    /// As for [`Scrubber::scrub`].
    pub fn scrub_slice(
        &mut self,
        blocks: &mut [u8],
        next_block: &mut usize,
        most_blocks: usize,
        mut on_damage: impl FnMut(usize, Outcome),
    ) -> Result<Tally, Error> {
        self.code().check_whole_blocks(blocks)?;
        let size = self.code().block_bytes();
        let slice = take_slice(next_block, blocks.len() / size, most_blocks);
        let blocks = &mut blocks[slice.start * size..slice.end * size];
        self.scrub(blocks, |index, outcome| on_damage(slice.start + index, outcome))
    }
}

impl fmt::Debug for Scrubber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Scrubber({})", self.code())
    }
}
