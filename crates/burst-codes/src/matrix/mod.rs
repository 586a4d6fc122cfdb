//! What a code is: its parity-check matrix, which cells hold the check bits, and the proofs that
//! this choice is valid.

mod checks;
mod layout;
mod power_rows;
mod rank;

pub(crate) use layout::{BitRun, BlockLayout};
pub use power_rows::PowerRows;

use crate::construction::Design;
use crate::layers::Layers;
use crate::linear::Bits;
use crate::spec::Spec;
use crate::{BitOrder, Bursts, Error, Syndrome, limits};
use checks::RowMaps;
use rank::Rank;

/// A parity-check matrix, and the layout of its codewords.
///
/// Its layers may have dependent rows. A [`Bits`] holds all rows of a syndrome, and a [`Syndrome`]
/// only the independent ones.
pub(crate) struct Matrix {
    pub(crate) spec: Spec,
    pub(crate) design: Design,
    /// The errors that it corrects, with those that a guarantee adds to the model.
    pub(crate) bursts: Bursts,
    pub(crate) model_bursts: Bursts,
    pub(crate) layout: BlockLayout,
    /// The sum of the columns of a codeword. It is zero unless check bits are inverted.
    pub(crate) offset: Bits,
    pub(crate) rank: Rank,
    rows: RowMaps,
}

impl Matrix {
    /// `table_bytes` bounds each table of logarithms that the proof of the design builds.
    ///
    /// The caller must go on to `Codec::prove_inversion`, since that proof needs a decoder.
    pub(crate) fn new(spec: Spec, table_bytes: usize) -> Result<Self, Error> {
        spec.check_length()?;
        let bursts = Bursts::corrected(&spec.shape, &spec.model, spec.guarantees.doubles)?;
        let design = Design::of(&spec, table_bytes)?;
        let layers = &design.layers;
        Error::check_limit("the number of matrix rows", layers.rows(), limits::ROWS)?;

        let layout = BlockLayout::new(&spec, checks::check_cells(layers));
        if layout.data_bits == 0 {
            return Err(Error::NoDataBits { cells: spec.shape.cells() });
        }
        let rows = RowMaps::new(layers, &layout.check_cells);
        let offset = checks::sum_of_checks(layers, &layout.check_cells, spec.options.inverted);
        let rank = Rank::of(layers, &layout.check_cells);
        let model_bursts = Bursts::new(&spec.shape, &spec.model)?;
        Ok(Self { spec, design, bursts, model_bursts, layout, offset, rank, rows })
    }

    #[inline]
    pub(crate) fn layers(&self) -> &Layers {
        &self.design.layers
    }

    #[inline]
    pub(crate) fn cells(&self) -> u64 {
        self.spec.shape.cells()
    }

    #[inline]
    pub(crate) fn block_bytes(&self) -> usize {
        usize::try_from(self.cells().div_ceil(8)).unwrap_or(usize::MAX)
    }

    #[inline]
    pub(crate) fn check_bits(&self) -> u32 {
        self.layout.check_cells.len() as u32
    }

    #[inline]
    pub(crate) fn bit_order(&self) -> BitOrder {
        self.spec.options.bit_order
    }

    /// Drops the dependent rows, which gives a syndrome as callers see it.
    #[inline]
    pub(crate) fn independent_rows(&self, rows: &Bits) -> Syndrome {
        Syndrome(self.rows.compress.apply(rows))
    }

    /// Undoes [`Matrix::independent_rows`].
    #[inline]
    pub(crate) fn all_rows(&self, syndrome: &Syndrome) -> Bits {
        self.rows.expand.apply(&syndrome.0)
    }

    /// The check bits whose columns add up to `rows`.
    #[inline]
    pub(crate) fn checks_for(&self, rows: &Bits) -> Bits {
        self.rows.solve.apply(rows)
    }

    /// The sum of the columns of the check cells that `mask` selects.
    pub(crate) fn sum_of_checks(&self, mask: u64) -> Bits {
        checks::sum_of_checks(self.layers(), &self.layout.check_cells, mask)
    }

    /// Checks that a block can be worked on in memory.
    #[inline]
    pub(crate) fn check_block_fits(&self) -> Result<(), Error> {
        let what = "the number of cells of a block in memory";
        Error::check_limit(what, self.cells(), limits::BLOCK_CELLS)
    }

    /// An upper bound on the bytes of its tables and long lists. The locator is not counted.
    pub(crate) fn memory_usage(&self) -> usize {
        let RowMaps { compress, expand, solve } = &self.rows;
        let BlockLayout { check_cells, checks, displaced, .. } = &self.layout;
        let lists = self.spec.memory_usage()
            + self.bursts.memory_usage()
            + self.model_bursts.memory_usage()
            + size_of_val(&check_cells[..])
            + size_of_val(&checks[..])
            + size_of_val(&displaced[..]);
        let maps = compress.memory_usage() + expand.memory_usage() + solve.memory_usage();
        // A list that grew may have a capacity of twice its length.
        2 * lists + maps + self.layers().memory_usage()
    }
}
