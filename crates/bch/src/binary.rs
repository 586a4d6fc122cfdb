use crate::words::{WORD_BITS, sum_of_offsets, words};
use crate::{Error, evaluator::Evaluator};
use alloc::{boxed::Box, vec, vec::Vec};
use bitvec::{order::BitOrder, slice::BitSlice, store::BitStore};
use burst_fields::gf2::Basis;
use burst_fields::{BinaryField, Field, Logarithms};
use core::ops::BitXor;
use once_cell::race::OnceBox;

/// Fields up to this degree solve their quadratic by look-up.
const ROOT_TABLE_DEGREE: u32 = 16;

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

#[derive(Clone, Debug)]
struct Tables {
    logarithms: Logarithms<BinaryField>,
    /// A root of `z^2 + z + c` at index `c`, or zero. Empty for large fields.
    roots: Vec<u16>,
}

/// A sum of columns of a [`BinaryBch`] code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Syndrome {
    /// Whether the number of columns is odd. Always `false` in the plain code.
    pub parity: bool,
    /// The sum of the locators.
    pub sum: u64,
    /// The sum of their cubes.
    pub cubes: u64,
}

impl BitXor for Syndrome {
    type Output = Self;
    #[inline]
    fn bitxor(self, other: Self) -> Self {
        Self {
            parity: self.parity ^ other.parity,
            sum: self.sum ^ other.sum,
            cubes: self.cubes ^ other.cubes,
        }
    }
}

impl Syndrome {
    fn to_vector(self) -> [u64; 3] {
        [self.sum, self.cubes, self.parity.into()]
    }
}

/// The positions in error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Errors {
    /// The word is a codeword.
    None,
    /// One position.
    One(u64),
    /// Two positions, ascending.
    Two([u64; 2]),
}

impl Errors {
    /// The positions, ascending.
    pub fn positions(&self) -> &[u64] {
        match self {
            Self::None => &[],
            Self::One(position) => core::slice::from_ref(position),
            Self::Two(positions) => positions,
        }
    }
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

