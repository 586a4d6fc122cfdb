"""The comparison of a fitted code with multiplexed words."""

from dataclasses import dataclass, field
from typing import Any

from . import _arguments as arguments
from ._reports import pick
from ._trials import Counts

MOST_COLUMN_MUX = 2**16 - 1


@dataclass(frozen=True)
class MuxRow(Counts):
    """The `Counts` of one code at one factor. Its `name` is that of a class, or "fitted".

    Attributes:
        mux: The words that are interleaved; `None` for the fitted code.
        overhead: The check bits for each data bit.
        failed: The blocks that were not restored. The silent ones among them are `miscorrected`.
        spec: The code, for `Code.from_spec`.
    """

    mux: int | None
    overhead: float
    failed: int
    spec: str = field(repr=False)


@dataclass(frozen=True)
class MuxComparison:
    """The classes of word codes at several multiplexing factors, beside the fitted code.

    Attributes:
        data_bits: The data bits of a word.
        row_bits: The cells of the rows on which the words were laid, if stated or inferred.
        classes: Every class at the lowest factor, then every class at the next, and so on.
        fitted: The recommended code, on blocks that were held out of its fit.
    """

    data_bits: int
    row_bits: int | None
    classes: list[MuxRow]
    fitted: MuxRow


def factors(value: object) -> list[int]:
    listed = arguments.items("compare_mux", value, "a list of factors, like [1, 2, 4, 8]")
    return [arguments.whole("a factor in compare_mux", one, 1, MOST_COLUMN_MUX) for one in listed]


def comparison_in(report: dict[str, Any]) -> MuxComparison | None:
    found = report.get("multiplexing")
    if found is None:
        return None
    classes = [pick(MuxRow, row) for row in found["classes"]]
    return pick(MuxComparison, found, classes=classes, fitted=pick(MuxRow, found["fitted"]))
