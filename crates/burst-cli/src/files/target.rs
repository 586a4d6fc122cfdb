//! What a path given for an output really is.

use anyhow::{Context, Result, bail};
use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

pub(super) enum Target {
    /// By `-`, or by any other name.
    StandardOutput,
    /// A pipe, a device, or a file that the caller opened for appending, like `/dev/fd/3` after `3>>`.
    Stream,
    File {
        /// With any links followed.
        path: PathBuf,
        existing: Option<Metadata>,
    },
}

impl Target {
    /// Refuses to destroy anything without `force`.
    pub(super) fn of(path: &Path, force: bool) -> Result<Self> {
        let name = path.display();
        let existing = fs::metadata(path).ok();
        if path == Path::new("-") || existing.as_ref().is_some_and(system::is_standard_output) {
            return Ok(Self::StandardOutput);
        }

        let resolved = match &existing {
            Some(metadata) if metadata.is_dir() => bail!("{name} is a directory, not a file"),
            Some(metadata) if system::is_stream(path, metadata) || force && !metadata.is_file() => {
                return Ok(Self::Stream);
            }
            _ if !force && (path.is_symlink() || existing.is_some()) => {
                bail!("{name} already exists: pass --force to replace it")
            }
            // Through a link, it is the file behind it that the user means.
            Some(_) => fs::canonicalize(path),
            None => new_file(path),
        };
        Ok(Self::File { path: resolved.with_context(|| format!("cannot write {name}"))?, existing })
    }
}

/// The one name of a file that does not exist yet.
fn new_file(path: &Path) -> io::Result<PathBuf> {
    let absolute = std::path::absolute(path)?;
    let folder = absolute.parent().unwrap_or(&absolute);
    let is_file_name = !absolute.to_string_lossy().ends_with(std::path::is_separator);
    match absolute.file_name().filter(|_| is_file_name) {
        Some(name) if folder.is_dir() => Ok(fs::canonicalize(folder)?.join(name)),
        Some(_) => Err(io::Error::other(format!("there is no folder {}", folder.display()))),
        None => Err(io::Error::other("it names a folder, not a file")),
    }
}

#[cfg(unix)]
mod system {
    use same_file::Handle;
    use std::fs::{self, Metadata};
    use std::io::{self, IsTerminal};
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    use std::path::{Path, PathBuf};

    /// As many links as Linux follows.
    const LINKS: usize = 40;

    /// It goes by the metadata, since opening a pipe could wait for ever.
    pub(super) fn is_standard_output(metadata: &Metadata) -> bool {
        // Nothing is mixed up in `/dev/null`, and a report that is sent there must stay there.
        let is_like_null = metadata.file_type().is_char_device() && !io::stdout().is_terminal();
        let is_same = |own: Handle| (own.dev(), own.ino()) == (metadata.dev(), metadata.ino());
        !is_like_null && Handle::stdout().is_ok_and(is_same)
    }

    /// Whether adding to it destroys nothing, as with a pipe or `/dev/null`.
    pub(super) fn is_stream(path: &Path, metadata: &Metadata) -> bool {
        let kind = metadata.file_type();
        kind.is_char_device() || kind.is_fifo() || is_opened_to_append(path).unwrap_or(false)
    }

    /// Only Linux tells, and only if the path or a link that it leads to names a descriptor.
    fn is_opened_to_append(path: &Path) -> Option<bool> {
        let descriptors = fs::canonicalize("/proc/self/fd").ok()?;
        let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        let is_descriptor = |link: &PathBuf| {
            link.parent().and_then(|folder| fs::canonicalize(folder).ok()).as_ref()
                == Some(&descriptors)
        };
        let links = std::iter::successors(std::path::absolute(path).ok(), follow);
        let descriptor = links.take(LINKS).find(is_descriptor)?;

        let about =
            fs::read_to_string(Path::new("/proc/self/fdinfo").join(descriptor.file_name()?));
        let flags = about.as_ref().ok()?.lines().find_map(|line| line.strip_prefix("flags:"))?;
        Some(i32::from_str_radix(flags.trim(), 8).ok()? & libc::O_APPEND != 0)
    }
}

#[cfg(not(unix))]
mod system {
    use std::{fs::Metadata, path::Path};

    pub(super) fn is_standard_output(_: &Metadata) -> bool {
        false
    }

    pub(super) fn is_stream(_: &Path, _: &Metadata) -> bool {
        false
    }
}
