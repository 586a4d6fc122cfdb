use crate::Error;
use alloc::{vec, vec::Vec};
use burst_fields::ndarray::{Array2, ArrayView2, Axis, Slice};
use burst_fields::{Field, GaloisField, matrix};

/// The matrix is held in memory and reduced, so both its size and that work are limited.
const ENTRIES: u128 = 1 << 22;
const REDUCTION_STEPS: u128 = 1 << 26;

/// The BCH code over GF(p) of Roth and Siegel, with Lee distance at least 2b.
///
/// It corrects errors of Lee weight below b and detects those of weight b. Position `i` has the
/// locator `alpha^i` in GF(p^s), the smallest field with room for all of them, and its column
/// holds the powers 0 to b − 1 of that locator. Symbols are the integers below p.
///
/// ```
/// use burst_bch::LeeBch;
///
/// let code = LeeBch::new(7, 10, 3)?;
/// let sent = code.encode(&[1, 2, 3, 4, 5])?;
/// let mut word = sent.clone();
/// word[2] = (word[2] + 1) % 7;
/// word[9] = (word[9] + 6) % 7;
/// assert_eq!(code.decode(&mut word)?, [0, 0, 1, 0, 0, 0, 0, 0, 0, -1]);
/// assert_eq!(word, sent);
/// # Ok::<(), burst_bch::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LeeBch {
    symbols: GaloisField,
    field: GaloisField,
    half_distance: usize,
    locators: Vec<u64>,
    /// The independent rows.
    matrix: Array2<u64>,
    /// Gives all rows from the independent ones.
    expand: Array2<u64>,
    /// The matrix with an identity on the check positions.
    systematic: Array2<u64>,
    check_positions: Vec<usize>,
}

impl LeeBch {
    /// The code of this `length` over GF(`prime`) that corrects Lee weight below `b`.
    ///
    /// # Errors
    /// Unless `prime` is a prime above `2b`, and `b` and `length` are positive; or
    /// [`Error::TooLarge`].
    pub fn new(prime: u64, length: usize, b: u32) -> Result<Self, Error> {
        let symbols = GaloisField::new(prime, 1)?;
        if b == 0 || prime <= 2 * u64::from(b) {
            return Err(Error::Distance { prime, b });
        }
        let degree = (length as u64).checked_ilog(prime).ok_or(Error::Empty)? + 1;
        let rows = 1 + u128::from(b - 1) * u128::from(degree);
        let entries = rows * length as u128;
        if entries > ENTRIES || entries * rows.min(length as u128) > REDUCTION_STEPS {
            return Err(Error::TooLarge { length, b });
        }
        let field = GaloisField::new(prime, degree)?;
        let next = |&locator: &u64| Some(field.mul(locator, field.generator()));
        let locators: Vec<u64> = core::iter::successors(Some(1), next).take(length).collect();
        let full =
            Array2::from_shape_fn((rows as usize, length), |(row, position)| match row as u32 {
                0 => 1,
                row => {
                    field.pow(locators[position], ((row - 1) / degree + 1).into())
                        / prime.pow((row - 1) % degree)
                        % prime
                }
            });
        let mut transposed = full.t().to_owned();
        let kept = matrix::row_reduce(&symbols, &mut transposed);
        let expand = transposed.slice_axis(Axis(0), Slice::from(..kept.len())).t().to_owned();
        let matrix = full.select(Axis(0), &kept);
        let mut systematic = matrix.clone();
        // Reduced from the right, so that the data comes first.
        let mut reversed = systematic.slice_axis_mut(Axis(1), Slice::new(0, None, -1));
        let pivots = matrix::row_reduce(&symbols, &mut reversed);
        let check_positions = pivots.iter().map(|pivot| length - 1 - pivot).collect();
        Ok(Self {
            symbols,
            field,
            half_distance: b as usize,
            locators,
            matrix,
            expand,
            systematic,
            check_positions,
        })
    }

    /// The number of positions.
    pub fn length(&self) -> usize {
        self.locators.len()
    }

    /// The number of check symbols: the rank of the matrix, at most `1 + (b - 1) s`.
    pub fn redundancy(&self) -> usize {
        self.matrix.nrows()
    }

