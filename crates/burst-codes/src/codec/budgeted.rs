//! The codec of a scrubber: all its tables are built at once, within a budget of memory.

use super::{Codec, ErrorTables, Tables};
use crate::Error;
use crate::budget::Budget;
use crate::construction::Locator;
use crate::engine::{Engine, Kernels};
use crate::matrix::Matrix;
use crate::spec::Spec;
use alloc::{boxed::Box, sync::Arc};

/// Each table of logarithms may take the budget divided by this. Most codes have one such table.
const LOGARITHM_SHARE: usize = 3;
/// Less than this for logarithms saves nothing, since the slower method that replaces a table needs memory too.
const LEAST_LOGARITHMS: usize = 1024;
/// The bytes of the structures themselves, and of their lists with an entry for each axis or check bit.
const SMALL_LISTS: usize = 4096;

pub(crate) type BudgetedCodec = Codec<BudgetedTables>;

pub(crate) struct BudgetedTables {
    engine: Engine,
    for_errors: ErrorTables,
    /// An upper bound on the bytes of these tables, the matrix, the engine's scratch space and the
    /// owner's buffers.
    bytes: usize,
}

impl Tables for BudgetedTables {
    #[inline]
    fn engine(codec: &BudgetedCodec) -> &Engine {
        &codec.tables.engine
    }

    #[inline]
    fn for_errors(codec: &BudgetedCodec) -> &ErrorTables {
        &codec.tables.for_errors
    }
}

impl BudgetedCodec {
    /// Builds the codec of `spec`, and the owner's optional tables, in at most `limit` bytes.
    ///
    /// `buffer_bytes` tells what the owner must keep besides the engine's scratch space.
    pub(crate) fn new<Optional>(
        spec: &Spec,
        limit: usize,
        buffer_bytes: impl Fn(&Matrix) -> Result<usize, Error>,
        optional_tables: impl FnOnce(&Matrix, &Engine, &mut Budget) -> Optional,
    ) -> Result<(Self, Optional), Error> {
        let kernels = Kernels::fastest();
        let new_engine = |matrix: &Matrix, budget: &mut Budget| {
            Engine::new(matrix.layers(), kernels, matrix.bit_order(), budget)
        };
        let engine_bytes = |engine: &Engine| engine.memory_usage() + engine.scratch_bytes();
        let essentials = |table_bytes| {
            let (matrix, locator) = matrix_and_locator(spec, table_bytes)?;
            let bytes = SMALL_LISTS
                + locator.memory_usage()
                + matrix.memory_usage()
                + buffer_bytes(&matrix)?;
            // The smallest engine must fit too. The one that is built in the end is counted then.
            let needed = bytes + engine_bytes(&new_engine(&matrix, &mut Budget::new(0)));
            let left = limit.checked_sub(needed).ok_or(Error::Budget { needed, budget: limit })?;
            Ok((matrix, locator, bytes, Budget::new(left)))
        };
        // The tables of logarithms are built first. If too little is then left, start again with smaller ones.
        let (matrix, locator, mut bytes, mut budget) = match essentials(limit / LOGARITHM_SHARE) {
            Err(Error::Budget { .. }) => essentials(LEAST_LOGARITHMS)?,
            built => built?,
        };

        // The tables that speed up clean blocks come first, since nearly all blocks are clean.
        let engine = new_engine(&matrix, &mut budget);
        let optional = optional_tables(&matrix, &engine, &mut budget);
        let for_errors = ErrorTables::new(matrix.layers(), locator, &mut budget);
        bytes += engine_bytes(&engine) + size_of_val(&for_errors.columns[..]);

        let tables = BudgetedTables { engine, for_errors, bytes };
        let codec = Self { matrix: Arc::new(matrix), kernels, is_detect_only: false, tables };
        codec.prove_inversion()?;
        Ok((codec, optional))
    }

    /// An upper bound on the bytes that its owner holds, without the optional tables.
    pub(crate) fn memory_usage(&self) -> usize {
        self.tables.bytes
    }
}

fn matrix_and_locator(
    spec: &Spec,
    table_bytes: usize,
) -> Result<(Matrix, Arc<dyn Locator>), Error> {
    let mut matrix = Matrix::new(spec.clone(), table_bytes)?;
    matrix.check_block_fits()?;
    let locator = (matrix.design.build_locator)(table_bytes);
    if locator.allocates() {
        let reason = "with so many axes and so large a burst its decoder allocates, which a scrubber must not";
        return Err(spec.construction.refuse(reason));
    }

    // The original builder holds copies of some of the locator's tables, so it is dropped.
    let shared = locator.clone();
    matrix.design.build_locator = Box::new(move |_| shared.clone());
    Ok((matrix, locator))
}
