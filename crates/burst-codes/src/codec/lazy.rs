//! The codec of a `Code`: it builds each table at its first use, and picks the fastest path.

use super::batch::{Batch, BatchRepairs};
use super::words::Words;
use super::{Codec, ErrorTables, Tables};
use crate::budget::Budget;
use crate::engine::{Engine, Kernels};
use crate::matrix::Matrix;
use crate::{Outcome, Tally};
use alloc::{boxed::Box, sync::Arc};
use once_cell::race::OnceBox;

/// Fewer blocks are not worth a batch, nor the wait for its tables.
const FEWEST_IN_BATCH: usize = 16;

pub(crate) type LazyCodec = Codec<LazyTables>;

/// Each table is built at its first use. So an encoder never waits for logarithms, and a code that
/// is too large for memory works on syndromes without an engine.
#[derive(Default)]
pub(crate) struct LazyTables {
    for_errors: OnceBox<ErrorTables>,
    engine: OnceBox<Engine>,
    words: OnceBox<Option<Words>>,
    batch: OnceBox<Option<Batch>>,
    repairs: OnceBox<Option<BatchRepairs>>,
}

impl Tables for LazyTables {
    #[inline]
    fn engine(Codec { matrix, kernels, tables, .. }: &LazyCodec) -> &Engine {
        tables.engine.get_or_init(|| {
            let budget = &mut Budget::unlimited();
            Box::new(Engine::new(matrix.layers(), *kernels, matrix.bit_order(), budget))
        })
    }

    #[inline]
    fn for_errors(Codec { matrix, tables, .. }: &LazyCodec) -> &ErrorTables {
        tables.for_errors.get_or_init(|| {
            let locator = (matrix.design.build_locator)(usize::MAX);
            Box::new(ErrorTables::new(matrix.layers(), locator, &mut Budget::unlimited()))
        })
    }
}

impl LazyCodec {
    pub(crate) fn new(matrix: Arc<Matrix>, kernels: Kernels, is_detect_only: bool) -> Self {
        Self { matrix, kernels, is_detect_only, tables: LazyTables::default() }
    }

    /// Builds every table that a call could use, and gives the bytes that they take.
    pub(crate) fn prepare(&self) -> usize {
        let mut bytes = LazyTables::for_errors(self).memory_usage();
        if self.matrix.check_block_fits().is_ok() {
            bytes += self.engine().memory_usage() + self.batch().map_or(0, Batch::memory_usage);
            bytes += match self.words() {
                Some(words) => words.memory_usage(),
                None => self.repairs().map_or(0, BatchRepairs::memory_usage),
            };
        }
        bytes
    }

    fn words(&self) -> Option<&Words> {
        self.tables.words.get_or_init(|| Box::new(Words::new(self))).as_ref()
    }

    fn batch(&self) -> Option<&Batch> {
        let build = || Box::new(Batch::new(&self.matrix, self.engine()));
        self.tables.batch.get_or_init(build).as_ref()
    }

    fn repairs(&self) -> Option<&BatchRepairs> {
        let is_used = || self.batch().is_some() && !self.is_detect_only;
        let build = || Box::new(is_used().then(|| BatchRepairs::new(&self.matrix)).flatten());
        self.tables.repairs.get_or_init(build).as_ref()
    }

    /// Fills all of `blocks` from the bits of `data`, and then from zeros.
    pub(crate) fn encode_many(&self, data: &[u8], blocks: &mut [u8]) {
        if blocks.is_empty() {
            return;
        }
        self.engine().with_scratch(|scratch| {
            let done = match self.words() {
                Some(words) => words.encode(self, data, blocks),
                None if self.are_few(blocks) => 0,
                None => self.batch().map_or(0, |batch| batch.encode(self, data, blocks, scratch)),
            };
            self.encode_stream(data, blocks, done, scratch);
        });
    }

    /// Writes the repaired data of all `blocks`.
    pub(crate) fn decode_many(&self, blocks: &[u8], data: &mut [u8]) -> Tally {
        if blocks.is_empty() {
            return Tally::default();
        }
        self.engine().with_scratch(|scratch| {
            let mut tally = match self.words() {
                Some(words) => words.decode(self, blocks, data),
                None if self.are_few(blocks) => Tally::default(),
                None => self
                    .batch()
                    .map(|batch| batch.decode(self, || self.repairs(), blocks, data, scratch))
                    .unwrap_or_default(),
            };
            tally += self.decode_stream(blocks, data, tally.blocks as usize, scratch, |_| {});
            tally
        })
    }

    /// Tells `on_damage` the number and the outcome of each damaged block.
    pub(crate) fn check_many(
        &self,
        blocks: &[u8],
        mut on_damage: impl FnMut(usize, Outcome),
    ) -> Tally {
        if blocks.is_empty() {
            return Tally::default();
        }
        let batch = if self.are_few(blocks) { None } else { self.batch() };
        let checker = batch.map(|batch| &batch.checker);
        self.engine().with_scratch(|scratch| {
            self.check_with(checker, blocks, scratch, |_, index, outcome| on_damage(index, outcome))
        })
    }

    fn are_few(&self, blocks: &[u8]) -> bool {
        blocks.len() / FEWEST_IN_BATCH < self.matrix.block_bytes()
    }
}
