//! The report of a verification, as data and as text.

use super::decode::Verification;
use crate::Caution;
use burst_codes::{Class, Code, Error::Clash, MatrixClasses, MatrixProof};
use serde::Serializer;
use std::fmt;

/// What [`run`](super::run) found.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The code that was decoded. There is none for a matrix that does not correct its model, or
    /// that is too large to become a code.
    #[serde(rename = "spec")]
    pub code: Option<Code>,
    /// The counts.
    #[serde(flatten)]
    pub verification: Verification,
    /// Whether the code does all that was asked of it.
    pub holds: bool,
    /// Two errors that a matrix does not tell apart.
    pub clash: Option<[Vec<u64>; 2]>,
    /// What was proved of a matrix that is too large to become a code.
    #[serde(flatten, serialize_with = "size_entries")]
    pub bare_matrix: Option<MatrixProof>,
    /// The classes that the matrix is in, if they were asked for. They have no effect on `holds`.
    #[serde(flatten, serialize_with = "class_entries")]
    pub classes: Option<MatrixClasses>,
    /// Reasons for doubt.
    #[serde(skip)]
    pub cautions: Vec<Caution>,
}

fn size_entries<S: Serializer>(proof: &Option<MatrixProof>, to: S) -> Result<S::Ok, S::Error> {
    let entries =
        |proof: &MatrixProof| [("cells", proof.cells), ("check_bits", proof.check_bits.into())];
    to.collect_map(proof.iter().flat_map(entries))
}

fn class_entries<S: Serializer>(found: &Option<MatrixClasses>, to: S) -> Result<S::Ok, S::Error> {
    let entries = |found: &MatrixClasses| {
        [("classes", names(&found.proved)), ("undecided_classes", names(&found.undecided))]
    };
    to.collect_map(found.iter().flat_map(entries))
}

fn names(classes: &[Class]) -> Vec<&'static str> {
    classes.iter().map(|class| class.name()).collect()
}

impl Report {
    pub(super) fn new(verification: Verification, holds: bool) -> Self {
        let cautions = Vec::new();
        Self {
            code: None,
            verification,
            holds,
            clash: None,
            bare_matrix: None,
            classes: None,
            cautions,
        }
    }

    /// Whether the subject is a matrix that fails its model, and not only a guarantee.
    pub fn matrix_fails_model(&self) -> bool {
        self.code.is_none() && self.bare_matrix.is_none()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some([first, second]) = self.clash.clone() {
            writeln!(f, "{}", Clash { first, second })?;
            if !self.matrix_fails_model() {
                writeln!(
                    f,
                    "It corrects its model, but fails a guarantee. Without the guarantees:"
                )?;
            }
        }
        if let Some(code) = &self.code {
            write_decoded(f, code, &self.verification)?;
        }
        if let Some(proof) = &self.bare_matrix {
            write_proved(f, proof)?;
        }
        self.classes.as_ref().map_or(Ok(()), |classes| write_classes(f, classes))
    }
}

fn write_decoded(f: &mut fmt::Formatter<'_>, code: &Code, found: &Verification) -> fmt::Result {
    writeln!(f, "code: {}", code.spec())?;
    let which = if found.exhaustive { "all" } else { "a sample of" };
    writeln!(f, "decoded {which} {} patterns: {} failures", found.patterns, found.failures)?;
    if let Some(cells) = &found.first_failure {
        writeln!(f, "the first is at cells {cells:?}")?;
    }
    match found.other_doubles.zip(found.doubles_miscorrected) {
        Some((0, _)) => writeln!(f, "every double error tried is corrected")?,
        Some((pairs, wrong)) => {
            writeln!(f, "tried {pairs} other double errors: {wrong} miscorrected")?
        }
        None => writeln!(
            f,
            "the other double errors are too many to try; `burst plan` has an estimate"
        )?,
    }
    if let Some((errors, wrong)) = found.box_errors.zip(found.box_miscorrected) {
        let kind = match (code.detect_box(), code.detect_patterns()) {
            (_, []) => "within the box",
            (None, _) => "of the patterns to detect, single flips included",
            (Some(_), _) => "within the box or of the patterns to detect",
        };
        writeln!(f, "decoded {which} {errors} errors {kind}: {wrong} miscorrected")?;
    }
    Ok(())
}

fn write_proved(f: &mut fmt::Formatter<'_>, proof: &MatrixProof) -> fmt::Result {
    let MatrixProof { cells, check_bits, corrected, .. } = proof;
    writeln!(f, "matrix: {check_bits} check bits on {cells} cells, which is too large for a spec")?;
    writeln!(f, "compared the syndromes of all {corrected} patterns: 0 failures")?;
    match proof.other_doubles {
        Some(0) => writeln!(f, "every double error is corrected")?,
        Some(pairs) => writeln!(f, "tried {pairs} other double errors: 0 miscorrected")?,
        None => writeln!(f, "the other double errors have no guarantee, and were not tried")?,
    }
    match proof.detected_patterns {
        Some(errors) => writeln!(f, "tried all {errors} errors to detect: 0 miscorrected"),
        None => Ok(()),
    }
}

fn write_classes(f: &mut fmt::Formatter<'_>, found: &MatrixClasses) -> fmt::Result {
    match &found.proved[..] {
        [] => {
            writeln!(f, "as one word, the matrix is in no class: it does not correct single flips")?
        }
        proved => writeln!(
            f,
            "as one word, the matrix is in these classes: {}",
            names(proved).join(", ")
        )?,
    }
    if !found.undecided.is_empty() {
        writeln!(
            f,
            "it has too many cells to decide these: {}",
            names(&found.undecided).join(", ")
        )?;
    }
    Ok(())
}
