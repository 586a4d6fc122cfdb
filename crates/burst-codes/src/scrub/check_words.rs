//! The check word of one block of data that lies apart from it.

use super::seal::{MOST_SYNDROME_BITS, SEAL_BYTES, Seal, Verdict};
use crate::codec::BudgetedCodec;
use crate::linear::Bits;
use crate::matrix::Matrix;
use crate::{BitOrder, Burst, Error, Outcome, Syndrome};
use alloc::{format, vec, vec::Vec};

pub(super) struct CheckWords {
    /// The bytes of a block's data, and of its check word.
    pub(super) sizes: (usize, usize),
    format: Format,
    scratch: Vec<u8>,
}

enum Format {
    /// The end of a codeword whose start is the data. The two are put together in `codeword`.
    Trailing { codeword: Vec<u8> },
    /// The sealed syndrome of a whole array.
    Sealed(Seal),
}

/// The bytes of a codeword, if it is whole bytes of data and then the check cells.
pub(super) fn trailing_codeword_bytes(matrix: &Matrix) -> Result<usize, Error> {
    let refuse = |reason| Err(Error::invalid("code for words with their check bits apart", reason));
    let (bits, first_check) = (matrix.layout.data_bits, matrix.layout.check_cells[0]);
    if !bits.is_multiple_of(8) {
        return refuse(format!("its {bits} data bits are not whole bytes"));
    }
    if first_check < bits {
        return refuse(format!(
            "cell {first_check} is a check cell, but all must follow the data, as they do in the `cyclic` construction"
        ));
    }
    Ok(matrix.block_bytes())
}

impl CheckWords {
    pub(super) fn trailing(codec: &BudgetedCodec) -> Result<Self, Error> {
        let codeword = vec![0; trailing_codeword_bytes(&codec.matrix)?];
        let data_bytes = codec.matrix.layout.data_bits as usize / 8;
        let sizes = (data_bytes, codeword.len() - data_bytes);
        let scratch = vec![0; codec.engine().scratch_bytes()];
        Ok(Self { sizes, format: Format::Trailing { codeword }, scratch })
    }

    pub(super) fn sealed(codec: &BudgetedCodec) -> Result<Self, Error> {
        let check_bits = codec.matrix.check_bits();
        let what = "the number of check bits of a tile with its check word apart";
        Error::check_limit(what, check_bits, MOST_SYNDROME_BITS)?;
        let sizes = (codec.matrix.block_bytes(), check_bits.div_ceil(8) as usize + SEAL_BYTES);
        let scratch = vec![0; codec.engine().scratch_bytes()];
        Ok(Self { sizes, format: Format::Sealed(Seal::new()), scratch })
    }

    pub(super) fn write(&mut self, codec: &BudgetedCodec, data: &[u8], check_word: &mut [u8]) {
        match self.format {
            Format::Trailing { .. } => check_word.fill(0),
            Format::Sealed(_) => Seal::reset(check_word),
        }
        let rows = self.syndrome(codec, data, check_word);
        self.add(&codec.matrix, &rows, check_word);
    }

    /// Updates a check word for flips in the data whose columns add up to `rows`.
    pub(super) fn add(&self, matrix: &Matrix, rows: &Bits, check_word: &mut [u8]) {
        match &self.format {
            Format::Trailing { .. } => {
                let flips = matrix.checks_for(rows);
                for (at, byte) in (0..).zip(check_word) {
                    *byte ^= matrix.bit_order().reflect(flips.field(8 * at, 8)) as u8;
                }
            }
            Format::Sealed(seal) => seal.add(&matrix.independent_rows(rows).0, check_word),
        }
    }

    /// The cells of the outcome count on from the data's bytes into the check word's.
    pub(super) fn check(
        &mut self,
        codec: &BudgetedCodec,
        data: &[u8],
        check_word: &[u8],
    ) -> Outcome {
        let rows = self.syndrome(codec, data, check_word);
        let Format::Sealed(seal) = &self.format else { return codec.outcome(&rows) };
        let mut longest = [0; MOST_SYNDROME_BITS as usize / 8 + SEAL_BYTES];
        let difference = &mut longest[..check_word.len()];
        Seal::reset(difference);
        seal.add(&codec.matrix.independent_rows(&rows).0, difference);
        if difference == check_word {
            return Outcome::Clean;
        }
        difference.iter_mut().zip(check_word).for_each(|(byte, stored)| *byte ^= stored);
        match seal.judge(difference) {
            Verdict::Data(syndrome) => codec.locate(Syndrome(syndrome)),
            Verdict::CheckWord => {
                let first = 8 * data.len() as u64;
                Outcome::Corrected(set_cells(codec.matrix.bit_order(), difference, first))
            }
            Verdict::Lost => Outcome::Uncorrectable,
        }
    }

    /// All rows of the syndrome: of the codeword, or of the tile alone.
    fn syndrome(&mut self, codec: &BudgetedCodec, data: &[u8], check_word: &[u8]) -> Bits {
        let Format::Trailing { codeword } = &mut self.format else {
            return codec.syndrome_with(data, &mut self.scratch);
        };
        let (start, end) = codeword.split_at_mut(data.len());
        start.copy_from_slice(data);
        end.copy_from_slice(check_word);
        codec.syndrome_with(codeword, &mut self.scratch)
    }
}

/// The few cells that are set in `bytes`, whose first cell has the number `first`.
fn set_cells(order: BitOrder, bytes: &[u8], first: u64) -> Burst {
    let is_set = |&cell: &u64| bytes[cell as usize / 8] >> (order.mirror(cell) % 8) & 1 == 1;
    Burst((0..8 * bytes.len() as u64).filter(is_set).map(|cell| first + cell).collect())
}
