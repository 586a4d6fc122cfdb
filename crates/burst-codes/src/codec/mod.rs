//! Encodes, checks and decodes blocks for a matrix. It trusts the lengths of its buffers.
//!
//! A [`Codec`] is generic over how it holds its tables. A [`LazyCodec`] builds each at its first
//! use, and picks the path. A [`BudgetedCodec`] is complete once it is built, and has no place for
//! another table. `locate` and `stream` serve both, for every code. `batch` and `words` are faster
//! paths for many small blocks, and are tested against `stream`.

mod batch;
mod budgeted;
mod inversion;
mod lazy;
mod locate;
mod stream;
mod words;

pub(crate) use batch::{Checker, Differences};
pub(crate) use budgeted::BudgetedCodec;
pub(crate) use lazy::LazyCodec;

use crate::budget::Budget;
use crate::construction::Locator;
use crate::engine::{Engine, Kernels};
use crate::layers::Layers;
use crate::matrix::Matrix;
use alloc::{sync::Arc, vec::Vec};

/// Up to this many cells, the columns are kept: confirming a repair then costs two look-ups.
const KEPT_COLUMNS: u64 = 1 << 14;

/// A matrix with the tables to run it.
pub(crate) struct Codec<T> {
    pub(crate) matrix: Arc<Matrix>,
    pub(crate) kernels: Kernels,
    /// Whether it reports every error as uncorrectable.
    pub(crate) is_detect_only: bool,
    tables: T,
}

/// How a codec holds its tables.
pub(crate) trait Tables: Sized {
    /// The matrix must pass [`Matrix::check_block_fits`].
    fn engine(codec: &Codec<Self>) -> &Engine;

    fn for_errors(codec: &Codec<Self>) -> &ErrorTables;
}

impl<T: Tables> Codec<T> {
    #[inline]
    pub(crate) fn engine(&self) -> &Engine {
        T::engine(self)
    }
}

/// The tables that lead from a syndrome to cells.
pub(crate) struct ErrorTables {
    locator: Arc<dyn Locator>,
    /// Empty unless the columns are few, and each fits in a word.
    columns: Vec<u64>,
}

impl ErrorTables {
    fn new(layers: &Layers, locator: Arc<dyn Locator>, budget: &mut Budget) -> Self {
        let cells = layers.shape.cells();
        let is_small = cells <= KEPT_COLUMNS && layers.rows() <= u64::BITS;
        let fits = is_small && budget.take(cells as usize * size_of::<u64>());
        let kept = if fits { cells } else { 0 };
        Self { locator, columns: (0..kept).map(|cell| layers.column(cell).0[0]).collect() }
    }

    fn memory_usage(&self) -> usize {
        self.locator.memory_usage() + size_of_val(&self.columns[..])
    }
}
