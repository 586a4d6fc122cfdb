//! Output that appears whole or not at all.

use super::{Input, cleanup};
use anyhow::{Context, Result, bail, ensure};
use same_file::Handle;
use std::fs::{self, File, Metadata};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

#[derive(clap::Args)]
pub(crate) struct OutputArgs {
    /// Where to write, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Replace OUT if it exists
    #[arg(short, long)]
    force: bool,
}

impl OutputArgs {
    pub(crate) fn is_stdout(&self) -> bool {
        self.output == Path::new("-")
    }

    /// For binary data made from `input`.
    pub(crate) fn create(&self, input: &Input) -> Result<Output> {
        ensure!(
            !self.is_stdout() || !io::stdout().is_terminal(),
            "standard output is a terminal: redirect it, or name a file after -o"
        );
        Output::create(&self.output, self.force, Some(input))
    }
}

pub(crate) struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    /// Standard output, a pipe or a device, where nothing can be taken back.
    Stream(Box<dyn Write + Send>),
    File {
        temporary: NamedTempFile,
        target: PathBuf,
        replace: bool,
    },
}

impl Output {
    pub(crate) fn create(path: &Path, force: bool, input: Option<&Input>) -> Result<Self> {
        let source = input.and_then(|input| input.file.as_ref());
        let is_source =
            |handle: io::Result<Handle>| handle.is_ok_and(|h| source.is_some_and(|s| s.0 == h));
        if path == Path::new("-") {
            ensure!(!is_source(Handle::stdout()), "standard output is the input file");
            return Ok(Self {
                name: "standard output".into(),
                sink: Sink::Stream(Box::new(io::stdout())),
            });
        }
        let name = path.display().to_string();
        let cannot_write = || format!("cannot write {name}");
        let existing = fs::metadata(path).ok();
        let target = match &existing {
            Some(metadata) if metadata.is_dir() => bail!("{name} is a directory, not a file"),
            Some(metadata) if metadata.is_file() && is_source(Handle::from_path(path)) => {
                bail!("{name} is the input file: write to another name")
            }
            Some(metadata) if is_stream(metadata) || force && !metadata.is_file() => {
                let device = File::options().write(true).open(path).with_context(cannot_write)?;
                return Ok(Self { name, sink: Sink::Stream(Box::new(device)) });
            }
            _ if !force && path.is_symlink() | existing.is_some() => {
                bail!("{name} already exists: pass --force to replace it")
            }
            // Through a link, it is the file behind it that the user means.
            Some(_) => fs::canonicalize(path).with_context(cannot_write)?,
            None => std::path::absolute(path).with_context(cannot_write)?,
        };
        let folder = target.parent().unwrap_or(&target);
        ensure!(folder.is_dir(), "cannot write {name}: there is no folder {}", folder.display());
        let mut builder = tempfile::Builder::new();
        builder.prefix(".burst-").suffix(".part");
        #[cfg(unix)]
        {
            // What is made from a private file stays private.
            use std::os::unix::fs::PermissionsExt;
            let mode =
                source.map_or(0o666, |(_, metadata)| metadata.permissions().mode() & 0o666 | 0o600);
            builder.permissions(fs::Permissions::from_mode(mode));
        }
        let mut paths = cleanup::unfinished();
        let temporary = builder.tempfile_in(folder).with_context(cannot_write)?;
        paths.push(temporary.path().into());
        if let Some(metadata) = existing {
            temporary
                .as_file()
                .set_permissions(metadata.permissions())
                .with_context(cannot_write)?;
        }
        Ok(Self { name, sink: Sink::File { temporary, target, replace: force } })
    }

    pub(crate) fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_all(bytes).with_context(|| format!("cannot write {}", self.name))
    }

    /// Gives the file its name. An output that is dropped instead leaves nothing behind.
    pub(crate) fn finish(self) -> Result<()> {
        let done = match self.sink {
            Sink::Stream(mut stream) => stream.flush(),
            Sink::File { temporary, target, replace: true } => {
                // The old file may go only once the new one would survive a power cut.
                let synced = if target.exists() { temporary.as_file().sync_data() } else { Ok(()) };
                synced.and_then(|()| {
                    temporary.persist(target).map(drop).map_err(|failed| failed.error)
                })
            }
            Sink::File { temporary, target, replace: false } => {
                temporary.persist_noclobber(target).map(drop).map_err(|failed| failed.error)
            }
        };
        done.with_context(|| format!("cannot write {}", self.name))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.sink {
            Sink::Stream(stream) => stream.write(bytes),
            Sink::File { temporary, .. } => temporary.as_file_mut().write(bytes),
        }
    }

    /// [`Output::finish`] flushes.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Whether writing to it destroys nothing, as with a pipe or `/dev/null`.
#[cfg(unix)]
fn is_stream(metadata: &Metadata) -> bool {
    use std::os::unix::fs::FileTypeExt;
    metadata.file_type().is_char_device() || metadata.file_type().is_fifo()
}

#[cfg(not(unix))]
fn is_stream(_: &Metadata) -> bool {
    false
}
