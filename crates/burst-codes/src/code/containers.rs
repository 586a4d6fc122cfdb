//! The calls on one block in other containers, which go through bytes.
//!
//! In a `bitvec` slice, bit `x` is cell `x`, whatever the slice's storage and order. An `ndarray`
//! array of `bool` may have any memory layout.

use super::Code;
use crate::{Error, Outcome, Syndrome};
use alloc::{format, vec, vec::Vec};
use bitvec::prelude::*;
use ndarray::{ArrayRef, Dimension};

const BLOCK: &str = "the block (in bits)";
const DATA: &str = "the data (in bits)";

type Cells = BitVec<u8, Lsb0>;

/// `bitvec` counts an eighth of what a `usize` does, which binds on 32-bit targets.
const MAX_CELLS: usize = BitSlice::<u8, Lsb0>::MAX_BITS;

fn store<'a>(elements: impl IntoIterator<Item = &'a mut bool>, cells: Cells) {
    elements.into_iter().zip(cells).for_each(|(element, cell)| *element = cell);
}

impl Code {
    /// Writes the codeword that holds `data` into `block`.
    ///
    /// # Errors
    /// [`Error::Length`] unless they have [`Code::data_bits`] and [`Code::cells`] bits, and as
    /// for [`Code::check_writable`].
    pub fn encode_bits<T: BitStore, O: BitOrder>(
        &self,
        data: &BitSlice<impl BitStore, impl BitOrder>,
        block: &mut BitSlice<T, O>,
    ) -> Result<(), Error> {
        Error::check_length(BLOCK, self.cells(), block.len())?;
        self.check_writable()?;
        let mut bytes = vec![0; self.block_bytes()];
        self.codec.encode_one(&self.to_bytes(DATA, self.data_bits(), data)?, &mut bytes);
        self.fill(block, bytes);
        Ok(())
    }

    /// Fills `data` from `block`, repaired where that is possible.
    ///
    /// # Errors
    /// For the lengths that [`Code::encode_bits`] refuses.
    pub fn decode_bits<T: BitStore, O: BitOrder>(
        &self,
        block: &BitSlice<T, O>,
        data: &mut BitSlice<impl BitStore, impl BitOrder>,
    ) -> Result<Outcome, Error> {
        Error::check_length(DATA, self.data_bits(), data.len())?;
        let mut bytes = vec![0; data.len().div_ceil(8)];
        let block = self.to_bytes(BLOCK, self.cells(), block)?;
        let outcome = self.codec.decode_one(&block, &mut bytes);
        self.fill(data, bytes);
        Ok(outcome)
    }

    /// [`Code::extract`] on bit slices.
    ///
    /// # Errors
    /// As for [`Code::decode_bits`].
    pub fn extract_bits<T: BitStore, O: BitOrder>(
        &self,
        block: &BitSlice<T, O>,
        data: &mut BitSlice<impl BitStore, impl BitOrder>,
    ) -> Result<(), Error> {
        Error::check_length(DATA, self.data_bits(), data.len())?;
        let mut bytes = vec![0; data.len().div_ceil(8)];
        self.codec.extract_stream(&self.to_bytes(BLOCK, self.cells(), block)?, &mut bytes);
        self.fill(data, bytes);
        Ok(())
    }

    /// Repairs a codeword in place.
    ///
    /// # Errors
    /// [`Error::Length`] unless `block` has [`Code::cells`] bits.
    pub fn repair_bits<T: BitStore, O: BitOrder>(
        &self,
        block: &mut BitSlice<T, O>,
    ) -> Result<Outcome, Error> {
        self.repair_bits_from(block, Syndrome::default())
    }

    /// [`Code::syndrome`] of a bit slice.
    ///
    /// # Errors
    /// [`Error::Length`] unless `array` has [`Code::cells`] bits.
    pub fn syndrome_bits<T: BitStore, O: BitOrder>(
        &self,
        array: &BitSlice<T, O>,
    ) -> Result<Syndrome, Error> {
        let rows = self.codec.syndrome(&self.to_bytes(BLOCK, self.cells(), array)?);
        Ok(self.matrix().independent_rows(&rows))
    }

    /// [`Code::repair_from`] on a bit slice. A flip in `check_word` can make it damage an intact array.
    ///
    /// # Errors
    /// [`Error::Length`] unless `array` has [`Code::cells`] bits.
    pub fn repair_bits_from<T: BitStore, O: BitOrder>(
        &self,
        array: &mut BitSlice<T, O>,
        check_word: Syndrome,
    ) -> Result<Outcome, Error> {
        let outcome = self.locate(self.syndrome_bits(array)? ^ check_word);
        if let Outcome::Corrected(burst) = &outcome {
            for &cell in burst.cells() {
                let flipped = !array[cell as usize];
                array.set(cell as usize, flipped);
            }
        }
        Ok(outcome)
    }

