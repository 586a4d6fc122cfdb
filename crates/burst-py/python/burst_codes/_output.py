"""Where the native module writes a file, which appears whole or not at all."""

import os

from . import _arguments as arguments


class Target:
    """A path to write. Even with `force`, it may not be one of the `inputs`."""

    def __init__(self, path: str, force: bool, inputs: tuple[str, ...] = ()) -> None:
        self.force = arguments.flag("force", force)
        self.inputs = inputs
        # Like `open`, this writes through a broken link, which the command would replace.
        is_broken_link = os.path.islink(path) and not os.path.exists(path)
        self.path = os.path.realpath(path) if self.force and is_broken_link else path
