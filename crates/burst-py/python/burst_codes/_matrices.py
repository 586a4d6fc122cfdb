"""Proofs of a parity-check matrix, which need no `Code`."""

from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from . import _arguments as arguments
from . import _native, _request
from ._arguments import Path, Shape
from ._reports import load, pick
from ._trials import Verification

# The keywords of `Code` that search for a matrix or say how it is stored, with their defaults.
UNUSED_KEYWORDS = {
    "data_bits": None,
    "minimize": None,
    "thorough": False,
    "spare_bits": 0,
    "invert": False,
    "invert_mask": None,
    "erased": False,
    "data_first": False,
    "bit_order": "lsb",
    "construction": None,
    "packing": None,
}


@dataclass(frozen=True)
class MatrixVerification(Verification):
    """What `verify_matrix` found. It prints as a report, and is true if it `holds`.

    Attributes:
        clash: The cells of two errors that the matrix does not tell apart. If the first has none,
            the second passes as clean.
        spec: The matrix as a code, if it corrects its model and is small enough to have a spec.
        classes: If no model was given, the classes of word codes that the matrix is in.
        undecided_classes: The classes for whose proof the matrix has too many cells.
    """

    clash: list[list[int]] | None
    spec: str | None = field(repr=False)
    classes: list[str] | None
    undecided_classes: list[str] | None
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text.rstrip()


def verify_matrix(
    matrix: Path | ArrayLike,
    shape: Shape | None = None,
    *,
    data_bits: int | None = None,
    class_: str | None = None,
    model: str | None = None,
    burst: int | None = None,
    weight: int | None = None,
    box: Shape | None = None,
    patterns: _request.Patterns | None = None,
    doubles: str | None = None,
    detect_box: Shape | None = None,
    detect_patterns: _request.Patterns | None = None,
) -> MatrixVerification:
    """Prove a parity-check matrix of up to 2**20 cells and 256 rows, as `burst verify --matrix` does.

    A matrix that fails gives a result with a `clash`, and no exception. The keywords are those of
    `Code`. With no model among them, the default model is proved and the `classes` are listed.

    Args:
        matrix: An array with a column for each cell, or a file.
        shape: The lengths of the block's axes; a line by default.
        data_bits: Needed for a file of one hexadecimal mask for each check bit.
    """
    has_no_model = all(value is None for value in [class_, model, burst, weight, box, patterns])
    entries = _request.matrix(matrix, arguments.whole_or_none("data_bits", data_bits, 1))
    lengths = arguments.shape_or_none("shape", shape)
    axes = _native.count_axes(lengths, None, entries.shape[1])
    errors = _request.errors_to_handle(
        axes,
        "linf",
        class_=class_,
        model=model,
        burst=burst,
        weight=weight,
        box=box,
        patterns=patterns,
        doubles=doubles,
        detect_box=detect_box,
        detect_patterns=detect_patterns,
    )
    keywords = UNUSED_KEYWORDS | errors | {"shape": lengths}
    report = load(_native.verify_matrix(keywords, entries, has_no_model))
    classes = {key: report.get(key) for key in ["classes", "undecided_classes"]}
    return pick(MatrixVerification, report, **classes)
