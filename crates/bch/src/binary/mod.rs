//! The binary code on bit slices: what it is, and how it is built.

mod codeword;
mod evaluator;
mod locate;
mod syndrome;
mod words;

pub use locate::Errors;
pub use syndrome::Syndrome;

use crate::Error;
use alloc::{vec, vec::Vec};
use burst_fields::gf2::Basis;
use burst_fields::{BinaryField, Field};
use evaluator::Evaluator;
use locate::Tables;
use once_cell::race::OnceBox;

/// The binary BCH code that corrects two errors, shortened to any length.
///
/// Position `i` has a *locator* `y` in GF(2^a), the smallest field with room for all of them.
/// The plain code has the column `(y, y^3)` with `y = beta^i`. The extended code has the column
/// `(1, y, y^3)`, where `y` is the element named by the integer `i`, and also detects three errors.
///
/// ```
/// use burst_bch::{BinaryBch, Errors, bitvec::prelude::*};
///
/// let code = BinaryBch::new(15)?;
/// let mut word = bitvec![0; 15];
/// code.encode(bits![1, 0, 1, 1, 0, 0, 1], &mut word)?;
/// for position in [2, 11] {
///     let flipped = !word[position];
///     word.set(position, flipped);
/// }
/// assert_eq!(code.decode(&mut word)?, Errors::Two([2, 11]));
/// assert_eq!(code.data(&word)?, bits![1, 0, 1, 1, 0, 0, 1]);
/// # Ok::<(), burst_bch::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BinaryBch {
    length: u64,
    extended: bool,
    field: BinaryField,
    /// They evaluate at `beta` and `beta^3`, which give the plain code's syndrome.
    evaluators: [Evaluator; 2],
    /// Ascending.
    check_positions: Vec<u64>,
    /// The columns of the check positions.
    basis: Basis<3>,
    /// Built at the first error, since encoding and planning need none.
    tables: OnceBox<Tables>,
}

#[derive(PartialEq)]
enum Variant {
    Plain,
    Extended,
}

impl BinaryBch {
    /// The plain code, over the smallest field with `2^a > length`.
    ///
    /// # Errors
    /// [`Error::Empty`] for length 0.
    pub fn new(length: u64) -> Result<Self, Error> {
        Self::build(length, length.checked_ilog2().ok_or(Error::Empty)? + 1, Variant::Plain)
    }

    /// The extended code, over the smallest field with `2^a >= length`.
    ///
    /// # Errors
    /// [`Error::Empty`] for length 0.
    pub fn extended(length: u64) -> Result<Self, Error> {
        let last = length.checked_sub(1).ok_or(Error::Empty)?;
        Self::build(length, last.max(1).ilog2() + 1, Variant::Extended)
    }

    /// The plain or the extended code, whichever has fewer check bits; the plain one in a tie.
    ///
    /// # Errors
    /// [`Error::Empty`] for length 0.
    pub fn with_fewest_checks(length: u64) -> Result<Self, Error> {
        Ok(core::cmp::min_by_key(Self::new(length)?, Self::extended(length)?, Self::check_bits))
    }

    fn build(length: u64, degree: u32, variant: Variant) -> Result<Self, Error> {
        let field = BinaryField::new(degree)?;
        let evaluator = |power| Evaluator::new(field, field.exp(power));
        let mut code = Self {
            length,
            extended: variant == Variant::Extended,
            field,
            evaluators: [evaluator(1)?, evaluator(3)?],
            check_positions: Vec::new(),
            basis: Basis::default(),
            tables: OnceBox::new(),
        };
        for position in code.spanning_positions() {
            if code.basis.insert(code.column(position).to_vector()) {
                code.check_positions.push(position);
            }
        }
        Ok(code)
    }

    /// A few positions, ascending, whose columns span all others.
    fn spanning_positions(&self) -> Vec<u64> {
        let degree = self.field.degree();
        if !self.extended {
            // The columns obey a recurrence of order 2a.
            return (self.length.saturating_sub(2 * u64::from(degree))..self.length).collect();
        }
        // The columns are quadratic in the bits of the position, so up to two set bits will do.
        let mut positions = vec![0];
        for high in 0..degree {
            positions.push(1 << high);
            positions.extend((0..high).map(|low| 1 << high | 1 << low));
        }
        positions.retain(|&position| position < self.length);
        positions
    }

    /// The number of positions.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The field of the locators.
    #[inline]
    pub fn field(&self) -> &BinaryField {
        &self.field
    }

    /// The rank of the parity-check matrix.
    pub fn check_bits(&self) -> usize {
        self.check_positions.len()
    }

    /// The number of data bits in a codeword.
    pub fn data_bits(&self) -> u64 {
        self.length - self.check_bits() as u64
    }

    /// The positions that hold check bits, ascending. The data fill the others in order.
    pub fn check_positions(&self) -> &[u64] {
        &self.check_positions
    }
}
