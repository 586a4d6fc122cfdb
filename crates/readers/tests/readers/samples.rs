//! Short ways to read a log and to see its flips.

use burst_readers::{Fault, Geometry, Log, LogError, LogOptions};

pub(crate) fn options(word_bits: u32, columns: Option<&str>) -> LogOptions {
    let mut options = LogOptions::default();
    options.word_bits = word_bits;
    options.columns = columns.map(|list| list.parse().unwrap());
    options
}

pub(crate) fn read(text: &str) -> Result<Log, LogError> {
    Log::read(text.as_bytes(), &LogOptions::default())
}

pub(crate) fn fault(result: Result<Log, LogError>) -> Fault {
    match result {
        Err(LogError::Line { fault, .. }) => fault,
        other => panic!("{other:?}"),
    }
}

/// The lines and places of each event.
pub(crate) fn events(log: &Log) -> Vec<Vec<(u64, u32)>> {
    log.events().map(|event| event.iter().map(|flip| (flip.line, flip.place)).collect()).collect()
}

/// The cells of each event, in a memory with two words of 32 bits in a row.
pub(crate) fn cells(log: &Log) -> Vec<Vec<u64>> {
    let line_bits = if log.geometry() == Geometry::Words { 32 } else { 64 };
    let cell = |(line, place): (u64, u32)| line * line_bits + u64::from(place);
    events(log).into_iter().map(|event| event.into_iter().map(cell).collect()).collect()
}