    /// Builds the decoder's tables now, if no error has yet, and gives an upper bound on the bytes
    /// that the code then holds.
    pub fn prepare(&self) -> usize {
        /// A position and a reduced column take 64 bytes, in lists that may have room for twice as many.
        const BYTES_FOR_CHECK_BIT: usize = 128;
        let Tables { logarithms, roots } = self.tables();
        let own = size_of::<Self>() + size_of::<Tables>() + BYTES_FOR_CHECK_BIT * self.check_bits();
        own + logarithms.memory_usage() + size_of_val(&roots[..])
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

    /// The column of the parity-check matrix at `position`.
    ///
    /// # Panics
    /// If `position` is not below the length.
    pub fn column(&self, position: u64) -> Syndrome {
        assert!(position < self.length, "position {position} in a code of length {}", self.length);
        self.column_of(if self.extended { position } else { self.field.exp(position) })
    }

    #[inline]
    fn column_of(&self, locator: u64) -> Syndrome {
        let cubes = self.field.mul(self.field.square(locator), locator);
        Syndrome { parity: self.extended, sum: locator, cubes }
    }

    /// The sum of the columns at the set bits of `word`.
    ///
    /// # Errors
    /// [`Error::Length`] unless `word` has the code's length.
    pub fn syndrome<T: BitStore, O: BitOrder>(
        &self,
        word: &BitSlice<T, O>,
    ) -> Result<Syndrome, Error> {
        Error::check_length(self.length, word.len())?;
        let words = words(word);
        Ok(if self.extended { self.extended_syndrome(words) } else { self.plain_syndrome(words) })
    }

    /// The positions are the coefficients of a polynomial, and the syndrome is two of its values.
    fn plain_syndrome(&self, words: impl DoubleEndedIterator<Item = u64>) -> Syndrome {
        let [first, third] = &self.evaluators;
        let (sum, cubes) = words.rev().fold((0, 0), |(sum, cubes), word| {
            (first.append(sum, word), third.append(cubes, word))
        });
        Syndrome { parity: false, sum: first.value(sum), cubes: third.value(cubes) }
    }

    /// Sums the words as if each were the first, and adds what moving each to its start changes.
    fn extended_syndrome(&self, words: impl Iterator<Item = u64>) -> Syndrome {
        let mut overlaid = 0;
        let mut syndrome = Syndrome::default();
        for (start, word) in (0..).step_by(WORD_BITS).zip(words) {
            overlaid ^= word;
            // This is affine in the offset, so one or two terms stand for all the set bits.
            let change = |offset| self.column_of(start ^ offset) ^ self.column_of(offset);
            syndrome = syndrome ^ change(sum_of_offsets(word));
            if word.count_ones() % 2 == 0 {
                syndrome = syndrome ^ change(0);
            }
        }
        let offsets = (0..WORD_BITS as u64).filter(|offset| overlaid >> offset & 1 == 1);
        offsets.fold(syndrome, |syndrome, offset| syndrome ^ self.column_of(offset))
    }

    /// The at most two positions whose columns add up to `syndrome`, if there are such.
    #[inline]
    pub fn locate(&self, syndrome: Syndrome) -> Option<Errors> {
        let Syndrome { parity, sum, cubes } = syndrome;
        if (sum | cubes) > self.field.group_order() || (parity && !self.extended) {
            return None;
        }
        if sum == 0 && !parity {
            return (cubes == 0).then_some(Errors::None);
        }
        let single = self.column_of(sum);
        if syndrome == single {
            return self.position(sum).map(Errors::One);
        }
        if parity {
            return None;
        }
        // The locators are `sum * z` for the two roots of `z^2 + z + cubes / sum^3 + 1`.
        let locator = self.field.mul(sum, self.root(cubes ^ single.cubes, single.cubes)?);
        let (first, second) = (self.position(locator)?, self.position(locator ^ sum)?);
        Some(Errors::Two([first.min(second), first.max(second)]))
    }

    /// A root of `z^2 + z + numerator / denominator`.
    #[inline]
    fn root(&self, numerator: u64, denominator: u64) -> Option<u64> {
        if numerator == 0 || self.field.degree() > ROOT_TABLE_DEGREE {
            let constant = self.field.div(numerator, denominator)?;
            return Some(self.field.quadratic_roots(1, constant)?[0]);
        }
        let Tables { logarithms, roots } = self.tables();
        let root = roots[logarithms.exp(logarithms.log_ratio(numerator, denominator)?) as usize];
        (root != 0).then_some(root.into())
    }

    #[inline]
    fn position(&self, locator: u64) -> Option<u64> {
        let position =
            if self.extended { locator } else { self.tables().logarithms.log(locator)? };
        (position < self.length).then_some(position)
    }

    #[inline]
    fn tables(&self) -> &Tables {
        self.tables.get_or_init(|| {
            let mut roots = Vec::new();
            if self.field.degree() <= ROOT_TABLE_DEGREE {
                roots = vec![0; self.field.order() as usize];
                for z in 1..=self.field.group_order() {
                    roots[(self.field.square(z) ^ z) as usize] = z as u16;
                }
            }
            let logarithms = Logarithms::new(self.field).expect("binary fields have logarithms");
            Box::new(Tables { logarithms, roots })
        })
    }

    /// The check positions whose columns add up to a sum of columns.
    fn checks_for(&self, syndrome: Syndrome) -> [u64; 3] {
        self.basis.express(syndrome.to_vector()).expect("the check positions span all columns")
    }

    /// The runs of positions between the check positions.
    fn data_runs(&self) -> impl Iterator<Item = core::ops::Range<usize>> {
        let starts = [0].into_iter().chain(self.check_positions.iter().map(|check| check + 1));
        let ends = self.check_positions.iter().copied().chain([self.length]);
        starts.zip(ends).map(|(start, end)| start as usize..end as usize)
    }

    /// Writes the codeword that holds `data` into `word`.
    ///
    /// # Errors
    /// [`Error::Length`] for a slice of the wrong length, [`Error::NoData`] if the code holds none.
    pub fn encode<T: BitStore, O: BitOrder>(
        &self,
        mut data: &BitSlice<T, O>,
        word: &mut BitSlice<T, O>,
    ) -> Result<(), Error> {
        if self.data_bits() == 0 {
            return Err(Error::NoData(self.length));
        }
        Error::check_length(self.data_bits(), data.len())?;
        Error::check_length(self.length, word.len())?;
        word.fill(false);
        for run in self.data_runs() {
            word[run.clone()].copy_from_bitslice(&data[..run.len()]);
            data = &data[run.len()..];
        }
        let checks = self.checks_for(self.syndrome(word)?);
        for (index, &position) in self.check_positions.iter().enumerate() {
            word.set(position as usize, checks[index / 64] >> (index % 64) & 1 == 1);
        }
        Ok(())
    }

    /// Repairs `word` in place and says which bits it flipped.
    ///
    /// # Errors
    /// [`Error::Length`], or [`Error::Uncorrectable`] if no codeword is within two flips. Three or
    /// more errors can also end in a wrong codeword (four or more in the extended code).
    pub fn decode<T: BitStore, O: BitOrder>(
        &self,
        word: &mut BitSlice<T, O>,
    ) -> Result<Errors, Error> {
        let errors = self.locate(self.syndrome(word)?).ok_or(Error::Uncorrectable)?;
        for &position in errors.positions() {
            let flipped = !word[position as usize];
            word.set(position as usize, flipped);
        }
        Ok(errors)
    }

    /// The data bits of `word`, which is not checked.
    ///
    /// # Errors
    /// [`Error::Length`] unless `word` has the code's length.
    pub fn data<T: BitStore, O: BitOrder>(
        &self,
        word: &BitSlice<T, O>,
    ) -> Result<bitvec::vec::BitVec<T::Unalias, O>, Error> {
        Error::check_length(self.length, word.len())?;
        let mut data = bitvec::vec::BitVec::new();
        self.data_runs().for_each(|run| data.extend_from_bitslice(&word[run]));
        Ok(data)
    }
}
