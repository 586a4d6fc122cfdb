//! Who may read a file that we make.

use std::fs::{File, Metadata};
use std::io;
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::Path;

#[cfg(unix)]
mod mode {
    /// Reading, writing and executing, with no setuid, setgid or sticky bit.
    pub(super) const PLAIN: u32 = 0o777;
    pub(super) const READ_WRITE: u32 = 0o666;
    pub(super) const PRIVATE: u32 = 0o600;
    pub(super) const GROUP: u32 = 0o070;
    pub(super) const OTHERS: u32 = 0o007;
}

/// Creates a file with no more access than its `source`. One that will replace another is private
/// at first, so that nobody opens it while it has the wrong owner.
#[cfg(unix)]
pub(super) fn create(path: &Path, replaces: bool, source: Option<&Metadata>) -> io::Result<File> {
    let of_source = source.map_or(mode::READ_WRITE, |source| source.mode() & mode::READ_WRITE);
    let mode = if replaces { mode::PRIVATE } else { mode::PRIVATE | of_source };
    File::options().write(true).create_new(true).mode(mode).open(path)
}

/// Gives `file` the owner and the access of the file that it will replace.
#[cfg(unix)]
pub(super) fn copy(replaced: &Metadata, file: &File) -> io::Result<()> {
    // Setuid and setgid were granted to the old content, not to ours.
    let mut mode = replaced.mode() & mode::PLAIN;
    if fchown(file, None, Some(replaced.gid())).is_err() {
        // Our own group gets no more than everyone had.
        mode &= !mode::GROUP | (mode & mode::OTHERS) << 3;
    }
    file.set_permissions(PermissionsExt::from_mode(mode))?;
    // Only root can give a file away. For anyone else it becomes theirs, as any new file would.
    let _ = fchown(file, Some(replaced.uid()), None);
    Ok(())
}

#[cfg(not(unix))]
pub(super) fn create(path: &Path, _: bool, _: Option<&Metadata>) -> io::Result<File> {
    File::create_new(path)
}

#[cfg(not(unix))]
pub(super) fn copy(replaced: &Metadata, file: &File) -> io::Result<()> {
    file.set_permissions(replaced.permissions())
}
