//! The binary code on bit slices: what it is, and how it is built.

mod codeword;
mod evaluator;
mod locate;
mod syndrome;
mod words;

pub use locate::Errors;
pub use syndrome::Syndrome;

use crate::{Error, Format};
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
/// [`BinaryBch::with_format`] builds the plain code with another field or order of bits, such as
/// those of POCSAG and DVB-T.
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
    locators: Locators,
    field: BinaryField,
    /// They evaluate at `beta` and `beta^3`, which give the plain code's syndrome.
    evaluators: [Evaluator; 2],
    /// The syndrome of a word of zeros, which is not zero if a word of ones is a codeword.
    offset: Syndrome,
    /// Ascending.
    check_positions: Vec<u64>,
    /// The columns of the check positions.
    basis: Basis<3>,
    /// Built at the first error, since encoding and planning need none.
    tables: OnceBox<Tables>,
}

/// The locator of position `i`.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Locators {
    /// The element named by the integer `i`, in the extended code.
    Integers,
    /// `beta^i`.
    Ascending,
    /// `beta^(length - 1 - i)`.
    Descending,
}

impl BinaryBch {
    /// The plain code, over the smallest field with `2^a > length`.
    ///
    /// # Errors
    /// [`Error::Empty`] for length 0.
    pub fn new(length: u64) -> Result<Self, Error> {
        Self::with_format(length, Format::new())
    }

    /// The plain code in the given [`Format`], whose page has examples.
    ///
    /// With [`Format::msb_first`], position `i` has the locator `beta^(length - 1 - i)`.
    ///
    /// # Errors
    /// [`Error::Empty`] for length 0. For a bad modulus, [`Error::ModulusDegree`] unless its degree
    /// is 1 to 64, [`Error::ModulusReducible`], [`Error::ModulusNotPrimitive`] or
    /// [`Error::ModulusTooSmall`].
    pub fn with_format(length: u64, format: Format) -> Result<Self, Error> {
        let field = format.field(length)?;
        let locators = if format.msb_first { Locators::Descending } else { Locators::Ascending };
        // The columns obey a recurrence of order 2a, so any 2a neighbours span all others.
        let span = length.min(2 * u64::from(field.degree()));
        let start = if format.checks_first { 0 } else { length - span };
        let mut code = Self::build(length, field, locators, start..start + span)?;
        if format.erased_is_codeword {
            code.offset = code.sum_of_all_plain_columns();
        }
        Ok(code)
    }

    /// The extended code, over the smallest field with `2^a >= length`.
    ///
    /// # Errors
    /// [`Error::Empty`] for length 0.
    pub fn extended(length: u64) -> Result<Self, Error> {
        let last = length.checked_sub(1).ok_or(Error::Empty)?;
        let degree = last.max(1).ilog2() + 1;
        // The columns are quadratic in the bits of the position, so up to two set bits will do.
        let mut spanning = vec![0];
        for high in 0..degree {
            spanning.push(1 << high);
            spanning.extend((0..high).map(|low| 1 << high | 1 << low));
        }
        spanning.retain(|&position| position < length);
        Self::build(length, BinaryField::new(degree)?, Locators::Integers, spanning)
    }

    /// The plain or the extended code, whichever has fewer check bits; the plain one in a tie.
    ///
    /// # Errors
    /// [`Error::Empty`] for length 0.
    pub fn with_fewest_checks(length: u64) -> Result<Self, Error> {
        Ok(core::cmp::min_by_key(Self::new(length)?, Self::extended(length)?, Self::check_bits))
    }

    /// The checks are taken from `spanning`: ascending positions whose columns span all others.
    fn build(
        length: u64,
        field: BinaryField,
        locators: Locators,
        spanning: impl IntoIterator<Item = u64>,
    ) -> Result<Self, Error> {
        let evaluator = |power| Evaluator::new(field, field.exp(power));
        let mut code = Self {
            length,
            locators,
            field,
            evaluators: [evaluator(1)?, evaluator(3)?],
            offset: Syndrome::default(),
            check_positions: Vec::new(),
            basis: Basis::default(),
            tables: OnceBox::new(),
        };
        for position in spanning {
            if code.basis.insert(code.column(position).to_vector()) {
                code.check_positions.push(position);
            }
        }
        Ok(code)
    }

    #[inline]
    fn is_extended(&self) -> bool {
        self.locators == Locators::Integers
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

    /// The generator polynomial, with bit `i` for `x^i`, to compare with the one in a standard.
    ///
    /// It is `None` for the extended code, which has none, and over GF(2^64), where it has 129 bits.
    pub fn generator(&self) -> Option<u128> {
        if self.is_extended() || self.field.degree() == u64::BITS {
            return None;
        }
        let [first, third] = self.evaluators.each_ref().map(Evaluator::minimal_polynomial);
        if first == third {
            return Some(first);
        }
        let terms = (0..=self.field.degree()).filter(|term| first >> term & 1 == 1);
        Some(terms.fold(0, |product, term| product ^ third << term))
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
