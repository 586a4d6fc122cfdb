//! The calls on bytes: one block, and then data of any length as many blocks.

use super::Code;
use crate::engine::{Restride, bits};
use crate::{Error, Outcome, Syndrome, Tally};
use alloc::vec;
use num_integer::Integer;

impl Code {
    /// Writes the codeword that holds `data`, filled up with zeros, into `block`.
    ///
    /// # Errors
    /// [`Error::Length`] unless `block` has [`Code::block_bytes`]. [`Error::DataTooLong`] if `data`
    /// has more bytes than [`Code::data_bits`] need, or a set bit past them. And as for
    /// [`Code::check_writable`].
    pub fn encode(&self, data: &[u8], block: &mut [u8]) -> Result<(), Error> {
        self.check_sizes(block, data)?;
        self.check_writable()?;
        let bits = self.data_bits() as usize;
        let padding = !self.bit_order().first_cells(bits % 8);
        if data.get(bits / 8).is_some_and(|last| last & padding != 0) {
            return Err(Error::DataTooLong(self.data_bits()));
        }
        self.codec.encode_one(data, block);
        Ok(())
    }

    /// Fills `data` with the first data bits of `block`, repaired where that is possible.
    ///
    /// # Errors
    /// For the lengths that [`Code::encode`] refuses.
    pub fn decode(&self, block: &[u8], data: &mut [u8]) -> Result<Outcome, Error> {
        self.check_sizes(block, data)?;
        Ok(self.codec.decode_one(block, data))
    }

    /// Fills `data` with the first data bits of `block`, neither checked nor repaired.
    ///
    /// It is for a block that [`Code::repair`] has seen, or that is beyond repair.
    ///
    /// # Errors
    /// As for [`Code::decode`].
    pub fn extract(&self, block: &[u8], data: &mut [u8]) -> Result<(), Error> {
        self.check_sizes(block, data)?;
        self.codec.extract_stream(block, data);
        Ok(())
    }

    /// Says what [`Code::repair`] would do.
    ///
    /// # Errors
    /// [`Error::Length`] unless `block` has [`Code::block_bytes`].
    pub fn check(&self, block: &[u8]) -> Result<Outcome, Error> {
        self.check_sizes(block, &[])?;
        Ok(self.codec.outcome(&self.codec.syndrome(block)))
    }

    /// Repairs a codeword in place.
    ///
    /// # Errors
    /// [`Error::Length`] unless `block` has [`Code::block_bytes`].
    pub fn repair(&self, block: &mut [u8]) -> Result<Outcome, Error> {
        let outcome = self.check(block)?;
        Ok(outcome.applied_to(block, self.bit_order()))
    }

