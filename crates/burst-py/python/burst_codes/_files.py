"""Protected files: the containers of `burst encode`."""

import json
from dataclasses import dataclass

from . import _arguments as arguments
from . import _native
from ._arguments import Path
from ._code import Code, input_files_of, native_of
from ._output import Target


@dataclass(frozen=True)
class Written:
    """What `protect` did: it read `bytes`, and wrote `stored_bytes` with so many `blocks`."""

    bytes: int
    stored_bytes: int
    blocks: int


@dataclass(frozen=True)
class Findings:
    """What reading a container found. It is true if it `is_whole`.

    Attributes:
        is_whole: Whether nothing is lost and nothing is faulty.
        spec: That of the container's code.
        bytes: The bytes of data that were decoded, lost ones included.
        blocks: All blocks, of which some were `corrected` and some `uncorrectable`.
        frame_repaired: Whether a copy of the header or of the trailer was damaged.
        lost: The bytes of the original that cannot be vouched for.
        fault: What is wrong with the container as a whole.
        end_unknown: Whether data may be missing after the last byte.
        always_detected: With `detect_only`, the errors that cannot have been missed.
    """

    is_whole: bool
    spec: str
    bytes: int
    blocks: int
    corrected: int
    uncorrectable: int
    frame_repaired: bool
    lost: list[range]
    fault: str | None
    end_unknown: bool
    always_detected: str | None = None

    def __bool__(self) -> bool:
        return self.is_whole


class DataLost(_native.Error):
    """A container is damaged beyond repair. `findings` says where."""

    def __init__(self, findings: Findings) -> None:
        super().__init__(findings)
        self.findings = findings

    def __str__(self) -> str:
        lost = sum(map(len, self.findings.lost))
        cause = self.findings.fault or f"{lost} bytes are beyond repair"
        return f"{cause}; salvage=True writes all that can be saved"


def protect(
    source: Path, target: Path, code: Code | None = None, *, force: bool = False
) -> Written:
    """Write the file `source` as the container `target`, by default with `Code()`.

    Raises:
        FileExistsError: If `target` exists, and `force` is false.
    """
    source, target = arguments.path("source", source), arguments.path("target", target)
    code = Code() if code is None else code
    native = native_of(code)
    output = Target(target, force, input_files_of(code))
    return Written(**json.loads(_native.protect(native, source, output)))


def restore(
    source: Path,
    target: Path,
    *,
    salvage: bool = False,
    detect_only: bool = False,
    force: bool = False,
) -> Findings:
    """Repair the container `source`, and write its data to `target`.

    With `salvage` the file is written even if parts are lost, and those hold the best guess.

    Raises:
        DataLost: If the container is not whole, and `salvage` is false. Nothing is written.
        FileExistsError: If `target` exists, and `force` is false.
    """
    source, target = arguments.path("source", source), arguments.path("target", target)
    findings = read(source, Target(target, force), arguments.flag("salvage", salvage), detect_only)
    if not findings.is_whole and not salvage:
        raise DataLost(findings)
    return findings


def check(source: Path, *, detect_only: bool = False) -> Findings:
    """Report what `restore` would find, writing nothing."""
    return read(arguments.path("source", source), None, False, detect_only)


def read(source: str, target: Target | None, salvage: bool, detect_only: bool) -> Findings:
    only_detects = arguments.flag("detect_only", detect_only)
    text, is_whole = _native.restore(source, target, salvage, only_detects)
    report = json.loads(text)
    report["lost"] = [range(one["start"], one["end"]) for one in report["lost"]]
    return Findings(is_whole=is_whole, **report)
