//! Proves a request's matrix without building a code of it, which allows far larger matrices.

use super::Request;
use super::inversion::Inversion;
use crate::clash::{Columns, Correctable};
use crate::construction::table;
use crate::model::Guarantees;
use crate::{Bursts, Class, Doubles, Error, Model, Shape, limits};
use alloc::{format, vec::Vec};

/// What [`Request::prove_matrix`] has proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixProof {
    /// The columns of the matrix.
    pub cells: u64,
    /// Its rank.
    pub check_bits: u32,
    /// The errors that have a syndrome of their own, the empty one included.
    pub corrected: u64,
    /// The double errors that are detected and not corrected, if there is a guarantee for them.
    pub other_doubles: Option<u64>,
    /// The errors that were tried for the box and the patterns to detect, if there are any. As in
    /// [`Bursts`], the empty error and the single flips are among them.
    pub detected_patterns: Option<u64>,
}

/// The classes of word codes that a matrix is in, from [`Request::matrix_classes`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixClasses {
    /// The matrix is proved to be in each of these.
    pub proved: Vec<Class>,
    /// It may be in these too, but their proofs are past the [`limits`].
    pub undecided: Vec<Class>,
}

impl Request {
    /// Proves that the [matrix](Request::matrix) corrects the model and keeps the guarantees.
    ///
    /// This builds no code, so the matrix may have [`limits::PROVED_CELLS`] cells and [`limits::ROWS`]
    /// rows. `progress` hears of errors that have been tried.
    ///
    /// ```
    /// use burst_codes::{Construction, Model, Request};
    ///
    /// let request = Request::new("100x100".parse()?, Model::Linf(3));
    /// let code = request.clone().construction(Construction::Linf).build()?;
    /// let proof = request.matrix(&code.parity_check_matrix()?).prove_matrix(|_| {})?;
    /// assert_eq!((proof.cells, proof.corrected), (10_000, 127_019));
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Clash`] if the proof fails. Other errors come from a request that has no matrix, is
    /// malformed or past the [`limits`], or has an option that says how a code is stored.
    pub fn prove_matrix(&self, progress: impl Fn(u64)) -> Result<MatrixProof, Error> {
        self.check(&self.shape)?;
        let columns = self.matrix_columns()?;
        self.check_needs_no_code()?;
        table::check_column_count(&self.shape, columns.cells())?;
        let check_bits = columns.rank();
        if u64::from(check_bits) == columns.cells() {
            return Err(Error::NoDataBits { cells: columns.cells() });
        }
        prove(&columns, check_bits, &self.shape, &self.model, &self.guarantees, &progress)
    }

    /// The classes that the [matrix](Request::matrix) is in, with its cells taken as one word.
    ///
    /// The rest of the request plays no part. `progress` hears of errors that have been tried.
    ///
    /// ```
    /// use burst_codes::{Class, Model, Request, ndarray::array};
    ///
    /// let hamming = array![[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
    /// let request = Request::new("7".parse()?, Model::Linf(3)).matrix(&hamming);
    /// assert_eq!(request.matrix_classes(|_| {})?.proved, [Class::Sec]);
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no matrix, or it has no cells, too many cells or too many rows.
    pub fn matrix_classes(&self, progress: impl Fn(u64)) -> Result<MatrixClasses, Error> {
        let columns = self.matrix_columns()?;
        let (word, check_bits) = (Shape::new(&[columns.cells()])?, columns.rank());
        let mut found = MatrixClasses::default();
        for &class in Class::ALL {
            let (model, mut guarantees) = (class.model(), Guarantees::default());
            guarantees.doubles = class.doubles();
            // These two reasons rule a class out at once, however large the matrix is.
            let least_bits = Bursts::corrected(&word, &model, guarantees.doubles)?.counting_bound();
            let is_open =
                |weaker| found.proved.contains(weaker) || found.undecided.contains(weaker);
            if least_bits > check_bits || !weaker_classes(class).iter().all(is_open) {
                continue;
            }
            match prove(&columns, check_bits, &word, &model, &guarantees, &progress) {
                Ok(_) => found.proved.push(class),
                Err(Error::Clash { .. }) => {}
                Err(Error::Limit { .. }) => found.undecided.push(class),
                Err(other) => return Err(other),
            }
        }
        Ok(found)
    }

