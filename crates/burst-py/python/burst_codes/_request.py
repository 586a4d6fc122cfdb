"""The keywords of `Code` that take more than a check of their type: models, matrices and packings."""

import os
import warnings
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as arguments
from . import _arrays, _native
from ._arguments import U32, Path, Shape
from ._native import Error

Patterns: TypeAlias = Path | Sequence[str | NDArray[Any]]
Packing: TypeAlias = str | Sequence[Sequence[int]]
Cells: TypeAlias = list[list[int]]
T = TypeVar("T")

# The largest matrix as an npy file of bytes, which is 256 MiB and a header.
FILE_MIB = 257


def read(path: Path, parse: Callable[[bytes], T]) -> T:
    with open(path, "rb") as file:
        content = file.read((FILE_MIB << 20) + 1)
    try:
        if len(content) > FILE_MIB << 20:
            raise Error(f"it is above the limit of {FILE_MIB} MiB")
        return parse(content)
    except Error as error:
        raise Error(f"{os.fspath(path)}: {error}") from None


def files_among(*values: object) -> tuple[str, ...]:
    """The values that are paths, in a form that survives a change of the working folder."""
    return tuple(os.path.realpath(one) for one in values if isinstance(one, str | os.PathLike))


def errors_to_handle(
    axes: int,
    default_model: str,
    *,
    class_: str | None,
    model: str | None,
    burst: int | None,
    weight: int | None,
    box: Shape | None,
    patterns: Patterns | None,
    doubles: str | None,
    detect_box: Shape | None,
    detect_patterns: Patterns | None,
) -> dict[str, object]:
    """The keywords that say what to correct and what to detect, as the native module takes them."""
    for name, value in {"model": model, "burst": burst, "weight": weight}.items():
        arguments.at_most_one(class_=class_, box=box, patterns=patterns, **{name: value})
    arguments.at_most_one(class_=class_, doubles=doubles)
    return {
        "word_class": arguments.text_or_none("class_", class_),
        "model": default_model if model is None else arguments.text("model", model),
        "burst": 3 if burst is None else arguments.whole("burst", burst, 1, U32),
        "weight": arguments.whole_or_none("weight", weight, 1, U32),
        "window": arguments.shape_or_none("box", box),
        "patterns": None if patterns is None else pattern_list("patterns", patterns, axes),
        "doubles": arguments.text_or_none("doubles", doubles),
        "detect_box": arguments.shape_or_none("detect_box", detect_box),
        "detect_patterns": (
            []
            if detect_patterns is None
            else pattern_list("detect_patterns", detect_patterns, axes)
        ),
    }


def pattern_list(name: str, value: Patterns, axes: int) -> list[Cells]:
    if isinstance(value, str) and "\n" in value:
        raise Error(f"{name} as a string names a file; put drawings in a list")
    if isinstance(value, str | os.PathLike):
        return read(value, _native.read_patterns)
    # The rows of one pattern must not be taken for several.
    if isinstance(value, np.ndarray):
        raise TypeError(f"{name} must be a path or a list; put the array in a list")
    found = []
    for index, one in enumerate(arguments.items(name, value, "a path or a list")):
        found += listed_patterns(f"{name}[{index}]", one, axes)
    if all(len(cells) == 1 for cells in found):
        raise Error(
            f"{name} has none of several cells; a drawing is one string with all its rows, "
            "and box=1 asks only for single flips"
        )
    return found


def listed_patterns(name: str, value: object, axes: int) -> list[Cells]:
    if isinstance(value, str):
        return _native.read_patterns(value.encode())
    # Nested lists could be bits or coordinates.
    if not isinstance(value, np.ndarray):
        raise arguments.wrong_type(name, "a drawing or a numpy array of bits", value)
    if value.ndim != axes:
        raise Error(f"{name} has the shape {value.shape}, but a block has {axes} axes")
    return [np.argwhere(_arrays.integers(name, value, 1)).tolist()]


def matrix(value: Path | ArrayLike, data_bits: int | None = None) -> _arrays.Bits:
    if isinstance(value, str | os.PathLike):
        entries, is_transposed = read(value, lambda file: _native.read_matrix(file, data_bits))
        if is_transposed:
            warnings.warn(f"{value} was read as having a row for each cell", stacklevel=3)
        return entries
    if data_bits is not None:
        raise Error("matrix cannot be used with data_bits, unless it is a file")
    array = _arrays.integers("matrix", value, 1)
    if array.ndim != 2 or not 0 < array.shape[0] <= array.shape[1]:
        raise Error(f"matrix has the shape {array.shape}, but must be (check bits, cells)")
    return array.astype(np.uint8)


def packing(value: Packing) -> str:
    if isinstance(value, str):
        return value
    wanted = "lists of points, like [[0, 1, 2], [2, 3, 4]]"
    blocks = [
        arguments.items("packing", block, wanted)
        for block in arguments.items("packing", value, wanted)
    ]
    return ",".join(
        ".".join(str(arguments.whole("a point of packing", point)) for point in block)
        for block in blocks
    )
