//! The buffer in front of the caller's writer.

use crate::Error;
use std::io::{self, BufWriter, Write};

/// Large enough that the cost of a system call vanishes.
const BUFFER_BYTES: usize = 1 << 16;

pub(crate) type Output<'a> = BufWriter<&'a mut dyn Write>;

/// Runs `write` on a buffer in front of `writer`, and flushes both.
pub(crate) fn buffered(
    writer: &mut dyn Write,
    write: impl FnOnce(&mut Output<'_>) -> io::Result<()>,
) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, writer);
    let result = write(&mut out).and_then(|()| out.flush());
    // Dropping the buffer whole would write again to a writer that has failed.
    drop(out.into_parts());
    Ok(result?)
}