    /// The cells as bytes in the code's bit order.
    fn to_bytes<T: BitStore, O: BitOrder>(
        &self,
        what: &'static str,
        length: u64,
        bits: &BitSlice<T, O>,
    ) -> Result<Vec<u8>, Error> {
        Error::check_length(what, length, bits.len())?;
        let mut bytes = vec![0; bits.len().div_ceil(8)];
        bytes.view_bits_mut::<Lsb0>()[..bits.len()].clone_from_bitslice(bits);
        self.bit_order().reflect_all(&mut bytes);
        Ok(bytes)
    }

    fn fill<T: BitStore, O: BitOrder>(&self, bits: &mut BitSlice<T, O>, mut bytes: Vec<u8>) {
        self.bit_order().reflect_all(&mut bytes);
        bits.clone_from_bitslice(&bytes.view_bits::<Lsb0>()[..bits.len()]);
    }

    fn cells_of<D: Dimension>(&self, array: &ArrayRef<bool, D>) -> Result<Cells, Error> {
        if array.shape().iter().map(|&length| length as u64).ne(self.shape().lengths()) {
            let reason =
                format!("its shape is {:?}, but the code's is {}", array.shape(), self.shape());
            return Err(Error::invalid("array", reason));
        }
        Error::check_limit("the number of cells of an array", array.len(), MAX_CELLS)?;
        Ok(array.iter().collect())
    }

    /// Writes the codeword that holds `data` into `block`.
    ///
    /// # Errors
    /// Unless `data` has [`Code::data_bits`] elements and `block` has the code's shape, and as for
    /// [`Code::check_writable`].
    pub fn encode_array<D: Dimension>(
        &self,
        data: &[bool],
        block: &mut ArrayRef<bool, D>,
    ) -> Result<(), Error> {
        let mut cells = self.cells_of(block)?;
        self.encode_bits(&data.iter().collect::<Cells>(), &mut cells)?;
        store(block, cells);
        Ok(())
    }

    /// Fills `data` from `block`, repaired where that is possible.
    ///
    /// # Errors
    /// For the sizes that [`Code::encode_array`] refuses.
    pub fn decode_array<D: Dimension>(
        &self,
        block: &ArrayRef<bool, D>,
        data: &mut [bool],
    ) -> Result<Outcome, Error> {
        let mut bits = Cells::repeat(false, data.len());
        let outcome = self.decode_bits(&self.cells_of(block)?, &mut bits)?;
        store(data, bits);
        Ok(outcome)
    }

    /// [`Code::extract`] on an array.
    ///
    /// # Errors
    /// As for [`Code::decode_array`].
    pub fn extract_array<D: Dimension>(
        &self,
        block: &ArrayRef<bool, D>,
        data: &mut [bool],
    ) -> Result<(), Error> {
        let mut bits = Cells::repeat(false, data.len());
        self.extract_bits(&self.cells_of(block)?, &mut bits)?;
        store(data, bits);
        Ok(())
    }

    /// Repairs a codeword in place.
    ///
    /// # Errors
    /// Unless `block` has the code's shape.
    pub fn repair_array<D: Dimension>(
        &self,
        block: &mut ArrayRef<bool, D>,
    ) -> Result<Outcome, Error> {
        self.repair_array_from(block, Syndrome::default())
    }

    /// [`Code::syndrome`] of an array.
    ///
    /// # Errors
    /// Unless `array` has the code's shape.
    pub fn syndrome_array<D: Dimension>(
        &self,
        array: &ArrayRef<bool, D>,
    ) -> Result<Syndrome, Error> {
        self.syndrome_bits(&self.cells_of(array)?)
    }

    /// [`Code::repair_from`] on an array. A flip in `check_word` can make it damage an intact array.
    ///
    /// # Errors
    /// Unless `array` has the code's shape.
    pub fn repair_array_from<D: Dimension>(
        &self,
        array: &mut ArrayRef<bool, D>,
        check_word: Syndrome,
    ) -> Result<Outcome, Error> {
        let mut cells = self.cells_of(array)?;
        let outcome = self.repair_bits_from(&mut cells, check_word)?;
        store(array, cells);
        Ok(outcome)
    }
}
