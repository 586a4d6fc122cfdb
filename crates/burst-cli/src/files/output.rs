//! Output that appears whole or not at all.

use super::target::Target;
use super::{Input, cleanup, in_use, permissions};
use anyhow::{Context, Result, ensure};
use same_file::Handle;
use std::fs::File;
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
    /// For binary data made from `input`.
    pub(crate) fn create(&self, input: &Input) -> Result<Output> {
        let output = Output::create(&self.output, self.force, Some(input))?;
        ensure!(
            !output.is_stdout() || !io::stdout().is_terminal(),
            "standard output is a terminal: redirect it, or name a file after -o"
        );
        Ok(output)
    }
}

pub(crate) struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    StandardOutput(io::Stdout),
    /// A pipe or a device, where nothing can be taken back.
    Stream(File),
    File {
        temporary: NamedTempFile,
        target: PathBuf,
        replace: bool,
    },
}

impl Output {
    /// Refuses any file that the command reads. A new file gets no more access than its `source`.
    pub(crate) fn create(path: &Path, force: bool, source: Option<&Input>) -> Result<Self> {
        in_use::add_output(path)?;
        let name = path.display().to_string();
        let cannot_write = || format!("cannot write {name}");
        let sink = match Target::of(path, force)? {
            Target::StandardOutput => {
                let sink = Sink::StandardOutput(io::stdout());
                return Ok(Self { name: "standard output".into(), sink });
            }
            // Behind a descriptor there may be a file, whose content must stay.
            Target::Stream => {
                let stream = File::options().write(true).append(path.is_file()).open(path);
                Sink::Stream(stream.with_context(cannot_write)?)
            }
            Target::File { path: target, existing } => {
                let mut builder = tempfile::Builder::new();
                builder.prefix(".burst-").suffix(".part");
                let folder = target.parent().unwrap_or(&target);
                let source = source.and_then(|source| source.metadata.as_ref());

                let mut unfinished = cleanup::unfinished();
                let temporary =
                    permissions::temporary_file(builder, folder, existing.as_ref(), source)
                        .with_context(cannot_write)?;
                unfinished.push(temporary.path().into());
                Sink::File { temporary, target, replace: force }
            }
        };
        Ok(Self { name, sink })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Whether a report must make way for it.
    pub(crate) fn is_stdout(&self) -> bool {
        matches!(self.sink, Sink::StandardOutput(_))
    }

    /// Whether the two would overwrite each other or be mixed.
    pub(crate) fn collides_with(&self, other: &Self) -> bool {
        match (&self.sink, &other.sink) {
            (Sink::File { target: own, .. }, Sink::File { target: other, .. }) => own == other,
            (Sink::Stream(own), Sink::Stream(other)) => {
                let handle = |file: &File| file.try_clone().and_then(Handle::from_file).ok();
                handle(own).is_some_and(|own| Some(own) == handle(other))
            }
            _ => self.is_stdout() && other.is_stdout(),
        }
    }

    pub(crate) fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_all(bytes).with_context(|| format!("cannot write {}", self.name))
    }

    /// Gives the file its name. An output that is dropped instead leaves nothing behind.
    pub(crate) fn finish(mut self) -> Result<()> {
        let done = self.flush().and_then(|()| match self.sink {
            Sink::StandardOutput(_) | Sink::Stream(_) => Ok(()),
            Sink::File { temporary, target, replace: true } => {
                // The old file may go only once the new one would survive a power cut.
                if target.exists() {
                    temporary.as_file().sync_data()?;
                }
                temporary.persist(target).map(drop).map_err(|failed| failed.error)
            }
            Sink::File { temporary, target, replace: false } => {
                temporary.persist_noclobber(target).map(drop).map_err(|failed| failed.error)
            }
        });
        done.with_context(|| format!("cannot write {}", self.name))
    }

    fn writer(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::StandardOutput(stdout) => stdout,
            Sink::Stream(stream) => stream,
            Sink::File { temporary, .. } => temporary.as_file_mut(),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}
