mod bare_matrix;
mod candidates;
mod data_first;
mod descent;
mod guarantees;
mod ignored;
mod inversion;
mod open_shape;
mod optimality;

pub use bare_matrix::{MatrixClasses, MatrixProof};
pub use ignored::IgnoredOption;
pub use open_shape::{OpenShape, OpenShapeError};

use crate::model::Guarantees;
use crate::search::{Effort, Minimize, Progress};
use crate::spec::{Options, Parameters, Spec};
use crate::{BitOrder, Bursts, Class, Code, Construction, Error, Model, Plan, Shape, limits};
use alloc::{format, sync::Arc};
use burst_designs::Packing;
use inversion::Inversion;
use ndarray::{Array2, ArrayRef2};

/// What a code should do, and how to choose it.
///
/// ```
/// use burst_codes::{Model, Request};
///
/// // The shortest word that holds 64 bits and survives two adjacent flips.
/// let code = Request::new("1".parse()?, Model::Linf(2)).grow_to_hold(64, 0).build()?;
/// assert_eq!((code.cells(), code.check_bits()), (72, 8));
/// # Ok::<(), burst_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Request {
    shape: Shape,
    model: Model,
    guarantees: Guarantees,
    construction: Option<Construction>,
    minimize: Option<Minimize>,
    matrix: Option<Array2<u8>>,
    packing: Option<Packing>,
    growth: Option<Growth>,
    effort: Effort,
    progress: Progress,
    options: Options,
    inversion: Inversion,
    class: Option<Class>,
    data_first: bool,
}

/// The axis that grows until a codeword holds the data.
#[derive(Clone, Copy, Debug)]
struct Growth {
    data_bits: u64,
    axis: usize,
}

impl Code {
    /// The code with the fewest check bits for `model` on `shape`. [`Request`] has the options.
    ///
    /// The same request gives the same code on every machine and in every later release.
    ///
    /// # Errors
    /// As for [`Request::build`].
    pub fn new(shape: Shape, model: Model) -> Result<Self, Error> {
        Request::new(shape, model).build()
    }

    /// This code among those of the other constructions, for its shape, model and options.
    pub fn plan(&self) -> Plan {
        self.request().plan_around(self.clone())
    }

    /// The request for this code's shape, model, guarantees and options, by any construction.
    ///
    /// It leaves out what belongs to this matrix alone: the place of the check cells, and a mask.
    pub fn request(&self) -> Request {
        let request = Request::new(self.shape().clone(), self.model().clone())
            .spare_bits(self.spare_bits())
            .invert(self.detects_dead_memory())
            .bit_order(self.bit_order());
        Request { guarantees: self.matrix().spec.guarantees.clone(), ..request }
    }
}

impl Request {
    /// Asks for the code with the fewest check bits that corrects `model` on `shape`.
    pub fn new(shape: Shape, model: Model) -> Self {
        Self {
            shape,
            model: model.canonical(),
            guarantees: Guarantees::default(),
            construction: None,
            minimize: None,
            matrix: None,
            packing: None,
            growth: None,
            effort: Effort::Quick,
            progress: Progress::default(),
            options: Options::default(),
            inversion: Inversion::None,
            class: None,
            data_first: false,
        }
    }

    /// Insists on one construction.
    pub fn construction(self, construction: Construction) -> Self {
        Self { construction: Some(construction), ..self }
    }

    /// Insists on Construction 4 over these blocks: b points for each axis, the last axis first.
    ///
    /// Without this call, [`Construction::StraightPacking`] takes [`Packing::smallest`].
    pub fn packing(self, packing: Packing) -> Self {
        Self { packing: Some(packing), ..self }.construction(Construction::StraightPacking)
    }

    /// Replaces the length of `axis` by the least at which a codeword holds `data_bits`.
    pub fn grow_to_hold(self, data_bits: u64, axis: usize) -> Self {
        Self { growth: Some(Growth { data_bits, axis }), ..self }
    }

    /// Sets how long to search.
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Tells `callback` the check bits being searched for, and how far that search is, from 0 to 1.
    pub fn on_progress(self, callback: impl Fn(u32, f64) + Send + Sync + 'static) -> Self {
        Self { progress: Progress(Some(Arc::new(callback))), ..self }
    }

    /// Spends more check bits on detecting errors outside the model. Each about halves the miscorrections.
    pub fn spare_bits(mut self, spare_bits: u32) -> Self {
        self.options.spare_bits = spare_bits;
        self
    }

    /// Sets which bit of a byte is its first cell.
    pub fn bit_order(mut self, bit_order: BitOrder) -> Self {
        self.options.bit_order = bit_order;
        self
    }

    /// Whether it insists on a construction, a packing or a matrix.
    #[doc(hidden)]
    pub fn has_construction(&self) -> bool {
        self.construction.is_some()
    }

    /// The class that it asks for, if it was given one.
    #[doc(hidden)]
    pub fn named_class(&self) -> Option<Class> {
        self.class
    }

