//! The public [`Code`]. Its calls check lengths, adapt containers, and leave the work to the codec.

mod bytes;
mod containers;
mod guarantees;
mod syndromes;

use crate::codec::LazyCodec;
use crate::engine::Kernels;
use crate::matrix::Matrix;
use crate::spec::Spec;
use crate::{Backend, BitOrder, Bursts, Construction, Error, Model, Shape};
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use core::{fmt, str::FromStr};

/// A binary linear code on an array, which corrects one burst of its [`Model`].
///
/// It is cheap to clone, is `Send + Sync`, and no call affects the result of another. Tables are
/// built at their first use or by [`prepare`](Self::prepare). A code too large for memory still
/// works on [`Syndrome`]s.
///
/// | To work on | Encode | Decode | Detached |
/// |---|---|---|---|
/// | bytes | [`encode`](Self::encode) | [`decode`](Self::decode), [`repair`](Self::repair), [`check`](Self::check) | [`syndrome`](Self::syndrome), [`repair_from`](Self::repair_from) |
/// | many blocks | [`encode_blocks`](Self::encode_blocks) | [`decode_blocks`](Self::decode_blocks), [`check_blocks`](Self::check_blocks) | |
/// | `bitvec` | [`encode_bits`](Self::encode_bits) | [`decode_bits`](Self::decode_bits), [`repair_bits`](Self::repair_bits) | [`syndrome_bits`](Self::syndrome_bits), [`repair_bits_from`](Self::repair_bits_from) |
/// | `ndarray` | [`encode_array`](Self::encode_array) | [`decode_array`](Self::decode_array), [`repair_array`](Self::repair_array) | [`syndrome_array`](Self::syndrome_array), [`repair_array_from`](Self::repair_array_from) |
///
/// [`extract`](Self::extract) and its like take the data out without decoding. A [`Scrubber`] or a
/// [`DetachedScrubber`] repairs a memory in place, within a budget and with no allocation.
///
/// [`DetachedScrubber`]: crate::DetachedScrubber
/// [`Scrubber`]: crate::Scrubber
/// [`Syndrome`]: crate::Syndrome
#[derive(Clone)]
pub struct Code {
    codec: Arc<LazyCodec>,
}

impl Code {
    pub(crate) fn build(spec: Spec) -> Result<Self, Error> {
        let code = Self::of(Arc::new(Matrix::new(spec, usize::MAX)?));
        code.codec.prove_inversion()?;
        Ok(code)
    }

    pub(crate) fn of(matrix: Arc<Matrix>) -> Self {
        Self { codec: Arc::new(LazyCodec::new(matrix, Kernels::fastest(), false)) }
    }

    /// The code of [`LazyCodec::inverted`].
    pub(crate) fn inverted(&self) -> Result<Option<Self>, Error> {
        Ok(self.codec.inverted()?.map(|matrix| Self::of(Arc::new(matrix))))
    }

    /// The code that inverts exactly the check bits of `mask`.
    pub(crate) fn masked(&self, mask: u64) -> Result<Self, Error> {
        Ok(Self::of(Arc::new(self.codec.masked(mask)?)))
    }

    /// The code in which the block of all ones is a codeword.
    pub(crate) fn for_erased_memory(&self) -> Result<Self, Error> {
        self.masked(self.codec.mask_for_erased()?)
    }

    #[inline]
    pub(crate) fn matrix(&self) -> &Matrix {
        &self.codec.matrix
    }

    /// Says whether data may be encoded with this code. Every call that encodes checks it.
    ///
    /// The check cells of a large code come from a sample of its columns, and a few specs have
    /// a column that the sample misses. Such a code does not correct its whole model, and serves
    /// only to read what is already stored.
    ///
    /// # Errors
    /// [`Error::Unproved`] unless the check cells are proved to span every column.
    #[inline]
    pub fn check_writable(&self) -> Result<(), Error> {
        self.matrix().rank.check()
    }

    /// One line of text that fixes this code for ever. Parse it to get the code back.
    pub fn spec(&self) -> String {
        self.to_string()
    }

    /// The shape of a codeword.
    #[inline]
    pub fn shape(&self) -> &Shape {
        &self.matrix().spec.shape
    }

    /// The errors that it corrects.
    #[inline]
    pub fn model(&self) -> &Model {
        &self.matrix().spec.model
    }

    /// Those errors at every place, and with [`Doubles::Correct`](crate::Doubles) all other pairs.
    pub fn bursts(&self) -> &Bursts {
        &self.matrix().bursts
    }

    /// The errors of the model alone.
    #[doc(hidden)]
    pub fn model_bursts(&self) -> &Bursts {
        &self.matrix().model_bursts
    }

    /// How its matrix is built.
    pub fn construction(&self) -> Construction {
        self.matrix().spec.construction
    }

