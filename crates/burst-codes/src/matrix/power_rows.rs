//! The rows of a matrix that are a CRC, for those who build their own decoder.

use super::Matrix;
use crate::linear::Bits;
use crate::spec::Parameters;
use alloc::vec::Vec;
use burst_fields::BinaryField;
use core::ops::Range;

/// Rows of the parity-check matrix in which the cell at `i` has `x^(strides · i)` modulo a polynomial.
///
/// ```
/// let code: burst_codes::Code = "cyclic:shape=72:model=linf:burst=2:poly=0x1e7".parse()?;
/// let powers = code.power_rows().unwrap();
/// assert_eq!((powers.rows, powers.modulus, powers.strides), (0..8, 0x1e7, vec![1]));
/// # Ok::<(), burst_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PowerRows {
    /// The first has the coefficients of `x^0`. Only spare rows follow the last.
    pub rows: Range<u32>,
    /// With its leading term.
    pub modulus: u128,
    /// In the order of the shape.
    pub strides: Vec<u64>,
}

impl Matrix {
    pub(crate) fn power_rows(&self) -> Option<PowerRows> {
        let layer = self.layers().geometric.first()?;
        let modulus = match &self.spec.parameters {
            Parameters::Table(_) => return None,
            // Its ring may carry the colours too.
            Parameters::Lattice(lattice) => BinaryField::new(lattice.degree).ok()?.modulus(),
            _ => layer.ring.modulus(),
        };
        let end = self.layers().rows() - self.spec.options.spare_bits;
        let start = end - modulus.ilog2();
        let is_kept = |row: &u32| !self.independent_rows(&Bits::unit(*row)).is_zero();
        let first = (0..start).filter(is_kept).count() as u32;
        (start..end).all(|row| is_kept(&row)).then(|| PowerRows {
            rows: first..first + modulus.ilog2(),
            modulus,
            strides: layer.strides.iter().rev().copied().collect(),
        })
    }
}
