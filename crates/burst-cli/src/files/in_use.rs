//! Keeps a command from writing to a file that it reads.
//!
//! Every input and output is entered here as it is opened, so no command needs a check of its own, and
//! it does not matter which of the two comes first.

use anyhow::{Result, bail};
use same_file::Handle;
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// It holds names and no open files, since a command may read more logs than it may keep open.
struct InUse {
    inputs: Vec<Place>,
    outputs: Vec<Place>,
}

enum Place {
    StandardInput,
    StandardOutput,
    Path(PathBuf),
}

/// Enters a file that is read, or standard input for `-`.
pub(super) fn add_input(path: &Path) -> Result<()> {
    let input = Place::new(path, Place::StandardInput);
    let mut in_use = in_use();
    in_use.outputs.iter().try_for_each(|output| ensure_distinct(&input, output))?;
    in_use.inputs.push(input);
    Ok(())
}

/// Enters a file that is written, or standard output for `-`.
pub(super) fn add_output(path: &Path) -> Result<()> {
    let output = Place::new(path, Place::StandardOutput);
    let mut in_use = in_use();
    in_use.inputs.iter().try_for_each(|input| ensure_distinct(input, &output))?;
    in_use.outputs.push(output);
    Ok(())
}

fn in_use() -> MutexGuard<'static, InUse> {
    static IN_USE: Mutex<InUse> = Mutex::new(InUse { inputs: Vec::new(), outputs: Vec::new() });
    IN_USE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn ensure_distinct(input: &Place, output: &Place) -> Result<()> {
    if output.stored_file().is_none_or(|file| Some(file) != input.stored_file()) {
        return Ok(());
    }
    let other_name = match (input, output) {
        (Place::Path(read), Place::Path(written)) if read == written => String::new(),
        (Place::Path(read), _) => format!(" {}", read.display()),
        _ => String::new(),
    };
    let name = match output {
        Place::Path(path) => path.display().to_string(),
        _ => "standard output".into(),
    };
    bail!("{name} is the input file{other_name}: write to another name")
}

impl Place {
    fn new(path: &Path, standard_stream: Self) -> Self {
        if path == Path::new("-") { standard_stream } else { Self::Path(path.into()) }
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
