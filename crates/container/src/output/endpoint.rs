//! Tells whether an output is also an input.

use same_file::Handle;
use std::fs::{self, Metadata};
use std::path::PathBuf;

/// The name of an input or an output.
#[derive(Debug)]
pub enum Endpoint {
    StandardInput,
    StandardOutput,
    Path(PathBuf),
}

impl Endpoint {
    /// Whether writing here would destroy `input`, under any name or link.
    pub fn overwrites(&self, input: &Self) -> bool {
        self.stored_file().is_some_and(|file| Some(file) == input.stored_file())
    }

    /// The same for all names and links of a file. A pipe or a terminal has nothing to destroy.
    fn stored_file(&self) -> Option<Handle> {
        let handle = match self {
            Self::StandardInput => Handle::stdin(),
            Self::StandardOutput => Handle::stdout(),
            // The metadata comes first, since opening a pipe could wait for ever.
            Self::Path(path) if stores_data(&fs::metadata(path).ok()?) => Handle::from_path(path),
            Self::Path(_) => return None,
        };
        handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|own| stores_data(&own)))
    }
}

fn stores_data(metadata: &Metadata) -> bool {
    #[cfg(unix)]
    if std::os::unix::fs::FileTypeExt::is_block_device(&metadata.file_type()) {
        return true;
    }
    metadata.is_file()
}
