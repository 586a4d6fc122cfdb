//! How the C holds the power rows: as the register of a CRC that has read one line.
//!
//! Each byte that is read divides it by `x^8`. Its coefficients lie where a block has its cells, so
//! that one loop serves both bit orders.

use crate::c::matrix::{PackedMatrix, Powers, sum_of};
use burst_codes::BitOrder;

pub(super) struct CrcRegister<'a> {
    pub(super) matrix: &'a PackedMatrix<'a>,
    pub(super) powers: &'a Powers,
    /// The bit of each coefficient while a line is read.
    bits_while_reading: Vec<u64>,
    /// The same afterwards, with no [gap](Self::gap).
    bits_after_line: Vec<u64>,
}

impl<'a> CrcRegister<'a> {
    pub(super) fn new(matrix: &'a PackedMatrix<'a>, powers: &'a Powers) -> Self {
        let degrees = 0..u64::from(powers.degree());
        let bits_while_reading: Vec<u64> =
            degrees.map(|degree| 1 << matrix.bit_in_memory(degree)).collect();
        let mut register = Self {
            matrix,
            powers,
            bits_after_line: bits_while_reading.clone(),
            bits_while_reading,
        };
        let (whole_bits, gap) = (register.whole_bits(), register.gap());
        register.bits_after_line[whole_bits as usize..].iter_mut().for_each(|bit| *bit >>= gap);
        register
    }

    /// The bits of its full bytes.
    pub(super) fn whole_bits(&self) -> u32 {
        self.powers.degree() / 8 * 8
    }

    /// The unused bits between its full bytes and its last coefficients.
    pub(super) fn gap(&self) -> u32 {
        match self.matrix.code.bit_order() {
            BitOrder::Lsb => 0,
            BitOrder::Msb => self.powers.degree().next_multiple_of(8) - self.powers.degree(),
        }
    }

    /// What it holds for a column with this power.
    pub(super) fn holding(&self, power: u64) -> u64 {
        let bits_read = self.powers.line_length().next_multiple_of(8);
        sum_of(&self.bits_after_line, self.powers.lowered(power, bits_read))
    }

    /// What each bit of its lowest byte has become after this many more bytes of a line.
    pub(super) fn feedback(&self, bytes: u64) -> Vec<u64> {
        let power = |cell| self.powers.lowered(self.powers.raised(1, cell), 8 * bytes);
        let image = |cell| sum_of(&self.bits_while_reading, power(cell));
        self.matrix.by_bit((0..8).map(image))
    }

    /// The image of each of its bits when it is multiplied by `x^exponent`.
    pub(super) fn times_power_of_x(&self, exponent: u64) -> Vec<u64> {
        let mut images = vec![0; self.bits_after_line.len()];
        for (degree, bit) in self.bits_after_line.iter().enumerate() {
            let product = self.powers.raised(1 << degree, exponent);
            images[bit.ilog2() as usize] = sum_of(&self.bits_after_line, product);
        }
        images
    }
}
