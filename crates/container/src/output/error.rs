use std::{io, path::PathBuf};

/// Why a path cannot be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OutputError {
    #[error("it already exists")]
    Exists,
    #[error("it is a directory")]
    Directory,
    #[error("it is no regular file")]
    SpecialFile,
    #[error("it names a folder, not a file")]
    NoFileName,
    #[error("there is no folder {}", .0.display())]
    NoFolder(PathBuf, io::Error),
    #[error(transparent)]
    Io(#[from] io::Error),
}
