//! The jobs' cautions, with the names that the command gives its options.

use crate::report;
use burst_trials::Caution;

/// Those about one log are left out, since they were shown when it was read.
pub(crate) fn show<'a>(cautions: impl IntoIterator<Item = &'a Caution>) {
    for caution in cautions.into_iter().filter(|caution| caution.log().is_none()) {
        let label = match caution {
            Caution::IgnoredOption(_) | Caution::MayBeDataWords(_) => "caution",
            _ => "warning",
        };
        report::message(format_args!("{label}: {}", caution.worded(flag)));
    }
}

pub(crate) fn flag(name: &str, value: Option<&str>) -> String {
    let flag = name.replace('_', "-");
    match value {
        Some(value) => format!("--{flag} {value}"),
        None => format!("--{flag}"),
    }
}