    /// Whether it has a matrix that is too large to become a code, and can only be proved.
    #[doc(hidden)]
    pub fn has_oversized_matrix(&self) -> bool {
        let Some((rows, cells)) = self.matrix.as_ref().map(|matrix| matrix.dim()) else {
            return false;
        };
        // A malformed request is refused in the same way for a matrix of any size.
        if self.check(&self.shape).is_err() {
            return false;
        }
        // The length of the spec and the number of errors have limits too.
        let passes_another_limit = || {
            let built = self.clone().invert(false).build();
            matches!(built, Err(Error::Limit { .. } | Error::NotApplicable { .. }))
        };
        cells as u64 > limits::TABLE_CELLS
            || rows > limits::TABLE_ROWS as usize
            || passes_another_limit()
    }

    fn matrix_columns(&self) -> Result<Columns, Error> {
        let missing = || Error::invalid("request", "it has no matrix to prove");
        Columns::new(self.matrix.as_ref().ok_or_else(missing)?)
    }

    fn check_needs_no_code(&self) -> Result<(), Error> {
        let options = [
            (self.growth.is_some(), "a number of data bits"),
            (self.options.spare_bits > 0, "spare bits"),
            (self.inversion != Inversion::None, "inverted check bits"),
            (self.data_first, "a place for the data"),
        ];
        let Some((_, option)) = options.into_iter().find(|&(is_given, _)| is_given) else {
            return Ok(());
        };
        let reason = format!(
            "only a code has {option}, and a matrix becomes a code only up to {} cells and {} \
             rows; leave that option out to prove the matrix alone",
            limits::TABLE_CELLS,
            limits::TABLE_ROWS
        );
        Err(Error::invalid("request", reason))
    }
}

/// Classes that every matrix of `class` is in too. They come before it in [`Class::ALL`].
fn weaker_classes(class: Class) -> &'static [Class] {
    match class {
        Class::Sec => &[],
        Class::SecDed | Class::SecDaec => &[Class::Sec],
        Class::SecDedDaec => &[Class::SecDed, Class::SecDaec],
        Class::SecDedTaec | Class::Dec => &[Class::SecDedDaec],
    }
}

fn prove(
    columns: &Columns,
    check_bits: u32,
    shape: &Shape,
    model: &Model,
    guarantees: &Guarantees,
    progress: &dyn Fn(u64),
) -> Result<MatrixProof, Error> {
    let corrected = Bursts::corrected(shape, model, guarantees.doubles)?;
    let patterns = guarantees.patterns_to_detect(shape)?;
    let detected = (!patterns.is_empty()).then(|| Bursts::of_patterns(shape, &patterns));
    if guarantees.doubles == Some(Doubles::Detect) {
        let what = "the number of cells of a matrix that must detect every double error";
        Error::check_limit(what, shape.cells(), limits::PROVED_DOUBLES_CELLS)?;
    }
    let to_detect = detected.as_ref().map(Bursts::count);
    let what = "the number of errors that the matrix must detect";
    Error::check_limit(what, to_detect.unwrap_or(0), limits::PROVED_DETECTED)?;

    let table = Correctable::new(columns, &corrected, progress)?;
    let other_doubles = match guarantees.doubles {
        Some(Doubles::Detect) => Some(table.check_pairs_detected(progress)?),
        Some(Doubles::Correct) => Some(0),
        None => None,
    };
    if let Some(errors) = &detected {
        table.check_detected(errors, progress)?;
    }
    Ok(MatrixProof {
        cells: columns.cells(),
        check_bits,
        corrected: corrected.count() as u64,
        other_doubles,
        detected_patterns: to_detect.map(|count| count as u64),
    })
}
