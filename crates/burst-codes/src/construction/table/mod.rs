//! `table`, whose spec lists the column of every cell. It is not from the paper.
//!
//! It has no structure to argue from. The proof puts every correctable error in a hash table by its
//! syndrome, and looks up each error that must be detected. That table is also the locator.

mod anneal;
mod backtrack;
pub(crate) mod data_first;
mod error_list;
mod greedy;
mod repeating;
mod scored;
mod search;
mod standard;

pub(crate) use search::{can_search, improve, search};

use super::{Design, Locator};
use crate::layers::Layers;
use crate::linear::{Bits, mix, rows_in};
use crate::spec::Spec;
use crate::{Burst, Bursts, Doubles, Error, Shape, limits};
use alloc::{collections::BTreeMap, format, vec::Vec};
use hashbrown::HashTable;

/// One correctable error. Millions are kept, so they are small and do not hold their syndrome.
#[derive(Clone, Copy)]
struct Entry {
    /// An index into [`ColumnTable::kinds`].
    kind: u16,
    first_cell: u16,
}

struct ColumnTable {
    rows: u32,
    columns: Vec<u64>,
    /// The distances of an error's cells from its first, for errors that are shifts of one another.
    kinds: Vec<Vec<u64>>,
}

struct SyndromeTable {
    matrix: ColumnTable,
    by_syndrome: HashTable<Entry>,
}

pub(crate) fn check_cells(shape: &Shape) -> Result<(), Error> {
    let what = "the number of cells of a table of columns";
    Error::check_limit(what, shape.cells(), limits::TABLE_CELLS)
}

pub(crate) fn check_column_count(shape: &Shape, columns: u64) -> Result<(), Error> {
    let cells = shape.cells();
    if columns == cells {
        return Ok(());
    }
    let reason = format!("it has {columns} columns, but the shape {shape} has {cells} cells");
    Err(Error::invalid("matrix", reason))
}

pub(super) fn design(spec: &Spec, columns: &[u64]) -> Result<Design, Error> {
    let Spec { shape, model, guarantees, .. } = spec;
    check_cells(shape)?;
    check_column_count(shape, columns.len() as u64)?;

    let to_detect = guarantees.patterns_to_detect(shape)?;
    let table = SyndromeTable::new(columns, &Bursts::corrected(shape, model, guarantees.doubles)?)?;
    if guarantees.doubles == Some(Doubles::Detect) {
        table.check_detected(&Bursts::any_two(shape))?;
    }
    table.check_detected(&Bursts::of_patterns(shape, &to_detect))?;
    Ok(Design::proved(Layers::listed(shape, columns), table))
}

impl ColumnTable {
    #[inline]
    fn cells(&self, entry: Entry) -> impl Iterator<Item = u64> {
        let first = u64::from(entry.first_cell);
        self.kinds[usize::from(entry.kind)].iter().map(move |step| first + step)
    }

    #[inline]
    fn syndrome(&self, cells: impl Iterator<Item = u64>) -> u64 {
        cells.fold(0, |sum, cell| sum ^ self.columns[cell as usize])
    }
}

impl SyndromeTable {
    fn new(columns: &[u64], corrected: &Bursts) -> Result<Self, Error> {
        let what = "the number of errors that a table of columns corrects";
        Error::check_limit(what, corrected.count(), limits::TABLE_ERRORS)?;
        let mut table = Self {
            matrix: ColumnTable {
                rows: rows_in(columns),
                columns: columns.to_vec(),
                kinds: Vec::new(),
            },
            by_syndrome: HashTable::with_capacity(corrected.count() as usize),
        };

        let mut kind_of_steps = BTreeMap::new();
        for burst in corrected.iter().skip(1) {
            let syndrome = table.unshared_syndrome(burst.cells())?;
            let Self { matrix, by_syndrome } = &mut table;
            let first = burst.cells()[0];
            let steps: Vec<u64> = burst.cells().iter().map(|cell| cell - first).collect();
            let kind = *kind_of_steps.entry(steps).or_insert_with_key(|steps| {
                matrix.kinds.push(steps.clone());
                matrix.kinds.len() as u16 - 1
            });
            let entry = Entry { kind, first_cell: first as u16 };
            by_syndrome.insert_unique(mix(syndrome), entry, |&other| {
                mix(matrix.syndrome(matrix.cells(other)))
            });
        }
        Ok(table)
    }

    fn check_detected(&self, errors: &Bursts) -> Result<(), Error> {
        errors.iter().skip(1).try_for_each(|error| self.unshared_syndrome(error.cells()).map(drop))
    }

    /// The syndrome of `cells`, unless it is zero or that of another correctable error.
    fn unshared_syndrome(&self, cells: &[u64]) -> Result<u64, Error> {
        let syndrome = self.matrix.syndrome(cells.iter().copied());
        let clash = |first| Error::Clash { first, second: cells.to_vec() };
        match self.find(syndrome) {
            _ if syndrome == 0 => Err(clash(Vec::new())),
            Some(entry) if !self.matrix.cells(entry).eq(cells.iter().copied()) => {
                Err(clash(self.matrix.cells(entry).collect()))
            }
            _ => Ok(syndrome),
        }
    }

    #[inline]
    fn find(&self, syndrome: u64) -> Option<Entry> {
        let has_it = |&entry: &Entry| self.matrix.syndrome(self.matrix.cells(entry)) == syndrome;
        self.by_syndrome.find(mix(syndrome), has_it).copied()
    }
}

impl Locator for SyndromeTable {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let entry = self.find(syndrome.field(0, self.matrix.rows))?;
        burst.0.clear();
        burst.0.extend(self.matrix.cells(entry));
        Some(())
    }

    fn memory_usage(&self) -> usize {
        let steps: usize = self.matrix.kinds.iter().map(|steps| size_of_val(&steps[..])).sum();
        let kinds = size_of::<Vec<u64>>() * self.matrix.kinds.capacity() + steps;
        kinds + size_of_val(&self.matrix.columns[..]) + self.by_syndrome.allocation_size()
    }
}
