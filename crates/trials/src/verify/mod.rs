//! Proves a code by decoding every pattern at every place.

pub(crate) mod decode;

pub use decode::{Coverage, Verification};

use crate::{Caution, Error, Progress, Subject};
use burst_codes::{Code, Error::Clash};
use std::fmt;

/// How to verify.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which patterns to decode. The default is all.
    pub coverage: Coverage,
}

/// What [`run`] found.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The code that was decoded. There is none for a matrix that does not correct its model.
    #[serde(rename = "spec")]
    pub code: Option<Code>,
    /// The counts.
    #[serde(flatten)]
    pub verification: Verification,
    /// Whether the code does all that was asked of it.
    pub holds: bool,
    /// Two errors that a matrix does not tell apart.
    pub clash: Option<[Vec<u64>; 2]>,
    /// Reasons for doubt.
    #[serde(skip)]
    pub cautions: Vec<Caution>,
}

/// Decodes errors from their syndromes, so a code of any size will do. A step of `progress` is one error.
///
/// A request whose matrix fails gives a report, and no error.
///
/// # Errors
/// If a request cannot be built for another reason, or a proof would take too many patterns.
pub fn run(
    subject: Subject<'_>,
    options: &Options,
    progress: impl Fn(Progress<'_>) + Sync,
) -> Result<Report, Error> {
    let (code, clash, mut cautions) = match subject {
        Subject::Code(code) => (code.clone(), None, Vec::new()),
        Subject::Request(request) => {
            let (code, clash) = match request.build() {
                // If only a guarantee fails, the counts of the code without it are still of use.
                Err(Clash { first, second }) => {
                    match request.clone().without_guarantees().build() {
                        Ok(code) => (code, Some([first, second])),
                        Err(_) => return Ok(Report::without_code([first, second])),
                    }
                }
                built => (built?, None),
            };
            let cautions = Caution::of_request(request, &code);
            (code, clash, cautions)
        }
    };
    progress(Progress::Started(Some(options.coverage.patterns(&code)?)));
    let advance = |errors| progress(Progress::Advanced(errors));
    let verification = decode::verify(&code, options.coverage, advance)?;

    // A code that cannot encode gets a few patterns wrong, and a sample can miss them.
    let encodes = code.check_writable();
    let holds = verification.holds_for(&code) && clash.is_none() && encodes.is_ok();
    cautions.extend(encodes.err().map(Caution::CannotEncode));
    Ok(Report { code: Some(code), verification, holds, clash, cautions })
}

impl Report {
    fn without_code(clash: [Vec<u64>; 2]) -> Self {
        let first_failure = Some(clash[1].clone());
        let verification = Verification { failures: 1, first_failure, ..Verification::default() };
        Self { code: None, verification, holds: false, clash: Some(clash), cautions: Vec::new() }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some([first, second]) = self.clash.clone() {
            writeln!(f, "{}", Clash { first, second })?;
        }
        let Some(code) = &self.code else { return Ok(()) };
        if self.clash.is_some() {
            writeln!(f, "It corrects its model, but fails a guarantee. Without the guarantees:")?;
        }
        writeln!(f, "code: {}", code.spec())?;
        write_counts(f, &self.verification)
    }
}

fn write_counts(f: &mut fmt::Formatter<'_>, found: &Verification) -> fmt::Result {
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
        writeln!(f, "decoded {which} {errors} errors within the box: {wrong} miscorrected")?;
    }
    Ok(())
}
