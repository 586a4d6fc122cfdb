//! Compares a code with the other constructions, the bounds and the usual alternatives.

mod other_doubles;
mod report;

pub use report::Report;

use crate::{Caution, Error, Subject};
use burst_codes::Code;
use other_doubles::OtherDoubles;

/// What else to compare.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Estimates the gates of a code's decoder. `burst-generate` has `DecoderSize` for that.
    pub decoder_gates: Option<fn(&Code) -> Option<u64>>,
}

/// Builds the code of every construction, and works out what each costs.
///
/// # Errors
/// If a request cannot be built.
pub fn run(subject: Subject<'_>, options: &Options) -> Result<Report, Error> {
    let (code, plan, free_request, mut cautions) = match subject {
        Subject::Code(code) => (code.clone(), code.plan(), code.request(), Vec::new()),
        Subject::Request(request) => {
            let (code, plan) = if request.has_construction() {
                request.build().map(|code| (code.clone(), code.plan()))?
            } else {
                request.plan().map(|plan| (plan.best().clone(), plan))?
            };
            let cautions = Caution::of_request(request, &code);
            (code.clone(), plan, request.with_any_construction(&code), cautions)
        }
    };
    cautions.extend(code.check_writable().err().map(Caution::CannotEncode));
    let other_doubles = OtherDoubles::of(&code, free_request)?;
    Ok(Report::new(code, plan, cautions, other_doubles, |code| options.decoder_gates?(code)))
}
