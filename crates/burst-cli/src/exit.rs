//! How the program ends after an error.

use crate::report;
use burst_codes::{Error::Clash, OpenShapeError};
use burst_readers::{MatrixError, MatrixErrorKind};
use burst_trials::Error as JobError;
use burst_trials::log::{Doubt, Fault, LogError, Radix, Role};
use std::io;

/// Data beyond repair, or a failed proof.
pub(crate) const BAD_DATA: u8 = 1;
/// Bad usage, input or I/O.
const TROUBLE: u8 = 2;

pub(crate) const MODEL_ADVICE: &str = "the model options say what is asked of a matrix: by default \
    linf with --burst 3, with --box 1 only single flips, and with --class a class like sec-ded";

pub(crate) fn after(error: &anyhow::Error) -> u8 {
    let is_closed_pipe = |cause: &io::Error| cause.kind() == io::ErrorKind::BrokenPipe;
    if error.chain().filter_map(|cause| cause.downcast_ref()).any(is_closed_pipe) {
        // The reader has seen enough, as `head` has. Other tools end in silence, by this signal.
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGPIPE);
        return TROUBLE;
    }
    match misused_options(error) {
        Some(sentence) => report::message(format_args!("error: {sentence}")),
        None => report::message(format_args!("error: {error:#}{}", advice(error))),
    }
    if let (Some(Clash { .. }), _) | (_, Some(JobError::Code(Clash { .. }))) =
        (error.downcast_ref(), error.downcast_ref())
    {
        report::message(format_args!("note: {MODEL_ADVICE}"));
    }
    if let Some(JobError::Log(_, refusal)) = error.downcast_ref()
        && let Some(rule) = &refusal.rule
    {
        report::message(format_args!(
            "note: any log can be read by a rule whose groups are named for their roles, like \
             (?<addr>\\w+) or (?<bit>\\w+). Start from:\n  --match '{rule}'"
        ));
    }
    match error.downcast_ref() {
        Some(burst_container::Error::DamagedHeader) => BAD_DATA,
        _ => TROUBLE,
    }
}

/// An error that is only about options, with the command's names for them.
fn misused_options(error: &anyhow::Error) -> Option<&'static str> {
    Some(match (error.downcast_ref(), error.downcast_ref()) {
        (Some(OpenShapeError::NoDataBits), _) => "an axis written _ in --shape needs --data-bits",
        (Some(OpenShapeError::NotOneOpenAxis), _) => {
            "with --data-bits, write exactly one axis of --shape as _, like 4x_"
        }
        (_, Some(JobError::NoRate)) => "the random channel needs --rate or --sweep",
        (_, Some(JobError::MixedChannels)) => {
            "--rate and --sweep belong to the random channel, and --cluster-size to the cluster channel"
        }
        _ => return None,
    })
}

/// The option that would help, which the libraries cannot know.
fn advice(error: &anyhow::Error) -> &'static str {
    use burst_trials::Error::{DoubtedLayout, NoRowBits, NoRowEvidence, TooManyPatterns};
    if let Some(burst_container::Error::Foreign) = error.downcast_ref() {
        return " (bare codewords need --raw)";
    }
    if let Some(MatrixError { kind: MatrixErrorKind::NeedsDataBits, .. }) = error.downcast_ref() {
        return "; pass --data-bits";
    }
    match error.downcast_ref() {
        Some(burst_generate::Error::NotCyclic { .. }) => {
            return ": use --construction cyclic, with no --minimize or --matrix";
        }
        Some(burst_generate::Error::CircuitTooLarge { .. }) => {
            return "; --arch scrubber and --arch stream take larger blocks";
        }
        _ => {}
    }
    match error.downcast_ref() {
        Some(JobError::Log(_, refusal)) => log_advice(&refusal.error),
        Some(NoRowBits) => ": pass --row-bits, which `burst fit` can infer",
        Some(NoRowEvidence(_)) => {
            "\nIf the events are separated correctly, pass --row-bits, or a --shape of one axis."
        }
        Some(DoubtedLayout(Doubt::ByteAddresses)) => {
            "; pass --byte-addresses, or --row-bits if they count words"
        }
        Some(DoubtedLayout(_)) => {
            "; state --address-bits or --column-mux, or pass --row-bits to fit them as they are"
        }
        Some(TooManyPatterns(_)) => ": use --sample N",
        _ => "",
    }
}

fn log_advice(error: &LogError) -> &'static str {
    let fault = match error {
        LogError::Written(Fault::UnknownRadix { .. }) => {
            return "; write it with 0x, or pass --radix";
        }
        LogError::Line { fault, .. } | LogError::Written(fault) => fault,
        _ => return "",
    };
    match fault {
        Fault::Disagrees(Role::Written) => "; the log has a value written that is not --written",
        Fault::Roles(_) | Fault::Disagrees(_) | Fault::Fields { .. } => {
            "; --columns gives the roles, like --columns addr,_,read,written, and --written a \
             value that every word held"
        }
        Fault::UnknownRadix { .. } => {
            "; pass --radix, or a base for each of --columns, like addr:dec,mask:hex"
        }
        Fault::TooWide(_) => "; pass --word-bits, or --columns if a column is misread",
        Fault::NotANumber { radix: Radix::Decimal, .. } => {
            " (for hexadecimal without 0x, pass --radix hex)"
        }
        _ => "",
    }
}
