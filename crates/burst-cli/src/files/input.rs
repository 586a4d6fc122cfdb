use crate::report;
use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use same_file::Handle;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;

/// A buffer grows by no more than this, or by what it holds, before data arrives to fill it.
const FIRST_READ: usize = 1 << 20;

/// A file, or standard input for `-`.
pub(crate) struct Input {
    name: String,
    reader: Box<dyn Read + Send>,
    /// Both only for regular files.
    pub(super) file: Option<(Handle, Metadata)>,
    progress: ProgressBar,
}

impl Input {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let (name, handle, reader): (String, _, Box<dyn Read + Send>) = if path == Path::new("-") {
            ("standard input".into(), Handle::stdin(), Box::new(io::stdin()))
        } else {
            let name = path.display().to_string();
            ensure!(!path.is_dir(), "{name} is a directory, not a file");
            let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
            (name, file.try_clone().and_then(Handle::from_file), Box::new(file))
        };
        let file = handle.ok().and_then(|handle| {
            let metadata = handle.as_file().metadata().ok().filter(Metadata::is_file)?;
            Some((handle, metadata))
        });
        Ok(Self { file, ..Self::new(&name, reader) })
    }

    pub(crate) fn new(name: &str, reader: Box<dyn Read + Send>) -> Self {
        Self { name: name.into(), reader, file: None, progress: ProgressBar::hidden() }
    }

    pub(crate) fn with_progress(mut self, label: &'static str) -> Self {
        self.progress =
            report::progress(label, self.file.as_ref().map(|(_, metadata)| metadata.len()));
        self
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Keeps the first `kept` bytes of `buffer` and reads on to `length` bytes, or to the end.
    ///
    /// A length that came from a header allocates nothing until the bytes really come.
    pub(crate) fn fill(&mut self, buffer: &mut Vec<u8>, kept: usize, length: usize) -> Result<()> {
        let mut filled = kept;
        buffer.truncate(length);
        while filled < length {
            if filled == buffer.len() {
                let more = (length - filled).min(filled.max(FIRST_READ));
                buffer.reserve_exact(more);
                buffer.resize(filled + more, 0);
            }
            match self.reader.read(&mut buffer[filled..]) {
                Ok(0) => break,
                Ok(count) => filled += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(error).with_context(|| format!("cannot read {}", self.name));
                }
            }
        }
        buffer.truncate(filled);
        self.progress.inc((filled - kept) as u64);
        Ok(())
    }

    /// The next `length` bytes, or fewer at the end.
    pub(crate) fn take(&mut self, length: usize) -> Result<Vec<u8>> {
        let mut buffer = Vec::new();
        self.fill(&mut buffer, 0, length)?;
        Ok(buffer)
    }
}
