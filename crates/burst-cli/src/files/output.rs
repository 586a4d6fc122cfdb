//! A command's output: a path, or standard output for `-`.

use super::{Input, cleanup, in_use};
use anyhow::{Context, Result, anyhow, ensure};
use burst_container::output::{OutputError, Sink, WholeFile};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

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

impl Output {
    /// Refuses any file that the command reads. A new file gets no more access than its `source`.
    pub(crate) fn create(path: &Path, force: bool, source: Option<&Input>) -> Result<Self> {
        in_use::add_output(path)?;
        let name = path.display();
        let sink = open(path, force, source).map_err(|error| match error {
            OutputError::Directory => anyhow!("{name} is a directory, not a file"),
            OutputError::Exists | OutputError::SpecialFile => {
                anyhow!("{name} already exists: pass --force to replace it")
            }
            _ => anyhow!(error).context(format!("cannot write {name}")),
        })?;
        let name = match sink {
            Sink::StandardOutput(_) => "standard output".into(),
            _ => name.to_string(),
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

    /// Creates the outputs that two optional paths name. `options` has their names, for a message.
    pub(crate) fn create_pair(
        paths: [Option<&Path>; 2],
        options: &str,
        force: bool,
    ) -> Result<[Option<Self>; 2]> {
        let create = |path: Option<&Path>| path.map(|path| Self::create(path, force, None));
        let pair = [create(paths[0]).transpose()?, create(paths[1]).transpose()?];
        if let [Some(one), Some(other)] = &pair {
            ensure!(!one.sink.collides_with(&other.sink), "{options} name the same file");
        }
        Ok(pair)
    }

    pub(crate) fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_all(bytes).with_context(|| format!("cannot write {}", self.name))
    }

    /// Gives the file its name. An output that is dropped instead leaves nothing behind.
    pub(crate) fn finish(self) -> Result<()> {
        self.sink.finish().with_context(|| format!("cannot write {}", self.name))
    }
}

fn open(path: &Path, force: bool, source: Option<&Input>) -> Result<Sink, OutputError> {
    if path == Path::new("-") {
        return Ok(Sink::StandardOutput(io::stdout()));
    }
    if let Some(stream) = Sink::open_stream(path, force)? {
        return Ok(stream);
    }
    let mut unfinished = cleanup::unfinished();
    let file = WholeFile::create(path, force, source.and_then(|input| input.metadata.as_ref()))?;
    unfinished.push(file.temporary_path().into());
    Ok(Sink::File(file))
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.writer().flush()
    }
}
