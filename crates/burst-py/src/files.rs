//! Containers, and the files that Python writes.

use crate::code::Code;
use crate::error::Error;
use crate::job;
use anyhow::Context;
use burst_container::output::{Endpoint, OutputError, WholeFile};
use burst_container::{OnLoss, Policy};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The `Target` of `_output.py`.
#[derive(FromPyObject)]
pub(crate) struct Target {
    path: PathBuf,
    force: bool,
    inputs: Vec<PathBuf>,
}

impl Target {
    /// The caller keeps the file and lends a job only its handle, so that Ctrl-C removes it at once.
    fn create(&self, source: Option<&Path>) -> PyResult<WholeFile> {
        let metadata = source.map(|path| path.metadata().map_err(|error| os_error(error, path)));
        let (metadata, name) = (metadata.transpose()?, self.path.display());
        let output = Endpoint::Path(self.path.clone());
        let mut inputs = self.inputs.iter().map(PathBuf::as_path).chain(source);
        if inputs.any(|input| output.overwrites(&Endpoint::Path(input.into()))) {
            return Err(Error::new_err(format!("{name} is the input file: write to another name")));
        }
        WholeFile::create(&self.path, self.force, metadata.as_ref()).map_err(|error| match error {
            OutputError::Exists => os_error(io::ErrorKind::AlreadyExists.into(), &self.path),
            OutputError::Io(cause) | OutputError::NoFolder(_, cause) => os_error(cause, &self.path),
            _ => Error::new_err(format!("{name} is no regular file")),
        })
    }

    fn finish(&self, py: Python<'_>, file: WholeFile) -> PyResult<()> {
        py.detach(|| file.finish()).map_err(|error| os_error(error, &self.path))
    }
}

/// An `OSError` with its `errno` and `filename`, from which Python picks the subclass.
fn os_error(error: io::Error, path: &Path) -> PyErr {
    /// The same on Unix and on Windows.
    const EEXIST: i32 = 17;
    let (number, text) = match error.raw_os_error() {
        _ if error.kind() == io::ErrorKind::AlreadyExists => {
            (EEXIST, "pass force=True to replace the file".into())
        }
        Some(number) => (number, error.to_string().replace(&format!(" (os error {number})"), "")),
        None => return Error::new_err(format!("{} is no regular file", path.display())),
    };
    PyOSError::new_err((number, text, path.as_os_str().to_owned()))
}

/// Gives what was written, as JSON.
#[pyfunction]
pub(crate) fn protect(
    py: Python<'_>,
    code: &Code,
    source: PathBuf,
    target: Target,
) -> PyResult<String> {
    let mut file = target.create(Some(&source))?;
    let (code, output) = (code.0.clone(), file.file().try_clone()?);
    let report = job::run(py, move |interrupt| {
        let written = burst_container::encode(&code, interrupt.open(&source)?, output)
            .with_context(|| format!("cannot protect {}", source.display()))?;
        Ok(serde_json::to_string(&written)?)
    })?;
    target.finish(py, file)?;
    Ok(report)
}

/// Gives the findings as JSON, and whether they are whole. With no `target` it only checks.
#[pyfunction]
pub(crate) fn restore(
    py: Python<'_>,
    source: PathBuf,
    target: Option<Target>,
    salvage: bool,
    detect_only: bool,
) -> PyResult<(String, bool)> {
    let on_loss = if salvage { OnLoss::Salvage } else { OnLoss::Stop };
    let policy = if detect_only { Policy::detect_only(on_loss) } else { on_loss.into() };
    let mut file = target.as_ref().map(|target| target.create(Some(&source))).transpose()?;
    let output: Box<dyn Write + Send> = match &mut file {
        Some(file) => Box::new(file.file().try_clone()?),
        None => Box::new(io::sink()),
    };
    let (report, is_whole) = job::run(py, move |interrupt| {
        let findings = burst_container::restore(interrupt.open(&source)?, output, policy)
            .with_context(|| format!("cannot read {}", source.display()))?;
        Ok((serde_json::to_string(&findings)?, findings.is_whole()))
    })?;
    if let Some((target, file)) = target.zip(file).filter(|_| is_whole || salvage) {
        target.finish(py, file)?;
    }
    Ok((report, is_whole))
}

/// No file appears until all are written, so an old encoder never meets a new decoder.
#[pyfunction]
pub(crate) fn write_texts(py: Python<'_>, texts: Vec<(Target, String)>) -> PyResult<()> {
    let mut files = Vec::new();
    for (target, text) in &texts {
        let mut file = target.create(None)?;
        let written = py.detach(|| file.file().write_all(text.as_bytes()));
        written.map_err(|error| os_error(error, &target.path))?;
        files.push((target, file));
    }
    files.into_iter().try_for_each(|(target, file)| target.finish(py, file))
}