    /// The parity-check matrix over GF(p), less each row that depends on those above it.
    pub fn parity_check_matrix(&self) -> ArrayView2<'_, u64> {
        self.matrix.view()
    }

    fn check(&self, symbols: &[u64], expected: usize) -> Result<(), Error> {
        Error::check_length(expected as u64, symbols.len())?;
        Ok(symbols.iter().try_for_each(|&symbol| self.symbols.element(symbol).map(drop))?)
    }

    fn data_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.length()).filter(|position| !self.check_positions.contains(position))
    }

    /// The codeword that holds `data`.
    ///
    /// # Errors
    /// Unless `data` has the length less the redundancy, that is positive, and its symbols are below p.
    pub fn encode(&self, data: &[u64]) -> Result<Vec<u64>, Error> {
        if self.length() == self.redundancy() {
            return Err(Error::NoData(self.length() as u64));
        }
        self.check(data, self.length() - self.redundancy())?;
        let mut word = vec![0; self.length()];
        self.data_positions().zip(data).for_each(|(position, &symbol)| word[position] = symbol);
        let sums = matrix::apply(&self.symbols, &self.systematic, &word);
        for (&position, sum) in self.check_positions.iter().zip(sums) {
            word[position] = self.symbols.neg(sum);
        }
        Ok(word)
    }

    /// The data symbols of `word`, which is not checked for errors.
    ///
    /// # Errors
    /// As for [`LeeBch::syndrome`].
    pub fn data(&self, word: &[u64]) -> Result<Vec<u64>, Error> {
        self.check(word, self.length())?;
        Ok(self.data_positions().map(|position| word[position]).collect())
    }

    /// The parity-check matrix times `word`.
    ///
    /// # Errors
    /// Unless `word` has the code's length and its symbols are below p.
    pub fn syndrome(&self, word: &[u64]) -> Result<Vec<u64>, Error> {
        self.check(word, self.length())?;
        Ok(matrix::apply(&self.symbols, &self.matrix, word))
    }

    /// Repairs `word` in place, and gives the signed error of each position.
    ///
    /// # Errors
    /// As for [`LeeBch::syndrome`], and [`Error::Uncorrectable`].
    pub fn decode(&self, word: &mut [u64]) -> Result<Vec<i64>, Error> {
        let errors = self.locate(&self.syndrome(word)?).ok_or(Error::Uncorrectable)?;
        for (symbol, error) in word.iter_mut().zip(&errors) {
            *symbol =
                self.symbols.sub(*symbol, error.rem_euclid(self.symbols.order() as i64) as u64);
        }
        Ok(errors)
    }

    /// The signed errors, of Lee weight below b, that have this syndrome, if there are such.
    pub fn locate(&self, syndrome: &[u64]) -> Option<Vec<i64>> {
        self.check(syndrome, self.redundancy()).ok()?;
        let field = &self.field;
        let p = self.field.characteristic();
        let rows = matrix::apply(&self.symbols, &self.expand, syndrome);
        let element = |digits: &[u64]| digits.iter().rfold(0, |value, digit| value * p + digit);
        let power_sums: Vec<u64> = rows[1..].chunks(field.degree() as usize).map(element).collect();
        // Newton's identities give the series of (positive locator) / (negative locator).
        let mut ratio = vec![1];
        for k in 1..self.half_distance {
            let terms = ratio.iter().rev().zip(&power_sums);
            let sum = terms.fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)));
            ratio.push(field.div(field.neg(sum), k as u64)?);
        }
        let surplus = if rows[0] > p / 2 { rows[0] as i64 - p as i64 } else { rows[0] as i64 };
        let (mut positive, mut negative) = self.split(ratio, surplus)?;
        let errors = self.locators.iter().map(|&locator| {
            divide_out(field, &mut positive, locator) - divide_out(field, &mut negative, locator)
        });
        let errors = errors.collect();
        (positive.len() == 1 && negative.len() == 1).then_some(errors)
    }

    /// Euclid on `x^b` and the series, until numerator and denominator differ by `surplus` in degree.
    fn split(&self, mut series: Vec<u64>, surplus: i64) -> Option<(Vec<u64>, Vec<u64>)> {
        let field = &self.field;
        trim(&mut series);
        let mut older = ([vec![0; self.half_distance], vec![1]].concat(), Vec::new());
        let mut newer = (series, vec![1]);
        while newer.0.len() as i64 - newer.1.len() as i64 > surplus {
            let scale = field.inv(*newer.0.last()?)?;
            while let Some(shift) = older.0.len().checked_sub(newer.0.len()) {
                let factor = field.mul(*older.0.last()?, scale);
                subtract_multiple(field, &mut older.0, &newer.0, factor, shift);
                subtract_multiple(field, &mut older.1, &newer.1, factor, shift);
            }
            core::mem::swap(&mut older, &mut newer);
        }
        (newer.0.len() as i64 - newer.1.len() as i64 == surplus).then_some(newer)
    }
}

fn trim(polynomial: &mut Vec<u64>) {
    polynomial.truncate(polynomial.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
}

/// `target -= factor * x^shift * source`.
fn subtract_multiple(
    field: &GaloisField,
    target: &mut Vec<u64>,
    source: &[u64],
    factor: u64,
    shift: usize,
) {
    target.resize(target.len().max(source.len() + shift), 0);
    for (coefficient, &other) in target[shift..].iter_mut().zip(source) {
        *coefficient = field.sub(*coefficient, field.mul(factor, other));
    }
    trim(target);
}

/// Divides by `1 - locator * x` as often as that goes, and says how often.
fn divide_out(field: &GaloisField, polynomial: &mut Vec<u64>, locator: u64) -> i64 {
    let mut multiplicity = 0;
    while polynomial.len() > 1 {
        let step = |carry: &mut u64, &coefficient: &u64| {
            *carry = field.add(coefficient, field.mul(*carry, locator));
            Some(*carry)
        };
        let mut quotient: Vec<u64> = polynomial.iter().scan(0, step).collect();
        if quotient.pop() != Some(0) {
            break;
        }
        (*polynomial, multiplicity) = (quotient, multiplicity + 1);
    }
    multiplicity
}