    /// The syndrome of any array: zero for a codeword.
    ///
    /// Keep it as the *check word* of an array that has no room for check bits, and
    /// [`Code::repair_from`] repairs the array later. The check word itself is not protected: a
    /// flip in it can look like a burst, and good data is then changed. Where strikes can reach the
    /// check words, take a [`DetachedScrubber`](crate::DetachedScrubber).
    ///
    /// ```
    /// use burst_codes::{Code, Model};
    ///
    /// let code = Code::new("8x32".parse()?, Model::Linf(2))?;
    /// let mut memory = *b"thirty-two bytes, none to spare.";
    /// let check_word = code.syndrome(&memory)?;
    /// memory[5] ^= 0b0110;
    /// let _outcome = code.repair_from(&mut memory, check_word)?;
    /// assert_eq!(&memory, b"thirty-two bytes, none to spare.");
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Length`] unless `array` has [`Code::block_bytes`].
    pub fn syndrome(&self, array: &[u8]) -> Result<Syndrome, Error> {
        self.check_sizes(array, &[])?;
        Ok(self.matrix().independent_rows(&self.codec.syndrome(array)))
    }

    /// Repairs `array` in place, so that its [`Code::syndrome`] is `check_word` again.
    ///
    /// **It trusts `check_word`.** One flip there can make it damage an intact array and report
    /// [`Outcome::Corrected`]. A [`DetachedScrubber`](crate::DetachedScrubber) survives such flips.
    ///
    /// # Errors
    /// [`Error::Length`] unless `array` has [`Code::block_bytes`].
    pub fn repair_from(&self, array: &mut [u8], check_word: Syndrome) -> Result<Outcome, Error> {
        let outcome = self.locate(self.syndrome(array)? ^ check_word);
        Ok(outcome.applied_to(array, self.bit_order()))
    }

    #[inline]
    fn check_sizes(&self, block: &[u8], data: &[u8]) -> Result<(), Error> {
        Error::check_length("the block (in bytes)", self.cells().div_ceil(8), block.len())?;
        self.matrix().check_block_fits()?;
        if data.len() as u64 > self.data_bits().div_ceil(8) {
            return Err(Error::DataTooLong(self.data_bits()));
        }
        Ok(())
    }

    /// The blocks that hold `data_bytes` bytes, taken as one stream of bits.
    pub fn block_count(&self, data_bytes: usize) -> usize {
        usize::try_from((8 * data_bytes as u128).div_ceil(self.data_bits().into()))
            .unwrap_or(usize::MAX)
    }

    /// The bytes that [`Code::encode_blocks`] makes of `data_bytes` bytes.
    pub fn encoded_len(&self, data_bytes: usize) -> usize {
        self.block_count(data_bytes).saturating_mul(self.block_bytes())
    }

    /// How many blocks to take at a time from a long stream: about `bytes` of them, in a number
    /// whose data is whole bytes. Encoding it in such chunks gives what one call would.
    #[doc(hidden)]
    pub fn blocks_per_chunk(&self, bytes: usize) -> usize {
        let for_whole_bytes = 8 / self.data_bits().gcd(&8) as usize;
        (bytes / self.block_bytes()).max(1).next_multiple_of(for_whole_bytes)
    }

    /// Encodes `data` as one stream of bits, the last block filled up with zeros.
    ///
    /// ```
    /// use burst_codes::{Code, Model};
    ///
    /// let code = Code::new("16x16".parse()?, Model::Linf(2))?;
    /// let data = [7; 1000];
    /// let mut blocks = vec![0; code.encoded_len(data.len())];
    /// code.encode_blocks(&data, &mut blocks)?;
    /// blocks[100] ^= 0b11;
    /// let mut restored = [0; 1000];
    /// assert_eq!(code.decode_blocks(&blocks, &mut restored)?.corrected, 1);
    /// assert_eq!(restored, data);
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Length`] unless `blocks` has [`Code::encoded_len`], and as for [`Code::check_writable`].
    pub fn encode_blocks(&self, data: &[u8], blocks: &mut [u8]) -> Result<(), Error> {
        self.check_writable()?;
        self.check_blocks_length(self.encoded_len(data.len()), blocks)?;
        self.codec.encode_many(data, blocks);
        Ok(())
    }

    /// Undoes [`Code::encode_blocks`], repairing the data. Uncorrectable blocks give their bits as they are.
    ///
    /// # Errors
    /// [`Error::Length`] unless `blocks` has the [`Code::encoded_len`] of `data`.
    pub fn decode_blocks(&self, blocks: &[u8], data: &mut [u8]) -> Result<Tally, Error> {
        self.check_blocks_length(self.encoded_len(data.len()), blocks)?;
        Ok(self.codec.decode_many(blocks, data))
    }

    /// Like [`Code::decode_blocks`], but the data is neither checked nor repaired.
    ///
    /// # Errors
    /// [`Error::Length`] unless `blocks` has the [`Code::encoded_len`] of `data`.
    pub fn extract_blocks(&self, blocks: &[u8], data: &mut [u8]) -> Result<(), Error> {
        self.check_blocks_length(self.encoded_len(data.len()), blocks)?;
        self.codec.extract_stream(blocks, data);
        Ok(())
    }

    /// Counts the damaged blocks, and tells `on_damage` the number and the outcome of each.
    ///
    /// # Errors
    /// [`Error::Length`] unless `blocks` is a whole number of blocks.
    pub fn check_blocks(
        &self,
        blocks: &[u8],
        on_damage: impl FnMut(usize, Outcome),
    ) -> Result<Tally, Error> {
        self.check_whole_blocks(blocks)?;
        Ok(self.codec.check_many(blocks, on_damage))
    }

    /// The bytes that [`Code::encode_packed`] makes of `data_bytes` bytes.
    pub fn packed_len(&self, data_bytes: usize) -> usize {
        let bits = self.block_count(data_bytes) as u128 * u128::from(self.cells());
        usize::try_from(bits.div_ceil(8)).unwrap_or(usize::MAX)
    }

    /// Like [`Code::encode_blocks`], but each block starts at the very next bit, not at a byte.
    ///
    /// # Errors
    /// [`Error::Length`] unless `packed` has [`Code::packed_len`], and as for [`Code::check_writable`].
    pub fn encode_packed(&self, data: &[u8], packed: &mut [u8]) -> Result<(), Error> {
        self.check_writable()?;
        self.check_blocks_length(self.packed_len(data.len()), packed)?;
        if self.cells().is_multiple_of(8) || data.is_empty() {
            return self.encode_blocks(data, packed);
        }
        let mut blocks = vec![0; self.encoded_len(data.len())];
        self.codec.encode_many(data, &mut blocks);
        let (count, order) = (self.block_count(data.len()), self.bit_order());
        let steps =
            Restride { to_step: self.cells() as usize, from_step: 8 * self.block_bytes(), order };
        bits::restride(&self.codec.kernels, packed, &blocks, &steps, count);
        bits::clear_from(order, packed, count as u64 * self.cells());
        Ok(())
    }

    /// Undoes [`Code::encode_packed`], as [`Code::decode_blocks`] does.
    ///
    /// # Errors
    /// [`Error::Length`] unless `packed` has the [`Code::packed_len`] of `data`.
    pub fn decode_packed(&self, packed: &[u8], data: &mut [u8]) -> Result<Tally, Error> {
        self.check_blocks_length(self.packed_len(data.len()), packed)?;
        if self.cells().is_multiple_of(8) || data.is_empty() {
            return self.decode_blocks(packed, data);
        }
        let mut blocks = vec![0; self.encoded_len(data.len())];
        let (count, order) = (self.block_count(data.len()), self.bit_order());
        let steps =
            Restride { to_step: 8 * self.block_bytes(), from_step: self.cells() as usize, order };
        bits::restride(&self.codec.kernels, &mut blocks, packed, &steps, count);
        Ok(self.codec.decode_many(&blocks, data))
    }

    pub(crate) fn check_whole_blocks(&self, blocks: &[u8]) -> Result<(), Error> {
        self.check_blocks_length(blocks.len().next_multiple_of(self.block_bytes()), blocks)
    }

    pub(crate) fn check_blocks_length(&self, expected: usize, blocks: &[u8]) -> Result<(), Error> {
        Error::check_length("the buffer of blocks (in bytes)", expected as u64, blocks.len())?;
        if blocks.is_empty() { Ok(()) } else { self.matrix().check_block_fits() }
    }
}