    /// The request that any construction could meet in the place of `code`, which this one built.
    #[doc(hidden)]
    pub fn with_any_construction(&self, code: &Code) -> Self {
        if !self.has_construction() || self.growth.is_some() {
            let progress = Progress::default();
            Self { construction: None, packing: None, progress, ..self.clone() }
        } else if self.matrix.is_some() && self.shape.dimensions() == 1 {
            // A designer's word keeps its data bits, whereas a shape keeps its cells.
            code.request().grow_to_hold(code.data_bits(), 0)
        } else {
            code.request().data_first(self.searches_data_first())
        }
    }

    /// Turns the column search on beside the others, which may give a [`Construction::Table`].
    pub fn minimize(self, goal: Minimize) -> Self {
        Self { minimize: Some(goal), ..self }
    }

    /// Takes this parity-check matrix, a column for each cell, in place of any search.
    ///
    /// Any entry but 0 is a one. Its unit columns become the check cells, with the data bits in
    /// order between them. [`Request::build`] proves it, or gives an [`Error::Clash`].
    ///
    /// ```
    /// use burst_codes::{Error, Model, Request, ndarray::array};
    ///
    /// let hamming = array![[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
    /// let single_flips = Request::new("7".parse()?, Model::Patterns(vec![]));
    /// assert_eq!(single_flips.matrix(&hamming).build()?.check_cells(), [0, 1, 3]);
    ///
    /// let pairs = Request::new("7".parse()?, Model::Linf(2)).matrix(&hamming).build();
    /// assert_eq!(pairs, Err(Error::Clash { first: vec![2], second: vec![0, 1] }));
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    pub fn matrix(self, entries: &ArrayRef2<u8>) -> Self {
        Self { matrix: Some(entries.to_owned()), ..self }.construction(Construction::Table)
    }

    /// Builds the code.
    ///
    /// # Errors
    /// If the model is malformed or past a [limit](crate::limits), if no construction applies or no
    /// search finds a code, or if the array would hold no data.
    pub fn build(&self) -> Result<Code, Error> {
        if self.inversion.is_applied_last() {
            self.inversion.apply(&self.clone().invert(false).build()?)
        } else if self.descends() {
            self.descend()
        } else {
            Ok(self.plan()?.best().clone())
        }
    }

    /// Builds the code of every construction, or of the one insisted on.
    ///
    /// # Errors
    /// As for [`Request::build`].
    pub fn plan(&self) -> Result<Plan, Error> {
        match self.growth {
            _ if self.inversion.is_applied_last() => {
                self.inversion.apply_to_plan(&self.clone().invert(false).plan()?)
            }
            _ if self.descends() => Ok(self.plan_around(self.descend()?)),
            Some(growth) => self.smallest(growth),
            None => self.plan_for(&self.shape),
        }
    }

    /// Whether it needs the searches that go down one check bit at a time.
    fn descends(&self) -> bool {
        let wants_table =
            self.construction == Some(Construction::Table) || self.searches_data_first();
        self.matrix.is_none()
            && (wants_table || self.minimize.is_some() || !self.guarantees.is_empty())
    }

    fn check(&self, shape: &Shape) -> Result<(), Error> {
        Bursts::new(shape, &self.model)?;
        limits::check_spare_bits(self.options.spare_bits)?;
        self.check_class(shape)?;
        if self.inverts() { limits::check_inverted_cells(shape.cells()) } else { Ok(()) }
    }

    fn spec(&self, shape: &Shape, construction: Construction, parameters: Parameters) -> Spec {
        Spec {
            construction,
            shape: shape.clone(),
            model: self.model.clone(),
            guarantees: self.guarantees.clone(),
            parameters,
            options: self.options,
        }
    }

    fn finish(&self, spec: Spec) -> Result<Code, Error> {
        let construction = spec.construction;
        let reason = "too few syndromes are free to mark a dead memory: add a spare bit";
        self.finish_unless_full(spec)?.ok_or_else(|| construction.refuse(reason))
    }

    /// `None` if the code is to be inverted, but leaves too few syndromes free for that.
    fn finish_unless_full(&self, spec: Spec) -> Result<Option<Code>, Error> {
        let code = Code::build(spec)?;
        if self.inverts() { code.inverted() } else { Ok(Some(code)) }
    }

    /// The length of the growing axis that holds the data alone, and the widest pattern.
    fn shortest_length(&self, Growth { data_bits, axis }: Growth) -> Result<u64, Error> {
        let lengths = self.shape.lengths();
        let Some(&given) = lengths.get(axis) else {
            let reason = format!("the shape {} has no axis {axis}", self.shape);
            return Err(Error::invalid("axis", reason));
        };
        if data_bits == 0 {
            return Err(Error::invalid("number of data bits", "it must be at least 1"));
        }
        Error::check_limit("the number of cells", data_bits, limits::CELLS)?;

        let from_fastest = lengths.len() - 1 - axis;
        let listed = self.model.listed().iter().chain(self.guarantees.detect_patterns());
        let widest = listed.map(|pattern| pattern.side(from_fastest)).max();
        Ok(data_bits.div_ceil(self.shape.cells() / given).max(widest.unwrap_or(1)))
    }
}
