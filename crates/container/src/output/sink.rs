//! An output of any kind: a file, a pipe, a device or standard output.

use super::WholeFile;
use same_file::Handle;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

#[derive(Debug)]
pub enum Sink {
    StandardOutput(io::Stdout),
    /// A pipe, a device, or a file that the caller opened for appending, like `/dev/fd/3` after `3>>`.
    /// Nothing can be taken back there.
    Stream(File),
    File(WholeFile),
}

impl Sink {
    /// Opens `path` if it is standard output or a stream. Any other path is for a [`WholeFile`].
    ///
    /// # Errors
    /// If the stream cannot be opened.
    pub fn open_stream(path: &Path, force: bool) -> io::Result<Option<Self>> {
        let Ok(metadata) = fs::metadata(path) else { return Ok(None) };
        // Writing to a disk's device destroys what it holds, and so needs `force`.
        let is_special = !metadata.is_file() && !metadata.is_dir();
        if system::is_standard_output(&metadata) {
            Ok(Some(Self::StandardOutput(io::stdout())))
        } else if system::is_stream(path, &metadata) || force && is_special {
            // Behind a descriptor there may be a file, whose content must stay.
            let stream = File::options().write(true).append(metadata.is_file()).open(path)?;
            Ok(Some(Self::Stream(stream)))
        } else {
            Ok(None)
        }
    }

    /// Whether the two would overwrite each other or be mixed.
    pub fn collides_with(&self, other: &Self) -> bool {
        let handle = |file: &File| file.try_clone().and_then(Handle::from_file).ok();
        match (self, other) {
            (Self::StandardOutput(_), Self::StandardOutput(_)) => true,
            (Self::Stream(own), Self::Stream(other)) => {
                handle(own).is_some_and(|own| Some(own) == handle(other))
            }
            (Self::File(own), Self::File(other)) => own.target == other.target,
            _ => false,
        }
    }

    pub fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::StandardOutput(stdout) => stdout,
            Self::Stream(stream) => stream,
            Self::File(whole) => whole.file(),
        }
    }

    /// Gives a file its name, or flushes a stream.
    ///
    /// # Errors
    /// If that fails.
    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::File(whole) => whole.finish(),
            mut stream => stream.writer().flush(),
        }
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
