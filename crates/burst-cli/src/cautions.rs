//! The jobs' cautions, with the names that the command gives its options.

use crate::report;
use burst_trials::Caution;

pub(crate) fn show(caution: &Caution) {
    let label = match caution {
        // A reading displays its own cautions.
        Caution::Reading(..) => return,
        // This one stands below the reading of its log.
        Caution::RecurringFlips(..) => "  caution",
        Caution::IgnoredOption(_) | Caution::MayBeDataWords(_) => "caution",
        _ => "warning",
    };
    report::message(format_args!("{label}: {}", caution.worded(flag)));
}

fn flag(name: &str, value: Option<&str>) -> String {
    let flag = name.replace('_', "-");
    match value {
        Some(value) => format!("--{flag} {value}"),
        None => format!("--{flag}"),
    }
}
