//! A file that appears whole or not at all.

use super::{OutputError, permissions};
use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// A temporary file that takes the name of its target at [`finish`](Self::finish). If it is dropped
/// instead, it leaves nothing behind.
#[derive(Debug)]
pub struct WholeFile {
    temporary: NamedTempFile,
    /// With any links followed.
    pub(super) target: PathBuf,
    may_replace: bool,
}

impl WholeFile {
    /// It gets the access of the file that it replaces, or else no more than its `source` has.
    ///
    /// # Errors
    /// If `path` cannot be a regular file, or exists and `force` is false.
    pub fn create(
        path: &Path,
        force: bool,
        source: Option<&Metadata>,
    ) -> Result<Self, OutputError> {
        let existing = fs::metadata(path);
        let target = match existing.as_ref().ok() {
            Some(existing) if existing.is_dir() => return Err(OutputError::Directory),
            Some(existing) if !existing.is_file() => return Err(OutputError::SpecialFile),
            _ if !force && (path.is_symlink() || existing.is_ok()) => {
                return Err(OutputError::Exists);
            }
            // Through a link, it is the file behind it that the user means.
            Some(_) => fs::canonicalize(path)?,
            None => canonical_new_file(path)?,
        };
        let folder = target.parent().unwrap_or(&target);
        let create = |path: &Path| permissions::create(path, existing.is_ok(), source);
        let temporary =
            tempfile::Builder::new().prefix(".burst-").suffix(".part").make_in(folder, create)?;
        if let Ok(replaced) = &existing {
            permissions::copy(replaced, temporary.as_file())?;
        }
        Ok(Self { temporary, target, may_replace: force })
    }

    pub fn file(&mut self) -> &mut File {
        self.temporary.as_file_mut()
    }

    /// The file to remove if a signal ends the program.
    pub fn temporary_path(&self) -> &Path {
        self.temporary.path()
    }

    /// # Errors
    /// If the system fails, or the target has appeared meanwhile and may not be replaced.
    pub fn finish(self) -> io::Result<()> {
        if !self.may_replace {
            self.temporary.persist_noclobber(self.target)?;
            return Ok(());
        }
        // The old file may go only once the new one would survive a power cut.
        if self.target.exists() {
            self.temporary.as_file().sync_data()?;
        }
        self.temporary.persist(self.target)?;
        Ok(())
    }
}

/// Like [`fs::canonicalize`], for a file that does not exist yet.
fn canonical_new_file(path: &Path) -> Result<PathBuf, OutputError> {
    let absolute = std::path::absolute(path)?;
    let is_file_name = !absolute.to_string_lossy().ends_with(std::path::is_separator);
    let name = absolute.file_name().filter(|_| is_file_name).ok_or(OutputError::NoFileName)?;
    let folder = absolute.parent().unwrap_or(&absolute);
    // With the dot, a file in the folder's place fails too.
    fs::metadata(folder.join(".")).map_err(|cause| OutputError::NoFolder(folder.into(), cause))?;
    Ok(fs::canonicalize(folder)?.join(name))
}
