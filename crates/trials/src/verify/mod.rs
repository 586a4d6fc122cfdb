//! Proves a code by decoding every pattern at every place.

pub(crate) mod decode;
mod report;

pub use decode::{Coverage, Verification};
pub use report::Report;

use crate::{Caution, Error, Progress, Subject};
use burst_codes::Error::{Clash, Limit};
use burst_codes::{Code, Request};

/// How to verify.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which patterns to decode. The default is all.
    pub coverage: Coverage,
    /// Also list the classes that the matrix of a request is in. The request must then have a matrix.
    pub list_classes: bool,
}

/// Decodes errors from their syndromes, so a code of any size will do. A step of `progress` is one error.
///
/// A request whose matrix fails gives a report, and no error. A matrix that is too large to become a
/// code is proved by [`Request::prove_matrix`], on every error, whatever [`Options::coverage`] says.
///
/// # Errors
/// If a request cannot be built for another reason, or a proof would take too many patterns.
pub fn run(
    subject: Subject<'_>,
    options: &Options,
    progress: impl Fn(Progress<'_>) + Sync,
) -> Result<Report, Error> {
    let request = match subject {
        Subject::Code(code) => return of_code(code.clone(), options, &progress),
        Subject::Request(request) => request,
    };
    let mut report = if request.has_oversized_matrix() {
        of_bare_matrix(request, &progress)?
    } else {
        of_request(request, options, &progress)?
    };
    if options.list_classes {
        let advance = |errors| progress(Progress::Advanced(errors));
        report.classes = Some(request.matrix_classes(advance)?);
    }
    Ok(report)
}

fn of_code(
    code: Code,
    options: &Options,
    progress: impl Fn(Progress<'_>) + Sync,
) -> Result<Report, Error> {
    progress(Progress::Started(Some(options.coverage.patterns(&code)?)));
    let advance = |errors| progress(Progress::Advanced(errors));
    let verification = decode::verify(&code, options.coverage, advance)?;

    // A code that cannot encode gets a few patterns wrong, and a sample can miss them.
    let encodes = code.check_writable();
    let holds = verification.holds_for(&code) && encodes.is_ok();
    let cautions = encodes.err().map(Caution::CannotEncode).into_iter().collect();
    Ok(Report { code: Some(code), cautions, ..Report::new(verification, holds) })
}

fn of_request(
    request: &Request,
    options: &Options,
    progress: impl Fn(Progress<'_>) + Sync,
) -> Result<Report, Error> {
    prove_or_find_clash(request, Request::build, |code| {
        let mut cautions = Caution::of_request(request, &code);
        let mut report = of_code(code, options, &progress)?;
        cautions.append(&mut report.cautions);
        Ok(Report { cautions, ..report })
    })
}

fn of_bare_matrix(request: &Request, progress: impl Fn(Progress<'_>)) -> Result<Report, Error> {
    progress(Progress::Started(None));
    let prove =
        |request: &Request| request.prove_matrix(|errors| progress(Progress::Advanced(errors)));
    let report = prove_or_find_clash(request, prove, |proof| {
        let verification = Verification {
            patterns: proof.corrected,
            exhaustive: true,
            other_doubles: proof.other_doubles,
            doubles_miscorrected: proof.other_doubles.map(|_| 0),
            box_errors: proof.detected_patterns,
            box_miscorrected: proof.detected_patterns.map(|_| 0),
            ..Verification::default()
        };
        Ok(Report { bare_matrix: Some(proof), ..Report::new(verification, true) })
    });
    report.map_err(|error| match error {
        Error::Code(limit @ Limit { .. }) => Error::ProofTooLarge(limit),
        other => other,
    })
}

/// The `report` on what `prove` makes of `request`. If only a guarantee fails, the counts without the
/// guarantees are still of use, so the report has them beside the clash.
fn prove_or_find_clash<T>(
    request: &Request,
    prove: impl Fn(&Request) -> Result<T, burst_codes::Error>,
    report: impl FnOnce(T) -> Result<Report, Error>,
) -> Result<Report, Error> {
    let (first, second) = match prove(request) {
        Err(Clash { first, second }) => (first, second),
        proved => return report(proved?),
    };
    let rest = match prove(&request.clone().without_guarantees()) {
        Ok(proved) => report(proved)?,
        Err(_) => {
            let first_failure = Some(second.clone());
            Report::new(Verification { failures: 1, first_failure, ..Default::default() }, false)
        }
    };
    Ok(Report { holds: false, clash: Some([first, second]), ..rest })
}
