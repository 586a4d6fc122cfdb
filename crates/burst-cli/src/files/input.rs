use super::in_use;
use crate::report;
use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use same_file::Handle;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

/// A file, or standard input for `-`.
pub(crate) struct Input {
    name: String,
    reader: Box<dyn Read + Send>,
    /// Unless it is a pipe or a device.
    pub(super) metadata: Option<Metadata>,
    progress: ProgressBar,
}

impl Input {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        in_use::add_input(path)?;
        if path == Path::new("-") {
            static IS_TAKEN: AtomicBool = AtomicBool::new(false);
            let was_taken = IS_TAKEN.swap(true, Ordering::Relaxed);
            ensure!(!was_taken, "only one of the inputs can be standard input");
            let metadata = Handle::stdin().and_then(|handle| handle.as_file().metadata());
            return Ok(Self::new("standard input".into(), metadata, Box::new(io::stdin())));
        }
        let name = path.display().to_string();
        ensure!(!path.is_dir(), "{name} is a directory, not a file");
        let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
        Ok(Self::new(name, file.metadata(), Box::new(file)))
    }

    fn new(name: String, metadata: io::Result<Metadata>, reader: Box<dyn Read + Send>) -> Self {
        let metadata = metadata.ok().filter(Metadata::is_file);
        Self { name, reader, metadata, progress: ProgressBar::hidden() }
    }

    pub(crate) fn with_progress(mut self, label: &'static str) -> Self {
        self.progress = report::progress(label, self.metadata.as_ref().map(Metadata::len));
        self
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer).inspect(|&count| self.progress.inc(count as u64))
    }
}

/// Reads a text file of at most `limit_mib` MiB.
pub(crate) fn read_text(path: &Path, limit_mib: u64) -> Result<String> {
    Ok(burst_codes::text::decode(&read_bytes(path, limit_mib)?))
}

pub(crate) fn read_bytes(path: &Path, limit_mib: u64) -> Result<Vec<u8>> {
    let input = Input::open(path)?;
    let name = input.name.clone();
    let limit = limit_mib << 20;
    let mut bytes = Vec::new();
    input.take(limit + 1).read_to_end(&mut bytes).with_context(|| format!("cannot read {name}"))?;
    ensure!(bytes.len() as u64 <= limit, "{name} is above the limit of {limit_mib} MiB");
    Ok(bytes)
}