    /// The bits of a codeword.
    #[inline]
    pub fn cells(&self) -> u64 {
        self.matrix().cells()
    }

    /// The bytes of a codeword. Bits past the last cell are written as zero and ignored when read.
    #[inline]
    pub fn block_bytes(&self) -> usize {
        self.matrix().block_bytes()
    }

    /// The data bits of a codeword.
    #[inline]
    pub fn data_bits(&self) -> u64 {
        self.matrix().layout.data_bits
    }

    /// The check bits of a codeword: the rank of the parity-check matrix.
    #[inline]
    pub fn check_bits(&self) -> u32 {
        self.matrix().check_bits()
    }

    /// The check bits that serve only to detect errors outside the model.
    pub fn spare_bits(&self) -> u32 {
        self.matrix().spec.options.spare_bits
    }

    /// The rows of the construction's matrix, with the dependent ones that cost no check bit.
    #[doc(hidden)]
    pub fn matrix_rows(&self) -> u32 {
        self.matrix().layers().rows()
    }

    /// The check bits beyond `ceil(log2(cells))`: the paper's ξ.
    pub fn excess_redundancy(&self) -> u32 {
        self.check_bits() - self.cells().next_power_of_two().ilog2()
    }

    /// The cells that hold the check bits, ascending.
    pub fn check_cells(&self) -> &[u64] {
        &self.matrix().layout.check_cells
    }

    /// Whether its data bits are its first cells, in order, and its check bits follow them.
    pub fn has_data_first(&self) -> bool {
        self.check_cells().first().is_none_or(|&first| first == self.data_bits())
    }

    /// Which check bits are stored inverted: bit `j` belongs to check cell `j`.
    pub fn inverted_checks(&self) -> u64 {
        self.matrix().spec.options.inverted
    }

    /// The cell that holds a data bit, if there is such a bit.
    pub fn data_cell(&self, bit: u64) -> Option<u64> {
        (bit < self.data_bits()).then(|| self.matrix().layout.cell_of(bit))
    }

    /// Which bit of a byte is its first cell.
    #[inline]
    pub fn bit_order(&self) -> BitOrder {
        self.matrix().bit_order()
    }

    /// The instructions that it runs on.
    pub fn backend(&self) -> Backend {
        self.codec.kernels.backend
    }

    /// The same code on other instructions.
    ///
    /// # Errors
    /// [`Error::Backend`] if this CPU lacks them.
    pub fn with_backend(&self, backend: Backend) -> Result<Self, Error> {
        let kernels = Kernels::new(backend).ok_or(Error::Backend(backend))?;
        Ok(self.with_codec(kernels, self.is_detect_only()))
    }

    /// The same matrix, with tables of its own.
    fn with_codec(&self, kernels: Kernels, is_detect_only: bool) -> Self {
        Self { codec: Arc::new(LazyCodec::new(self.codec.matrix.clone(), kernels, is_detect_only)) }
    }

    /// Builds all tables now, and gives the bytes that they take. Clones share them.
    ///
    /// Without this call each table is built at its first use. They take at most
    /// [`PREPARED_BYTES`](crate::limits::PREPARED_BYTES) for any code, and a few mebibytes for most. A
    /// [`Scrubber`](crate::Scrubber) keeps within a budget instead.
    ///
    /// ```
    /// use burst_codes::{Code, Model};
    ///
    /// let code = Code::new("16x32".parse()?, Model::Linf(2))?;
    /// assert!(code.prepare() < 256 << 10);
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    pub fn prepare(&self) -> usize {
        self.codec.prepare()
    }
}

/// Builds the code of a spec, with no search.
impl FromStr for Code {
    type Err = Error;

    fn from_str(spec: &str) -> Result<Self, Error> {
        Self::build(spec.parse()?)
    }
}

/// Writes the spec.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.matrix().spec.fmt(f)
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Code({self})")
    }
}

/// Codes are equal when their specs are, and both or neither are [detect-only](Code::detect_only).
impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.matrix().spec == other.matrix().spec && self.is_detect_only() == other.is_detect_only()
    }
}

impl Eq for Code {}

#[test]
fn a_spoiled_matrix_fails_its_proof() {
    let failures = |spoil: fn(&mut crate::layers::Layers)| {
        let spec = "l1-b2:shape=9x9:model=l1:burst=2".parse().unwrap();
        let mut matrix = Matrix::new(spec, usize::MAX).unwrap();
        spoil(&mut matrix.design.layers);
        let code = Code::of(Arc::new(matrix));
        code.bursts().iter().filter(|burst| !code.corrects(burst)).count()
    };
    assert_eq!(failures(|_| {}), 0);
    assert!(failures(|layers| layers.geometric[0].strides[1] -= 1) > 0);
}
