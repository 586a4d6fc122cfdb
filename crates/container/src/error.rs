use crate::{Fault, VERSION};
use std::io;

/// Why a stream could not be read or written.
///
/// Lost data is no error: it is in the [`Findings`](crate::Findings).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input failed.
    #[error("cannot read the input")]
    Read(#[source] io::Error),
    /// The output failed.
    #[error("cannot write the output")]
    Write(#[source] io::Error),
    /// The code cannot be used for this.
    #[error(transparent)]
    Code(#[from] burst_codes::Error),
    /// The input has no bytes.
    #[error("it is empty, so it is no burst container")]
    Empty,
    /// The input is something else, perhaps bare codewords.
    #[error("it is not a burst container: the magic number is missing")]
    Foreign,
    /// The input ends before its header does.
    #[error("the container is truncated within its header")]
    TruncatedHeader,
    /// No copy of the header is sound, nor is their majority.
    #[error("the container's header is damaged beyond repair")]
    DamagedHeader,
    /// A later release wrote the container.
    #[error(
        "the container has format version {0}, and this burst reads only version {VERSION}: upgrade burst"
    )]
    Version(u16),
    /// The header is sound, but its spec is not.
    #[error("its header names a code that is refused, perhaps one that needs a later release")]
    Spec(#[source] burst_codes::Error),
    /// Errors cannot be injected into a container that does not end as it should.
    #[error("{0}")]
    Faulty(Fault),
    /// Bare codewords end within a block.
    #[error(
        "it ends {found} bytes into a block of {block_bytes}: it is truncated, or was made with another code"
    )]
    PartialBlock {
        /// The bytes after the last whole block.
        found: usize,
        /// The bytes of a block.
        block_bytes: usize,
    },
}
