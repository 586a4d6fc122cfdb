//! The libraries' errors as exceptions.

use burst_codes::OpenShapeError;
use burst_readers::{MatrixError, MatrixErrorKind};
use burst_trials::Error as JobError;
use burst_trials::log::{Doubt, Fault, LogError, Refusal};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::{create_exception, types::PyTuple};
use std::io;

create_exception!(burst_codes, Error, PyValueError, "A request or an input that is refused.");
create_exception!(
    burst_codes,
    Clash,
    Error,
    "A matrix does not tell two errors apart. `first` and `second` hold the numbers of their cells."
);

/// An `OSError` if the system failed, and else an [`Error`].
pub(crate) fn raise(error: impl Into<anyhow::Error>) -> PyErr {
    let error = error.into();
    if let Some(sentence) = misused_keywords(&error) {
        return Error::new_err(sentence);
    }
    let mut message = format!("{error:#}{}", advice(&error));
    if let Some(burst_codes::Error::Clash { first, second }) = error.downcast_ref() {
        return Python::attach(|py| {
            clash(py, message, first, second).unwrap_or_else(|error| error)
        });
    }
    if let Some(Refusal { rule: Some(rule), .. }) = refusal(&error) {
        message += &format!(
            "\nAny log can be read by a rule whose groups are named for their roles, like \
             (?<addr>\\w+) or (?<bit>\\w+). Start from:\n  match=r\"{rule}\""
        );
    }
    let of_system = match refusal(&error) {
        Some(Refusal { error: LogError::Read(cause), .. }) => Some(cause),
        _ => error.chain().find_map(|cause| cause.downcast_ref::<io::Error>()),
    };
    match of_system.and_then(io::Error::raw_os_error) {
        // Python picks the subclass by the number, and shows the number itself.
        Some(number) => {
            PyOSError::new_err((number, message.replace(&format!(" (os error {number})"), "")))
        }
        None => Error::new_err(message),
    }
}

fn clash(py: Python<'_>, message: String, first: &[u64], second: &[u64]) -> PyResult<PyErr> {
    let error = Clash::new_err(message);
    error.value(py).setattr("first", PyTuple::new(py, first)?)?;
    error.value(py).setattr("second", PyTuple::new(py, second)?)?;
    Ok(error)
}

fn refusal(error: &anyhow::Error) -> Option<&Refusal> {
    match error.downcast_ref()? {
        JobError::Log(_, refusal) => Some(refusal),
        _ => None,
    }
}

/// An error that is only about keywords, with Python's names for them.
fn misused_keywords(error: &anyhow::Error) -> Option<&'static str> {
    Some(match (error.downcast_ref(), error.downcast_ref()) {
        (Some(OpenShapeError::NoDataBits), _) => "an axis of shape that is None needs data_bits",
        (Some(OpenShapeError::NotOneOpenAxis), _) => {
            "with data_bits, exactly one axis of shape must be None, like (4, None)"
        }
        (_, Some(JobError::NoRate)) => "the random channel needs rate",
        (_, Some(JobError::MixedChannels)) => {
            "rate belongs to the random channel, and cluster_size to the cluster channel"
        }
        _ => return None,
    })
}

/// The keyword that would help, which the libraries cannot know.
fn advice(error: &anyhow::Error) -> &'static str {
    use burst_trials::Error::{DoubtedLayout, NoRowBits, NoRowEvidence, TooManyPatterns};
    if let Some(burst_codes::Error::Clash { .. }) = error.downcast_ref() {
        return "; the model says what is asked of a matrix, and box=1 asks only for single flips";
    }
    if let Some(MatrixError { kind: MatrixErrorKind::NeedsDataBits, .. }) = error.downcast_ref() {
        return "; pass data_bits";
    }
    match (refusal(error).map(|refusal| &refusal.error), error.downcast_ref()) {
        (Some(LogError::Line { fault, .. } | LogError::Written(fault)), _) => match fault {
            Fault::Roles(_) | Fault::Disagrees(_) | Fault::Fields { .. } => {
                "; give the roles, like columns=\"addr,_,read,written\", or in written a value \
                 that every word held"
            }
            Fault::UnknownRadix { .. } => "; pass radix",
            Fault::TooWide(_) => "; pass word_bits",
            _ => "",
        },
        (_, Some(NoRowBits | NoRowEvidence(_))) => "; pass row_bits",
        (_, Some(DoubtedLayout(Doubt::ByteAddresses))) => "; pass byte_addresses or row_bits",
        (_, Some(DoubtedLayout(_))) => "; pass address_bits, column_mux or row_bits",
        (_, Some(TooManyPatterns(_))) => "; pass sample",
        _ => "",
    }
}
