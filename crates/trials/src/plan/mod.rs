//! Compares a code with the other constructions, the bounds and the usual alternatives.

mod lower_bounds;
mod other_doubles;
mod report;
mod storage;

pub use report::Report;

use crate::{Caution, Error, Subject};
use burst_codes::bounds::Optimality;
use burst_codes::{Code, Request};
use other_doubles::OtherDoubles;
use report::Findings;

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
    let (request, code, plan) = match subject {
        Subject::Code(code) => (code.request(), code.clone(), code.plan()),
        Subject::Request(request) if request.has_construction() => {
            let code = request.build()?;
            (request.clone(), code.clone(), code.plan())
        }
        Subject::Request(request) => {
            let plan = request.plan()?;
            (request.clone(), plan.best().clone(), plan)
        }
    };
    let mut cautions = Caution::of_request(&request, &code);
    cautions.extend(code.check_writable().err().map(Caution::CannotEncode));
    let findings = Findings {
        class: request.named_class(),
        optimality: optimality(&request, &code, plan.best()),
        other_doubles: OtherDoubles::of(&code, &request)?,
        cautions,
    };
    Ok(Report::new(code, plan, findings, |code| options.decoder_gates?(code)))
}

fn optimality(request: &Request, code: &Code, best: &Code) -> Optimality {
    if code.spare_bits() > 0 || best.check_bits() < code.check_bits() {
        return Optimality::ShorterCodeExists;
    }
    request.optimality(code)
}
