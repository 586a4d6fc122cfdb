"""Files that appear whole or not at all."""

import contextlib
import errno
import os
import secrets
import stat
from collections.abc import Iterator, Sequence

from ._native import Error

READ_WRITE = 0o666
PRIVATE = 0o600
# No setuid, setgid or sticky bit, which were granted to the old content.
PLAIN = 0o777


@contextlib.contextmanager
def whole_file(
    path: str, force: bool, source: str | None = None, other_inputs: Sequence[str] = ()
) -> Iterator[str]:
    """Yield a temporary file, which becomes `path` unless an exception is raised.

    It has the access of the file that it replaces, or else no more than its `source`. It never
    replaces that, or one of the `other_inputs`.
    """
    mode = READ_WRITE if source is None else os.stat(source).st_mode & READ_WRITE
    # Through a link, it is the file behind it that the user means.
    target = os.path.realpath(path)
    replaced = os.stat(target) if os.path.exists(target) else None
    if replaced and not stat.S_ISREG(replaced.st_mode) or path.endswith(os.sep):
        raise Error(f"{path} is no regular file")
    inputs = other_inputs if source is None else [source, *other_inputs]
    if replaced and any(os.path.exists(one) and os.path.samefile(one, target) for one in inputs):
        raise Error(f"{path} is the input file: write to another name")
    refuse_to_replace(path, force)

    temporary = os.path.join(os.path.dirname(target), f".burst-{secrets.token_hex(8)}.part")
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL
    try:
        descriptor = os.open(temporary, flags, PRIVATE if replaced else mode | PRIVATE)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    try:
        with open(descriptor, "wb") as file:
            yield temporary
            if replaced:
                take_access(temporary, replaced)
                # The old file may go only once the new one would survive a power cut.
                os.fsync(file)
        refuse_to_replace(path, force)
        os.replace(temporary, target)
    finally:
        with contextlib.suppress(OSError):
            os.remove(temporary)


def refuse_to_replace(path: str, force: bool) -> None:
    if not force and os.path.lexists(path):
        raise FileExistsError(errno.EEXIST, "pass force=True to replace the file", path)


def take_access(path: str, replaced: os.stat_result) -> None:
    mode = replaced.st_mode & PLAIN
    if hasattr(os, "chown"):
        try:
            os.chown(path, -1, replaced.st_gid)
        except OSError:
            # Our own group gets no more than everyone had.
            mode &= ~stat.S_IRWXG | (mode & stat.S_IRWXO) << 3
        # Only root can give a file away.
        with contextlib.suppress(OSError):
            os.chown(path, replaced.st_uid, -1)
    os.chmod(path, mode)
