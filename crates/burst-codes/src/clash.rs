//! Looks for two errors that a bare matrix does not tell apart. It needs no spec and no decoder.
//!
//! Every correctable error goes in a hash table by its syndrome, and each error that must be detected
//! is looked up there. The table holds only the errors' numbers, so its size does not grow with the rows.

use crate::linear::{Bits, BitsBasis, mix};
use crate::{Burst, Bursts, Error, limits};
use alloc::{vec, vec::Vec};
use hashbrown::HashTable;
use ndarray::ArrayRef2;

/// Progress is reported after so many errors, which take a few milliseconds.
const REPORTED_ERRORS: u64 = 1 << 16;

/// The columns of a parity-check matrix.
pub(crate) struct Columns(Vec<Bits>);

/// The correctable errors, each of which has been found to have a syndrome of its own.
pub(crate) struct Correctable<'a> {
    columns: &'a Columns,
    errors: &'a Bursts,
    numbers: HashTable<u32>,
}

fn hash(syndrome: Bits) -> u64 {
    syndrome.0.into_iter().fold(0, |hash, word| mix(hash ^ word))
}

/// Calls `check` with each of `errors` but the empty one, and with its number.
fn try_each(
    errors: &Bursts,
    progress: &dyn Fn(u64),
    mut check: impl FnMut(u64, Burst) -> Result<(), Error>,
) -> Result<(), Error> {
    for (number, error) in (0..).zip(errors.iter()).skip(1) {
        check(number, error)?;
        if number % REPORTED_ERRORS == 0 {
            progress(REPORTED_ERRORS);
        }
    }
    Ok(())
}

impl Columns {
    /// Any entry but 0 is a one.
    pub(crate) fn new(entries: &ArrayRef2<u8>) -> Result<Self, Error> {
        let (rows, cells) = entries.dim();
        Error::check_limit("the number of rows of a matrix", rows, limits::ROWS)?;
        Error::check_limit("the number of cells of a matrix", cells, limits::PROVED_CELLS)?;
        let mut columns = vec![Bits::ZERO; cells];
        for (row, entries) in (0..).zip(entries.rows()) {
            for (column, &entry) in columns.iter_mut().zip(entries) {
                *column = column.with(row, u64::from(entry != 0));
            }
        }
        Ok(Self(columns))
    }

    pub(crate) fn cells(&self) -> u64 {
        self.0.len() as u64
    }

    pub(crate) fn rank(&self) -> u32 {
        let mut basis = BitsBasis::default();
        self.0.iter().filter(|column| basis.insert(column.0)).count() as u32
    }

    #[inline]
    fn syndrome(&self, cells: &[u64]) -> Bits {
        cells.iter().fold(Bits::ZERO, |sum, &cell| sum ^ self.0[cell as usize])
    }
}

impl<'a> Correctable<'a> {
    /// Gives [`Error::Clash`] for the first of `errors` whose syndrome is zero or that of an earlier one.
    pub(crate) fn new(
        columns: &'a Columns,
        errors: &'a Bursts,
        progress: &dyn Fn(u64),
    ) -> Result<Self, Error> {
        let what = "the number of errors that the matrix must correct";
        Error::check_limit(what, errors.count(), limits::PROVED_CORRECTED)?;
        let numbers = HashTable::with_capacity(errors.count() as usize);
        let mut table = Self { columns, errors, numbers };
        try_each(errors, progress, |number, error| {
            let syndrome = columns.syndrome(error.cells());
            table.check_unshared(error.cells(), syndrome)?;
            let hash_of = |&other: &u32| hash(columns.syndrome(numbered(errors, other).cells()));
            table.numbers.insert_unique(hash(syndrome), number as u32, hash_of);
            Ok(())
        })?;
        Ok(table)
    }

    /// Gives [`Error::Clash`] for the first of `errors` that would pass as clean or be miscorrected.
    pub(crate) fn check_detected(
        &self,
        errors: &Bursts,
        progress: &dyn Fn(u64),
    ) -> Result<(), Error> {
        try_each(errors, progress, |_, error| {
            self.check_unshared(error.cells(), self.columns.syndrome(error.cells())).map(drop)
        })
    }

    /// Does the same for every pair of cells, and counts the pairs that are not correctable.
    pub(crate) fn check_pairs_detected(&self, progress: &dyn Fn(u64)) -> Result<u64, Error> {
        let mut others = 0;
        for (second, &column) in (0..).zip(&self.columns.0) {
            for (first, &earlier) in (0..second).zip(&self.columns.0) {
                others += u64::from(!self.check_unshared(&[first, second], earlier ^ column)?);
            }
            progress(second);
        }
        Ok(others)
    }

    /// Whether `cells` is in the table. It is an error if `syndrome` is zero or belongs to other cells.
    #[inline]
    fn check_unshared(&self, cells: &[u64], syndrome: Bits) -> Result<bool, Error> {
        let clash = |first: &[u64]| Error::Clash { first: first.to_vec(), second: cells.to_vec() };
        if syndrome.is_zero() {
            return Err(clash(&[]));
        }
        let has_it = |&number: &u32| {
            self.columns.syndrome(numbered(self.errors, number).cells()) == syndrome
        };
        let Some(&number) = self.numbers.find(hash(syndrome), has_it) else { return Ok(false) };
        let owner = numbered(self.errors, number);
        if owner.cells() == cells { Ok(true) } else { Err(clash(owner.cells())) }
    }
}

fn numbered(errors: &Bursts, number: u32) -> Burst {
    errors.get(number.into()).expect("the table holds only numbers of these errors")
}
