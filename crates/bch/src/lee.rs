use crate::Error;
use alloc::{vec, vec::Vec};
use burst_fields::ndarray::{Array2, ArrayView2, Axis, Slice};
use burst_fields::{Field, GaloisField, Polynomial, matrix};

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
    /// For each position, the root that an error there gives a locator polynomial.
    inverse_locators: Vec<u64>,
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
        let powers = |base: u64| -> Vec<u64> {
            let next = |&power: &u64| Some(field.mul(power, base));
            core::iter::successors(Some(1), next).take(length).collect()
        };
        let locators = powers(field.generator());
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
            inverse_locators: powers(field.exp(field.group_order() - 1)),
            matrix,
            expand,
            systematic,
            check_positions,
        })
    }

    /// The number of positions.
    pub fn length(&self) -> usize {
        self.inverse_locators.len()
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
        let (positive, negative) = self.split(ratio, surplus)?;
        let mut errors = vec![0; self.length()];
        for (polynomial, sign) in [(positive, 1), (negative, -1)] {
            let mut missing_roots = polynomial.degree()?;
            let mut positions = errors.iter_mut().zip(&self.inverse_locators);
            while missing_roots > 0 {
                let (error, &root) = positions.next()?;
                let multiplicity = polynomial.multiplicity(root).ok()?;
                *error += sign * multiplicity as i64;
                missing_roots -= multiplicity;
            }
        }
        Some(errors)
    }

    /// Runs Euclid's algorithm on `x^b` and the series, until it gives a numerator whose degree exceeds
    /// the denominator's by `surplus`.
    fn split(&self, series: Vec<u64>, surplus: i64) -> Option<Fraction> {
        let polynomial = |terms: Vec<u64>| Polynomial::new(self.field, terms).ok();
        let excess = |(numerator, denominator): &Fraction| {
            numerator.coefficients().len() as i64 - denominator.coefficients().len() as i64
        };
        let mut x_to_the_b = vec![0; self.half_distance + 1];
        x_to_the_b[self.half_distance] = 1;
        let mut older = (polynomial(x_to_the_b)?, polynomial(Vec::new())?);
        let mut newer = (polynomial(series)?, polynomial(vec![1])?);
        while excess(&newer) > surplus {
            let (quotient, remainder) = older.0.div_rem(&newer.0).ok()?;
            let next = (remainder, older.1 - quotient * &newer.1);
            (older, newer) = (newer, next);
        }
        (excess(&newer) == surplus).then_some(newer)
    }
}

/// A numerator and a denominator.
type Fraction = (Polynomial<GaloisField>, Polynomial<GaloisField>);
