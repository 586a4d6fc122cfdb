//! The options that had no effect, by the names that the command gives them.

use crate::report;
use burst_codes::{Code, Construction, IgnoredOption, Request};

/// `code` is the one that `request` built.
pub(crate) fn caution(request: &Request, code: &Code) {
    for ignored in request.ignored_options(code) {
        report::message(format_args!("caution: {}", describe(ignored)));
    }
}

fn describe(ignored: IgnoredOption) -> String {
    match ignored {
        IgnoredOption::MinimizeWithConstruction(only) => format!(
            "--minimize has no effect with {}, since it works only with --construction table",
            option_for(only)
        ),
        IgnoredOption::MinimizePastLimits => "--minimize has no effect, since this code has too \
            many cells, errors or check bits for the column search"
            .into(),
        IgnoredOption::MiscorrectionWithDoubles => "--minimize miscorrection does no more than \
            --minimize bits, since this code miscorrects no double error"
            .into(),
        IgnoredOption::EffortWithConstruction(only) => {
            format!("--thorough has no effect with {}, which needs no search", option_for(only))
        }
        IgnoredOption::EffortWithMatrix => {
            "--thorough has no effect with --matrix, which needs no search".into()
        }
        // The command refuses the other combinations as bad usage.
        other => format!("an option has no effect: {other:?}"),
    }
}

fn option_for(construction: Construction) -> String {
    match construction {
        Construction::StraightPacking => "--packing".into(),
        other => format!("--construction {other}"),
    }
}
